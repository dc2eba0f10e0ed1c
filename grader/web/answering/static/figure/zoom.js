// The part of a figure that is shown, as it is zoomed and moved. All is in the figure's units.
import { clamped } from "./geometry.js";

/** @import { Point } from "./geometry.js" */
/** @typedef {{ x: number, y: number, width: number, height: number }} Frame */

const MOST_ZOOM = 8;

/**
 * Returns the frame moved by a vector, as far as it can go without leaving the whole figure.
 * @type {(frame: Frame, whole: Frame, by: Point) => Frame}
 */
export const moved = ({ x, y, width, height }, whole, by) => ({
  x: clamped(x + by.x, whole.x, whole.x + whole.width - width),
  y: clamped(y + by.y, whole.y, whole.y + whole.height - height),
  width,
  height,
});

/**
 * Returns the frame that shows the figure `factor` times larger, with the point `about` staying where it is.
 * @type {(frame: Frame, whole: Frame, factor: number, about: Point) => Frame}
 */
export function zoomed(frame, whole, factor, about) {
  const share = clamped(frame.width / factor, whole.width / MOST_ZOOM, whole.width) / frame.width;
  const resized = { ...frame, width: frame.width * share, height: frame.height * share };
  return moved(resized, whole, { x: (about.x - frame.x) * (1 - share), y: (about.y - frame.y) * (1 - share) });
}
