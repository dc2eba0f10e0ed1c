// Brings what is pointed at onto the places and round numbers that a person means.

/**
 * Returns the least of 1, 2, 5, 10, 20… that is as large as a positive number.
 * @param {number} number
 */
export function roundAbove(number) {
  const power = 10 ** Math.floor(Math.log10(number));
  return power * ([1, 2, 5].find((digit) => digit * power >= number * (1 - 1e-9)) ?? 10);
}

/**
 * Returns the nearest multiple of a step, without binary noise or a negative zero.
 * @type {(number: number, step: number) => number}
 */
export const rounded = (number, step) => Number((Math.round(number / step) * step).toPrecision(10)) + 0;

/**
 * Returns the nearest of the `stations` that are within `reach`, or else the nearest multiple of `step`.
 * @param {number} number
 * @param {{ stations: number[], reach: number, step: number }} rule
 */
export function snapped(number, { stations, reach, step }) {
  const near = stations.filter((station) => Math.abs(station - number) <= reach);
  near.sort((a, b) => Math.abs(a - number) - Math.abs(b - number));
  return near[0] ?? rounded(number, step);
}
