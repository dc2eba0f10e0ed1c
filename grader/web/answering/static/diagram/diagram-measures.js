// Places along a baseline, the distances by which the figure names them, and the values of a stretch between its ends.
import { isBlank, numberIn, plotted } from "./diagram-values.js";
import { clamped } from "./geometry.js";

/** @import { Line, Stretch } from "./diagram-state.js" */

/**
 * Returns what a number on one scale is on another, given the same nodes on both. Either scale may run backwards.
 * @type {(number: number, from: number[], to: number[]) => number}
 */
export function converted(number, from, to) {
  const way = Math.sign(from[1] - from[0]);
  const found = from.findIndex((node, index) => index > 0 && way * number <= way * node);
  const next = found < 0 ? from.length - 1 : found;
  const share = (number - from[next - 1]) / (from[next] - from[next - 1]);
  return Number((to[next - 1] + share * (to[next] - to[next - 1])).toFixed(9));
}

/** @type {(line: Line, at: number) => number} */
export const distanceOf = (line, at) => converted(at, line.places, line.distances);

/** @type {(line: Line, distance: number) => number} */
export const placeOf = (line, distance) => converted(distance, line.distances, line.places);

/** @param {Line} line */
export const lengthOf = (line) => line.places[line.places.length - 1];

/**
 * Returns the known place that a number is, but for the rounding of its last figures, or else the number.
 * @type {(line: Line, known: { at: number }[], at: number) => number}
 */
export const recognised = (line, known, at) =>
  known.find((place) => Math.abs(place.at - at) < 1e-5 * lengthOf(line))?.at ?? at;

/**
 * Returns a stretch's peak, unless it has none that lies beyond both its ends.
 * With no place given, it is where one parabola through the ends would have it.
 * @type {(line: Line, stretch: Stretch) => { at: number, value: number } | undefined}
 */
export function peakOf(line, { from, to, start, end, peak, peakAt }) {
  const value = plotted(peak);
  const [rise, fall] = [value - plotted(start), value - plotted(end)];
  if (isBlank(peak) || rise * fall < 0 || (!rise && !fall)) return undefined;
  const [before, after] = [Math.sqrt(Math.abs(rise)), Math.sqrt(Math.abs(fall))];
  const given = placeOf(line, numberIn(peakAt));
  return { at: from < given && given < to ? given : from + ((to - from) * before) / (before + after), value };
}

/**
 * Returns a stretch's value at a place. A curve with no peak shows only its way, and is `depth` deep.
 * @type {(line: Line, stretch: Stretch, at: number, depth: number) => number}
 */
export function valueAlong(line, stretch, at, depth) {
  const { from, to, bulge } = stretch;
  const [start, end] = [plotted(stretch.start), plotted(stretch.end)];
  const peak = peakOf(line, stretch);
  if (peak) {
    const [edge, value] = at < peak.at ? [from, start] : [to, end];
    return peak.value + (value - peak.value) * ((at - peak.at) / (edge - peak.at) || 0) ** 2;
  }
  const share = clamped((at - from) / (to - from), 0, 1);
  return start + (end - start) * share + 4 * bulge * depth * share * (1 - share);
}
