// The viewer of an adjacency matrix: it moves and zooms the SVG of svg/cells.py. Axis 0 is the columns, and 1 the rows.

const SMALLEST_NAMED_CELL = 10; // pixels

class MatrixView extends View {
  closest = 30;

  update(isNew) {
    if (isNew) this.surface.innerHTML = this.picture.svg; // svg/elements.py has escaped the users' text
    this.surface.ariaLabel = "An adjacency matrix";
    this.refresh();
  }

  get fitted() {
    return this.fittedWithin([0, 0, 30, 0], 2);
  }

  /** From cells to the surface's pixels. */
  get placement() {
    const { left, top } = this.surface.getBoundingClientRect();
    const { a, d, e, f } = this.surface.querySelector("#cells").getScreenCTM();
    return { sizes: [a, d], corner: [e - left, f - top] };
  }

  /** Once it is zoomed, the names stand along the edges of the frame. */
  draw() {
    const { frame: { origin, scale, width, height }, surface: { firstChild: svg } } = this;
    svg.setAttribute("viewBox", [-origin[0], -origin[1], width, height].map((pixels) => pixels / scale));
    svg.style.fontSize = `${12 / Math.max(scale, 1)}px`;
    const { sizes, corner } = this.placement;
    const depths = this.picture.axes.map(({ names }) => 20 + 6.5 * Math.min(Math.max(...names.map((name) => name.length)), 18));
    const labels = this.picture.axes.flatMap(({ names, positions, pool, marked }, axis) => {
      const start = (band) => corner[axis] + band * sizes[axis];
      const at = (band) => ({ [axis ? "top" : "left"]: `${start(band)}px`, "--cell": `${sizes[axis]}px`, "--depth": `${depths[axis]}px` });
      const isHidden = (band) => start(band + 0.5) < depths[1 - axis]; // under the other axis's names
      const caption = (name, band) => (isHidden(band) ? "" : marked.includes(band) ? `◆ ${name}` : name);
      const named = this.zoomed && sizes[axis] >= SMALLEST_NAMED_CELL ? names.map(caption) : [];
      const chosen = Math.floor(positions.indexOf(this.data.selected) / pool);
      const line = chosen < 0 ? [] : [element("hr", `along-${axis}`, "", at(chosen))];
      return [...line, ...named.map((name, band) => element("span", `along-${axis}`, name, at(band)))];
    });
    this.figure.querySelector(".labels").replaceChildren(...labels);
    this.figure.classList.toggle("zoomed", this.zoomed);
    this.figure.dataset.drawn = this.data.layout;
  }

  /** The column and row at a spot. In a margin, one of them is missing. */
  cellAt({ x, y }) {
    const { sizes, corner } = this.placement;
    const bands = [x, y].map((at, axis) => Math.floor((at - corner[axis]) / sizes[axis]));
    return bands.some((band, axis) => band >= this.picture.axes[axis].names.length) ? [] : bands.map((band) => (band < 0 ? undefined : band));
  }

  describe(column, row) {
    const { axes, values, shades, pooled } = this.picture;
    const names = [axes[1].names[row], axes[0].names[column]].filter((name) => name !== undefined);
    if (names.length < 2) return names;
    const value = values?.[row][column];
    if (pooled) return [...names, `${+(100 * value).toPrecision(3)}% of these pairs are linked`];
    if (axes[1].positions[row] === axes[0].positions[column]) return [names[0]];
    if (!shades[row][column]) return [...names, "not linked"];
    return [...names, !values ? "linked" : value === null ? "linked, with no weight" : `weight ${+value.toPrecision(6)}`];
  }

  hover(spot) {
    this.tooltip.textContent = spot ? this.describe(...this.cellAt(spot)).join(" · ") : "";
  }

  /** A click opens the card of the row's member, or above the matrix of the column's. A pooled band is no one member. */
  click(spot) {
    const [column, row] = this.cellAt(spot);
    const { positions, pool } = this.picture.axes[row === undefined ? 0 : 1];
    const position = pool === 1 ? positions[row ?? column] : undefined;
    this.point(spot); // a finger cannot hover
    this.onClick(position === undefined ? "nothing" : "vertex", position ?? -1);
  }
}
