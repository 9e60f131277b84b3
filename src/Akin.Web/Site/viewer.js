import { isSamePlace, picture } from "./api.js";
import { Camera } from "./camera.js";
import { failure, fill, h, iconButton, percent, waiting } from "./dom.js";
import { listen } from "./gestures.js";

const wholeSide = 1800; // of the picture of a whole page; closer views fetch only what is seen
const legible = 26; // pixels of height for a word
const zoomStep = 1.6;
const keys = "Page. Arrow keys move between words, and Enter finds one. Plus, minus and 0 zoom; Shift and an arrow pan.";

/** One page that zooms and pans, with boxes drawn on it. */
export class Viewer {
  #words = [];
  #cursor;
  #sharpening;

  constructor({ onPick, onTurn, pager }) {
    this.onPick = onPick;
    this.marks = h("div");
    this.pointed = h("div");
    this.pictures = h("div");
    this.sheet = h("div.sheet", {}, this.pictures, this.marks, this.pointed);
    this.status = h("div.page-status");
    this.frame = h("div.frame", { tabindex: 0, role: "application", "aria-label": keys }, this.sheet);
    this.frame.addEventListener("keydown", event => this.#press(event, onTurn));
    this.camera = new Camera(this.frame, () => this.#place());

    const isBoxing = () => this.frame.classList.contains("boxing");
    const toggleBoxing = () => boxTool.setAttribute("aria-pressed", this.frame.classList.toggle("boxing"));
    const boxTool = iconButton("box", "Draw a box (or drag with Shift)", toggleBoxing, { "aria-pressed": false });
    const buttons = [
      iconButton("minus", "Zoom out", () => this.camera.zoom(1 / zoomStep, null, true)),
      iconButton("plus", "Zoom in", () => this.camera.zoom(zoomStep, null, true)),
      iconButton("fit", "Whole page", () => this.camera.fit(true)),
      boxTool,
    ];
    const tools = h("div.tools", {}, pager, h("span.group", {}, buttons));
    this.element = h("section.viewer", { "aria-label": "Page" }, this.frame, this.status, tools);

    listen(this.frame, this.camera, {
      isBoxing,
      onHover: point => this.#point(point && this.#wordAt(point)),
      onClick: point => this.#click(point),
      onBox: (box, isDone) => {
        this.#point(isDone ? null : box);
        if (isDone && box?.w > 0 && box.h > 0) onPick({ ...box, page: this.page.name });
      },
    });
    new ResizeObserver(() => this.page && (this.camera.isFitted ? this.camera.fit() : this.camera.pan(0, 0))).observe(this.frame);
  }

  get page() {
    return this.camera.page;
  }

  open(page) {
    [this.camera.page, this.#words, this.#cursor] = [page, [], null];
    const side = wholeSide / devicePixelRatio;
    const report = (...content) => page === this.page && fill(this.status, content);
    report(waiting("Loading the page…"));
    fill(
      this.pictures,
      h("img.whole", {
        src: picture(page, side, side),
        alt: "",
        draggable: "false",
        onload: () => report(),
        onerror: () => report(failure(new Error("The page could not be loaded."), () => this.open(page))),
      }),
    );
    this.#point(null);
    this.camera.fit();
  }

  /** The words of the page, and boxes to show on it, each with its kind. */
  draw(words, boxes) {
    this.#words = words;
    const taught = words.filter(word => word.text).map(word => ({ ...word, kind: "taught" }));
    const onPage = [...taught, ...boxes].filter(box => box.page === this.page.name);
    fill(this.marks, onPage.map(box => this.#box(box, box.kind)));
  }

  reveal(box) {
    this.camera.reveal(box, legible);
  }

  wordAfter(box) {
    const at = this.#words.findIndex(word => isSamePlace(word, box));
    return at < 0 ? undefined : this.#words[at + 1];
  }

  #style({ x, y, w, h }) {
    const { width, height } = this.page;
    return { left: percent(x / width), top: percent(y / height), width: percent(w / width), height: percent(h / height) };
  }

  #box(box, kind) {
    return h(`div.box.${kind}`, { style: this.#style(box) });
  }

  #point(box) {
    fill(this.pointed, box && this.#box(box, "pointed"));
    this.frame.classList.toggle("on-word", Boolean(box));
  }

  #wordAt({ x, y }) {
    return this.#words.find(word => x >= word.x && x <= word.x + word.w && y >= word.y && y <= word.y + word.h);
  }

  #click(point) {
    const [x, y] = [point.x, point.y].map(Math.floor);
    this.#cursor = this.#wordAt(point);
    if (x >= 0 && y >= 0 && x < this.page.width && y < this.page.height) this.onPick({ page: this.page.name, x, y });
  }

  #place() {
    const { x, y, scale } = this.camera;
    Object.assign(this.sheet.style, {
      translate: `${x}px ${y}px`,
      width: `${scale * this.page.width}px`,
      height: `${scale * this.page.height}px`,
    });
    clearTimeout(this.#sharpening);
    this.#sharpening = setTimeout(() => this.#sharpen(), 150);
  }

  #sharpen() {
    const { seen, scale, page } = this.camera;
    const loaded = wholeSide / Math.max(page.width, page.height);
    if (loaded >= Math.min(1, scale * devicePixelRatio) || seen.w <= 0 || seen.h <= 0) return;
    const detail = h("img", {
      src: picture(page, scale * seen.w, scale * seen.h, seen),
      alt: "",
      draggable: "false",
      style: this.#style(seen),
      onload: () => page === this.page && fill(this.pictures, this.pictures.firstChild, detail),
    });
  }

  #step(across, down) {
    const [words, from] = [this.#words, this.#cursor];
    const offset = (word, edge, side) => word[edge] + word[side] / 2 - from[edge] - from[side] / 2;
    const effort = word => Math.abs(offset(word, "x", "w")) + 8 * Math.abs(offset(word, "y", "h"));
    const next = !from
      ? words[0]
      : across
        ? words[words.findIndex(word => isSamePlace(word, from)) + across]
        : words.filter(word => down * offset(word, "y", "h") > 0.6 * from.h).sort((a, b) => effort(a) - effort(b))[0];
    if (!next) return;
    this.#point((this.#cursor = next));
    this.camera.reveal(next);
  }

  #press(event, onTurn) {
    const arrow = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
    const zoom = factor => () => this.camera.zoom(factor, null, true);
    const action = arrow
      ? () => (event.shiftKey ? this.camera.pan(-120 * arrow[0], -120 * arrow[1], true) : this.#step(...arrow))
      : {
          Enter: () => this.#cursor && this.onPick(this.#cursor),
          "+": zoom(zoomStep),
          "=": zoom(zoomStep),
          "-": zoom(1 / zoomStep),
          0: () => this.camera.fit(true),
          PageUp: () => onTurn(-1),
          PageDown: () => onTurn(1),
        }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}
