sections.repairs = (element, repairs) => {
  const body = html("tbody");
  element.append(table([["Repair"], ["Lexemes put right", "number"]], body));
  onChoice(() => {
    const own = repairs.filter(([mapping]) => mapping === choice.mapping);
    element.hidden = !own.length;
    body.replaceChildren(...own.map(([, notation, support]) =>
      html("tr", {}, html("td", {}, forms(notation)), html("td", { class: "number" }, whole(support)))));
  });
};
