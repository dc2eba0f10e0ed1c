// A drawing of Mohr's circle, apart from the page. Each value is kept as text, as it stands in its box.
import { clamped, distance } from "./geometry.js";
import { rounded } from "./snapping.js";

/** @import { Point } from "./geometry.js" */
/** @typedef {{ unit: string, reach: number, snap: number }} Grid */
/** @typedef {{ way: string, values: Record<string, string> }} State Its way is "points" or "circle". */

/** @type {State} */
export const BLANK = { way: "points", values: {} };

/** @type {Record<string, string[]>} These are the handles of each way of drawing, in the order of placing. */
export const HANDLES = { points: ["X", "Y"], circle: ["centre", "radius"] };

/** @type {Record<string, string[]>} */
export const VALUES_OF = { X: ["Xsigma", "Xtau"], Y: ["Ysigma", "Ytau"], centre: ["centre"], radius: ["radius"] };

/**
 * Returns NaN for all but a plain number. The server reads more, such as arithmetic.
 * @param {string} [text]
 */
function numberIn(text = "") {
  const plain = text.replace(/\s/g, "").replace(",", ".").replace("−", "-");
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? Number(plain) : Number.NaN;
}

/**
 * Returns where a handle stands, as (σ, τ), or null if it has yet to be placed.
 * @type {(state: State, handle: string) => Point | null}
 */
export function placeOf({ values }, handle) {
  const [x, y = 0] = VALUES_OF[handle].map((name) => numberIn(values[name]));
  const point = { x: handle === "radius" ? numberIn(values.centre) + x : x, y };
  return Number.isNaN(point.x + point.y) ? null : point;
}

/** @type {(state: State) => { centre: Point, radius: number } | null} */
export function circleOf(state) {
  const [first, second] = HANDLES[state.way].map((handle) => placeOf(state, handle));
  if (!first || !second) return null;
  if (state.way === "circle") return { centre: first, radius: distance(first, second) };
  return { centre: { x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 }, radius: distance(first, second) / 2 };
}

/**
 * Returns the state with a handle at the step of the grid that is nearest to a point.
 * @type {(state: State, handle: string, point: Point, grid: Grid, decimalMark: string) => State}
 */
export function placed(state, handle, point, { reach, snap }, decimalMark) {
  const [x, y] = [point.x, point.y].map((number) => clamped(number, -reach, reach));
  const numbers = handle === "radius" ? [distance({ x, y }, placeOf(state, "centre") ?? { x: 0, y: 0 })] : [x, y];
  const texts = VALUES_OF[handle].map((name, index) => [
    name,
    String(rounded(numbers[index], snap)).replace(".", decimalMark),
  ]);
  return { ...state, values: { ...state.values, ...Object.fromEntries(texts) } };
}

/** @type {(state: State, handle: string) => State} */
export function removed(state, handle) {
  const kept = Object.entries(state.values).filter(([name]) => !VALUES_OF[handle].includes(name));
  return { ...state, values: Object.fromEntries(kept) };
}

/**
 * Returns the answer that the chosen way of drawing gives, or null if it is blank.
 * @param {State} state
 */
export function answerOf({ way, values }) {
  const texts = HANDLES[way].map((handle) => VALUES_OF[handle].map((name) => values[name] ?? ""));
  if (!texts.flat().some((text) => text.trim())) return null;
  return way === "points" ? { X: texts[0], Y: texts[1] } : { centre: texts[0][0], radius: texts[1][0] };
}

/** @type {(saved: unknown) => State} */
export function stateOf(saved) {
  if (typeof saved !== "object" || saved === null) return BLANK;
  const way = "centre" in saved ? "circle" : "points";
  const written = new Map(Object.entries(saved));
  const texts = HANDLES[way].flatMap((handle) =>
    VALUES_OF[handle].map((name, index) => [name, String([written.get(handle)].flat()[index] ?? "")]),
  );
  return { way, values: Object.fromEntries(texts) };
}
