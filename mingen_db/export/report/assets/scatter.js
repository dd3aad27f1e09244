function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

// An axis has a label, ticks, and `share`, which places a value between 0 and 1.
function linearAxis(label, values) {
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const rough = (high - low || 1) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough);
  const first = Math.floor(low / step);
  const steps = Math.max(Math.ceil(high / step) - first, 1);
  const ticks = Array.from({ length: steps + 1 }, (_, i) => +((first + i) * step).toPrecision(12));
  return { label, ticks, share: (value) => (value / step - first) / steps };
}

function logAxis(label, values) {
  const high = values.reduce((a, b) => Math.max(a, b), 10);
  const ticks = [];
  for (let power = 1; power <= high; power *= 10) ticks.push(power, 3 * power);
  const share = (value) => Math.log(value) / Math.log(high);
  return { label, ticks: ticks.filter((tick) => tick <= high), share };
}

// Returns a function that plots points, each { x, y, label, kind, click }, on two axes.
function scatter(parent, height) {
  const plot = html("div", {});
  const readout = html("p", { class: "readout muted" });
  parent.append(html("div", { class: "plot" }, plot, readout));
  let shown, drawnWidth;

  function draw() {
    const { points, x, y } = shown;
    const width = (drawnWidth = plot.clientWidth);
    const [left, right, top, bottom] = [54, width - 14, 10, height - 44];
    const across = (value) => left + x.share(value) * (right - left);
    const up = (value) => bottom - y.share(value) * (bottom - top);
    const text = (content, x, y, anchor, more) => svg("text", { x, y, "text-anchor": anchor, ...more }, content);
    const circle = ({ x, y, label, kind = "", click }) =>
      svg("circle", {
        cx: across(x), cy: up(y), r: 3.6, class: kind,
        pointerenter: () => readout.replaceChildren(forms(label)),
        ...(click && { click }),
      }, svg("title", {}, label));
    readout.replaceChildren();
    plot.replaceChildren(svg(
      "svg",
      { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${y.label} against ${x.label}` },
      x.ticks.map((tick) => svg("line", { x1: across(tick), x2: across(tick), y1: top, y2: bottom })),
      y.ticks.map((tick) => svg("line", { x1: left, x2: right, y1: up(tick), y2: up(tick) })),
      x.ticks.map((tick) => text(whole(tick), across(tick), bottom + 18, "middle")),
      y.ticks.map((tick) => text(whole(tick), left - 9, up(tick) + 4, "end")),
      text(x.label, (left + right) / 2, height - 6, "middle"),
      text(y.label, -(top + bottom) / 2, 12, "middle", { transform: "rotate(-90)" }),
      points.map(circle),
    ));
  }

  new ResizeObserver(() => plot.clientWidth !== drawnWidth && requestAnimationFrame(draw)).observe(plot);
  return (points, x, y) => {
    shown = { points, x, y };
    draw();
  };
}
