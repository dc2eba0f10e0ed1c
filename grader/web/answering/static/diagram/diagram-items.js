// What can be selected on a drawing, in the order in which it is visited.
import { hasValue, isEnd, placeAt, roundCorner } from "./diagram-state.js";

/** @import { Drawing, Sheet, Side, Where } from "./diagram-state.js" */
/** @typedef {Where & { part: Side | "stretch" }} Item A place with one value has only a `before`. */

/** @param {Item} item */
export const idOf = ({ line, at, part }) => `${line}:${at}:${part}`;

/** @type {(drawing: Drawing) => Item[]} */
export function itemsOf(drawing) {
  /** @type {Item[]} */
  const items = [];
  for (const [line, places] of drawing.entries()) {
    for (const place of places) {
      const { at } = place;
      items.push({ line, at, part: "before" });
      if (place.isBroken && !isEnd(places, at)) items.push({ line, at, part: "after" });
      if (hasValue(places, place) && place !== places.at(-1)) items.push({ line, at, part: "stretch" });
    }
  }
  return items;
}

/**
 * Returns the item that is so many steps on, going round at the ends.
 * @type {(drawing: Drawing, item: Item | null, step: number) => Item}
 */
export function stepFrom(drawing, item, step) {
  const items = itemsOf(drawing);
  if (!item) return items[step > 0 ? 0 : items.length - 1];
  const index = items.findIndex((each) => idOf(each) === idOf(item));
  return items[(index + step + items.length) % items.length];
}

/**
 * Returns the next value to give, if there is one. A corner's value is given once.
 * @type {(sheet: Sheet, drawing: Drawing, item: Item) => Item | undefined}
 */
export function nextValue(sheet, drawing, item) {
  const items = itemsOf(drawing);
  const later = items.slice(items.findIndex((each) => idOf(each) === idOf(item)) + 1);
  return later.find((each) => {
    const other = roundCorner(sheet, each);
    const isGiven = other && other.line < each.line && !placeAt(drawing, each)?.isBroken;
    return each.part !== "stretch" && !isGiven;
  });
}
