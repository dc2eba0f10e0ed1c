// Where a drawing lies on the figure, at its present scale.
import { converted, lengthOf, peakOf, valueAlong } from "./diagram-measures.js";
import { hasValue, isEnd, placeAt, stretchAt } from "./diagram-state.js";
import { plotted } from "./diagram-values.js";
import { clamped, distance, dot, minus, plus, shareAlong, times, unit } from "./geometry.js";

/** @import { Item } from "./diagram-items.js" */
/** @import { Drawing, Sheet, Stretch, Where } from "./diagram-state.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Surface } from "./surface.js" */

// These are in the figure's units. The largest value is drawn DEPTH from its baseline.
export const DEPTH = 44;
const BEND = 16;
// This is in CSS pixels. Handles that would lie on each other are set in by it along their members.
const INSET = 11;
const CURVE_STEPS = 24;

export class Layout {
  // This is the value that is drawn DEPTH from its baseline.
  range = 1;
  #sheet;
  #surface;

  /**
   * @param {Sheet} sheet
   * @param {Surface} surface
   */
  constructor(sheet, surface) {
    this.#sheet = sheet;
    this.#surface = surface;
  }

  /**
   * Returns the unit vector toward a baseline's positive side.
   * @param {number} line
   */
  positive(line) {
    const [x, y] = this.#sheet.lines[line].positive;
    return unit(minus(this.#surface.toFigure({ x, y }), this.#surface.toFigure({ x: 0, y: 0 })));
  }

  /** @type {(where: Where, value?: number) => Point} */
  point({ line, at }, value = 0) {
    const { places, points } = this.#sheet.lines[line];
    const along = (/** @type {number} */ axis) => points.map((point) => point[axis]);
    const foot = this.#surface.toFigure({ x: converted(at, places, along(0)), y: converted(at, places, along(1)) });
    return plus(foot, times(this.positive(line), (DEPTH * value) / this.range));
  }

  /** @type {(line: number, stretch: Stretch, at: number) => number} */
  valueAt(line, stretch, at) {
    const width = distance(this.point({ line, at: stretch.from }), this.point({ line, at: stretch.to }));
    return valueAlong(this.#sheet.lines[line], stretch, at, (Math.min(BEND, width / 11) * this.range) / DEPTH);
  }

  /**
   * Returns points along a stretch's curve, and the points of the baseline under them.
   * @type {(line: number, stretch: Stretch) => { curve: Point[], feet: Point[] }}
   */
  outline(line, stretch) {
    const { from, to } = stretch;
    const steps = stretch.bulge ? CURVE_STEPS : 1;
    const even = Array.from({ length: steps + 1 }, (_, step) => from + ((to - from) * step) / steps);
    const nodes = this.#sheet.lines[line].places.filter((at) => from < at && at < to);
    const peak = peakOf(this.#sheet.lines[line], stretch);
    const places = [...even, ...nodes, ...(peak ? [peak.at] : [])].sort((a, b) => a - b);
    return {
      curve: places.map((at) => this.point({ line, at }, this.valueAt(line, stretch, at))),
      feet: [from, ...nodes, to].map((at) => this.point({ line, at })),
    };
  }

  /**
   * Returns the place and the value of an item's handle. A stretch's is at its peak, or else midway.
   * @type {(drawing: Drawing, item: Item) => Where & { value: number }}
   */
  handle(drawing, item) {
    const { line, part } = item;
    const [place, stretch] = [placeAt(drawing, item), stretchAt(drawing, item)];
    if (part === "stretch") {
      const at = peakOf(this.#sheet.lines[line], stretch)?.at ?? (stretch.from + stretch.to) / 2;
      return { line, at, value: this.valueAt(line, stretch, at) };
    }
    const isGiven = place && hasValue(drawing[line], place);
    const value = isGiven ? plotted(place[part]) : this.valueAt(line, stretch, item.at);
    return { line, at: item.at, value };
  }

  /**
   * Returns where an item's handle is drawn on the curve, and the point of the baseline under it.
   * @type {(drawing: Drawing, item: Item) => { grip: Point, foot: Point }}
   */
  handlePoints(drawing, item) {
    const handle = this.handle(drawing, item);
    const inset = item.part === "stretch" ? 0 : this.#inset(drawing, item);
    const where = { line: item.line, at: handle.at + inset };
    const value = inset ? this.valueAt(item.line, stretchAt(drawing, where), where.at) : handle.value;
    return { grip: this.point(where, value), foot: this.point(where) };
  }

  /** @type {(drawing: Drawing, item: Item) => number} */
  #inset(drawing, item) {
    const { lines } = this.#sheet;
    const { nodes, places } = lines[item.line];
    const perUnit = places[1] / distance(this.point({ ...item, at: 0 }), this.point({ ...item, at: places[1] }));
    const inset = Math.min(INSET * this.#surface.pixel * perUnit, lengthOf(lines[item.line]) / 8);
    if (!isEnd(drawing[item.line], item.at)) {
      return placeAt(drawing, item)?.isBroken ? (item.part === "before" ? -inset : inset) / 2 : 0;
    }
    const node = item.at ? nodes[nodes.length - 1] : nodes[0];
    const isShared = lines.some((other, index) => index !== item.line && other.nodes.includes(node));
    return isShared ? (item.at ? -inset : inset) : 0;
  }

  /**
   * Returns by how much a value changes when its handle is dragged from one point to another.
   * @type {(line: number, from: Point, to: Point) => number}
   */
  change(line, from, to) {
    return (dot(minus(to, from), this.positive(line)) / DEPTH) * this.range;
  }

  /**
   * Returns the place on a baseline that is nearest to a point.
   * @type {(line: number, point: Point) => number}
   */
  placeUnder(line, point) {
    const { places } = this.#sheet.lines[line];
    const onMembers = places.slice(1).map((end, index) => {
      const start = places[index];
      const share = shareAlong(point, this.point({ line, at: start }), this.point({ line, at: end }));
      return clamped(start + share * (end - start), start, end);
    });
    const gap = (/** @type {number} */ at) => distance(point, this.point({ line, at }));
    return onMembers.sort((a, b) => gap(a) - gap(b))[0];
  }
}
