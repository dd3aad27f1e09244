sections.rules = (element, { rules, lexemes }) => {
  const PAGE = 25;
  const columns = [
    ["Rule", "notation", ""],
    ["Hits", "hits", "number"],
    ["Scope", "scope", "number"],
    ["Reliability", "reliability", "number optional"],
    ["Score", "score", "number"],
  ];
  const isWeighted = rules.some(({ weight }) => weight !== null);
  if (isWeighted) columns.push(["Weight", "weight", "number"]);
  // Spaces and the two ways to type an arrow make no difference to a search.
  const plain = (text) => text.normalize("NFC").replaceAll("->", "→").replaceAll("−", "-").replace(/\s/g, "");
  const spellings = Object.entries(lexemes).map(([id, pair]) => [+id, pair.map(plain)]);
  for (const rule of rules) {
    rule.reliability = rule.hits / rule.scope;
    rule.text = plain(rule.notation);
  }
  let order = { key: "score", descending: true };
  let found = [];
  let drawn = 0;

  const hint = "Search rules, or a listed word";
  const search = html("input", { type: "search", placeholder: hint, "aria-label": hint, input: update });
  const onlyIslands = html("input", { type: "checkbox", change: update });
  const chips = html("span");
  const status = html("span", { class: "muted", role: "status" });
  const body = html("tbody");
  const more = html("button", { class: "link", click: () => drawMore(4 * PAGE) }, "Show more");
  const sorter = (text, key) => html("button", { click: () => sortBy(key) }, text);
  const listing = table(columns.map(([text, key, kind]) => [sorter(text, key), kind]), body);
  const controls = [search, html("label", {}, onlyIslands, " Islands only"), chips, status];
  element.append(html("div", { class: "controls" }, controls), listing, more);

  function sortBy(key) {
    order = { key, descending: order.key === key ? !order.descending : key !== "notation" };
    update();
  }

  function matching() {
    const query = plain(search.value);
    const words = new Set(spellings.filter(([, pair]) => pair.includes(query)).map(([id]) => id));
    const lists = (rule) => words.size > 0 && [...rule.support, ...rule.exceptions].some((id) => words.has(id));
    const { point } = choice;
    return rules.filter((rule) =>
      isChosen(rule.mapping, rule.change)
      && (!point || (rule.hits === point.hits && rule.scope === point.scope))
      && (rule.island || !onlyIslands.checked)
      && (rule.text.includes(query) || String(rule.id) === query || lists(rule)));
  }

  function update() {
    const { key, descending } = order;
    found = matching().sort((a, b) => ((a[key] > b[key]) - (a[key] < b[key])) * (descending ? -1 : 1));
    listing.querySelectorAll("thead th").forEach((heading, place) => {
      if (columns[place][1] !== key) heading.removeAttribute("aria-sort");
      else heading.setAttribute("aria-sort", descending ? "descending" : "ascending");
    });
    const chip = (text, cleared) =>
      html("button", { class: "chip", title: "Remove this filter", click: () => choose(cleared) }, text, " ×");
    chips.replaceChildren();
    fill(chips, {}, [
      choice.change !== null && chip(forms(choice.change), { change: null }),
      " ",
      choice.point && chip(`${whole(choice.point.hits)} of ${whole(choice.point.scope)}`, { point: null }),
    ]);
    body.replaceChildren();
    drawn = 0;
    drawMore(PAGE);
  }

  function drawMore(count) {
    body.append(...found.slice(drawn, drawn + count).map(row));
    drawn = Math.min(drawn + count, found.length);
    more.hidden = drawn === found.length;
    status.textContent = (more.hidden ? "" : `${whole(drawn)} of `) + counted(found.length, "rule");
  }

  function row(rule) {
    const opener = html("button", { class: "rule", "aria-expanded": false }, forms(rule.notation),
      rule.island && html("span", { class: "badge island" }, "island"),
      rule.impugnment && html("span", { class: "badge" }, "impugned"));
    const figures = [whole(rule.hits), whole(rule.scope), rule.reliability.toFixed(3), rule.score.toFixed(3)];
    if (isWeighted) figures.push(rule.weight.toFixed(2));
    let opened = null;
    function click() {
      if (opened) opened.remove();
      opened = opened ? null : line.insertAdjacentElement("afterend", details(rule));
      opener.setAttribute("aria-expanded", line.classList.toggle("chosen"));
    }
    const line = html("tr", { class: "row", "data-rule": rule.id, click }, html("td", {}, opener),
      figures.map((figure, place) => html("td", { class: columns[place + 1][2] }, figure)));
    return line;
  }

  function wordList(heading, ids, total) {
    const count = ids.length < total ? `the first ${ids.length} of ${whole(total)}` : whole(total);
    return html("div", { class: heading.toLowerCase() },
      html("h3", {}, `${heading}: ${total ? count : "none"}`),
      html("ul", {}, ids.map((id) => html("li", {}, forms(lexemes[id].join(" → "))))));
  }

  function details(rule) {
    const members = (side, segments) =>
      segments.length > 0 && [` ${side} class: `, html("span", { class: "form" }, segments.join(" ")), "."];
    return html("tr", { class: "details" }, html("td", { colspan: columns.length },
      html("p", { class: "muted" }, `Rule ${rule.id}.`,
        members("Left", rule.left_members), members("Right", rule.right_members)),
      rule.impugnment && html("p", { class: "muted" }, rule.impugnment),
      html("div", { class: "words" },
        wordList("Support", rule.support, rule.hits),
        wordList("Exceptions", rule.exceptions, rule.scope - rule.hits))));
  }

  onChoice(update);
};
