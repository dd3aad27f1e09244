sections.settings = (element, settings) => {
  const rows = settings.map(([name, value]) => html("tr", {}, html("th", { scope: "row" }, name), html("td", {}, value)));
  element.append(html("details", {},
    html("summary", {}, "How this grammar was built"), html("table", {}, html("tbody", {}, rows))));
};
