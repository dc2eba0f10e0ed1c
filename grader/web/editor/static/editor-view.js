// Zooms, pans and fits the editor's sheet. The server draws it, from the window that editing/core/window.py describes.
import { part } from "./dom.js";
import { clamped, minus } from "./geometry.js";
import { middleOf } from "./targets.js";

/** @import { Reply, Session } from "./editor-session.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Surface } from "./surface.js" */
/** @import { Target } from "./targets.js" */

const ZOOM = 1.4;
const PHONE_WIDTH = 500;
const STEPS_OFFERED = [0.1, 0.25, 0.5, 1, 2, 5, 10];

/** @param {string} text */
function parsed(text) {
  const [width = 0, height = 0, x = 0, y = 0, scale = 0, step = 0, held = 0] = text.split(" ").map(Number);
  return { width, height, x, y, scale, step, held };
}

/** @typedef {ReturnType<typeof parsed>} Window */
/** @param {Window} window */
const written = ({ width, height, x, y, scale, step, held }) => [width, height, x, y, scale, step, held].join(" ");

export class SheetView {
  #session;
  #surface;
  #sheet;
  #controls;
  #steps;
  #sentWidth = 0;
  /** @type {Point} */
  #panned = { x: 0, y: 0 };

  /**
   * @param {HTMLElement} root
   * @param {Surface} surface
   * @param {Session} session
   */
  constructor(root, surface, session) {
    this.#session = session;
    this.#surface = surface;
    this.#sheet = part(root, ".sheet", HTMLElement);
    this.#controls = part(root, ".view-tools", HTMLElement);
    this.#steps = part(root, "#grid-step", HTMLSelectElement);
    session.sized = (window) => this.#sized(window);
    const on = (/** @type {string} */ name, /** @type {() => void} */ run) =>
      part(root, `[data-${name}]`, HTMLButtonElement).addEventListener("click", run);
    on("zoom-in", () => this.#zoom(ZOOM));
    on("zoom-out", () => this.#zoom(1 / ZOOM));
    on("fit", () => this.#change({ scale: 0, held: 0 }));
    this.#steps.addEventListener("change", () => this.#change({ step: Number(this.#steps.value) }));
    new ResizeObserver(() => {
      const width = this.#sheet.clientWidth;
      if (width && this.#sentWidth && Math.abs(width - this.#sentWidth) > 40) {
        this.#sentWidth = 0;
        session.show();
      }
    }).observe(this.#sheet);
  }

  get window() {
    return parsed(this.#session.window);
  }

  // Until the sheet has been drawn again, it does not show the last zoom or pan.
  get isSettled() {
    return this.#surface.svg.dataset.window === this.#session.window;
  }

  /** @param {Reply["sheet"]} sheet */
  show({ step, window }) {
    this.#surface.svg.dataset.window = window;
    this.#controls.hidden = !step;
    this.#slide({ x: 0, y: 0 });
    if (!step) return;
    const power = 10 ** Math.floor(Math.log10(step * 2) + 1e-9);
    const steps = new Set([...STEPS_OFFERED.map((each) => Number((each * power).toPrecision(6))), step]);
    const options = [...steps].sort((a, b) => a - b).map((each) => new Option(formatted(each), String(each)));
    this.#steps.replaceChildren(...options);
    this.#steps.value = String(step);
  }

  /**
   * Moves the drawing by a vector in the figure's units.
   * @param {Point} by
   */
  pan(by) {
    const { x, y, scale } = this.window;
    this.#change({ x: x - by.x / scale, y: y + by.y / scale, held: 1 });
  }

  /**
   * Returns what a drag on the empty sheet does. A finger scrolls the page instead, until the sheet has been zoomed.
   * @returns {Pick<Target, "drag" | "drop">}
   */
  panning() {
    if (this.#controls.hidden || (!this.window.held && matchMedia("(pointer: coarse)").matches)) return {};
    return { drag: (point, from) => this.#slide(minus(point, from)), drop: () => this.pan(this.#panned) };
  }

  /** @param {Point} by */
  #slide(by) {
    this.#panned = by;
    for (const group of this.#surface.svg.children) group.setAttribute("transform", `translate(${by.x} ${by.y})`);
  }

  // Zooming in closes on what is selected.
  /** @param {number} factor */
  #zoom(factor) {
    const chosen = this.#surface.targets.find(({ pressed }) => pressed);
    const centre = chosen && factor > 1 ? this.#surface.toStructure(middleOf(chosen)) : {};
    this.#change({ ...centre, scale: clamped(this.window.scale * factor, 1e-4, 1e6), held: 1 });
  }

  /** @param {Partial<Window>} changes */
  #change(changes) {
    this.#session.window = written({ ...this.window, ...changes });
    this.#session.show();
  }

  // The lettering has one size in the figure's units, so the sheet has as many of those as suit the screen.
  /** @param {string} window */
  #sized(window) {
    const pixels = this.#sheet.clientWidth;
    if (!pixels) return window;
    this.#sentWidth = pixels;
    const earlier = parsed(window);
    const unit = pixels < PHONE_WIDTH ? 0.85 : 1.05;
    const width = Math.round(pixels / unit);
    // A phone's keyboard changes the height of the screen, and must not move the drawing.
    if (width === earlier.width) return window;
    const height = Math.round(clamped(innerHeight * 0.55, 320, Math.min(540, pixels)) / unit);
    return written({ ...earlier, width, height });
  }
}

/** @param {number} number */
export const formatted = (number) =>
  number.toLocaleString(document.documentElement.lang, { maximumSignificantDigits: 4 }).replace("-", "−");
