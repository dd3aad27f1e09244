sections.classes = (element, classes) => {
  const SHOWN = 12;
  // A paradigm can have hundreds of cells, and a class thousands of lexemes.
  function listed(text, draw) {
    const items = text.split("\n");
    const drawn = (some) => some.flatMap((item, i) => [i > 0 && ", ", draw(item)]);
    if (items.length <= SHOWN) return html("td", {}, drawn(items));
    const rest = html("details", {}, html("summary", {}, `${whole(items.length - SHOWN)} more`));
    rest.addEventListener("toggle", () => fill(rest, {}, drawn(items.slice(SHOWN))), { once: true });
    return html("td", {}, drawn(items.slice(0, SHOWN)), rest);
  }

  const number = (value) => html("td", { class: "number" }, whole(value));
  const headings = [["Class", "number"], ["Size", "number"], ["Lexemes"], ["Changes from the base"]];
  searchable(element, "inflection class", headings, classes, ([id, size, lexemes, changes]) =>
    [number(id), number(size), listed(lexemes, (name) => html("bdi", {}, name)), listed(changes, forms)]);
};
