// The paper's Figure 1: source, vertices, cliques and sink in columns.

const ARC_KINDS = ["fromSource", "toClique", "toCorner", "toSink"]; // in the order in which they are built

/** A cubic curve with an arrowhead at its end. `along(t)` gives a point on it, for a label. */
function arrow(points, classes, thickness) {
  const [start, first, second, end] = points;
  const angle = (Math.atan2(end[1] - second[1], end[0] - second[0]) * 180) / Math.PI;
  const shape = svg(
    "g",
    { class: `arc ${classes}`, style: thickness && `stroke-width: ${thickness}` },
    svg("path", { d: `M${start} C${first} ${second} ${end}` }),
    svg("polygon", { points: "0,0 -8,-3.5 -8,3.5", transform: `translate(${end}) rotate(${angle})` }),
  );
  const weights = (t) => [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  const along = (t) => [0, 1].map((axis) => weights(t).reduce((sum, w, i) => sum + w * points[i][axis], 0));
  return { shape, along };
}

/** The control points of an arc that leaves and arrives nearly level. */
function between([x1, y1], [x2, y2]) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  return [
    [x1, y1],
    [x1 + dx / 3, y1 + dy / 8],
    [x2 - dx / 3, y2 - dy / 8],
    [x2, y2],
  ];
}

/** The first letters of the names, as few as tell them all apart, or null if three do not. */
function initials(names) {
  const cut = (length) => names.map((name) => [...name].slice(0, length).join(""));
  return [1, 2, 3].map(cut).find((starts) => new Set(starts).size === names.length) ?? null;
}

/** The nodes, with their middles and sizes. A vertex's node has its number `v`, and a clique's its number `t`. */
function nodesOf({ drawing: { names }, facts: { cliques } }, { width, height }) {
  const spread = (count, top, bottom) => (i) => top + ((i + 0.5) * (bottom - top)) / count;
  // The sink lies low, so that its arcs pass beneath the cliques and not through them.
  const [floor, top] = [height - 20, 24];
  const [vertexY, cliqueY] = [spread(names.length, top, height), spread(cliques.length, top, floor - 28)];
  const short = names.every((name) => [...name].length <= 2);
  const vertexSize = { w: short ? 30 : 96, h: Math.min(30, (height - top) / names.length - 2) };
  // Names that start alike, such as gene1 and gene2, go by their numbers from the top.
  const starts = short ? names : initials(names);
  const marks = starts ?? names.map((_, v) => `${v + 1}`);
  const longest = Math.max(...marks.map((mark) => [...mark].length));
  const cliqueSize = { w: short ? 58 : 34 + 24 * longest, h: Math.min(24, (floor - 28 - top) / cliques.length - 2) };
  const vertex = (name, v) => {
    const text = shortened(starts ? name : `${marks[v]}: ${name}`, 11);
    return { x: 0.33 * width, y: vertexY(v), ...vertexSize, text, name, v };
  };
  const clique = (corners, t) => {
    const text = corners.map((v) => marks[v]).join(longest > 1 || !starts ? " " : "");
    return { x: 0.76 * width, y: cliqueY(t), ...cliqueSize, text, name: corners.map((v) => names[v]).join(", "), t };
  };
  const source = { x: 19, y: (top + height) / 2, w: 34, h: 34, text: "s", name: "source", isSource: true };
  const sink = { x: width - 22, y: floor, w: 34, h: 34, text: "t", name: "sink" };
  return { source, sink, vertices: names.map(vertex), cliques: cliques.map(clique) };
}

/** Each arc has the `v` and `t` of its ends. `at` says how far along it its label goes. */
function arcsOf({ source, sink, vertices, cliques }, facts) {
  const [east, west] = [1, -1].map((sign) => ({ x, y, w }, dy = 0) => [x + (sign * w) / 2, y + dy]);
  const arc = (kind, tail, head, capacity, at, points) => {
    return { kind, tail, head, capacity, at, points, v: tail.v ?? head.v, t: tail.t ?? head.t };
  };
  const outer = vertices.flatMap((vertex, v) => {
    const count = facts.cliques.filter((corners) => corners.includes(v)).length;
    const dip = [east(vertex), [vertex.x + 110, vertex.y], [vertex.x + 30, sink.y + 12], west(sink)];
    return [
      arc("fromSource", source, vertex, count, 0.8, between(east(source), west(vertex))),
      arc("toSink", vertex, sink, undefined, 0.1, dip),
    ];
  });
  const inner = cliques.flatMap((clique, t) =>
    facts.cliques[t].flatMap((v) => {
      const [vertex, gap] = [vertices[v], clique.h / 5];
      return [
        arc("toClique", vertex, clique, 1, 0.68, between(east(vertex, -gap), west(clique, -gap))),
        arc("toCorner", clique, vertex, facts.k - 1, 0.55, between(west(clique, gap), east(vertex, gap))),
      ];
    }),
  );
  return [...outer, ...inner];
}

function nodeShape({ x, y, w, h, text, name, t }, attributes) {
  const outline = svg("rect", { x: x - w / 2, y: y - h / 2, width: w, height: h, rx: t === undefined ? h / 2 : 3 });
  const style = `font-size: ${Math.min(h - 1, (1.7 * w) / [...text].length, 16)}px`;
  return svg("g", attributes, svg("title", {}, name), outline, label(x, y, h >= 10 && text, "inside", { style }));
}

/** The arcs, the stressed ones on top, and as many of their labels as have room. */
function arcShapes(arcs, { stateOf, flowOf }, pointed) {
  const [plain, stressed, labels] = [[], [], []];
  for (const arc of arcs) {
    const [state, flow] = [stateOf(arc), flowOf?.(arc)];
    const thickness = flow && (flow.amount ? 0.8 + 1.3 * Math.sqrt(flow.amount) : 0.4);
    const { shape, along } = arrow(arc.points, `${state || ""} ${pointed ? "pointed" : ""}`, thickness);
    (state === "accent" ? stressed : plain).push(shape);
    const text = flow ? [flow.text, arc.capacity ?? []].flat().join(" of ") : arc.capacity;
    const place = flow && arc.kind === "fromSource" ? [arc.head.x - arc.head.w / 2 - 26, arc.head.y] : along(arc.at);
    const isFree = labels.every(([x, y]) => Math.abs(x - place[0]) > (flow ? 48 : 15) || Math.abs(y - place[1]) > 15);
    const isWanted = state === "accent" || pointed || arc.kind === "fromSource";
    if (text !== undefined && isWanted && isFree) labels.push([...place, text]);
  }
  return [[...plain, ...stressed], labels.map((each) => label(...each, "strong halo"))];
}

/**
 * The network, in a panel with room for its longest column. In the `look`, `kindOf(node)` and `stateOf(arc)` give
 * classes, `flowOf(arc)` may give a flow, and only the first `built` kinds of arc are drawn.
 * The sink's arcs run in a bundle, and share one label, whose lines are `sinkArc`.
 */
function networkPanel(screen, player, look) {
  const { drawing, facts } = screen;
  const { kindOf, built = ARC_KINDS.length, sinkArc } = look;
  const body = figure("The flow network", (canvas) => {
    const nodes = (canvas.layout ??= nodesOf(screen, canvas));
    const [{ sink }, { width }] = [nodes, canvas];
    const all = Object.values(nodes).flat();
    const pointed = all.includes(player.pointed) && player.pointed;
    const isShown = ({ kind, tail, head }) => ARC_KINDS.indexOf(kind) < built && [false, tail, head].includes(pointed);
    const arcs = arcsOf(nodes, facts).filter(isShown);
    const [arrows, labels] = arcShapes(arcs, look, pointed);
    const sinkLabel = sinkArc.map((text, i) => label(sink.x + 18, sink.y - 48 + 18 * i, text, "end strong halo"));
    return [
      label(0, 9, "Source", "start strong"),
      label(0.33 * width, 9, "Vertices", "strong"),
      label(0.76 * width, 9, facts.many[0].toUpperCase() + facts.many.slice(1), "strong"),
      label(width - 4, 9, "Sink", "end strong"),
      svg("g", {}, arrows),
      all.map((node) => nodeShape(node, { class: `node ${kindOf?.(node) || ""}`, ...player.pointing(node) })),
      labels,
      arcs.some(({ head }) => head === sink) && sinkLabel,
    ];
  });
  return { tall: Math.max(drawing.names.length + 3, 0.9 * facts.cliques.length + 6), body };
}
