// A cut and a list of redundants, as their editors hold them and as they are sent.

/**
 * @typedef {object} Cut
 * @property {string[]} bars
 * @property {string} equation It is "pole:JOINT", "projection:AXIS", "projection:BAR", "point", or empty.
 * @property {string[]} point These are the x and y that were typed for a pole which is no joint.
 */

/**
 * Returns a list without an item that it had, or else with the item at its end.
 * @type {(items: string[], item: string) => string[]}
 */
export const toggled = (items, item) =>
  items.includes(item) ? items.filter((other) => other !== item) : [...items, item];

/**
 * A saved answer may have come through the API, so it may have any shape.
 * @type {(saved: unknown) => string[]}
 */
export const listFrom = (saved) => (Array.isArray(saved) ? saved.map((item) => String(item ?? "")) : []);

/** @type {(saved: unknown) => Cut} */
export function cutFrom(saved) {
  /** @type {Record<string, unknown>} */
  const { bars, pole, projection } = Object(saved);
  const [x = "", y = ""] = listFrom(pole);
  let equation = "";
  if (Array.isArray(pole)) equation = "point";
  else if (pole) equation = `pole:${pole}`;
  else if (projection) equation = `projection:${projection}`;
  return { bars: listFrom(bars), equation, point: [x, y] };
}

/** @param {Cut} cut */
export function cutAnswer({ bars, equation, point }) {
  if (!equation) return bars.length ? { bars } : null;
  if (equation === "point") return { bars, pole: point };
  const colon = equation.indexOf(":");
  return { bars, [equation.slice(0, colon)]: equation.slice(colon + 1) };
}

/**
 * Writes the release of a section as a query, such as M(AB, 2.5).
 * @type {(force: string, member: string, place: string) => string}
 */
export function sectionRelease(force, member, place) {
  const name = /^\w+'*$/.test(member) ? member : `"${member}"`;
  return `${force}(${name}, ${place.trim().replace(",", ".")})`;
}
