// Points and vectors in a plane.

/** @typedef {{ x: number, y: number }} Point */

/** @type {(a: Point, b: Point) => Point} */
export const plus = (a, b) => ({ x: a.x + b.x, y: a.y + b.y });

/** @type {(a: Point, b: Point) => Point} */
export const minus = (a, b) => ({ x: a.x - b.x, y: a.y - b.y });

/** @type {(vector: Point, factor: number) => Point} */
export const times = (vector, factor) => ({ x: vector.x * factor, y: vector.y * factor });

/** @type {(a: Point, b: Point) => number} */
export const dot = (a, b) => a.x * b.x + a.y * b.y;

/** @type {(a: Point, b: Point) => number} */
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

/** @type {(vector: Point) => Point} */
export const unit = (vector) => times(vector, 1 / (Math.hypot(vector.x, vector.y) || 1));

/** @type {(start: Point, end: Point, share: number) => Point} */
export const between = (start, end, share) => plus(start, times(minus(end, start), share));

/** @type {(number: number, low: number, high: number) => number} */
export const clamped = (number, low, high) => Math.max(low, Math.min(high, number));

/**
 * Returns where a segment comes nearest to a point: 0 at its start, and 1 at its end.
 * @type {(point: Point, start: Point, end: Point) => number}
 */
export function shareAlong(point, start, end) {
  const run = minus(end, start);
  return clamped(dot(minus(point, start), run) / (dot(run, run) || 1), 0, 1);
}
