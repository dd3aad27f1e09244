sections.solution = (element, { stems, affixes, rules, entries, bits }) => {
  const PAGE = 100;
  const form = (text) => html("bdi", { class: "form" }, text || "∅");
  const part = (heading, ...children) =>
    element.append(html("div", { class: "part" }, html("h3", {}, heading), ...children));

  const paradigms = stems.map(([lexeme, stem]) => ({ lexeme, stem, entries: [] }));
  const uses = rules.map(() => 0);
  for (const [lexeme, cell, surface, underlying, derived, applied, stages, cost] of entries) {
    paradigms[lexeme].entries.push({ cell, surface, underlying, derived, applied, stages, cost });
    for (const position of applied) uses[position - 1] += 1;
  }

  part("Rules, in order", rules.length
    ? html("ol", {}, rules.map(([, notation], i) =>
      html("li", {}, forms(notation), html("span", { class: "badge" }, counted(uses[i], "form")))))
    : html("p", { class: "muted" }, "None."));

  function entry({ surface, underlying, derived, applied, stages, cost }) {
    const derivation = [`/${underlying}/`, ...applied.map((position, i) => `rule ${position}: ${stages[i]}`)];
    return html("div", { title: derivation.join("\n"), class: cost ? "exception" : "" },
      form(surface),
      applied.length > 0 && html("sup", {}, applied.join(",")),
      cost > 0 && html("div", { class: "muted" }, "the rules give ", form(derived)));
  }

  const heading = ([cell, prefix, suffix]) => html("th", { scope: "col" }, cell, html("div", {},
    form([prefix && `/${prefix}-/`, suffix && `/-${suffix}/`].filter(Boolean).join(" … "))));
  const row = ({ lexeme, stem, entries: own }) => html("tr", {},
    html("td", {}, lexeme), html("td", {}, form(`/${stem || "∅"}/`)),
    affixes.map((_, place) => html("td", {}, own.filter(({ cell }) => cell === place).map(entry))));

  const filters = [
    ["All lexemes", () => true],
    ["With an exception", ({ cost }) => cost > 0],
    ...rules.map(([position]) => [`Changed by rule ${position}`, ({ applied }) => applied.includes(position)]),
  ];
  let shown = PAGE;
  const search = html("input", { type: "search", placeholder: "Search lexemes and forms", "aria-label": "Search lexemes and forms", input: () => draw(PAGE) });
  const filter = html("select", { "aria-label": "Which lexemes", change: () => draw(PAGE) },
    filters.map(([label]) => html("option", {}, label)));
  const status = html("span", { class: "muted", role: "status" });
  const body = html("tbody", { id: "paradigms" });
  const more = html("button", { class: "link", click: () => draw(shown + 4 * PAGE) }, "Show more");
  const head = html("tr", {}, ["Lexeme", "Stem"].map((text) => html("th", { scope: "col" }, text)), affixes.map(heading));
  part("Paradigms",
    html("p", { class: "muted" }, "The raised numbers are the rules that changed a form. Point at it to see its derivation."),
    html("div", { class: "controls" }, search, filter, status),
    html("div", { class: "wide" }, html("table", {}, html("thead", {}, head), body)), more);

  const labels = { lexicon_bits: "Stems and affixes", rule_bits: "Rules", data_bits: "Forms", weighted_total: "Total" };
  part("Description length", table([["Part"], ["Bits", "number"]], html("tbody", {}, bits.map(([metric, value]) =>
    html("tr", {}, html("td", {}, labels[metric]), html("td", { class: "number" }, value.toFixed(1)))))));

  function draw(count) {
    const plain = (text) => text.normalize("NFC").replace(/\s/g, "");
    const query = plain(search.value);
    const [, isWanted] = filters[filter.selectedIndex];
    const found = paradigms.filter(({ lexeme, stem, entries: own }) => own.some(isWanted)
      && [lexeme, stem, ...own.map(({ surface }) => surface)].some((text) => plain(text).includes(query)));
    shown = Math.min(count, found.length);
    body.replaceChildren(...found.slice(0, shown).map(row));
    more.hidden = shown === found.length;
    status.textContent = (more.hidden ? "" : `${whole(shown)} of `) + counted(found.length, "lexeme");
  }
  draw(PAGE);
};
