// What the editors of cuts and of redundants share: each target on the figure stands for a control in a list.
import { part } from "./dom.js";
import { distance } from "./geometry.js";
import { History } from "./history.js";
import { StructuredAnswer } from "./structured.js";
import { Surface } from "./surface.js";
import { shape } from "./svg.js";
import { middleOf } from "./targets.js";

/** @import { Target } from "./targets.js" */

// These are in the figure's units.
const MARGIN = 26;
const HALO_ROUND_POINT = 18;
const HALO_BESIDE_BAR = 7;

/**
 * Returns the place that the server gave a control on the figure: a point, or a bar's two ends.
 * @param {HTMLElement} control
 * @returns {Pick<Target, "at" | "to">}
 */
export function placeOf(control) {
  const [x, y, ...end] = (control.dataset.spot ?? "").split(" ").map(Number);
  return end.length ? { at: { x, y }, to: { x: end[0], y: end[1] } } : { at: { x, y } };
}

/**
 * Returns a question's surface, with room for its controls' targets.
 * @type {(question: HTMLElement, controls: HTMLElement[], redraw: () => void) => Surface}
 */
export function surfaceFor(question, controls, redraw) {
  const surface = new Surface(part(question, ".surface", HTMLElement), redraw);
  const points = controls.map((control) => placeOf(control).at);
  surface.frameAround(points, MARGIN);
  // The stored figure is described in one language only, and the statement's own figure says the same.
  part(surface.svg, ".figure", SVGGElement).setAttribute("aria-hidden", "true");
  return surface;
}

/**
 * Returns the history of a question's answer. Each step is written to the form, and one restored there starts it anew.
 * @template State
 * @param {HTMLElement} question
 * @param {(saved: unknown) => State} fromAnswer
 * @param {(state: State) => object | null} toAnswer
 */
export function historyOf(question, fromAnswer, toAnswer) {
  const history = new History(fromAnswer(null));
  let isRestoring = false;
  const answer = new StructuredAnswer(question, (saved) => {
    isRestoring = true;
    history.reset(fromAnswer(saved));
    isRestoring = false;
  });
  history.onChange(() => isRestoring || answer.write(toAnswer(history.state)));
  return history;
}

/**
 * Returns a group in which to draw a target, centred on it and turned along it. It lights up under a mouse.
 * @type {(layer: SVGGElement, target: Target) => SVGGElement}
 */
export function markFor(layer, target) {
  const { at, to = at } = target;
  const { x, y } = middleOf(target);
  const degrees = (Math.atan2(to.y - at.y, to.x - at.x) * 180) / Math.PI;
  const mark = shape(layer, "g", {
    class: target.pressed ? "choice chosen" : "choice",
    transform: `translate(${x} ${y}) rotate(${degrees})`,
    "data-value": target.id,
  });
  shape(mark, "title").textContent = target.label;
  const [rx, ry] = target.to ? [distance(at, to) / 2, HALO_BESIDE_BAR] : [HALO_ROUND_POINT, HALO_ROUND_POINT];
  shape(mark, "ellipse", { rx, ry, class: "halo" });
  return mark;
}
