// The curve of a sketched deflected shape. Points are in the structure's units, with y up.
import { between, distance, dot, minus, plus, times, unit } from "./geometry.js";

/** @import { Point } from "./geometry.js" */

/**
 * These are as kinds/deflected_shape/form.py writes them.
 * @typedef {{ name: string, x: number, y: number, ux: string, uy: string }} SketchNode
 * @typedef {{ name: string, node: string, members: string[], is_at_hinge: boolean }} Tangent
 * @typedef {{ name: string, start: string, end: string, bow: string | null, sides: string[] }} Member
 * @typedef {{ nodes: SketchNode[], tangents: Tangent[], members: Member[] }} SketchForm
 */

/** @typedef {Record<string, number>} Values They are by name, such as "uy(C)", "rot(A)" or "bow(AB)". */

/**
 * A member at rest. `turns` names the rotations of its two ends, and is empty for a bar.
 * @typedef {Member & { from: SketchNode, to: SketchNode, length: number, along: Point, normal: Point, turns: string[] }} Span
 */

const SWEEPS = 30;

/** @type {(form: SketchForm) => Span[]} */
export function spansOf({ nodes, tangents, members }) {
  return members.map((member) => {
    const ends = [member.start, member.end];
    const [from, to] = ends.flatMap((name) => nodes.filter((node) => node.name === name));
    const own = tangents.filter((tangent) => tangent.members.includes(member.name));
    const turns = ends.flatMap((node) => own.filter((tangent) => tangent.node === node).map(({ name }) => name));
    const along = unit(minus(to, from));
    return { ...member, from, to, length: distance(from, to), along, normal: { x: -along.y, y: along.x }, turns };
  });
}

/** @type {(form: SketchForm) => string[]} */
export const namesOf = ({ nodes, tangents, members }) => [
  ...nodes.flatMap(({ ux, uy }) => [ux, uy]),
  ...tangents.map(({ name }) => name),
  ...members.flatMap(({ bow }) => bow ?? []),
];

/** @type {(node: SketchNode, values: Values) => Point} */
export const moveOf = (node, values) => ({ x: values[node.ux], y: values[node.uy] });

/** @type {(node: SketchNode, values: Values) => Point} */
export const displaced = (node, values) => plus(node, moveOf(node, values));

/**
 * Returns the rotations of a beam's two ends, measured from its displaced chord.
 * @type {(span: Span, values: Values) => number[]}
 */
function endSlopes({ from, to, normal, length, turns }, values) {
  const tilt = dot(minus(moveOf(to, values), moveOf(from, values)), normal) / length;
  return turns.map((name) => values[name] - tilt);
}

/**
 * Returns the point at a share of a member's length, on the quartic through its ends, tangents and middle.
 * @type {(span: Span, values: Values, share: number) => Point}
 */
export function pointOn(span, values, share) {
  const onChord = between(displaced(span.from, values), displaced(span.to, values), share);
  if (!span.bow) return onChord;
  const [first, last] = endSlopes(span, values).map((slope) => slope * span.length);
  const swell = 16 * values[span.bow] - 2 * (first - last);
  const rest = 1 - share;
  return plus(onChord, times(span.normal, share * rest * (first * rest - last * share + swell * share * rest)));
}

/**
 * Returns every value of a sketch. A node that was not touched stays where it is. The tangents and middles that were
 * not touched take the least bending energy, as a springy strip would that is held by the other handles.
 * @type {(form: SketchForm, touched: Values) => Values}
 */
export function resolved(form, touched) {
  const values = Object.fromEntries(namesOf(form).map((name) => [name, touched[name] ?? 0]));
  const spans = spansOf(form);
  const free = form.tangents.filter(({ name }) => !(name in touched));
  // This is moment distribution: each free joint is turned in turn, until the end moments on it balance.
  for (let sweep = 0; sweep < SWEEPS; sweep += 1) {
    for (const { name } of free) {
      const ends = spans.filter(({ turns }) => turns.includes(name)).map((span) => endOf(span, name, values, touched));
      values[name] -= sum(ends.map(({ moment }) => moment)) / sum(ends.map(({ stiffness }) => stiffness));
    }
  }
  for (const span of spans) {
    if (!span.bow || span.bow in touched) continue;
    const [first, last] = endSlopes(span, values);
    values[span.bow] = (span.length * (first - last)) / 8;
  }
  return values;
}

/** @type {(numbers: number[]) => number} */
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/**
 * Returns the moment at one end of a beam whose EI is 1, and the rate at which it grows as that end turns.
 * @type {(span: Span, turn: string, values: Values, touched: Values) => { moment: number, stiffness: number }}
 */
function endOf(span, turn, values, touched) {
  const { bow, length, turns } = span;
  const isFirst = turns[0] === turn;
  const slopes = endSlopes(span, values);
  const [near, far] = isFirst ? slopes : slopes.toReversed();
  if (!bow || !(bow in touched)) return { moment: (4 * near + 2 * far) / length, stiffness: 4 / length };
  // These factors come from the energy of the quartic whose middle is held.
  const push = ((isFirst ? 25.6 : -25.6) * touched[bow]) / length;
  return { moment: (7.2 * near - 1.2 * far - push) / length, stiffness: 7.2 / length };
}

/**
 * Returns the answer to send. It has every value, so the server needs no rule for those that were not touched.
 * @type {(form: SketchForm, touched: Values) => Record<string, number | string[]> | null}
 */
export function answerOf(form, touched) {
  if (!Object.keys(touched).length) return null;
  const values = Object.entries(resolved(form, touched));
  const untouched = namesOf(form).filter((name) => !(name in touched));
  return { ...Object.fromEntries(values.map(([name, value]) => [name, Number(value.toFixed(6)) + 0])), untouched };
}

/**
 * Returns the touched values of a saved answer, which may be anything at all.
 * @type {(form: SketchForm, saved: unknown) => Values}
 */
export function touchedIn(form, saved) {
  if (typeof saved !== "object" || saved === null) return {};
  const given = new Map(Object.entries(saved));
  const untouched = [given.get("untouched")].flat();
  const names = namesOf(form).filter((name) => !untouched.includes(name));
  return Object.fromEntries(names.map((name) => [name, Number.isFinite(given.get(name)) ? given.get(name) : 0]));
}
