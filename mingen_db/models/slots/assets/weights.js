sections.weights = (element, weights) => {
  const headings = [["Favours"], ["Environment"], ["If the tag has"], ["Weight", "number"]];
  searchable(element, "weight", headings, weights, ([choice, environment, condition, weight]) => [
    ...[choice, environment, condition].map((text) => html("td", {}, forms(text))),
    html("td", { class: "number" }, (weight > 0 ? "+" : "") + weight.toFixed(2)),
  ]);
};
