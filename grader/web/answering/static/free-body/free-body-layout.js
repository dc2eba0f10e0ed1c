// Finds room for the arrows at a place, and for their names. Points are in the figure's units, in which y runs down.
import { angleBetween, opposite } from "./free-body-unknowns.js";
import { plus, times } from "./geometry.js";

/** @import { Unknown } from "./free-body-unknowns.js" */
/** @import { Point } from "./geometry.js" */
/** @typedef {{ x: number, y: number, width: number, height: number }} Box */

/**
 * @typedef {object} Arrow
 * @property {Point[]} path It runs from the tail to the tip.
 * @property {Point} end The name stands near this point,
 * @property {number} side and on this side of it if there is room.
 */

const NEAR = 7;
const FAR = 42;
const ASIDE = 9;
const LEAST_ANGLE = 20;
const COUPLE_RADIUS = 19;
const COUPLE_SWEEP = 200;
const ARC_STEPS = 16;
const SIDES = [90, 270, 180, 0, 135, 45, 225, 315];

/** @type {(from: Point, angle: number, length: number) => Point} */
export function toward(from, angle, length) {
  const radians = (angle * Math.PI) / 180;
  return plus(from, times({ x: Math.cos(radians), y: -Math.sin(radians) }, length));
}

/** @type {(angle: number, taken: number[]) => number} */
const clearance = (angle, taken) => Math.min(180, ...taken.map((other) => angleBetween(angle, other)));

/**
 * Returns an arrow for each unknown. A force leaves its place, or else arrives at it, or else lies beside its line.
 * @type {(unknowns: Unknown[], at: Point, occupied: number[]) => Arrow[]}
 */
export function arrowsAt(unknowns, at, occupied) {
  const taken = [...occupied];
  const forces = unknowns.map((unknown) => {
    if (typeof unknown !== "number") return null;
    const free = [unknown, opposite(unknown)].find((side) => clearance(side, taken) >= LEAST_ANGLE);
    const side = free ?? unknown;
    const start = free === undefined ? toward(at, (side % 180) - 90, ASIDE) : at;
    const [near, far] = [toward(start, side, NEAR), toward(start, side, FAR)];
    taken.push(side);
    return { path: side === unknown ? [near, far] : [far, near], end: far, side };
  });
  // Couples come last, since they can turn to any free side.
  return unknowns.map((unknown, index) => forces[index] ?? coupleAt(at, unknown === "M" ? 1 : -1, occupied, taken));
}

/** @type {(at: Point, turn: number, occupied: number[], taken: number[]) => Arrow} */
function coupleAt(at, turn, occupied, taken) {
  const middle = SIDES.reduce((best, side) => (clearance(side, occupied) > clearance(best, occupied) ? side : best));
  const radius = turn > 0 ? COUPLE_RADIUS : COUPLE_RADIUS + 5; // One of each sense can then be told apart.
  const path = Array.from({ length: ARC_STEPS + 1 }, (_, step) =>
    toward(at, middle + turn * COUPLE_SWEEP * (step / ARC_STEPS - 0.5), radius),
  );
  const beside = [middle + turn * 45, middle - turn * 45, middle];
  const side = beside.find((angle) => clearance(angle, taken) >= 40) ?? middle;
  return { path, end: toward(at, side, radius), side };
}

/** @type {(a: Box, b: Box) => number} */
function overlap(a, b) {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}

/**
 * Returns the box by an arrow's end in which its name covers the least of what is already there.
 * @type {(arrow: Arrow, size: { width: number, height: number }, obstacles: Box[]) => Box}
 */
export function nameBox({ end, side }, { width, height }, obstacles) {
  // A name beside a level arrow keeps the figure narrow.
  const isLevel = Math.abs(Math.cos((side * Math.PI) / 180)) > 0.95;
  const turns = isLevel ? [90, -90, 45, -45, 0, 135, -135] : [0, 45, -45, 90, -90, 135, -135];
  const boxes = [5, 12].flatMap((gap) =>
    turns.map((turn) => {
      const way = toward({ x: 0, y: 0 }, side + turn, 1);
      const shift = (/** @type {number} */ share) => Math.max(-1, Math.min(1, 2 * share)) / 2 - 0.5;
      const { x, y } = plus(end, times(way, gap));
      return { x: x + shift(way.x) * width, y: y + shift(way.y) * height, width, height };
    }),
  );
  const covered = (/** @type {Box} */ box) => obstacles.reduce((sum, other) => sum + overlap(box, other), 0);
  return boxes.reduce((best, box) => (covered(box) < covered(best) ? box : best));
}
