// A figure drawn to scale by the server, on which an editor draws layers and offers targets.
// The page's side of it is the macro in drawing/templates/_surface.html.
import { part } from "./dom.js";
import { FocusableTargets } from "./surface-keyboard.js";
import { listenToPointer } from "./surface-pointer.js";
import { shape } from "./svg.js";

/** @import { Point } from "./geometry.js" */
/** @import { History } from "./history.js" */
/** @import { Target } from "./targets.js" */

export class Surface {
  /** @type {Target[]} */
  targets = [];
  /** @type {(point: Point) => void} */
  onEmptyPress = () => {};
  /** @type {Target | undefined} It takes the presses and drags that start on no other target. */
  background;
  #root;
  #figure;
  #layers;
  #focusable;
  #transform = new DOMMatrix();
  #frame = new DOMRect();
  /** @type {Map<string, SVGGElement>} */
  #layersByName = new Map();

  /**
   * @param {HTMLElement} root
   * @param {() => void} redraw It is called when the surface changes size, since handles keep theirs on the screen.
   */
  constructor(root, redraw) {
    this.#root = root;
    const sheet = part(root, ".sheet", HTMLElement);
    const figure = sheet.querySelector("svg");
    this.svg = shape(sheet, "svg", { role: "group", "aria-label": root.dataset.label ?? "" });
    this.#figure = shape(this.svg, "g", { class: "figure", role: "img" });
    this.#layers = shape(this.svg, "g", { "aria-hidden": "true" });
    this.#focusable = new FocusableTargets(this, shape(this.svg, "g", { class: "targets" }));
    if (figure) this.showFigure(figure);
    listenToPointer(this);
    new ResizeObserver(redraw).observe(this.svg);
    const enlarge = part(root, "[data-enlarge]", HTMLButtonElement);
    enlarge.addEventListener("click", () => {
      enlarge.setAttribute("aria-pressed", String(root.classList.toggle("enlarged")));
    });
  }

  /**
   * Takes the place of the present figure, with its own scale and frame.
   * @param {SVGSVGElement} figure
   */
  showFigure(figure) {
    this.#transform = new DOMMatrix(figure.dataset.transform?.split(" ").map(Number));
    this.#frame = new DOMRect(...(figure.getAttribute("viewBox") ?? "").split(" ").map(Number));
    for (const name of ["font-family", "font-size", "text-anchor", "stroke-linecap", "stroke-linejoin"]) {
      this.svg.setAttribute(name, figure.getAttribute(name) ?? "");
    }
    this.#figure.setAttribute("aria-label", figure.getAttribute("aria-label") ?? "");
    this.#figure.replaceChildren(...figure.childNodes);
    figure.remove();
    this.frameAround([], 0);
  }

  // Closed work can be looked at, and not changed.
  get isDisabled() {
    return this.#root.closest("fieldset:disabled") !== null;
  }

  // This is the size of a CSS pixel in the figure's units.
  get pixel() {
    return 1 / (this.svg.getScreenCTM()?.a || 1);
  }

  /** @type {(point: Point) => Point} */
  toFigure(point) {
    const { x, y } = this.#transform.transformPoint(point);
    return { x, y };
  }

  /** @type {(point: Point) => Point} */
  toStructure(point) {
    const { x, y } = this.#transform.inverse().transformPoint(point);
    return { x, y };
  }

  /** @type {(event: MouseEvent) => Point} */
  pointOf({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
    return { x, y };
  }

  /**
   * Frames the figure and a margin around each of these points. A frame that changes moves the drawing under the
   * finger, so keep room once, and not at each change.
   * @type {(points: Point[], margin: number) => void}
   */
  frameAround(points, margin) {
    const left = Math.min(this.#frame.left, ...points.map(({ x }) => x - margin));
    const top = Math.min(this.#frame.top, ...points.map(({ y }) => y - margin));
    const right = Math.max(this.#frame.right, ...points.map(({ x }) => x + margin));
    const bottom = Math.max(this.#frame.bottom, ...points.map(({ y }) => y + margin));
    this.svg.setAttribute("viewBox", [left, top, right - left, bottom - top].join(" "));
  }

  /**
   * Returns a layer, emptied, to draw in. Layers lie over each other in the order in which they were first asked for.
   * @param {string} name
   */
  layer(name) {
    const layer = this.#layersByName.get(name) ?? shape(this.#layers, "g", { class: name });
    this.#layersByName.set(name, layer);
    layer.replaceChildren();
    return layer;
  }

  /**
   * Offers these targets, in the order in which the arrow keys visit them. The editor draws what they look like.
   * @param {Target[]} targets
   */
  offer(targets) {
    this.targets = targets;
    this.#focusable.show(targets);
  }

  /** @param {string} id */
  focus(id) {
    this.#focusable.focus(id);
  }

  /**
   * Tells a screen reader what has just happened.
   * @param {string} text
   */
  say(text) {
    part(this.#root, "[data-says]", HTMLElement).textContent = text;
  }

  /**
   * Ties the undo and redo buttons, and their usual keys, to a history.
   * @param {History<any>} history
   */
  undoWith(history) {
    const undo = part(this.#root, "[data-undo]", HTMLButtonElement);
    const redo = part(this.#root, "[data-redo]", HTMLButtonElement);
    const showButtons = () => {
      // A button that was truly disabled would lose the focus at the last step.
      undo.setAttribute("aria-disabled", String(!history.canUndo));
      redo.setAttribute("aria-disabled", String(!history.canRedo));
    };
    /** @param {HTMLButtonElement} button */
    const step = (button) => {
      if (this.isDisabled || button.getAttribute("aria-disabled") === "true") return;
      if (button === undo) history.undo();
      else history.redo();
      this.say(button.dataset.done ?? "");
    };
    for (const button of [undo, redo]) {
      button.hidden = false;
      button.addEventListener("click", () => step(button));
    }
    this.#root.addEventListener("keydown", (event) => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
      event.preventDefault();
      step(key === "y" || event.shiftKey ? redo : undo);
    });
    history.onChange(showButtons);
    showButtons();
  }
}
