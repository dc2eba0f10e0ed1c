// The arithmetic of keeping things on the screen.

/** @typedef {{ top: number, bottom: number }} Band It is a range of heights on the screen, in CSS pixels. */

/** @type {(a: Band, b: Band) => number} */
export const overlap = (a, b) => Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top));

/**
 * Returns how far to scroll down so that `wanted` is within `free`. If it is too tall, `needed` comes first.
 * @type {(needed: Band, wanted: Band, free: Band) => number}
 */
export function scrollToShow(needed, wanted, free) {
  /** @type {(band: Band, scroll: number) => number} */
  const nearest = (band, scroll) => Math.min(Math.max(scroll, band.bottom - free.bottom), band.top - free.top);
  return nearest(needed, nearest(wanted, 0));
}
