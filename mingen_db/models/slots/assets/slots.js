sections.slots = (element, morphs) => {
  const SHOWN = 10;
  const slots = new Map();
  for (const [position, feature, morph, support, example] of morphs) {
    if (!slots.has(position)) slots.set(position, { feature, morphs: [] });
    slots.get(position).morphs.push({ morph, support, example });
  }

  const listed = (own) => own.flatMap(({ morph, support, example }, i) => [
    i > 0 && ", ",
    html("span", { title: example }, html("bdi", { class: "form" }, morph.replaceAll(/^ | $/g, "␣") || "∅"),
      html("span", { class: "muted" }, `\u00a0${whole(support)}`)),
  ]);
  function row([position, { feature, morphs: own }]) {
    const rest = own.slice(SHOWN);
    return html("tr", {},
      html("td", { class: "number" }, String(position)),
      html("td", {}, html("b", {}, feature)),
      html("td", {}, listed(own.slice(0, SHOWN)),
        rest.length > 0 && html("details", {}, html("summary", {}, `${whole(rest.length)} more`), listed(rest))),
      html("td", {}, forms(own.find(({ morph }) => morph).example)));
  }

  const rows = (isPrefix) => [...slots].filter(([position]) => position < 0 === isPrefix).map(row);
  const stem = html("tr", { class: "muted" }, html("td", { class: "number" }, "0"), html("td", { colspan: 3 }, "the stem"));
  element.append(table([["Position", "number"], ["Feature"], ["Morphs"], ["Example"]],
    html("tbody", { id: "slot-rows" }, rows(true), stem, rows(false))));
};
