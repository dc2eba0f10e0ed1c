// The tools that work on what is drawn: one selects and moves it, and the other erases it.
import { minus } from "./geometry.js";
import { onGrid, onStructure } from "./grid-snapping.js";
import { rounded } from "./snapping.js";
import { ARROWS } from "./tool-board.js";

/** @import { Offer } from "./editor-sheet.js" */
/** @import { Target } from "./targets.js" */
/** @import { Board } from "./tool-board.js" */

const ALIGNING_REACH = 8; // This is in CSS pixels.

/** @type {(board: Board, offer: Offer) => Offer} */
export function erasing(board, { targets, background }) {
  return { background, targets: targets.map((target) => ({ ...target, choose: () => erase(board, target) })) };
}

/** @type {(board: Board, offer: Offer) => Offer} */
export function selecting(board, { targets, background }) {
  /** @type {(target: Target) => Target} */
  const movable = (target) => ({
    ...target,
    ...(target.id.startsWith("member:") ? {} : dragging(board, target)),
    key: (event) => useKey(board, target, event),
  });
  return { background, targets: targets.map(movable) };
}

/** @type {(board: Board, target: Target) => void} */
const erase = (board, { id }) => void board.act("erase", { subject: id });

/** @type {(board: Board, target: Target, event: KeyboardEvent) => boolean} */
function useKey(board, target, { key, shiftKey }) {
  const arrow = ARROWS[key];
  if (key === "Delete" || key === "Backspace") erase(board, target);
  else if (arrow && shiftKey) {
    const [axis, way] = arrow;
    board.act("move", { subject: target.id, dx: 0, dy: 0, [`d${axis}`]: way * board.plan.step });
  } else return false;
  return true;
}

/**
 * A load goes to the nearest place on the structure. A node goes to a point of the grid, and a support takes its node.
 * @type {(board: Board, target: Target) => Pick<Target, "drag" | "drop">}
 */
function dragging(board, { id }) {
  const node = board.sheet.drawn.targets.find((each) => each.id === id.replace(/^support:/, "node:"));
  /** @type {Record<string, number>} */
  let move = {};
  return {
    drag(point, from) {
      const { plan } = board;
      const shift = minus(board.toStructure(point), board.toStructure(from));
      const was = board.toStructure(node?.at ?? from);
      const place = id.startsWith("load:")
        ? onStructure(plan, board.toStructure(point), Infinity)
        : onGrid(plan, { x: was.x + shift.x, y: was.y + shift.y }, board.reach(ALIGNING_REACH));
      move = { ...place, dx: rounded(shift.x, plan.step), dy: rounded(shift.y, plan.step) };
      board.preview(place);
    },
    drop() {
      board.preview();
      board.act("move", { subject: id, ...move });
    },
  };
}
