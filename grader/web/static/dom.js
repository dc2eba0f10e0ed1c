// Finds the parts of a page that a script relies on.

/**
 * Returns the first element that matches. One that is missing, or of another type, is a fault in the page.
 * @template {Element} Type
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => Type} type
 * @returns {Type}
 */
export function part(parent, selector, type) {
  const element = parent.querySelector(selector);
  if (!(element instanceof type)) throw new TypeError(`No ${type.name} matches ${selector}`);
  return element;
}

/**
 * Returns every element of this type that matches.
 * @template {Element} Type
 * @param {ParentNode} parent
 * @param {string} selector
 * @param {new () => Type} type
 * @returns {Type[]}
 */
export function parts(parent, selector, type) {
  return [...parent.querySelectorAll(selector)].flatMap((element) => (element instanceof type ? [element] : []));
}

/**
 * Returns a wording that the server gave, with each `{name}` replaced by its value.
 * @type {(wording: string, values: Record<string, string | number>) => string}
 */
export const filled = (wording, values) =>
  wording.replace(/\{(\w+)\}/g, (whole, name) => String(values[name] ?? whole));
