// The unknowns of a free-body diagram, as the server reads them, and their names. Angles are in degrees, from x.

/** @typedef {number | "M" | "-M"} Unknown A force's angle, or a couple, which is counter-clockwise if it is "M". */
/** @typedef {Record<string, Unknown[]>} Diagram It lists only the places that have an unknown. */
/** @typedef {{ letter: string, subscript: string }} Name */

/**
 * @typedef {object} Place
 * @property {string} name
 * @property {[number, number]} point
 * @property {Record<string, string>} words
 * @property {number | null} axis This is the direction of the member, at a cut end.
 * @property {number[]} taken A member or a load is drawn in each of these directions.
 * @property {[string, string][]} symbols They name a force on each line that is offered, and then a couple.
 */

const MOST_AT_A_PLACE = 12;
const SAME_DIRECTION = 0.2;
/** @type {Map<unknown, Unknown>} */
const NAMED = new Map(
  /** @type {[string, Unknown][]} */ ([
    ["x", 0],
    ["y", 90],
    ["-x", 180],
    ["-y", 270],
    ["M", "M"],
    ["-M", "-M"],
  ]),
);

/** @type {(first: number, second: number) => number} */
export const angleBetween = (first, second) => Math.abs(((((first - second) % 360) + 540) % 360) - 180);

/** @type {(angle: number) => number} */
export const opposite = (angle) => Number(((angle + 180) % 360).toFixed(2));

/** @type {(first: Unknown, second: Unknown) => boolean} */
export const isSame = (first, second) =>
  typeof first === "number" && typeof second === "number"
    ? angleBetween(first, second) < SAME_DIRECTION
    : first === second;

/** @type {(diagram: Diagram, place: string) => Unknown[]} */
export const unknownsAt = (diagram, place) => (Object.hasOwn(diagram, place) ? diagram[place] : []);

/**
 * Returns what can be drawn of a saved answer, which may have come from the API.
 * @type {(saved: unknown, places: string[]) => Diagram}
 */
export function readDiagram(saved, places) {
  /** @type {Diagram} */
  let diagram = {};
  for (const [place, items] of Object.entries(saved ?? {})) {
    if (!places.includes(place) || !Array.isArray(items)) continue;
    const unknowns = items.flatMap((item) => (Number.isFinite(item) ? [item] : (NAMED.get(item) ?? [])));
    diagram = withUnknowns(diagram, place, unknowns);
  }
  return diagram;
}

/** @type {(diagram: Diagram, place: string, unknowns: Unknown[]) => Diagram} */
export function withUnknowns(diagram, place, unknowns) {
  const entries = Object.entries({ ...diagram, [place]: unknowns.slice(0, MOST_AT_A_PLACE) });
  return Object.fromEntries(entries.filter(([, each]) => each.length > 0));
}

/** @type {(diagram: Diagram, place: string, unknown: Unknown) => boolean} */
export const has = (diagram, place, unknown) => unknownsAt(diagram, place).some((other) => isSame(other, unknown));

/** @type {(diagram: Diagram, place: string, unknown: Unknown) => Diagram} */
export const added = (diagram, place, unknown) =>
  has(diagram, place, unknown) ? diagram : withUnknowns(diagram, place, [...unknownsAt(diagram, place), unknown]);

/** @type {(diagram: Diagram, place: string, unknown: Unknown) => Diagram} */
export function toggled(diagram, place, unknown) {
  if (!has(diagram, place, unknown)) return added(diagram, place, unknown);
  return withUnknowns(
    diagram,
    place,
    unknownsAt(diagram, place).filter((other) => !isSame(other, unknown)),
  );
}

/**
 * Returns the direction nearest to an angle, among both senses of these lines.
 * @type {(angle: number, lines: number[]) => number}
 */
export function snappedDirection(angle, lines) {
  const directions = lines.flatMap((line) => [line, opposite(line)]);
  return directions.reduce((best, each) => (angleBetween(each, angle) < angleBetween(best, angle) ? each : best));
}

/**
 * Names the unknowns at a place. A name that comes again takes a prime.
 * @type {(unknowns: Unknown[], place: Place, lines: number[]) => Name[]}
 */
export function namesOf(unknowns, place, lines) {
  const symbols = unknowns.map((unknown) => {
    if (typeof unknown !== "number") return place.symbols[lines.length];
    const direction = snappedDirection(unknown, lines);
    return place.symbols[lines.findIndex((line) => line === direction || opposite(line) === direction)];
  });
  return symbols.map(([letter, subscript], index) => {
    const earlier = symbols.slice(0, index).filter((other) => other.join() === [letter, subscript].join());
    return { letter: letter + "′".repeat(earlier.length), subscript };
  });
}
