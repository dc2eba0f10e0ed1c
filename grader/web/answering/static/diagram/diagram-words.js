// Names a drawing's places and stretches, in the wordings that the server gave.
import { distanceOf } from "./diagram-measures.js";
import { hasValue, isEnd, placeAt, stretchAt, stretchesOf } from "./diagram-state.js";
import { isBlank, printed } from "./diagram-values.js";
import { filled } from "./dom.js";

/** @import { Item } from "./diagram-items.js" */
/** @import { Drawing, Line, Sheet, Side } from "./diagram-state.js" */
/** @import { Cell } from "./diagram-values.js" */

/** @type {Record<string, string>} */
const OPPOSITE = { up: "down", down: "up", left: "right", right: "left" };

export class Words {
  #sheet;
  #wordings;

  /**
   * @param {Sheet} sheet
   * @param {Record<string, string>} wordings They include `length_unit` and `unit`.
   */
  constructor(sheet, wordings) {
    this.#sheet = sheet;
    this.#wordings = wordings;
  }

  /** @type {(code: string, values?: Record<string, string | number>) => string} */
  say(code, values = {}) {
    return filled(this.#wordings[code], values);
  }

  /** @type {(line: Line, bulge: number) => string} */
  sideOfBulge(line, bulge) {
    return bulge > 0 ? line.side : OPPOSITE[line.side];
  }

  /** @type {(line: Line, side: Side) => string} */
  sideOfJump({ along: [x, y] }, side) {
    const [horizontal, vertical] = [x > 0 ? "right" : "left", y > 0 ? "up" : "down"];
    const onward = Math.abs(x) > 1e-9 ? horizontal : vertical;
    return this.say(`side_${side === "after" ? onward : OPPOSITE[onward]}`);
  }

  /** @type {(line: Line, at: number) => string} */
  distance(line, at) {
    return `${printed(distanceOf(line, at))}\u00a0${this.say("length_unit")}`;
  }

  /** @type {(drawing: Drawing, item: Item) => string} */
  title(drawing, item) {
    const line = this.#sheet.lines[item.line];
    const { name } = line;
    if (item.part !== "stretch") return this.say("place_title", { place: this.#place(line, item.at), name });
    const { from, to } = stretchAt(drawing, item);
    const number = stretchesOf(drawing[item.line]).findIndex((stretch) => stretch.from === from) + 1;
    const [start, end] = [from, to].map((at) => this.#nameAt(line, at) || this.distance(line, at));
    return this.say("stretch_title", { name, number, start, end });
  }

  /**
   * Returns what a screen reader says of an item: where it is, and its value or its shape.
   * @type {(drawing: Drawing, item: Item) => string}
   */
  label(drawing, item) {
    const [line, places, place] = [this.#sheet.lines[item.line], drawing[item.line], placeAt(drawing, item)];
    const title = this.title(drawing, item);
    if (item.part === "stretch") return this.say("target", { title, state: this.#shape(drawing, item) });
    if (!place || !hasValue(places, place)) return this.say("target", { title, state: this.say("no_value") });
    const side = place.isBroken && !isEnd(places, item.at) ? `, ${this.sideOfJump(line, item.part)}` : "";
    return this.say("target", { title: title + side, state: this.#value(place[item.part]) });
  }

  /** @type {(drawing: Drawing, item: Item) => string} */
  #shape(drawing, item) {
    const { bulge, peak } = stretchAt(drawing, item);
    const shape = this.say(bulge ? `bulge_${this.sideOfBulge(this.#sheet.lines[item.line], bulge)}` : "straight");
    return isBlank(peak) ? shape : this.say("with_peak", { shape, peak: this.#value(peak) });
  }

  /** @param {Cell} cell */
  #value(cell) {
    const text = printed(cell);
    return /\d$/.test(text) ? `${text} ${this.say("unit")}`.trim() : text;
  }

  /** @type {(line: Line, at: number) => string | undefined} */
  #nameAt(line, at) {
    return line.stations.find((station) => station.at === at)?.name;
  }

  /** @type {(line: Line, at: number) => string} */
  #place(line, at) {
    const name = this.#nameAt(line, at);
    if (name && line.places.includes(at)) return name;
    const code = line.is_projected ? "from_origin_projected" : "from_origin";
    const distance = this.say(code, { distance: this.distance(line, at), node: line.origin });
    return name ? `${name} (${distance})` : distance;
  }
}
