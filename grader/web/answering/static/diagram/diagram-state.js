// A drawing is places along each baseline. Each has one value, two at a jump, or none if the line only runs through it.
import { isBlank, negated, plotted } from "./diagram-values.js";

/** @import { Cell } from "./diagram-values.js" */

/**
 * A baseline, as exercises/rendering/diagram_sheet.py gives it.
 * @typedef {object} Line
 * @property {string} name
 * @property {string[]} nodes
 * @property {number[]} places These are the nodes' places along the line.
 * @property {number[][]} points These are the nodes' coordinates.
 * @property {number[]} distances These are the nodes' distances from `origin`, as the figure measures them.
 * @property {string} origin
 * @property {boolean} is_projected
 * @property {number[]} along
 * @property {number[]} positive
 * @property {string} side
 * @property {{ at: number, name: string, starts_at_zero: boolean }[]} stations
 */
/** @typedef {{ line: number, at: number }} Where */
/** @typedef {{ lines: Line[], corners: { ends: Where[], sign: number }[] }} Sheet */
/** @typedef {{ bulge: number, peak: Cell, peakAt: Cell }} Curve `peakAt` is a distance, as the figure measures it. */
/** @typedef {{ at: number, before: Cell, after: Cell, isBroken: boolean, curve?: Curve }} Place */
/** @typedef {Place[][]} Drawing A place's `curve` is that of the stretch which starts there. */
/** @typedef {{ from: number, to: number, start: Cell, end: Cell } & Curve} Stretch */
/** @typedef {"before" | "after"} Side */

/** @type {Curve} */
export const STRAIGHT = { bulge: 0, peak: "", peakAt: "" };

/** @type {(at: number, value: Cell) => Place} */
export const placeWith = (at, value) => ({ at, before: value, after: value, isBroken: false });

/** @type {(sheet: Sheet) => Drawing} */
export const blankDrawing = ({ lines }) =>
  lines.map(({ stations }) => stations.map(({ at, starts_at_zero }) => placeWith(at, starts_at_zero ? 0 : "")));

/** @type {(drawing: Drawing, where: Where) => Place | undefined} */
export const placeAt = (drawing, { line, at }) => drawing[line].find((place) => place.at === at);

/** @type {(places: Place[], at: number) => boolean} */
export const isEnd = (places, at) => at === 0 || at === places.at(-1)?.at;

/** @type {(places: Place[], place: Place) => boolean} */
export const hasValue = (places, place) => isEnd(places, place.at) || place.isBroken || !isBlank(place.before);

/**
 * Returns the stretches between the places that have values. A peak decides the way in which its stretch bulges.
 * @type {(places: Place[]) => Stretch[]}
 */
export function stretchesOf(places) {
  const valued = places.filter((place) => hasValue(places, place));
  return valued.slice(1).map((last, index) => {
    const first = valued[index];
    const curve = first.curve ?? STRAIGHT;
    const middle = (plotted(first.after) + plotted(last.before)) / 2;
    const bulge = (!isBlank(curve.peak) && Math.sign(plotted(curve.peak) - middle)) || curve.bulge;
    return { from: first.at, to: last.at, start: first.after, end: last.before, ...curve, bulge };
  });
}

/**
 * Returns the stretch that starts at a place or runs through it, or the last one at the line's end.
 * @type {(drawing: Drawing, where: Where) => Stretch}
 */
export function stretchAt(drawing, { line, at }) {
  const stretches = stretchesOf(drawing[line]);
  return stretches.find(({ to }) => at < to) ?? stretches[stretches.length - 1];
}

/**
 * Returns the other end of the rigid corner at a place, and the sign that a value takes in going round.
 * @type {(sheet: Sheet, where: Where) => (Where & { sign: number }) | undefined}
 */
export function roundCorner({ corners }, { line, at }) {
  for (const { ends, sign } of corners) {
    const index = ends.findIndex((end) => end.line === line && end.at === at);
    if (index >= 0) return { ...ends[1 - index], sign };
  }
  return undefined;
}

/** @type {(drawing: Drawing, where: Where, change: Partial<Place>) => Drawing} */
const changed = (drawing, { line, at }, change) =>
  drawing.with(
    line,
    drawing[line].map((place) => (place.at === at ? { ...place, ...change } : place)),
  );

/** @type {(drawing: Drawing, where: Where, curve: Curve) => Drawing} */
export const withCurve = (drawing, where, curve) => changed(drawing, where, { curve });

/**
 * A place that first gets a value parts its stretch. Both parts bulge as the whole did, and neither has its peak.
 * @type {(drawing: Drawing, where: Where) => Drawing}
 */
function parted(drawing, where) {
  const place = placeAt(drawing, where);
  if (!place || place.curve || hasValue(drawing[where.line], place)) return drawing;
  const { from, bulge } = stretchAt(drawing, where);
  const curve = { ...STRAIGHT, bulge };
  return bulge ? withCurve(withCurve(drawing, where, curve), { ...where, at: from }, curve) : drawing;
}

/** @type {(sheet: Sheet, drawing: Drawing, where: Where, side: Side, value: Cell) => Drawing} */
export function withValue(sheet, drawing, where, side, value) {
  const isBroken = placeAt(drawing, where)?.isBroken;
  if (isBroken && !isEnd(drawing[where.line], where.at)) return changed(drawing, where, { [side]: value });
  const given = changed(parted(drawing, where), where, { before: value, after: value });
  const other = roundCorner(sheet, where);
  if (!other || isBroken) return given;
  const carried = other.sign > 0 ? value : negated(value);
  return changed(given, other, { before: carried, after: carried });
}

/**
 * Breaks a place or a corner, or joins it again at the value that it has before the jump.
 * @type {(sheet: Sheet, drawing: Drawing, where: Where, isBroken: boolean) => Drawing}
 */
export function withJump(sheet, drawing, where, isBroken) {
  const other = roundCorner(sheet, where);
  const here = changed(parted(drawing, where), where, { isBroken });
  const both = other ? changed(here, other, { isBroken }) : here;
  return isBroken ? both : withValue(sheet, both, where, "before", placeAt(drawing, where)?.before ?? "");
}

/** @type {(drawing: Drawing, where: Where) => Drawing} */
export function withPlace(drawing, where) {
  if (placeAt(drawing, where)) return drawing;
  const places = [...drawing[where.line], placeWith(where.at, "")].sort((a, b) => a.at - b.at);
  return drawing.with(where.line, places);
}

/** @type {(drawing: Drawing, where: Where) => Drawing} */
export const withoutPlace = (drawing, { line, at }) =>
  drawing.with(
    line,
    drawing[line].filter((place) => place.at !== at),
  );

/** @type {(drawing: Drawing, where: Where, at: number) => Drawing} */
export const withPlaceMoved = (drawing, where, at) => changed(drawing, where, { at });

/**
 * Returns the largest size of the student's own values. The scale follows it, and so tells nothing of the right ones.
 * @param {Drawing} drawing
 */
export function largestValue(drawing) {
  const cells = drawing.flatMap(stretchesOf).flatMap(({ start, end, peak }) => [start, end, peak]);
  return Math.max(...cells.map((cell) => Math.abs(plotted(cell))));
}
