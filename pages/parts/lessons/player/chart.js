// Axes and lines for the small charts.

const LONGEST_BAR_NAME = 9;

function roundTicks(high, whole) {
  const power = 10 ** Math.floor(Math.log10(high / 5));
  const round = [1, 2, 5, 10].map((factor) => factor * power).find((step) => high / step <= 7);
  const step = whole ? Math.max(round, 1) : round;
  return Array.from({ length: Math.floor(high / step + 1e-9) + 1 }, (_, i) => Number((i * step).toPrecision(6)));
}

/**
 * Axes up to `xHigh` and `yHigh`. Returns the scales, the plot's edges and the shapes to draw, with the makers of
 * curves, dots and bars, which take the data's units. A bar's middle is a whole x, so `xLow` is ½ before the first.
 */
function axes(canvas, { xLow = 0, xHigh, yHigh, xTitle, xTicks, yTicks, yText = String, whole, below = 0 }) {
  const [left, right, top] = [46, canvas.width - 14, 12];
  const bottom = canvas.height - below - (xTitle ? 42 : 24);
  const width = (right - left) / (xHigh - xLow);
  const x = (value) => left + (value - xLow) * width;
  const y = (value) => bottom - (value / yHigh) * (bottom - top);
  const at = (point) => [x(point[0]), y(point[1])];
  const ticks = yTicks ?? roundTicks(yHigh, whole);
  const shapes = [
    ticks
      .filter((_, i) => i % 2 === 0 || y(ticks[0]) - y(ticks[1]) >= 22)
      .map((tick) => [
        line(left, y(tick), right, y(tick), tick ? "grid" : "axis"),
        label(left - 6, y(tick), yText(tick), "end quiet"),
      ]),
    (xTicks ?? roundTicks(xHigh, true)).map((tick) => label(x(tick), bottom + 13, tick, "quiet")),
    label((left + right) / 2, bottom + 32, xTitle, "quiet"),
  ];
  const makers = {
    curve: (points, kind) => svg("polyline", { points: points.map(at).join(" "), class: `curve ${kind}` }),
    dot: (point, radius, kind) => dot(at(point), radius, kind),
    bar: (i, from, to, kind) => box(x(i - 0.4), y(to), 0.8 * width, y(from) - y(to), `solid ${kind}`),
    total: (i, value, text) => width > 7.5 * String(text).length && label(x(i), y(value) - 11, text, "halo"),
  };
  return { x, y, at, left, right, top, bottom, width, shapes, ...makers };
}

/** `marksOf(plot)` gives what is drawn on the axes. */
function chart(description, scales, marksOf, axesFor = axes) {
  return figure(description, (canvas) => {
    const plot = axesFor(canvas, scales);
    return [plot.shapes, marksOf(plot)];
  });
}

function dot([cx, cy], r, classes) {
  return svg("circle", { cx, cy, r, class: `solid ${classes}` });
}

/** A dashed line across a chart, named at one end. */
function level(plot, value, text, classes, atStart = false) {
  const y = plot.y(value);
  return [
    line(plot.left, y, plot.right, y, "underlay"),
    line(plot.left, y, plot.right, y, `level ${classes}`),
    label(atStart ? plot.left + 6 : plot.right, y - 12, text, `${atStart ? "start" : "end"} strong halo thick`),
  ];
}

/** Named lines across a chart. The names of two that lie close together go to opposite ends. */
function levels(plot, lines) {
  const rising = [...lines].sort((a, b) => a.value - b.value);
  let atStart = false;
  return rising.map(({ value, text, colour }, i) => {
    atStart = !i || plot.y(rising[i - 1].value) - plot.y(value) > 24 || !atStart;
    return level(plot, value, text, colour, atStart);
  });
}

/** Axes for a bar a name. Names too long for their bars stand upright, and where even that fails there are none. */
function barAxes(canvas, { names, yHigh, whole }) {
  const plotWith = (below) => axes(canvas, { xLow: -0.5, xHigh: names.length - 0.5, yHigh, xTicks: [], whole, below });
  const flat = plotWith(0);
  const [{ width }, longest] = [flat, Math.max(...names.map((name) => [...name].length))];
  const isUpright = width < 9 * Math.min(longest, 6) + 1;
  if (isUpright && width < 11) return flat;
  const letters = clamp(Math.floor(canvas.height / 18), 4, LONGEST_BAR_NAME); // a low chart keeps its room for the bars
  const plot = isUpright ? plotWith(Math.max(6.5 * Math.min(longest, letters) - 16, 0)) : flat;
  const named = (name, i) => {
    if (!isUpright) return label(plot.x(i), plot.bottom + 13, shortened(name, Math.floor(width / 8)), "bar-name");
    const transform = `translate(${plot.x(i)} ${plot.bottom + 5}) rotate(-90)`;
    return label(0, 0, shortened(name, letters), "bar-name small end", { transform });
  };
  return { ...plot, shapes: [plot.shapes, names.map(named)] };
}

/** A panel with a bar for each vertex whose value is not negative, lowest first, and the named lines across them. */
function vertexBars(title, values, names, kindOf, lines) {
  const shown = [...values.keys()].filter((v) => values[v] >= 0).sort((u, v) => values[u] - values[v]);
  const whole = values.every(Number.isInteger);
  const yHigh = 1.2 * Math.max(...values, ...lines.map(({ value }) => value), whole ? 1 : 0);
  const sliver = yHigh / 100; // so that a 0 shows its colour
  const marksOf = (plot) => [
    shown.map((v, i) => plot.bar(i, 0, Math.max(values[v], sliver), kindOf(v) || "muted")),
    levels(plot, lines),
  ];
  return { title, body: chart(title, { names: shown.map((v) => names[v]), yHigh, whole }, marksOf, barAxes) };
}

/** The graph with each vertex's count. `ring` marks a group, and a frame that is `done` shows the answer. */
function countsPanel({ counts, going = [], ring = [], done }, { drawing, facts }) {
  const stateOf = (v) => (counts[v] < 0 ? "gone" : going.includes(v) ? "accent" : done ? "group" : "");
  const breaking = going.length === 1 ? facts.cliques.filter((corners) => corners.includes(going[0])) : [];
  const shaded = shadedAmong(breaking, (v) => counts[v] >= 0, "accent");
  const body = graphPicture(drawing, (v) => `${stateOf(v)} ${ring.includes(v) ? "kept" : ""}`, { counts, shaded });
  const key = [["accent", facts.stressed ?? "goes next"], ...(facts.ringed ? [["ring group", facts.ringed]] : [])];
  return { grow: 5, body, key };
}

/** The graph, and its counts against the frame's named levels. */
VIEWS.counts = (frame, screen) => {
  const { counts, going, ring, done, note } = frame;
  const kindOf = (v) => (going?.includes(v) ? "accent" : (done || ring?.includes(v)) && "group");
  const title = `Each vertex's count of ${screen.facts.many}`;
  const bars = vertexBars(title, counts, screen.drawing.names, kindOf, frame.levels);
  return [countsPanel(frame, screen), { ...bars, grow: 4, code: true, note }];
};

/** A horizontal bar in HTML, `share` full, with its text above it. A tick marks the share that was promised. */
function meter(name, value, share, kind, promise = -1) {
  const style = `--share: ${100 * share}%; --promise: ${100 * promise}%`;
  return html("div", { class: `meter ${kind}`, style }, name, html("b", {}, value));
}
