// What the drawing tools share: the sheet in the structure's coordinates, a layer for previews, and the server.
import { formatted } from "./editor-view.js";
import { between, distance } from "./geometry.js";
import { shape, through } from "./svg.js";

/** @import { Session } from "./editor-session.js" */
/** @import { Sheet } from "./editor-sheet.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Axis, Plan } from "./grid-snapping.js" */

/** @type {Record<string, [Axis, number] | undefined>} */
export const ARROWS = { ArrowRight: ["x", 1], ArrowLeft: ["x", -1], ArrowUp: ["y", 1], ArrowDown: ["y", -1] };

export class Board {
  #session;

  /**
   * @param {Sheet} sheet
   * @param {Session} session
   */
  constructor(sheet, session) {
    this.sheet = sheet;
    this.surface = sheet.surface;
    this.#session = session;
  }

  /** @returns {Plan} */
  get plan() {
    const { targets, step } = this.sheet.drawn;
    const ofKind = (/** @type {string} */ kind) => targets.filter(({ id }) => id.startsWith(`${kind}:`));
    return {
      nodes: ofKind("node").map(({ at }) => this.toStructure(at)),
      members: ofKind("member").map(({ at, to = at }) => [this.toStructure(at), this.toStructure(to)]),
      step,
    };
  }

  /**
   * The figure's scale is written to eight figures, which would leave 2.9999999 for 3.
   * @type {(point: Point) => Point}
   */
  toStructure(point) {
    const { x, y } = this.surface.toStructure(point);
    const digits = 5 - Math.floor(Math.log10(this.sheet.drawn.step || 1));
    const tidy = (/** @type {number} */ number) => Math.round(number * 10 ** digits) / 10 ** digits + 0;
    return { x: tidy(x), y: tidy(y) };
  }

  /**
   * Returns a distance on the screen in the structure's units.
   * @param {number} pixels
   */
  reach(pixels) {
    const { surface } = this;
    return distance(surface.toStructure({ x: 0, y: 0 }), surface.toStructure({ x: pixels * surface.pixel, y: 0 }));
  }

  /**
   * Shows where a press would land, and with `from` a rubber band and its length. With no point it shows nothing.
   * @type {(point?: Point, from?: Point) => void}
   */
  preview(point, from) {
    const layer = this.surface.layer("preview");
    const [start, end] = [from, point].map((each) => each && this.surface.toFigure(each));
    if (start) shape(layer, "circle", { class: "start", cx: start.x, cy: start.y, r: 3 });
    if (!point || !end) return;
    shape(layer, "circle", { cx: end.x, cy: end.y, r: 5 });
    if (from && start && distance(from, point) > 0) {
      shape(layer, "path", { d: through([start, end]) });
      const { x, y } = between(start, end, 0.5);
      shape(layer, "text", { x, y: y - 8 }).textContent = formatted(distance(from, point));
    } else {
      shape(layer, "text", { x: end.x, y: end.y - 14 }).textContent = `${formatted(point.x)} ; ${formatted(point.y)}`;
    }
  }

  /**
   * Sends an action, and says whether it was done. A refusal is shown under the sheet.
   * @type {(action: string, values: Record<string, string | number>) => Promise<boolean>}
   */
  async act(action, values) {
    const reply = await this.#session.act(action, values);
    if (reply?.refused) this.#session.onFailure(reply.refused.message);
    return reply !== null && !reply.refused;
  }
}
