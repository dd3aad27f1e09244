sections.induced = (element, { bits, weights, rules, transitions, morphemes, parses }) => {
  const PAGE = 25;
  const SHOWN_MORPHEMES = 40;
  const form = (text) => html("bdi", { class: "form" }, text || "∅");
  const joined = (texts, separator) => texts.flatMap((text, i) => [i > 0 && separator, form(text)]);
  const number = (value) => html("td", { class: "number" }, value === null ? "" : whole(value));
  const row = (...cells) => html("tr", {}, cells.map((cell) =>
    cell instanceof HTMLTableCellElement ? cell : html("td", {}, cell)));
  const part = (heading, ...children) =>
    element.append(html("div", { class: "part" }, html("h3", {}, heading), children));
  const of = (pairs, state) => pairs.filter(([owner]) => owner === state).map(([, item]) => item);

  part("Rules, in order", rules.length
    ? html("ol", {}, rules.map(([, notation]) => html("li", {}, forms(notation))))
    : html("p", { class: "muted" }, "None."));

  function emissions(listed) {
    if (listed.length <= SHOWN_MORPHEMES) return joined(listed, ", ");
    return html("details", {}, html("summary", {}, counted(listed.length, "morpheme")), joined(listed, ", "));
  }
  const states = [...new Set(transitions.map(([state]) => state))];
  part("Lexicon", table([["State"], ["Followed by"], ["Morphemes"]], html("tbody", {},
    states.map((state) => row(state, of(transitions, state).join(", "), emissions(of(morphemes, state)))))));

  const costs = [
    ["Lexicon", bits.lexicon_bits, weights.lexicon],
    ["Rules", bits.rule_bits, 1],
    ["Data", bits.data_bits, weights.data],
  ];
  part("Description length", table([["Part"], ["Bits", "number"], ["Weight", "number"], ["Weighted", "number"]],
    html("tbody", {},
      costs.map(([name, cost, weight]) => row(name, number(cost), number(weight), number(cost * weight))),
      row("Total", number(null), number(null), number(bits.weighted_total)))));

  const plain = (text) => text.normalize("NFC").replace(/\s/g, "");
  let shown = PAGE;
  const search = html("input", { type: "search", placeholder: "Search words", "aria-label": "Search words", input: () => draw(PAGE) });
  const onlyChanged = html("input", { type: "checkbox", change: () => draw(PAGE) });
  const status = html("span", { class: "muted", role: "status" });
  const body = html("tbody", { id: "parses" });
  const more = html("button", { class: "link", click: () => draw(shown + 4 * PAGE) }, "Show more");
  part("Words",
    html("div", { class: "controls" }, search, html("label", {}, onlyChanged, " Changed by a rule"), status),
    table([["Word"], ["Underlying morphemes"], ["Bits", "number"]], body), more);

  function draw(count) {
    const query = plain(search.value);
    const found = parses.filter(([word, underlying]) =>
      (word !== underlying || !onlyChanged.checked) && [word, underlying].some((text) => plain(text).includes(query)));
    shown = Math.min(count, found.length);
    body.replaceChildren(...found.slice(0, shown).map(([word, , parts, cost]) =>
      row(form(word), joined(parts, " + "), number(cost))));
    more.hidden = shown === found.length;
    status.textContent = (more.hidden ? "" : `${whole(shown)} of `) + counted(found.length, "word");
  }
  draw(PAGE);
};
