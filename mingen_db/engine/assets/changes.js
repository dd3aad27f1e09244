sections.changes = (element, changes) => {
  const FIRST = 10;
  const body = html("tbody");
  const more = html("button", { class: "link", click: () => { showsAll = !showsAll; draw(); } });
  const headings = [["Change"], ["Example", "optional"], ["Lexemes", "number"], [""], ["Rules", "number"]];
  element.append(html("div", { class: "scrolling" }, table(headings, body)), more);
  let showsAll = false;
  let drawnMapping;

  function row({ change, example, lexemes, kept }, most) {
    const bar = html("div");
    bar.style.width = `${(100 * lexemes) / most}%`;
    const click = () => choose({ change: choice.change === change ? null : change, point: null });
    return html("tr", { class: "row", "data-change": change, click },
      html("td", {}, html("button", {}, forms(change))),
      html("td", { class: "muted optional" }, forms(example ?? "")),
      html("td", { class: "number" }, whole(lexemes)),
      html("td", { class: "bar" }, bar),
      html("td", { class: "number" }, whole(kept)));
  }

  function mark() {
    for (const row of body.rows) {
      const chosen = row.classList.toggle("chosen", row.dataset.change === choice.change);
      row.querySelector("button").setAttribute("aria-pressed", chosen);
    }
  }

  function draw() {
    drawnMapping = choice.mapping;
    const own = changes.filter(({ mapping }) => mapping === choice.mapping);
    body.replaceChildren(...(showsAll ? own : own.slice(0, FIRST)).map((c) => row(c, own[0].lexemes)));
    more.hidden = own.length <= FIRST;
    more.textContent = showsAll ? `Show the first ${FIRST}` : `Show all ${counted(own.length, "change")}`;
    mark();
  }

  onChoice(() => (drawnMapping === choice.mapping ? mark() : draw()));
};
