// Finds the place that a press means: a node, a round place on a member, or a point of the grid.
// Every point and distance is in the structure's coordinates.
import { between, distance, shareAlong } from "./geometry.js";
import { rounded, snapped } from "./snapping.js";

/** @import { Point } from "./geometry.js" */
/** @typedef {{ nodes: Point[], members: [Point, Point][], step: number }} Plan */
/** @typedef {"x" | "y"} Axis */

/** @type {(places: Point[], point: Point) => Point | undefined} */
const closest = (places, point) => places.toSorted((a, b) => distance(a, point) - distance(b, point))[0];

/** @type {(plan: Plan, axis: Axis, number: number, reach: number) => number} */
function onAxis({ nodes, step }, axis, number, reach) {
  return snapped(number, { stations: nodes.map((node) => node[axis]), reach: Math.min(reach, step / 4), step });
}

/**
 * Returns a node that is within half of the reach, or else a round place on a member within reach.
 * @type {(plan: Plan, point: Point, reach: number) => Point | undefined}
 */
export function onStructure(plan, point, reach) {
  const node = closest(plan.nodes, point);
  if (node && distance(node, point) <= Math.min(reach, plan.step / 2)) return node;
  const feet = plan.members.map(([start, end]) => between(start, end, shareAlong(point, start, end)));
  const foot = closest(feet, point);
  if (!foot || distance(foot, point) > reach) return undefined;
  const [start, end] = plan.members[feet.indexOf(foot)];
  const axis = Math.abs(end.x - start.x) >= Math.abs(end.y - start.y) ? "x" : "y";
  const share = (onAxis(plan, axis, foot[axis], reach) - start[axis]) / (end[axis] - start[axis]);
  return closest(share > 0 && share < 1 ? [between(start, end, share), start, end] : [start, end], foot);
}

/**
 * Returns a point of the grid, or one in line with a node that is off the grid.
 * @type {(plan: Plan, point: Point, reach: number) => Point}
 */
export const onGrid = (plan, { x, y }, reach) => ({ x: onAxis(plan, "x", x, reach), y: onAxis(plan, "y", y, reach) });

/**
 * Returns where a key takes the cursor: to the next line of the grid, or to a node's if that comes first.
 * @type {(plan: Plan, point: Point, axis: Axis, way: number) => Point}
 */
export function stepped({ nodes, step }, point, axis, way) {
  const near = rounded(point[axis], step);
  const stops = [near, rounded(near + way * step, step), ...nodes.map((node) => node[axis])];
  const ahead = stops.filter((stop) => (stop - point[axis]) * way > step / 1000);
  return { ...point, [axis]: way > 0 ? Math.min(...ahead) : Math.max(...ahead) };
}
