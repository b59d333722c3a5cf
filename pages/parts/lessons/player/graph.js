// The picture of a graph. Its vertices are placed once; a frame changes only classes and numbers.

const LONGEST_TAG = 11; // letters of a name beside its vertex

/** Fits the places to the canvas, then nudges apart the vertices that would overlap. */
function fitted({ places, round }, { width, height }, gap, [marginX, marginY], mayTurn) {
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
  const [xSpan, ySpan] = [xs, ys].map((values) => Math.max(...values) - Math.min(...values) || 1e-9);
  // On its side, a wide drawing fills a tall canvas much better.
  if (mayTurn && height > 1.4 * width && xSpan > ySpan) {
    return fitted({ places: places.map(([x, y]) => [y, x]) }, { width, height }, gap, [marginX, marginY]);
  }
  const [xMiddle, yMiddle] = [xs, ys].map((values) => (Math.max(...values) + Math.min(...values)) / 2);
  const [xRoom, yRoom] = [(width - 2 * marginX) / xSpan, (height - 2 * marginY) / ySpan];
  const most = Math.min(xRoom, yRoom) * (round ? 1 : 1.8);
  const points = places.map(([x, y]) => [
    width / 2 + (x - xMiddle) * Math.min(xRoom, most),
    height / 2 + (y - yMiddle) * Math.min(yRoom, most),
  ]);
  for (let pass = 0; pass < (round ? 0 : 80); pass++) {
    points.forEach((a, i) => points.slice(0, i).forEach((b) => pushApart(a, b, gap)));
    for (const point of points) {
      point[0] = clamp(point[0], marginX, width - marginX);
      point[1] = clamp(point[1], marginY, height - marginY);
    }
  }
  return points;
}

function pushApart(a, b, gap) {
  const [dx, dy] = [a[0] - b[0] || 0.01, a[1] - b[1] || 0.01];
  const push = (gap / Math.hypot(dx, dy) - 1) / 2;
  if (push <= 0) return;
  [a[0], a[1], b[0], b[1]] = [a[0] + dx * push, a[1] + dy * push, b[0] - dx * push, b[1] - dy * push];
}

/** For each name, the offset from its vertex at which it covers least of the circles, the edges and earlier names. */
function tagOffsets({ names, edges }, points, radius, { width, height }) {
  const taken = points.map(([x, y]) => [x, y, radius, radius]); // middles and half-sizes
  const shared = (a, b, axis) => Math.max(a[axis + 2] + b[axis + 2] - Math.abs(a[axis] - b[axis]), 0);
  const onEdges = edges.flatMap(([u, v]) => {
    const [[x, y], [dx, dy]] = [points[u], [0, 1].map((axis) => points[v][axis] - points[u][axis])];
    const count = Math.ceil(Math.hypot(dx, dy) / 8);
    return Array.from({ length: count }, (_, i) => [x + (dx * i) / count, y + (dy * i) / count, 1, 1]);
  });
  const cost = (tag) => {
    const spill = Math.max(tag[3] - tag[1], tag[1] + tag[3] - height, 0);
    const covered = sum(taken.map((other) => shared(tag, other, 0) * shared(tag, other, 1)));
    return 20 * spill + covered + 3 * onEdges.filter((dot) => shared(tag, dot, 0) && shared(tag, dot, 1)).length;
  };
  return points.map(([x, y], v) => {
    const half = 3.6 * [...shortened(names[v], LONGEST_TAG)].length + 2;
    const [across, down] = [radius + half + 2, radius + 10];
    const sides = [0, half, -half].flatMap((dx) => [-down, down].map((dy) => [dx, dy]));
    const withinWidth = ([dx, dy]) => [clamp(dx, half - x, width - half - x), dy];
    const offsets = [...sides, [across, 0], [-across, 0]].map(withinWidth);
    const costs = offsets.map(([dx, dy]) => cost([x + dx, y + dy, half, 8]));
    const [dx, dy] = offsets[costs.indexOf(Math.min(...costs))];
    taken.push([x + dx, y + dy, half, 8]);
    return [dx, dy];
  });
}

function radiusFor({ names, round }, { width, height }, withCounts) {
  if (round) return clamp((1.25 * Math.min(width, height)) / names.length, 2, 14);
  return clamp((withCounts || names.length <= 40 ? 0.23 : 0.16) * Math.sqrt((width * height) / names.length), 4, 19);
}

/** The points in order around their middle, so that the shape of a 4-clique does not cross itself. */
function outline(points) {
  const [x, y] = [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
  const angle = (point) => Math.atan2(point[1] - y, point[0] - x);
  return points.sort((a, b) => angle(a) - angle(b)).join(" ");
}

/** The cliques that lie wholly among the vertices that pass the test, ready to be shaded. */
function shadedAmong(cliques, isIn, kind) {
  return cliques.filter((corners) => corners.every(isIn)).map((corners) => [corners, kind]);
}

/** Where the vertices go and how large they are. With `withCounts`, circles hold numbers and names go beside them. */
function layOut(drawing, canvas, withCounts) {
  const short = drawing.names.every((name) => [...name].length <= 2);
  // A circle with nothing in it can be small, which leaves the room to the names.
  const radius = Math.min(radiusFor(drawing, canvas, withCounts), short || withCounts ? Infinity : 11);
  const namesInside = short && !withCounts && radius >= 6;
  const namesBeside = !namesInside && !drawing.round && drawing.names.length <= 20;
  const margins = [namesBeside && !short ? 30 : radius + 6, radius + (namesBeside ? 18 : 4)];
  const gap = namesBeside ? Math.max(3.4 * radius, short ? 0 : 50) : 2.5 * radius;
  const points = fitted(drawing, canvas, gap, margins, namesBeside && !short);
  return { points, radius, namesInside, tags: namesBeside && tagOffsets(drawing, points, radius, canvas) };
}

function among(members, kind = "group") {
  return (v) => members?.includes(v) && kind;
}

/**
 * `kindOf(v)` gives a vertex's classes. `shaded` lists [corners, class]. Only the first `numEdges` edges are drawn.
 * `onPick` gets a clicked vertex, and `onBox` those inside a box that is dragged over the picture.
 */
function graphPicture(drawing, kindOf, { counts, shaded = [], numEdges, hasEdge, onPick, onBox } = {}) {
  return figure(`A graph of ${drawing.names.length} vertices`, (canvas) => {
    const { points, radius, namesInside, tags } = (canvas.layout ??= layOut(drawing, canvas, Boolean(counts)));
    const kinds = points.map((_, v) => (kindOf(v) || "").split(" "));
    const edges = drawing.edges.slice(0, numEdges).map(([u, v]) => {
      const shared = kinds[u].filter((kind) => kinds[v].includes(kind));
      const gone = hasEdge ? !hasEdge(u, v) : kinds[u].includes("gone") || kinds[v].includes("gone");
      return line(...points[u], ...points[v], `edge ${gone ? "gone" : shared.join(" ")}`);
    });
    const vertices = drawing.names.map((name, v) => {
      const role = onPick ? picking(() => onPick(v), kinds[v].includes("group")) : { role: "img" };
      const inside = namesInside ? name : counts?.[v] >= 0 && counts[v];
      return svg(
        "g",
        { class: `vertex ${kinds[v].join(" ")}`, transform: `translate(${points[v]})`, ...role },
        svg("title", {}, name),
        svg("circle", { r: radius }),
        label(0, 0, inside, "inside", { style: `font-size: ${Math.min(1.15 * radius, 18)}px` }),
        tags && label(...tags[v], shortened(name, LONGEST_TAG), "halo"),
      );
    });
    const shades = shaded.map(([corners, kind]) =>
      svg("polygon", { points: outline(corners.map((v) => points[v])), class: `shade k${corners.length} ${kind}` }),
    );
    // Many layers of shading would add up to solid colour, and thousands of edges to solid grey.
    const ink = clamp((0.0012 * canvas.width * canvas.height) / edges.length, 0.1, 0.55);
    return [
      svg("g", { opacity: clamp(8 / shaded.length, 0.35, 1) }, shades),
      svg("g", { class: edges.length > 100 ? "crowded" : "", style: `--ink: ${ink}` }, svg("g", {}, edges), vertices),
      onBox && boxing(canvas, points, onBox),
    ];
  });
}

/** The attributes that make a vertex a button. */
function picking(onPick, isPicked) {
  const click = (event) => {
    event.currentTarget.blur(); // so that Space plays, and does not pick it again
    onPick();
  };
  const keydown = (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    onPick();
  };
  return { role: "button", tabindex: 0, "aria-pressed": isPicked, click, keydown };
}

/** Follows a drag over the canvas, and gives the box that it spans so far. */
function boxing(canvas, points, onBox) {
  const { root, band } = canvas;
  const at = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(root.getScreenCTM().inverse());
  const covers = ([x, y]) => x >= band.left && x <= band.right && y >= band.top && y <= band.bottom;
  root.style.touchAction = "none";
  root.onpointerdown = (event) => (canvas.from = at(event));
  root.onpointermove = (event) => {
    const [from, to] = [canvas.from, at(event)];
    if (!from || !event.buttons || Math.hypot(to.x - from.x, to.y - from.y) < 10) return;
    root.setPointerCapture(event.pointerId);
    canvas.band = new DOMRect(from.x, from.y, to.x - from.x, to.y - from.y);
    drawFigure(root);
  };
  root.onpointerup = root.onpointercancel = () => {
    canvas.from = canvas.band = null;
    if (band) onBox([...points.keys()].filter((v) => covers(points[v])));
  };
  return band && box(band.left, band.top, Math.abs(band.width), Math.abs(band.height), "shade group");
}
