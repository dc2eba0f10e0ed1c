// Draws a sketch's curve and its handles on the surface.
import { between } from "./geometry.js";
import { pointOn } from "./shape-curve.js";
import { shape, through } from "./svg.js";

/** @import { Span, Values } from "./shape-curve.js" */
/** @import { Handle } from "./shape-handles.js" */
/** @import { Surface } from "./surface.js" */

const CROSS_REACH = 16; // This is in CSS pixels.
const SHARES = Array.from({ length: 33 }, (_, step) => step / 32);

/** @type {(states: Record<string, boolean>) => string} */
const classes = (states) =>
  Object.keys(states)
    .filter((name) => states[name])
    .join(" ");

/** @type {(surface: Surface, spans: Span[], values: Values, isWrong: (span: Span) => boolean) => void} */
export function drawCurves(surface, spans, values, isWrong) {
  const layer = surface.layer("curves");
  for (const span of spans) {
    const points = SHARES.map((share) => surface.toFigure(pointOn(span, values, share)));
    shape(layer, "path", { d: through(points), class: classes({ wrong: isWrong(span) }) });
  }
}

/**
 * A node is a disc, a middle is a diamond, and a tangent is a square on an arm.
 * @param {Surface} surface
 * @param {SVGGElement} layer
 * @param {Handle} handle
 * @param {{ touched: boolean, chosen: boolean, wrong: boolean }} states
 */
export function drawHandle(surface, layer, { id, kind, at, pivot }, states) {
  const group = shape(layer, "g", { class: classes(states), "data-handle": id });
  if (pivot) {
    const arm = [between(pivot, at, kind === "tangent" ? -0.6 : 0), at];
    shape(group, "path", { d: through(arm.map((point) => surface.toFigure(point))), class: "arm" });
  }
  const { x, y } = surface.toFigure(at);
  const grip = shape(group, "g", { transform: `translate(${x} ${y}) scale(${surface.pixel})` });
  shape(grip, "circle", { r: 12, class: "halo" });
  if (kind === "node") shape(grip, "circle", { r: 6, class: "grip" });
  else shape(grip, "path", { d: pivot ? "M-4-4H4V4H-4Z" : "M0-7 7 0 0 7-7 0Z", class: "grip" });
  if (!states.wrong) return;
  // The cross stands above and to the right, unless the figure ends there.
  const [frame, reach] = [surface.svg.viewBox.baseVal, CROSS_REACH * surface.pixel];
  const mirror = `scale(${x + reach > frame.x + frame.width ? -1 : 1} ${y - reach < frame.y ? -1 : 1})`;
  shape(grip, "path", { d: "M6-14l7 7m0-7-7 7", transform: mirror, class: "cross" });
}
