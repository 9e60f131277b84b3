const closest = 6; // screen pixels for one of the scan
const margin = 16;
const glideTime = 220;

/** Which part of a page a frame shows: a point of the page lies at x, y plus its own coordinates times the scale. */
export class Camera {
  x = 0;
  y = 0;
  scale = 1;
  isFitted = true;
  #glide;

  constructor(frame, onMove) {
    Object.assign(this, { frame, onMove });
  }

  get #fitting() {
    const { clientWidth, clientHeight } = this.frame;
    return Math.max(1e-3, Math.min((clientWidth - 2 * margin) / this.page.width, (clientHeight - 2 * margin) / this.page.height));
  }

  /** The point of the page under a pointer. */
  locate({ clientX, clientY }) {
    const { left, top } = this.frame.getBoundingClientRect();
    return { x: (clientX - left - this.x) / this.scale, y: (clientY - top - this.y) / this.scale };
  }

  /** The part of the page that is in the frame. */
  get seen() {
    const [x, y] = [this.x, this.y].map(offset => Math.max(0, Math.floor(-offset / this.scale)));
    const w = Math.min(this.page.width - x, Math.ceil(this.frame.clientWidth / this.scale) + 1);
    const h = Math.min(this.page.height - y, Math.ceil(this.frame.clientHeight / this.scale) + 1);
    return { x, y, w, h };
  }

  fit(smoothly) {
    this.#go(0, 0, this.#fitting, smoothly);
  }

  pan(dx, dy, smoothly) {
    this.#go(this.x + dx, this.y + dy, this.scale, smoothly);
  }

  /** Keeps a point of the page where it is: by default that in the middle. */
  zoom(factor, point, smoothly) {
    const { x, y } = point ?? this.#middle(this.seen);
    const scale = Math.min(Math.max(closest, this.#fitting), Math.max(this.#fitting, this.scale * factor));
    this.#go(this.x + x * (this.scale - scale), this.y + y * (this.scale - scale), scale, smoothly);
  }

  /** Brings a box into the frame, at least so many pixels high if it fits. */
  reveal(box, height = 0) {
    const scale = Math.max(this.#fitting, Math.min(Math.max(this.scale, height / box.h), (0.8 * this.frame.clientWidth) / box.w));
    const [seen, { x, y }] = [this.seen, this.#middle(box)];
    const isSeen = box.x >= seen.x && box.y >= seen.y && box.x + box.w <= seen.x + seen.w && box.y + box.h <= seen.y + seen.h;
    if (!isSeen || scale !== this.scale) {
      this.#go(this.frame.clientWidth / 2 - x * scale, this.frame.clientHeight / 2 - y * scale, scale, true);
    }
  }

  #middle(box) {
    return { x: box.x + box.w / 2, y: box.y + box.h / 2 };
  }

  #go(x, y, scale, smoothly) {
    const held = (offset, side, room) =>
      side + 2 * margin <= room + 1 ? (room - side) / 2 : Math.min(margin, Math.max(room - side - margin, offset));
    const from = { x: this.x, y: this.y, scale: this.scale };
    const to = {
      x: held(x, scale * this.page.width, this.frame.clientWidth),
      y: held(y, scale * this.page.height, this.frame.clientHeight),
      scale,
    };
    const time = smoothly && !matchMedia("(prefers-reduced-motion: reduce)").matches ? glideTime : 0;
    const start = performance.now();
    const step = () => {
      const left = time ? Math.max(0, 1 - (performance.now() - start) / time) ** 3 : 0;
      for (const key in to) this[key] = to[key] + left * (from[key] - to[key]);
      this.onMove();
      if (left > 0) this.#glide = requestAnimationFrame(step);
    };
    this.isFitted = scale <= this.#fitting;
    cancelAnimationFrame(this.#glide);
    step();
  }
}
