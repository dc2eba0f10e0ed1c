// A diagram's values are kept as they were typed. The server's reading of them is the one that is marked.
import { evaluated } from "./arithmetic.js";

/** @typedef {number | string} Cell */

const lang = globalThis.document?.documentElement.lang || "en";
const style = new Intl.NumberFormat(lang, { maximumSignificantDigits: 6, useGrouping: false });
const THOUSANDS = style.format(0.5).includes(",") ? /\s/g : /\s|(?<=[1-9]\d*),(?=\d{3}(?!\d))/g;

/**
 * A lone sign is a value that is still being typed.
 * @param {Cell} cell
 */
export const isBlank = (cell) => /^\s*[-−+]?\s*$/.test(String(cell));

/** @param {Cell} cell */
export const written = (cell) => (typeof cell === "number" ? style.format(cell + 0) : cell);

/**
 * Returns the value of a cell, which may hold arithmetic and units, or NaN.
 * @param {Cell} cell
 * @returns {number}
 */
export function numberIn(cell) {
  const number = evaluated(String(cell).replace(THOUSANDS, "").replaceAll(",", ".").replaceAll("−", "-"));
  return Math.abs(number) < 1e15 ? number : Number.NaN;
}

/** @param {Cell} cell */
export const plotted = (cell) => numberIn(cell) || 0;

/**
 * Returns a cell with the other sign. A sum is bracketed, so that all of it changes sign.
 * @param {Cell} cell
 */
export function negated(cell) {
  if (typeof cell === "number") return 0 - cell;
  const text = cell.trim();
  if (isBlank(text)) return "";
  const bracketed = text.match(/^-\(([^()]*)\)$/);
  if (bracketed) return bracketed[1];
  if (/[^eE^][-−+]/.test(text)) return `-(${text})`;
  return /^[-−]/.test(text) ? text.slice(1) : `-${text.replace(/^\+/, "")}`;
}

/**
 * Returns a value as the drawing shows it, with a true minus sign.
 * @param {Cell} cell
 */
export function printed(cell) {
  const text = written(typeof cell === "number" ? Number(cell.toPrecision(4)) : cell.trim());
  return isBlank(cell) ? written(0) : text.replaceAll("-", "−");
}
