sections.islands = (element, rules) => {
  const legend = html("p", { class: "legend muted" });
  element.append(legend);
  const plot = scatter(element, 340);
  const x = logAxis("Scope (lexemes, log scale)", rules.map(([, , , scope]) => scope));
  const y = linearAxis("Reliability (hits / scope)", [0, 1]);

  onChoice(() => {
    const own = rules.filter(([mapping, change]) => isChosen(mapping, change));
    // Rules with the same counts share a point.
    const groups = new Map();
    for (const [, change, hits, scope, island] of own) {
      const key = [hits, scope, island].join();
      if (!groups.has(key)) groups.set(key, { hits, scope, island, changes: [] });
      groups.get(key).changes.push(change);
    }
    const points = [...groups.values()].sort((a, b) => a.island - b.island).map((group) => {
      const { hits, scope, island, changes } = group;
      const what = new Set(changes).size === 1 ? `${changes[0]}: ` : "";
      return {
        x: scope,
        y: hits / scope,
        kind: island ? "island" : "",
        label: `${what}${whole(hits)} of ${whole(scope)}, ${counted(changes.length, "rule")}`,
        click: () => {
          choose({ point: { hits, scope } });
          document.getElementById("rules")?.scrollIntoView();
        },
      };
    });
    const islands = own.filter(([, , , , island]) => island).length;
    legend.replaceChildren(
      html("span", { class: "island" }, `● ${counted(islands, "island")}`),
      html("span", { class: "other" }, `○ ${counted(own.length - islands, "other rule")}`));
    plot(points, x, y);
  });
};
