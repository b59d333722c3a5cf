// The flow network's screens, up to the end of the bisection. Those of the proof are in sharing.js.

const PAIR_KINDS = ["group", "accent"];
const SIDES_KEY = [
  ["group", "source's side"],
  ["ring muted", "sink's side"],
];

/** A clique goes with the source if all its corners do, or all but one: then either side would cost the same. */
function cutPanel({ side, types, written }, screen, player) {
  const { k, one } = screen.facts;
  const isNear = ({ isSource, v, t }) => side && (isSource || side.includes(v) || types[t] >= k - 1);
  const key = [
    ["stroke accent", "cut arc"],
    ["none", `vertex → ${one}: 1`],
    ["none", `${one} → vertex: ${k - 1}`],
  ];
  const look = {
    kindOf: (node) => isNear(node) && "group",
    stateOf: ({ tail, head }) => isNear(tail) && !isNear(head) && "accent",
    sinkArc: [`${k}α =`, written.sinkArc],
  };
  return { ...networkPanel(screen, player, look), key };
}

function kindOfType(type, k) {
  return type === k ? "group" : [null, "fourth", "third", "muted"][type];
}

/** k, k − 1, ..., 1. */
function typesUpTo(k) {
  return Array.from({ length: k }, (_, i) => k - i);
}

VIEWS.network = ({ built }, screen, player) => {
  const { v, t } = player.pointed ?? {};
  const around = screen.facts.cliques.filter((corners, i) => i === t || corners.includes(v));
  const shaded = around.map((corners) => [corners, "accent"]);
  const stateOf = ({ kind }) => kind === ARC_KINDS[built - 1] && "accent";
  const network = networkPanel(screen, player, { built, stateOf, sinkArc: ["", `${screen.facts.k}α each`] });
  return [
    { tall: 6, code: true, body: graphPicture(screen.drawing, among([v], "accent"), { shaded }) },
    { ...network, grow: 2, key: [["stroke accent", "new arcs, with their capacities"]] },
  ];
};

VIEWS.cut = (frame, screen, player) => {
  return [
    { tall: 7, code: true, body: graphPicture(screen.drawing, among(frame.side)), key: SIDES_KEY },
    { ...cutPanel(frame, screen, player), grow: 2 },
  ];
};

/** The paper's Figure 2: one clique's node and its corners, with the source's side above the line. */
function typeFigure(type, k, x, width, height) {
  const [above, below, middle] = [42, height - 40, (height + 2) / 2];
  const corners = typesUpTo(k).map((_, i) => [x + (i / (k - 1) - 0.5) * 0.62 * width, i < type ? above : below]);
  const withSource = type >= k - 1;
  const centre = [x, middle + (withSource ? -20 : 22)];
  const arcTo = (corner, i) => {
    if (i < type === withSource) return line(...corner, ...centre, "edge");
    const [tail, head] = withSource ? [centre, corner] : [corner, centre];
    const part = (share) => tail.map((start, axis) => start + share * (head[axis] - start));
    const reach = 1 - 12 / Math.hypot(head[0] - tail[0], head[1] - tail[1]);
    const [labelX, labelY] = part(0.45);
    return [
      arrow([tail, part(0.3), part(0.6), part(reach)], "accent").shape,
      label(labelX + 14, labelY - 6, withSource ? k - 1 : 1, "strong halo"),
    ];
  };
  return [
    label(x, 10, `Type ${type}`, "strong"),
    box(x - 0.46 * width, 24, 0.92 * width, middle - 24, "shade group"),
    line(x - 0.46 * width, middle, x + 0.46 * width, middle, "level"),
    type === k && label(x - 0.44 * width, middle + 14, "sink's side", "start quiet"),
    corners.map(arcTo),
    type === 1 && label(x + 0.44 * width, 0.6 * middle, "source's side", "end quiet halo"),
    corners.map((corner, i) =>
      svg("g", { class: `vertex ${i < type ? "group" : ""}` }, svg("circle", { cx: corner[0], cy: corner[1], r: 9 })),
    ),
    box(centre[0] - 10, centre[1] - 10, 20, 20, `solid ${kindOfType(type, k)}`),
    label(x, height - 12, `costs ${type % k}`),
  ];
}

function costSum({ side, types, written }, k) {
  const count = (type) => types.filter((each) => each === type).length;
  const term = (value, name) => html("div", {}, html("b", {}, value), html("small", {}, name));
  return html(
    "div",
    { class: "sum" },
    ...typesUpTo(k).flatMap((type) => [term(`${count(type)} × ${type % k}`, `type ${type}`), "+"]),
    term(written.fromSource, "source arcs"),
    "+",
    term(`${side.length} × ${written.sinkArc}`, "sink arcs"),
    "=",
    term(written.cost, "minimum cut"),
  );
}

VIEWS.types = (frame, { drawing, facts: { k, cliques } }) => {
  const key = typesUpTo(k).map((type) => [`square ${kindOfType(type, k)}`, `type ${type}`]);
  const shaded = cliques.map((corners, t) => [corners, kindOfType(frame.types[t], k)]).filter(([, kind]) => kind);
  const body = figure("What each type costs", ({ width, height }) =>
    typesUpTo(k).map((type, i) => typeFigure(type, k, ((i + 0.5) * width) / k, width / k, height)),
  );
  return [
    { tall: 8, body: graphPicture(drawing, among(frame.side), { shaded }), key },
    { grow: 2, tall: 13, body, note: costSum(frame, k) },
  ];
};

VIEWS.bisection = (frame, screen, player) => {
  const [asked, { step }] = [player.frames.slice(0, -1), player];
  const key = [
    ["square muted", "the range"],
    ["accent", "α"],
    ["none", "✓ beaten"],
  ];
  const scales = { xLow: 0.5, xHigh: asked.length + 0.5, yHigh: 1.1 * asked[0].upper, xTitle: "Cut" };
  const body = chart("The range at each cut", { ...scales, xTicks: asked.map((_, i) => i + 1) }, (plot) => {
    const range = ({ lower, upper, alpha, beaten }, i) => [
      plot.bar(i + 1, lower, upper, i === step ? "group" : "muted"),
      plot.dot([i + 1, alpha], 3, "accent"),
      plot.total(i + 1, upper, beaten ? "✓" : "✗"),
    ];
    const { value, text, colour } = screen.facts.optimum;
    // Its name goes below its line, since the answers stand above.
    const optimum = [level(plot, value, "", colour), label(plot.right, plot.y(value) + 16, text, "end strong halo")];
    return [asked.slice(0, step + 1).map(range), step === asked.length && optimum];
  });
  return [
    { grow: 7, tall: 13, code: true, body, key },
    { grow: 5, tall: 8, body: graphPicture(screen.drawing, among(frame.side)), key: SIDES_KEY.slice(0, 1) },
    { ...cutPanel(frame, screen, player), grow: 10, tall: 0 },
  ];
};

/** Every score as a tick on a line, and below it the closest two, drawn apart. */
function gapChart(canvas, pair, { scores }) {
  const [left, right, axis, lens] = [16, canvas.width - 16, 40, Math.min(canvas.height - 16, 170)];
  const x = (score) => left + (score / scores.at(-1)) * (right - left);
  const shapes = [
    label(left, 9, "Every score that a group has", "start strong"),
    line(left, axis, right, axis, "axis"),
    scores.map((score) => line(x(score), axis - 12, x(score), axis, "axis")),
    roundTicks(scores.at(-1), false).map((tick) => label(x(tick), axis + 13, tick, "quiet")),
  ];
  const magnified = pair.map(({ total, size }, i) => {
    const at = canvas.width * (i ? 0.25 : 0.75);
    return [
      line(x(total / size), axis, at, lens, `level ${PAIR_KINDS[i]}`),
      dot([at, lens], 7, PAIR_KINDS[i]),
      label(at + (i ? -14 : 14), lens, `${total} ÷ ${size}`, `${i ? "end" : "start"} strong`),
    ];
  });
  return [shapes, magnified];
}

VIEWS.gap = ({ pair }, { drawing, facts }) => {
  const group = (i) => {
    const body = graphPicture(drawing, among(pair[i]?.members, PAIR_KINDS[i]));
    return { tall: 8, body, note: pair[i] ? `Score ${pair[i].total} ÷ ${pair[i].size}` : "\u00a0" };
  };
  const scores = figure("All the scores", (canvas) => gapChart(canvas, pair, facts));
  return [group(1), group(0), { grow: 2, code: true, body: scores }]; // the higher score lies to the right
};
