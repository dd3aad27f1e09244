sections.suffixes = (element, rows) => {
  element.append(...rows.map(([suffix, hits]) => html("p", {}, `-${suffix}: ${whole(hits)}`)));
};
