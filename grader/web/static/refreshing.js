// Keeps a part of the page up to date with the server's.

const BETWEEN_READINGS = 1000;

export const pause = () => new Promise((resume) => setTimeout(resume, BETWEEN_READINGS));

/**
 * Leaves a part alone if it has not changed, so that it keeps the focus and is not announced again.
 * @type {(shown: Element, fresh: Element) => void}
 */
export function takeContent(shown, fresh) {
  if (shown.innerHTML !== fresh.innerHTML) shown.replaceChildren(...fresh.childNodes);
}
