// A copy of a figure in a dialog, where mouse, fingers and keys zoom it and move it.
import { part } from "./dom.js";
import { between, distance, minus, times } from "./geometry.js";
import { moved, zoomed } from "./zoom.js";

/** @import { Point } from "./geometry.js" */
/** @import { Frame } from "./zoom.js" */

const ZOOM_STEP = 1.5;
const ARROW_STEP = 0.15; // This is a share of what is shown.
const WHEEL_PER_STEP = 200;
/** @type {Record<string, Point | undefined>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
/** @type {Record<string, number | undefined>} */
const ZOOM_KEYS = { "+": ZOOM_STEP, "=": ZOOM_STEP, "-": 1 / ZOOM_STEP, 0: 0 };

export class EnlargedFigure {
  #dialog;
  #area;
  /** @type {Frame} */
  #whole = { x: 0, y: 0, width: 1, height: 1 };
  #frame = this.#whole;
  /** @type {Map<number, Point>} These are the pointers that are down, with their places on the screen. */
  #pointers = new Map();

  /** @param {HTMLDialogElement} dialog */
  constructor(dialog) {
    this.#dialog = dialog;
    this.#area = part(dialog, ".zoomed", HTMLElement);
    const actions = {
      "zoom-in": () => this.#zoom(ZOOM_STEP),
      "zoom-out": () => this.#zoom(1 / ZOOM_STEP),
      "zoom-whole": () => this.#show(this.#whole),
      close: () => dialog.close(),
    };
    for (const [name, action] of Object.entries(actions)) {
      part(dialog, `[data-${name}]`, HTMLButtonElement).addEventListener("click", action);
    }
    dialog.addEventListener("keydown", (event) => this.#onKey(event));
    dialog.addEventListener("close", () => this.#pointers.clear());
    this.#listenToPointers();
  }

  /** @param {SVGSVGElement} figure */
  open(figure) {
    const { x, y, width, height } = figure.viewBox.baseVal;
    this.#whole = { x, y, width, height };
    this.#area.replaceChildren(figure.cloneNode(true));
    this.#show(this.#whole);
    this.#dialog.showModal();
  }

  get #svg() {
    return part(this.#area, "svg", SVGSVGElement);
  }

  /** @param {Frame} frame */
  #show(frame) {
    this.#frame = frame;
    this.#svg.setAttribute("viewBox", [frame.x, frame.y, frame.width, frame.height].join(" "));
  }

  /** @type {(onScreen: Point) => Point} */
  #onFigure({ x, y }) {
    return new DOMPoint(x, y).matrixTransform(this.#svg.getScreenCTM()?.inverse());
  }

  /**
   * @param {number} factor
   * @param {Point} [onScreen] This point stays in place. It is the middle unless it is given.
   */
  #zoom(factor, onScreen) {
    const { x, y, width, height } = this.#frame;
    const about = onScreen ? this.#onFigure(onScreen) : { x: x + width / 2, y: y + height / 2 };
    this.#show(zoomed(this.#frame, this.#whole, factor, about));
  }

  /** @param {Point} by */
  #move(by) {
    this.#show(moved(this.#frame, this.#whole, by));
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const [arrow, factor] = [ARROWS[event.key], ZOOM_KEYS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (arrow) this.#move(times(arrow, ARROW_STEP * this.#frame.width));
    else if (factor !== undefined) this.#zoom(factor);
    else return;
    event.preventDefault();
  }

  #listenToPointers() {
    const area = this.#area;
    area.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.#zoom(ZOOM_STEP ** (-event.deltaY / WHEEL_PER_STEP), event);
    });
    area.addEventListener("pointerdown", (event) => {
      area.setPointerCapture(event.pointerId);
      this.#pointers.set(event.pointerId, { x: event.x, y: event.y });
    });
    area.addEventListener("lostpointercapture", (event) => this.#pointers.delete(event.pointerId));
    area.addEventListener("pointermove", ({ pointerId, x, y }) => {
      const [from, to] = [this.#pointers.get(pointerId), { x, y }];
      if (!from) return;
      const other = [...this.#pointers.values()].find((point) => point !== from);
      this.#pointers.set(pointerId, to);
      this.#move(times(minus(this.#onFigure(from), this.#onFigure(to)), 1 / this.#pointers.size));
      if (other) this.#zoom(distance(to, other) / (distance(from, other) || 1), between(to, other, 0.5));
    });
  }
}
