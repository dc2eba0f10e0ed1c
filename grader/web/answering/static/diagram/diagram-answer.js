// Turns a drawing into the answer's JSON, and back. docs/diagrams.md describes that JSON.
import { distanceOf, lengthOf, placeOf, recognised } from "./diagram-measures.js";
import { blankDrawing, placeAt, placeWith, stretchesOf } from "./diagram-state.js";
import { isBlank, numberIn, plotted } from "./diagram-values.js";

/** @import { Drawing, Line, Place, Sheet, Stretch } from "./diagram-state.js" */
/** @import { Cell } from "./diagram-values.js" */
/** @typedef {{ to: Cell, start: Cell, end: Cell, shape: string, peak?: Cell, peak_at?: Cell }} Row */

const SHAPES = ["bulge_negative", "straight", "bulge_positive"];

/** @type {(line: Line, stretch: Stretch) => Row} */
function rowOf(line, { to, start, end, bulge, peak, peakAt }) {
  /** @type {Row} */
  const row = { to, start: isBlank(start) ? 0 : start, end: isBlank(end) ? 0 : end, shape: SHAPES[bulge + 1] };
  if (!isBlank(peak)) row.peak = peak;
  // A distance that is no number is sent as it is, and the server says what is wrong with it.
  if (!isBlank(peakAt)) row.peak_at = Number.isNaN(numberIn(peakAt)) ? peakAt : placeOf(line, numberIn(peakAt));
  return row;
}

/**
 * Returns the answer, or null while nothing is drawn.
 * @type {(sheet: Sheet, drawing: Drawing) => Record<string, Row[]> | null}
 */
export function answerOf({ lines }, drawing) {
  const rows = lines.map((line, index) => stretchesOf(drawing[index]).map((stretch) => rowOf(line, stretch)));
  const isZero = (/** @type {Cell} */ cell) => /^[-−+]?0*$/.test(String(cell).trim());
  if (rows.flat().every(({ start, end, shape }) => isZero(start) && isZero(end) && shape === "straight")) return null;
  return Object.fromEntries(lines.map(({ name }, index) => [name, rows[index]]));
}

/** @type {(value: unknown) => Record<string, unknown>} */
const fieldsOf = (value) => Object(value);

/** @type {(cell: unknown, otherwise: Cell) => Cell} */
const asCell = (cell, otherwise) => (typeof cell === "number" || typeof cell === "string" ? cell : otherwise);

/** @type {(line: Line, rows: unknown[]) => Place[]} */
function placesOf(line, rows) {
  const length = lengthOf(line);
  const places = [placeWith(0, 0)];
  for (const [index, row] of rows.map(fieldsOf).entries()) {
    const isLast = index === rows.length - 1;
    const to = isLast ? length : recognised(line, line.stations, plotted(asCell(row.to, 0)));
    const first = places[places.length - 1];
    if (to <= first.at || (to >= length && !isLast)) continue;
    first.after = asCell(row.start, 0);
    if (first.at === 0) first.before = first.after;
    first.isBroken = String(first.before) !== String(first.after);
    const bulge = SHAPES.includes(String(row.shape)) ? SHAPES.indexOf(String(row.shape)) - 1 : 0;
    const peakAt = numberIn(asCell(row.peak_at, ""));
    const distance = Number.isNaN(peakAt) ? asCell(row.peak_at, "") : distanceOf(line, peakAt);
    if (bulge) first.curve = { bulge, peak: asCell(row.peak, ""), peakAt: distance };
    places.push(placeWith(to, asCell(row.end, 0)));
  }
  const passed = line.stations.filter(({ at }) => !places.some((place) => place.at === at));
  return [...places, ...passed.map(({ at }) => placeWith(at, ""))].sort((a, b) => a.at - b.at);
}

/**
 * Returns the drawing that a saved answer describes. What cannot be read of it is left blank.
 * @type {(sheet: Sheet, saved: unknown) => Drawing}
 */
export function drawingOf(sheet, saved) {
  const blank = blankDrawing(sheet);
  const drawing = sheet.lines.map((line, index) => {
    const rows = fieldsOf(saved)[line.name];
    return Array.isArray(rows) && rows.length ? placesOf(line, rows) : blank[index];
  });
  for (const { ends, sign } of sheet.corners) {
    const [first, second] = ends.map((end) => placeAt(drawing, end));
    if (!first || !second) continue;
    first.isBroken = plotted(first.before) !== sign * plotted(second.before);
    second.isBroken = first.isBroken;
  }
  return drawing;
}
