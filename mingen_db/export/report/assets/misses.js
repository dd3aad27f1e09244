sections.misses = (element, { observed, plots }) => {
  const columns = "repeat(auto-fill, minmax(min(22rem, 100%), 1fr))";
  const grid = html("div", { style: `display: grid; grid-template-columns: ${columns}; gap: 1.6rem 2rem` });
  element.append(grid);
  const panels = plots.map(({ model }) => grid.appendChild(html("div", {}, html("h3", {}, model))));
  // All plots share the axis of the responses, so that they can be compared by eye.
  const responses = plots.flatMap(({ points }) => points.map(({ y }) => y));
  const short = (value) => +value.toFixed(2);

  // A plot is drawn afresh whenever its width changes, and then needs its numbers again.
  function number(panel, misses) {
    const picture = panel.querySelector("svg");
    if (picture.querySelector(".miss")) return;
    const circles = picture.querySelectorAll("circle");
    misses.forEach((place, rank) => {
      const [x, y] = ["cx", "cy"].map((name) => +circles[place].getAttribute(name));
      const style = "fill: var(--island); font-weight: 700; pointer-events: none";
      picture.append(svg("text", { class: "miss", x: x + 5, y: y + 4, style }, String(rank + 1)));
    });
  }

  plots.forEach(({ predicted, points, misses }, index) => {
    const panel = panels[index];
    if (!points.length) return panel.append(html("p", { class: "muted" }, "It has none of the forms."));
    scatter(panel, 300)(
      points.map(({ item, x, y }, place) => ({
        x, y,
        label: `${item}: model ${x.toFixed(3)}, human ${short(y)}`,
        kind: misses.includes(place) ? "island" : "",
      })),
      linearAxis(predicted, [0, ...points.map(({ x }) => x)]),
      linearAxis(observed, responses));
    number(panel, misses);
    new MutationObserver(() => number(panel, misses)).observe(panel, { childList: true, subtree: true });
    panel.append(html("ol", { style: "margin: 0; padding-left: 1.5rem" }, misses.map((place) => {
      const { item, y, expected } = points[place];
      return html("li", {}, forms(item), html("span", { class: "muted" }, `: ${short(y)}, expected ${short(expected)}`));
    })));
  });
};
