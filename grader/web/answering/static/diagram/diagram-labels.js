// Writes short texts beside points of a figure, each where it covers least of what is already written.
import { between, distance, plus, times, unit } from "./geometry.js";
import { shape } from "./svg.js";

/** @import { Point } from "./geometry.js" */
/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

// These are in CSS pixels.
const FONT_SIZE = 13;
const GAP = 11;
const HALF_MEMBER = 4;
const MOST_STEPS = 100; // A member is kept clear as a row of squares.
// A text is tried on the side that is asked for, then turned from it by these angles, which keep it on that side.
const TURNS = [0, 40, -40, 65, -65, 90, -90];

/** @type {(a: Box, b: Box) => number} */
function overlap(a, b) {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

export class Labels {
  #layer;
  #pixel;
  #frame;
  /** @type {Box[]} */
  #taken;

  /**
   * @param {SVGSVGElement} svg The texts of its figure are kept clear.
   * @param {SVGGElement} layer
   * @param {number} pixel
   */
  constructor(svg, layer, pixel) {
    this.#layer = layer;
    this.#pixel = pixel;
    this.#frame = svg.viewBox.baseVal;
    this.#taken = [...svg.querySelectorAll("text")]
      .filter((text) => text.closest(".figure"))
      .map((text) => text.getBBox());
  }

  /** @type {(point: Point, radius: number) => void} */
  keepClear({ x, y }, radius) {
    this.#taken.push({ x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
  }

  /** @type {(start: Point, end: Point) => void} */
  keepClearOfMember(start, end) {
    const radius = HALF_MEMBER * this.#pixel;
    const steps = Math.min(Math.ceil(distance(start, end) / (2 * radius)), MOST_STEPS);
    for (let step = 0; step < steps; step += 1) this.keepClear(between(start, end, step / steps), radius);
  }

  /** @type {(text: string, point: Point, side: Point, kind: string) => void} */
  write(text, point, side, kind) {
    const height = FONT_SIZE * this.#pixel;
    const width = 0.6 * height * text.length;
    const boxes = TURNS.map((turn) => {
      const angle = Math.atan2(side.y, side.x) + (turn * Math.PI) / 180;
      const way = unit({ x: Math.cos(angle), y: Math.sin(angle) });
      const edge = plus(point, times(way, GAP * this.#pixel));
      return { x: edge.x + ((way.x - 1) * width) / 2, y: edge.y + ((way.y - 1) * height) / 2, width, height };
    });
    /** @param {Box} box */
    const cost = (box) => {
      const outside = width * height - overlap(box, this.#frame);
      return Math.round(this.#taken.reduce((sum, other) => sum + overlap(box, other), 3 * outside) / 8);
    };
    const [box] = boxes.sort((a, b) => cost(a) - cost(b));
    this.#taken.push(box);
    const attributes = { x: box.x + width / 2, y: box.y + height / 2, "font-size": height, class: kind };
    shape(this.#layer, "text", attributes).textContent = text;
  }
}
