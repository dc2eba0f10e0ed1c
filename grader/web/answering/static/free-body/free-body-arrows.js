// Draws the arrows of a free-body diagram, with their names.
import { parts } from "./dom.js";
import { nameBox } from "./free-body-layout.js";
import { between, distance, minus, plus, times, unit } from "./geometry.js";
import { shape, through } from "./svg.js";

/** @import { Arrow, Box } from "./free-body-layout.js" */
/** @import { Name } from "./free-body-unknowns.js" */
/** @import { Point } from "./geometry.js" */

const HEAD = 9;
const STROKE_ROOM = 5;

/**
 * Draws arrows, and then their names clear of the figure and of each other.
 * @type {(layer: SVGGElement, arrows: (Arrow & Name)[], figure: Box[]) => void}
 */
export function drawArrows(layer, arrows, figure) {
  const obstacles = [...figure, ...arrows.flatMap(({ path }) => boxesAlong(path))];
  for (const arrow of arrows) {
    const group = shape(layer, "g", { class: "unknown" });
    drawShaftAndHead(group, arrow.path);
    const text = shape(group, "text");
    text.append(arrow.letter);
    shape(text, "tspan", { dy: 3 }).append(arrow.subscript);
    const written = text.getBBox();
    const box = nameBox(arrow, written, obstacles);
    text.setAttribute("transform", `translate(${box.x - written.x} ${box.y - written.y})`);
    obstacles.push(box);
  }
}

/**
 * Returns boxes that cover the lettering and the strokes of the server's figure, and what lies outside its frame.
 * @type {(svg: SVGSVGElement) => Box[]}
 */
export function obstaclesIn(svg) {
  const boxes = parts(svg, ".figure text", SVGTextElement).map((text) => /** @type {Box} */ (text.getBBox()));
  for (const path of parts(svg, ".figure path", SVGPathElement)) {
    const length = path.getTotalLength();
    for (let run = 0; run <= length; run += 2 * STROKE_ROOM) boxes.push(boxAround(path.getPointAtLength(run)));
  }
  const { x, y, width, height } = svg.viewBox.baseVal;
  for (const way of [-1, 1]) {
    boxes.push({ x: x + way * width, y, width, height }, { x, y: y + way * height, width, height });
  }
  return boxes;
}

/** @type {(group: SVGGElement, path: Point[]) => void} */
function drawShaftAndHead(group, path) {
  const tip = path[path.length - 1];
  const shaft = path.filter((point) => distance(point, tip) >= HEAD - 1);
  const back = times(unit(minus(shaft[shaft.length - 1], tip)), HEAD);
  const base = plus(tip, back);
  const across = { x: -back.y / 2.7, y: back.x / 2.7 };
  shape(group, "path", { class: "shaft", d: through([...shaft, base]) });
  shape(group, "path", { class: "head", d: `${through([tip, plus(base, across), minus(base, across)])}Z` });
}

/** @type {(point: Point) => Box} */
function boxAround({ x, y }) {
  return { x: x - STROKE_ROOM / 2, y: y - STROKE_ROOM / 2, width: STROKE_ROOM, height: STROKE_ROOM };
}

/** @type {(path: Point[]) => Box[]} */
function boxesAlong(path) {
  const points = path.length > 2 ? path : [0, 0.2, 0.4, 0.6, 0.8, 1].map((share) => between(path[0], path[1], share));
  return points.map(boxAround);
}
