// Reads the page again every few seconds, and brings its `data-live` parts up to date.
// Only what differs is changed, so the focus and whatever is being typed stay where they are.
import { part, parts } from "./dom.js";

const BETWEEN_READINGS = 5000;
const TIMEOUT = 20_000;
const outOfDate = part(document, "#out-of-date", HTMLElement);

/** @type {(shown: ChildNode, fresh: ChildNode) => void} */
function update(shown, fresh) {
  if (shown.isEqualNode(fresh)) return;
  const isAlike = shown.nodeName === fresh.nodeName && shown.childNodes.length === fresh.childNodes.length;
  if (!(isAlike && shown instanceof Element && fresh instanceof Element)) {
    shown.replaceWith(fresh);
    return;
  }
  for (const name of shown.getAttributeNames()) if (!fresh.hasAttribute(name)) shown.removeAttribute(name);
  for (const { name, value } of fresh.attributes) shown.setAttribute(name, value);
  updateEach([...shown.childNodes], [...fresh.childNodes]);
}

/** @type {(shown: ChildNode[], fresh: ChildNode[]) => void} */
function updateEach(shown, fresh) {
  for (const [index, node] of shown.entries()) update(node, fresh[index]);
}

/**
 * Rows are matched by id, since the reader may have sorted them.
 * @type {(shown: HTMLTableSectionElement, fresh: HTMLTableSectionElement) => void}
 */
function updateRows(shown, fresh) {
  const unmatched = new Map([...fresh.rows].map((row) => [row.id, row]));
  for (const row of [...shown.rows]) {
    const match = unmatched.get(row.id);
    if (match) updateEach([...row.cells], [...match.cells]);
    else row.remove();
    unmatched.delete(row.id);
  }
  shown.append(...unmatched.values());
  shown.dispatchEvent(new Event("rowschanged", { bubbles: true }));
}

/** Says whether the server gave the page. Once the sign-in has lapsed, it gives another. */
async function refresh() {
  const html = await fetch(outOfDate.dataset.source ?? "", { signal: AbortSignal.timeout(TIMEOUT) })
    .then((reply) => (reply.ok ? reply.text() : ""))
    .catch(() => "");
  const page = new DOMParser().parseFromString(html, "text/html");
  if (!page.getElementById(outOfDate.id)) return false;
  for (const shown of parts(document, "[data-live]", HTMLElement)) {
    const fresh = page.getElementById(shown.id);
    if (shown instanceof HTMLTableSectionElement && fresh instanceof HTMLTableSectionElement) updateRows(shown, fresh);
    else if (fresh) update(shown, fresh);
  }
  return true;
}

async function keepUp() {
  if (!document.hidden) outOfDate.hidden = await refresh();
  setTimeout(keepUp, BETWEEN_READINGS);
}

setTimeout(keepUp, BETWEEN_READINGS);
