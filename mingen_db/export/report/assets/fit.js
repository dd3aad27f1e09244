// The rows are those of `compare`. A group's metrics, such as pearson[regular], get a table apiece.
sections.fit = (element, { rows, warnings }) => {
  const groups = new Map();
  for (const [model, name, value] of rows) {
    const [, metric, group] = name.match(/^(\w+)(?:\[(.*)\])?$/s);
    if (!groups.has(group)) groups.set(group, new Map());
    const models = groups.get(group);
    models.set(model, { ...models.get(model), [metric]: value });
  }

  function figure(values, metric) {
    const [value, low, high] = ["", "_low", "_high"].map((end) => values[metric + end]);
    if (value === null) return ["–"];
    if (low === undefined) return [metric === "aic" ? value.toFixed(1) : whole(value)];
    const interval = low !== null && html("span", { class: "muted" }, ` [${low.toFixed(2)}, ${high.toFixed(2)}]`);
    return [value.toFixed(3), interval];
  }

  for (const [group, models] of groups) {
    const metrics = Object.keys([...models.values()][0]).filter((name) => !/_(low|high)$/.test(name));
    const body = [...models].map(([model, values]) =>
      html("tr", {},
        html("td", { style: "white-space: nowrap" }, model),
        metrics.map((metric) => html("td", { class: "number" }, figure(values, metric)))));
    const headings = [["model"], ...metrics.map((metric) => [metric, "number"])];
    if (group !== undefined) element.append(html("h3", { class: "part" }, `Group ${group || "with no name"}`));
    element.append(html("div", { style: "max-width: 54rem; overflow-x: auto" }, table(headings, html("tbody", {}, body))));
  }
  element.append(...warnings.map((warning) => html("p", { class: "muted" }, `Warning: ${warning}`)));
};
