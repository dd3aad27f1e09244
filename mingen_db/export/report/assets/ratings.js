sections.ratings = (element, pairs) => {
  const points = pairs.map(({ pair, score, rating }) => ({
    x: score,
    y: rating,
    label: `${pair}: score ${score.toFixed(3)}, rating ${+rating.toFixed(3)}`,
  }));
  scatter(element, 380)(
    points,
    linearAxis("Model score", [0, ...pairs.map(({ score }) => score)]),
    linearAxis("Human rating", pairs.map(({ rating }) => rating)));
};
