sections.stems = (element, changes) => {
  if (!changes.length) return element.append(html("p", {}, "No stem changes."));
  const number = (value) => html("td", { class: "number" }, whole(value));
  searchable(element, "change", [["Change"], ["Hits", "number"], ["Scope", "number"]], changes,
    ([notation, hits, scope]) => [html("td", {}, forms(notation)), number(hits), number(scope)]);
};
