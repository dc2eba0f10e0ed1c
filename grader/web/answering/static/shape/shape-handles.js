// The handles of a sketch: where each stands, and what a drag or a step does to it. Points are in the structure's units.
import { between, clamped, dot, minus, plus, times, unit } from "./geometry.js";
import { displaced, pointOn, spansOf } from "./shape-curve.js";

/** @import { Point } from "./geometry.js" */
/** @import { SketchForm, SketchNode, Span, Tangent, Values } from "./shape-curve.js" */

/**
 * One value that a handle sets. `ways` are the words for its positive and its negative sense.
 * @typedef {{ name: string, ways: string[], limit: number }} Freedom
 */

/**
 * @typedef {object} Handle
 * @property {string} id
 * @property {"node" | "tangent" | "hinged-tangent" | "middle"} kind
 * @property {Record<string, string>} place These names fill the wording of its kind.
 * @property {Freedom[]} freedoms
 * @property {Point} at
 * @property {Point} [pivot] A tangent turns about this point.
 * @property {(point: Point) => number[]} valuesAt It gives each freedom's value when the handle is at a point.
 */

/**
 * A node or a middle goes no further than `reach`. A `pixel` is one of the screen's.
 * @typedef {{ reach: number, pixel: number }} Scale
 */

export const STEPS = 3;
const STEEPEST = 0.9;
const ARM_PIXELS = 34;
const SNAP_PIXELS = 5;

/** @type {(offset: number, scale: Scale) => number} */
const snappedToZero = (offset, { pixel }) => (Math.abs(offset) < SNAP_PIXELS * pixel ? 0 : offset);

/**
 * Returns the handles in the order in which one meets them along the members.
 * @type {(form: SketchForm, values: Values, scale: Scale) => Handle[]}
 */
export function handlesOf(form, values, scale) {
  const spans = spansOf(form);
  /** @type {(span: Span, node: SketchNode) => Handle[]} */
  const tangentAt = (span, node) =>
    form.tangents
      .filter((tangent) => tangent.node === node.name && span.turns.includes(tangent.name))
      .map((tangent) => tangentHandle(tangent, node, spans, values, scale));
  const met = spans.flatMap((span) => [
    nodeHandle(span.from, values, scale),
    ...tangentAt(span, span.from),
    ...(span.bow ? [middleHandle(span, span.bow, values, scale)] : []),
    nodeHandle(span.to, values, scale),
    ...tangentAt(span, span.to),
  ]);
  return [...new Map(met.map((handle) => [handle.id, handle])).values()];
}

/** @type {(node: SketchNode, values: Values, scale: Scale) => Handle} */
function nodeHandle(node, values, scale) {
  return {
    id: `node(${node.name})`,
    kind: "node",
    place: { node: node.name },
    freedoms: [
      { name: node.ux, ways: ["right", "left"], limit: scale.reach },
      { name: node.uy, ways: ["up", "down"], limit: scale.reach },
    ],
    at: displaced(node, values),
    valuesAt: ({ x, y }) => [x - node.x, y - node.y].map((offset) => snappedToZero(offset, scale)),
  };
}

/** @type {(span: Span, bow: string, values: Values, scale: Scale) => Handle} */
function middleHandle(span, bow, values, scale) {
  const onChord = between(displaced(span.from, values), displaced(span.to, values), 0.5);
  return {
    id: bow,
    kind: "middle",
    place: { member: span.name },
    freedoms: [{ name: bow, ways: span.sides, limit: Math.min(scale.reach, span.length / 4) }],
    at: pointOn(span, values, 0.5),
    valuesAt: (point) => [snappedToZero(dot(minus(point, onChord), span.normal), scale)],
  };
}

/** @type {(tangent: Tangent, node: SketchNode, spans: Span[], values: Values, scale: Scale) => Handle} */
function tangentHandle(tangent, node, spans, values, scale) {
  const meeting = spans.filter(({ from, to }) => from === node || to === node);
  const [longest] = meeting.filter(({ turns }) => turns.includes(tangent.name)).sort((a, b) => b.length - a.length);
  // The arm keeps clear of the middle handle, by pointing past the end of a member where nothing else is.
  const isEnd = meeting.length === 1;
  const length = Math.min(ARM_PIXELS * scale.pixel, isEnd ? scale.reach : longest.length / 4);
  const along = times(longest.along, (longest.from === node) === isEnd ? -1 : 1);
  const across = { x: -along.y, y: along.x };
  const pivot = displaced(node, values);
  return {
    id: tangent.name,
    kind: tangent.is_at_hinge ? "hinged-tangent" : "tangent",
    place: { node: node.name, member: longest.name },
    freedoms: [{ name: tangent.name, ways: ["anticlockwise", "clockwise"], limit: STEEPEST }],
    at: plus(pivot, times(unit(plus(along, times(across, values[tangent.name]))), length)),
    pivot,
    valuesAt(point) {
      const arm = minus(point, pivot);
      return [snappedToZero(dot(arm, across), scale) / Math.max(dot(arm, along), length / 2)];
    },
  };
}

/** @type {(handle: Handle, point: Point) => Values} */
export function dragged({ freedoms, valuesAt }, point) {
  const wanted = valuesAt(point);
  return Object.fromEntries(freedoms.map(({ name, limit }, index) => [name, clamped(wanted[index], -limit, limit)]));
}

/**
 * Returns a value as a signed number of steps. One that can be seen at all counts as a step.
 * @type {(freedom: Freedom, values: Values) => number}
 */
export function stepsOf({ name, limit }, values) {
  const steps = (STEPS * Math.abs(values[name])) / limit;
  return steps < 0.01 ? 0 : Math.sign(values[name]) * clamped(Math.round(steps), 1, STEPS);
}

/**
 * Returns what one step in a way, such as "up" or "clockwise", changes. The way "none" sets the handle to zero.
 * @type {(handle: Handle, values: Values, way: string) => Values}
 */
export function stepped({ freedoms }, values, way) {
  if (way === "none") return Object.fromEntries(freedoms.map(({ name }) => [name, 0]));
  const freedom = freedoms.find(({ ways }) => ways.includes(way));
  if (!freedom) return {};
  const steps = clamped(stepsOf(freedom, values) + (way === freedom.ways[0] ? 1 : -1), -STEPS, STEPS);
  return { [freedom.name]: (steps * freedom.limit) / STEPS };
}
