sections.paradigm = (element, { metrics, cells, pairs }) => {
  // Beyond this many cells the figures have no room, and each pair is a dot on a canvas.
  const MOST_LABELLED = 24;
  const count = cells.length;
  const hasGaps = cells.some(([, , coverage]) => coverage < 1);
  const pairAt = (row, column) => pairs[row * count + column];
  const figure = (value) => value?.toFixed(2) ?? "";
  const map = html("div", { class: "heat" });
  const readout = html("p", { class: "readout muted" });
  let metric = 0;
  let top = 1;

  const valueAt = (row, column) => pairAt(row, column)?.[2 + metric] ?? null;
  const share = (value) => Math.max(value, 0) / top;
  const colour = (value) => `hsl(207 60% ${97 - 75 * share(value)}%)`;
  const isEntropy = () => metrics[metric] === "entropy";
  // A pair with no output counts as 0, as in the means.
  const colourAt = (row, column) => (pairAt(row, column) ? colour(valueAt(row, column) ?? 0) : "#8884");
  const isShown = (row, column) => mappings.some(({ id }) => id === pairAt(row, column)?.[0]);

  function describe(row, column) {
    const [, lexemes, ...values] = pairAt(row, column) ?? [];
    const figures = values.map((value, i) => `${metrics[i]} ${value?.toFixed(3) ?? "none"}`);
    const text = lexemes ? [counted(lexemes, "lexeme"), ...figures].join(", ") : "no mapping";
    const [source, , coverage] = cells[row];
    const covered = hasGaps ? `. The row's coverage is ${coverage.toFixed(3)}` : "";
    readout.replaceChildren(forms(`${source} → ${cells[column][0]}`), `: ${text}${covered}`);
  }

  function open(row, column) {
    if (!isShown(row, column)) return;
    const [mapping] = pairAt(row, column);
    choose({ mapping, change: null, point: null });
    const menu = document.querySelector("header select");
    if (menu) menu.value = mapping;
  }

  function labelled() {
    const square = (row, column) => {
      const value = valueAt(row, column);
      return html("td", {
        class: isShown(row, column) ? "shown" : "",
        style: `background: ${colourAt(row, column)}; color: ${share(value) > 0.66 ? "#fff" : "#000"}`,
        pointerenter: () => describe(row, column),
        click: () => open(row, column),
      }, figure(value));
    };
    const rows = cells.map(([name, means, coverage], row) => html(
      "tr", {},
      html("th", { scope: "row" }, forms(name)),
      cells.map((_, column) => square(row, column)),
      hasGaps ? [html("td", {}, figure(coverage))] : [],
      html("td", {}, html("b", {}, figure(means[metric])))));
    const totals = hasGaps ? [["Coverage"], [isEntropy() ? "Mean" : "Weighed mean"]] : [["Mean"]];
    const headings = [["From"], ...cells.map(([name]) => [forms(name), "upright"]), ...totals];
    return table(headings, html("tbody", {}, rows));
  }

  function dotted() {
    const under = ({ offsetY, offsetX, target }) =>
      [offsetY / target.clientHeight, offsetX / target.clientWidth]
        .map((part) => Math.min(Math.max(Math.floor(part * count), 0), count - 1));
    const canvas = html("canvas", {
      width: count, height: count, role: "img", "aria-label": `${metrics[metric]} of each pair of cells`,
      pointermove: (event) => describe(...under(event)),
      click: (event) => open(...under(event)),
    });
    const pen = canvas.getContext("2d");
    cells.forEach((_, row) => cells.forEach((_, column) => {
      pen.fillStyle = colourAt(row, column);
      pen.fillRect(column, row, 1, 1);
    }));
    return canvas;
  }

  const scale = html("span", { class: "muted" });
  function draw() {
    // Entropies, and scores by frequency, can exceed 1.
    top = Object.values(pairs).reduce((most, pair) => Math.max(most, pair[2 + metric]), 1);
    const ramp = `background: linear-gradient(to right, ${colour(0)}, ${colour(top)})`;
    scale.replaceChildren("0 ", html("span", { class: "ramp", style: ramp }), ` ${+top.toFixed(2)}`);
    map.replaceChildren(count > MOST_LABELLED ? dotted() : labelled());
  }

  const change = (event) => {
    metric = +event.target.value;
    draw();
  };
  const menu = html("select", { change }, metrics.map((name, value) => html("option", { value }, name)));
  element.append(html("div", { class: "controls" }, html("label", {}, "Metric ", menu), scale), map, readout);
  draw();
};
