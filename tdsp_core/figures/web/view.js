// What all pictures share: a camera that is fitted, moved and flown, and the caption.
// A subclass has `closest` (the largest scale), `fitted`, update(isNew), draw(), hover(spot) and click(spot), and may have prepare(picture).

const FLIGHT = 350; // milliseconds

async function unpacked(bulk) {
  const bytes = Uint8Array.from(atob(bulk), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).json();
}

class View {
  constructor(figure) {
    this.figure = figure;
    this.surface = figure.querySelector(".canvas");
    this.tooltip = figure.querySelector(".tooltip");
    [this.painting, this.veil] = this.surface.children;
    listenForGestures(this.surface, this);
    for (const button of figure.querySelectorAll("[data-zoom]")) {
      const factor = Number(button.dataset.zoom);
      button.onclick = () => this.fly(factor ? { ...this.camera, scale: factor * this.camera.scale } : null);
    }
    new ResizeObserver(() => this.refresh()).observe(this.surface);
    // Nothing tells of a change of theme but the colour itself.
    figure.ontransitionend = ({ target }) => target === figure && this.refresh();
  }

  /** `data.selected` is a position, and `data.focus` a list of them. `onClick` gets a kind and a number. */
  async show(data, onClick) {
    const before = this.data;
    Object.assign(this, { data, onClick });
    if (data.bulk !== before?.bulk) {
      delete this.figure.dataset.drawn;
      this.figure.classList.add(data.kind);
      this.figure.querySelector("figcaption").innerHTML = data.caption; // svg/caption.py has escaped the users' text
      this.loading = unpacked(data.bulk).then((picture) => this.prepare?.(picture) ?? picture);
    }
    const picture = await this.loading;
    if (this.data !== data) return;
    const isNew = picture !== this.picture;
    this.moved &&= picture.layout === this.picture.layout;
    this.picture = picture;
    this.update(isNew);
  }

  refresh() {
    if (this.picture) this.move(this.moved ? this.camera : null);
  }

  /** The camera that shows it all within these margins. An elastic picture's width is fitted apart from its height. */
  fittedWithin([left, top, right, bottom], largest) {
    const { extent: [across, down], elastic } = this.picture;
    const widest = Math.min(Math.max(this.surface.clientWidth - left - right, 1) / across, largest);
    const tallest = Math.min(Math.max(this.surface.clientHeight - top - bottom, 1) / down, largest);
    const scale = elastic ? tallest : Math.min(tallest, widest);
    const stretch = elastic ? widest / scale : 1;
    return { x: (across + (right - left) / scale / stretch) / 2, y: (down + (bottom - top) / scale) / 2, scale, stretch };
  }

  /** Null is the whole picture. */
  fly(target) {
    const [from, to, started] = [this.camera, target ?? this.fitted, performance.now()];
    const duration = matchMedia("(prefers-reduced-motion)").matches ? 1 : FLIGHT;
    const step = () => {
      const done = Math.min((performance.now() - started) / duration, 1);
      const scale = from.scale * (to.scale / from.scale) ** done;
      // Moving in step with the width of the view keeps the target in sight all the way.
      const share = Math.abs(to.scale - from.scale) < 1e-6 ? done : (1 / scale - 1 / from.scale) / (1 / to.scale - 1 / from.scale);
      this.move(done < 1 ? { x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y), scale } : target);
      if (done < 1) this.flight = requestAnimationFrame(step);
    };
    if (from) step();
  }

  pan(dx, dy) {
    const [{ x, y, scale }, [across, down]] = [this.camera, this.frame.scales];
    this.move({ x: x - dx / across, y: y - dy / down, scale });
  }

  zoom(factor, spot = { x: this.frame.width / 2, y: this.frame.height / 2 }) {
    const { x, y, scale } = this.camera;
    const [across, down] = this.scalesAt(scale * factor).map((next, axis) => 1 / this.frame.scales[axis] - 1 / next);
    this.move({ x: x + across * (spot.x - this.frame.width / 2), y: y + down * (spot.y - this.frame.height / 2), scale: scale * factor });
  }

  /** Pixels to a unit, across and down. */
  scalesAt(scale) {
    const { scale: least, stretch } = this.fitted;
    return [stretch, 1].map((factor) => Math.min(factor * Math.max(scale, least), this.closest));
  }

  move(camera) {
    const { clientWidth: width, clientHeight: height } = this.surface;
    if (!width) return;
    cancelAnimationFrame(this.flight);
    const { fitted } = this;
    const within = (along, axis) => Math.min(Math.max(along, 0), this.picture.extent[axis]);
    const [x, y] = camera ? [camera.x, camera.y].map(within) : [fitted.x, fitted.y];
    const scales = this.scalesAt(camera?.scale ?? 0);
    this.camera = { x, y, scale: Math.max(scales[0] / fitted.stretch, scales[1]) };
    this.frame = { width, height, scales, scale: scales[1], origin: [width / 2 - scales[0] * x, height / 2 - scales[1] * y] };
    Object.assign(this, { moved: Boolean(camera), zoomed: this.camera.scale > 1.001 * fitted.scale, hovered: null });
    // Until it is zoomed, a finger scrolls the page past the picture.
    this.surface.style.touchAction = this.zoomed ? "none" : "pan-y";
    delete this.figure.dataset.drawn;
    this.draw();
  }

  /** After a short wait, or the picture would flicker while the pointer crosses it. */
  point(spot) {
    clearTimeout(this.dwelling);
    this.dwelling = setTimeout(() => "drawn" in this.figure.dataset && this.hover(spot), 50);
  }
}
