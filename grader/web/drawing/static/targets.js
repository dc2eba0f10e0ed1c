// What can be pressed or dragged on a surface, and which of them a press means.
import { between, distance, shareAlong } from "./geometry.js";

/** @import { Point } from "./geometry.js" */
/** @typedef {{ at: Point, to?: Point }} Spot */

/**
 * Points are in the figure's units. A target with `to` is a line, and any other is a point.
 * @typedef {object} Target
 * @property {string} id This stays the same when the drawing changes, so that the focus does not move.
 * @property {string} label A screen reader says this.
 * @property {Point} at
 * @property {Point} [to]
 * @property {Spot[]} [also] A pointer may press it here too.
 * @property {boolean} [pressed] It is given for a target that is either chosen or not.
 * @property {(point: Point) => void} [choose] It hears of a press, or of Enter at the target's middle.
 * @property {(point: Point, from: Point) => void} [drag]
 * @property {() => void} [drop]
 * @property {(event: KeyboardEvent) => boolean} [key] It says whether it has used the key.
 */

/** @type {(target: Target) => Point} */
export const middleOf = ({ at, to }) => (to ? between(at, to, 0.5) : at);

/**
 * Returns the nearest target within reach. Targets are close on a phone, so the browser's own guess will not do.
 * @type {(targets: Target[], point: Point, reach: number) => Target | undefined}
 */
export function nearest(targets, point, reach) {
  /** @param {Spot} spot */
  function gap({ at, to }) {
    if (to) return distance(point, between(at, to, shareAlong(point, at, to)));
    return distance(point, at);
  }
  // A point wins over the lines that pass through it, unless the press is well away from it.
  const rank = (/** @type {Spot} */ spot) => gap(spot) - (spot.to ? 0 : reach / 2);
  const spots = targets.flatMap((target) => [target, ...(target.also ?? [])].map((spot) => ({ spot, target })));
  return spots.filter(({ spot }) => gap(spot) <= reach).sort((a, b) => rank(a.spot) - rank(b.spot))[0]?.target;
}
