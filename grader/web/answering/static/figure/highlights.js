// Highlights places on a figure that the server drew. Sizes are in the figure's units.
import { minus, plus, times, unit } from "./geometry.js";
import { shape, through } from "./svg.js";

/**
 * @typedef {object} Highlight This is the record of exercises/variants/subject.py.
 * @property {number} figure
 * @property {"point" | "support" | "stretch" | "section"} shape
 * @property {[number, number][]} points
 * @property {string | null} node
 */

const LAYERS = ["stretch", "support", "point", "section"];
const RADIUS = 11;
const HALF_CUT = 16;
const SUPPORT_MARGIN = 4;

/**
 * Replaces a figure's highlights. They lie over its blank background, and under all that is drawn.
 * @param {SVGSVGElement} svg
 * @param {Highlight[]} places
 */
export function highlight(svg, places) {
  svg.querySelector(".highlights")?.remove();
  const layer = shape(svg, "g", { class: "highlights" });
  svg.firstElementChild?.after(layer);
  const transform = new DOMMatrix(svg.dataset.transform?.split(" ").map(Number));
  for (const place of places.toSorted((a, b) => LAYERS.indexOf(a.shape) - LAYERS.indexOf(b.shape))) {
    const [first, second] = place.points.map(([x, y]) => transform.transformPoint({ x, y }));
    const support = place.shape === "support" && svg.querySelector(`[data-support="${CSS.escape(place.node ?? "")}"]`);
    if (support instanceof SVGGElement) surround(layer, support.getBBox());
    else if (place.shape === "stretch") shape(layer, "path", { class: "stretch", d: through([first, second]) });
    else shape(layer, "circle", { cx: first.x, cy: first.y, r: RADIUS });
    if (place.shape === "section") {
      const along = unit(minus(second, first));
      const across = times({ x: -along.y, y: along.x }, HALF_CUT);
      shape(layer, "path", { class: "cut-line", d: through([minus(first, across), plus(first, across)]) });
    }
  }
}

/** @type {(layer: SVGGElement, box: DOMRect) => void} */
function surround(layer, { x, y, width, height }) {
  const size = { width: width + 2 * SUPPORT_MARGIN, height: height + 2 * SUPPORT_MARGIN };
  shape(layer, "rect", { x: x - SUPPORT_MARGIN, y: y - SUPPORT_MARGIN, ...size, rx: 2 * SUPPORT_MARGIN });
}
