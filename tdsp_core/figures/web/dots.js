// The viewer of dots and lines. While a large picture moves, its last painting is shifted and scaled; at rest it is painted anew.

const SHARE_FOR_MARGINS = 0.36; // of a narrow screen, as in naming.py
const REST = 90; // milliseconds without movement
const MOST_NAMED_NEIGHBOURS = 40;

class DotsView extends View {
  closest = 70;
  atATime = AT_A_TIME;
  veiling = 0.68;
  dragged = {};
  labels = [];

  prepare(picture) {
    const neighbours = picture.x.map(() => []);
    let numEdges = 0;
    for (const { edges } of picture.pens.filter(({ style }) => style !== "dashes")) {
      for (let i = 0; i < edges.length; i++) neighbours[edges[i]].push(edges[i ^ 1]);
      numEdges += edges.length / 2;
    }
    const backToFront = [...picture.x.keys()].sort((a, b) => picture.symbolOf[a] - picture.symbolOf[b]);
    const vertexAt = new Map(picture.positions.map((position, vertex) => [position, vertex]));
    return { ...picture, neighbours, numEdges, backToFront, vertexAt };
  }

  /** A whole graph flies to what is sought or selected. A network stays where it is. */
  update(isNew) {
    const { picture, data, selected: selectedBefore, sought: soughtBefore = "" } = this;
    const focus = (data.focus ?? []).map((position) => picture.vertexAt.get(position)).filter((it) => it >= 0);
    const sought = focus.length ? focus : picture.marked.filter((it) => it >= 0);
    Object.assign(this, { hovered: null, selected: picture.vertexAt.get(data.selected), focus, sought: String(sought) });
    this.surface.ariaLabel = `${picture.network ? "A network" : "The whole graph"}: ${picture.x.length} vertices and ${picture.numEdges} edges`;
    this.figure.style.setProperty("--aspect", picture.extent[1] / picture.extent[0]);
    for (const key of this.figure.querySelectorAll(".legend button")) {
      const found = { region: picture.regions.find(({ kind }) => kind === key.value) };
      Object.assign(key, { onpointerenter: () => this.light(found), onpointerleave: () => this.light(null), onclick: () => this.open(found) });
    }
    if (isNew || picture.network) this.refresh();
    if (picture.network) return;
    if (this.sought !== soughtBefore) this.fly(this.cameraOn(sought));
    else if (this.selected >= 0 && this.selected !== selectedBefore) this.fly(this.cameraOn([this.selected]));
    this.decorate();
  }

  get fitted() {
    const { margins: [left, top, right, bottom], elastic } = this.picture;
    const squeeze = Math.min(((elastic ? 0.83 : SHARE_FOR_MARGINS) * this.surface.clientWidth) / (left + right), 1);
    return this.fittedWithin([squeeze * left, top, squeeze * right, bottom], 16);
  }

  /** Near enough to read their names, but with some of their surroundings. Null is the whole picture. */
  cameraOn(vertices) {
    if (!vertices.length) return null;
    const span = (along) => vertices.reduce(([low, high], it) => [Math.min(low, along[it]), Math.max(high, along[it])], [Infinity, 0]);
    const [[left, right], [top, bottom]] = [span(this.picture.x), span(this.picture.y)];
    const { clientWidth, clientHeight } = this.surface;
    const scale = Math.min((0.7 * clientWidth) / (right - left), (0.7 * clientHeight) / (bottom - top), vertices.length > 1 ? 13 : 9);
    return scale < 1.6 * this.fitted.scale ? null : { x: (left + right) / 2, y: (top + bottom) / 2, scale };
  }

  draw() {
    clearTimeout(this.timer);
    if (this.picture.numEdges + this.picture.x.length < this.atATime) return this.repaint();
    this.timer = setTimeout(() => this.repaint(), this.painted ? REST : 0);
    if (!this.painted) return;
    const factors = this.frame.scales.map((scale, axis) => scale / this.painted.scales[axis]);
    const [dx, dy] = this.frame.origin.map((along, axis) => along - factors[axis] * this.painted.origin[axis]);
    this.painting.style.transform = `translate(${dx}px, ${dy}px) scale(${factors})`;
    this.decorate();
  }

  repaint() {
    const { frame } = this;
    const canvas = element("canvas", "", "", { width: `${frame.width}px`, height: `${frame.height}px` });
    const steps = paintAll(canvas, this.picture, frame, getComputedStyle(this.figure).color);
    const goOn = () => {
      for (const started = performance.now(); !steps.next().done; ) {
        if (performance.now() - started > 25) return (this.timer = setTimeout(goOn));
      }
      this.painting.replaceWith((this.painting = canvas));
      this.finish(frame);
    };
    goOn();
  }

  finish(frame) {
    this.painted = frame;
    this.decorate();
    this.figure.dataset.drawn = this.data.layout;
    this.onPainted?.();
  }

  get screen() {
    const { width, height, scale, scales } = this.frame;
    return { ...this.camera, width, height, scale, stretch: scales[0] / scale };
  }

  /** The veil, the names and the tooltip. */
  decorate() {
    const { picture, frame, hovered } = this;
    if (!frame) return;
    const vertex = hovered ? hovered.vertex : this.selected;
    const members = vertex >= 0 ? [vertex, ...picture.neighbours[vertex]] : (hovered?.region.members.filter((it) => it >= 0) ?? this.focus);
    const lit = members.length ? { vertex, members: new Set(members) } : null;
    const { color, backgroundColor } = getComputedStyle(this.figure);
    paintLit(this.veil, picture, frame, lit, color, backgroundColor, this.veiling);
    const sides = sidesAt(picture, frame.scale);
    const nameOf = (each, kind, pinned) => {
      const [text, radius] = [(picture.captions ?? picture.names)[each], radiusOf(picture, frame, each)];
      return { vertex: each, text, kind: `${kind} ${picture.faint.includes(each) ? "outside" : ""}`, pinned, ...spotOf(picture, frame, each), reach: [radius, radius], side: +sides[picture.regions.length + each] };
    };
    const pinned = new Set(members.length <= MOST_NAMED_NEIGHBOURS && !hovered?.region ? members : members.slice(0, +(vertex >= 0)));
    for (const each in this.dragged) pinned.add(+each);
    const names = [...pinned].map((each) => nameOf(each, each === vertex ? "selected" : "", true));
    names.sort((a, b) => (b.vertex === vertex) - (a.vertex === vertex) || !a.side - !b.side);
    for (const [index, region] of picture.regions.entries()) {
      if (sides[index] === "0") continue;
      const [x, y] = region.centre.map((along, axis) => frame.origin[axis] + frame.scale * along);
      const kind = `${region.kind} ${lit && region !== hovered?.region ? "dimmed" : ""}`;
      names.push({ region, text: region.lines.join("\n"), kind, x, y, reach: region.reach.map((it) => it * frame.scale), side: +sides[index], colour: region.colour });
    }
    for (let each = 0; each < picture.x.length; each++) {
      if (sides[picture.regions.length + each] === "0" || pinned.has(each) || !sees(frame, spotOf(picture, frame, each))) continue;
      names.push(nameOf(each, lit && !lit.members.has(each) ? "dimmed" : ""));
    }
    this.labels = writeLabels(this.figure, names.filter((name) => sees(frame, name)));
    this.tooltip.textContent = hovered ? this.describe(hovered) : "";
  }

  describe({ vertex, region }) {
    const title = ({ kind, rank, name }) => (rank ? `${kind === "group" ? "Tight group" : "Community"} ${rank}: ${name}` : name);
    if (region) return `${title(region)} · ${region.size.toLocaleString("en")} members`;
    const home = this.picture.regions.find(({ kind, members }) => kind === "community" && members.includes(vertex));
    return [this.picture.names[vertex], ...(home ? [title(home)] : [])].join(" · ");
  }

  /** What is at a spot: a name, or else the nearest vertex within reach, or else the smallest patch. */
  pick(spot, reach) {
    const { picture, frame } = this;
    const { left, top } = this.surface.getBoundingClientRect();
    const [x, y] = [left + spot.x, top + spot.y];
    const named = this.labels.find(({ box }) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom);
    if (named?.region) return { region: named.region };
    let vertex;
    for (let each = 0; each < picture.x.length; each++) {
      const at = spotOf(picture, frame, each);
      const gap = Math.abs(at.x - spot.x) < 50 ? Math.hypot(at.x - spot.x, at.y - spot.y) - radiusOf(picture, frame, each) : Infinity;
      if (gap < reach) [vertex, reach] = [each, gap];
    }
    vertex ??= named?.vertex;
    if (vertex >= 0) return { vertex };
    const holds = (region) => region.outline.length && this.veil.getContext("2d").isPointInPath(patchOf(region, frame), spot.x * devicePixelRatio, spot.y * devicePixelRatio);
    const [region] = picture.regions.filter(holds).sort((a, b) => a.size - b.size);
    return region ? { region } : null;
  }

  hover(spot) {
    if (spot || this.hovered?.region?.kind !== "densest") this.light(spot && this.pick(spot, 3));
  }

  light(found) {
    if (found?.vertex === this.hovered?.vertex && found?.region === this.hovered?.region) return;
    this.hovered = found;
    this.surface.style.cursor = found ? "pointer" : "";
    this.decorate();
  }

  click(spot, byFinger) {
    this.open(this.pick(spot, byFinger ? 9 : 3) ?? {});
  }

  open({ vertex, region }) {
    this.selected = vertex;
    if (region) this.fly(this.cameraOn(region.members.filter((it) => it >= 0)));
    this.decorate();
    if (vertex >= 0) this.onClick("vertex", this.picture.positions[vertex]);
    else this.onClick(region?.kind ?? "nothing", region?.rank ?? -1);
  }
}
