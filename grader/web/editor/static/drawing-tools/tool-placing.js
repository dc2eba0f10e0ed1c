// The tools that put something at a place: by a press, by a drag, or by a cursor that the arrow keys move.
import { filled } from "./dom.js";
import { formatted } from "./editor-view.js";
import { clamped, distance, minus } from "./geometry.js";
import { onGrid, onStructure, stepped } from "./grid-snapping.js";
import { nearest } from "./targets.js";
import { ARROWS } from "./tool-board.js";

/** @import { Offer } from "./editor-sheet.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Target } from "./targets.js" */
/** @import { Board } from "./tool-board.js" */

/**
 * A tool that `chains` goes from press to press, anywhere. Any other needs a place on the structure.
 * @typedef {{ action: string, values?: Record<string, string>, chains?: boolean, drags?: boolean }} Tool
 */

/** @type {Record<string, Tool | undefined>} */
export const PLACING_TOOLS = {
  beam: { action: "member", values: { type: "beam" }, chains: true, drags: true },
  bar: { action: "member", values: { type: "bar" }, chains: true, drags: true },
  pin: { action: "support", values: { kind: "pin" } },
  roller: { action: "support", values: { kind: "roller" } },
  fixed: { action: "support", values: { kind: "fixed" } },
  hinge: { action: "hinge" },
  force: { action: "force" },
  couple: { action: "couple" },
  distributed: { action: "distributed", drags: true },
  strain: { action: "strain", drags: true },
  torque: { action: "torque" },
};

// These are in CSS pixels. A load or a support is often pressed where it will be drawn, beside its member.
const JOINING_REACH = 10;
const PLACING_REACH = 40;
const EDGE = 30; // The sheet is panned to keep the cursor this far inside it, in the figure's units.
const LONG_STRIDE = 4;

export class Placing {
  /** @type {Point} */
  #cursor = { x: 0, y: 0 };
  /** @type {Point | undefined} The next member starts here. */
  #start;
  #board;
  #words;

  /**
   * @param {Board} board
   * @param {DOMStringMap} words
   */
  constructor(board, words) {
    this.#board = board;
    this.#words = words;
  }

  // This ends a chain of members, and says whether there was one.
  stop() {
    const wasDrawing = this.#start !== undefined;
    this.#start = undefined;
    this.#board.preview();
    return wasDrawing;
  }

  /** @type {(tool: Tool, point?: Point) => void} */
  hover(tool, point) {
    this.#board.preview(point && this.#snapped(tool, this.#board.toStructure(point)), this.#start);
  }

  /** @type {(tool: Tool) => Offer} */
  offer(tool) {
    const board = this.#board;
    /** @type {Target} */
    const cursor = {
      id: "cursor",
      label: this.#words.cursor ?? "",
      at: board.surface.toFigure(this.#cursor),
      choose: (point) => this.#press(tool, board.toStructure(point)),
      key: (event) => this.#useKey(tool, event),
      ...(tool.drags ? this.#dragging(tool) : {}),
    };
    return { targets: [cursor], background: cursor };
  }

  /** @type {(tool: Tool, point: Point) => Point | undefined} */
  #snapped(tool, point) {
    const { plan } = this.#board;
    const reach = this.#board.reach(tool.chains ? JOINING_REACH : PLACING_REACH);
    return onStructure(plan, point, reach) ?? (tool.chains ? onGrid(plan, point, reach) : undefined);
  }

  /** @type {(tool: Tool, pressed: Point) => void} */
  #press(tool, pressed) {
    const point = this.#snapped(tool, pressed) ?? pressed;
    const start = this.#start;
    this.#cursor = point;
    if (!tool.chains) {
      // Beside a node, the press itself tells which member is to carry a distributed load.
      const fine = { ...this.#board.plan, nodes: [], step: this.#board.plan.step / 100 };
      this.#send(tool, (tool.drags && onStructure(fine, pressed, this.#board.reach(PLACING_REACH))) || point);
    } else if (start && this.#isSame(start, point)) {
      this.#start = undefined;
      this.#board.surface.say(this.#words.ended ?? "");
    } else {
      this.#start = point;
      if (start) this.#send(tool, point, start);
      else this.#board.surface.say(this.#words.started ?? "");
    }
    this.#board.preview(undefined, this.#start);
    this.#board.sheet.offer();
  }

  /** @type {(first: Point, second: Point) => boolean} */
  #isSame(first, second) {
    return distance(first, second) < this.#board.reach(1);
  }

  /** @type {(tool: Tool, point: Point, start?: Point) => Promise<void>} */
  async #send({ action, values }, point, start) {
    const isDone = await this.#board.act(action, { ...values, ...point, ...(start && { x0: start.x, y0: start.y }) });
    if (!isDone && this.#start === point) this.#start = start;
  }

  /** @type {(tool: Tool) => Pick<Target, "drag" | "drop">} */
  #dragging(tool) {
    /** @type {(Point | undefined)[]} */
    let ends = [];
    let pressed = this.#cursor;
    return {
      drag: (point, from) => {
        pressed = this.#board.toStructure(from);
        ends = [pressed, this.#board.toStructure(point)].map((each) => this.#snapped(tool, each));
        this.#board.preview(ends[1], ends[0]);
      },
      drop: () => {
        const [start, end] = ends;
        // A finger that slips a little has only pressed.
        if (!start || !end || this.#isSame(start, end)) return this.#press(tool, pressed);
        this.stop();
        this.#cursor = end;
        this.#send(tool, end, start);
      },
    };
  }

  /** @type {(tool: Tool, event: KeyboardEvent) => boolean} */
  #useKey(tool, { key, shiftKey }) {
    const { plan, sheet, surface } = this.#board;
    const arrow = ARROWS[key];
    if (!arrow) return false;
    for (let count = shiftKey ? LONG_STRIDE : 1; count > 0; count--)
      this.#cursor = stepped(plan, this.#cursor, ...arrow);
    const at = surface.toFigure(this.#cursor);
    const { width, height } = sheet.view.window;
    const inside = { x: clamped(at.x, EDGE, width - EDGE), y: clamped(at.y, EDGE, height - EDGE) };
    if (distance(inside, at) > 1 && sheet.view.isSettled) sheet.view.pan(minus(inside, at));
    const place = filled(this.#words.place ?? "", { x: formatted(this.#cursor.x), y: formatted(this.#cursor.y) });
    const parts = sheet.drawn.targets.filter(({ id }) => /^(node|member):/.test(id));
    const under = nearest(
      parts.map((part) => ({ ...part, also: [] })),
      at,
      2,
    );
    surface.say([place, under?.label].filter(Boolean).join(", "));
    this.hover(tool, at);
    sheet.offer();
    return true;
  }
}
