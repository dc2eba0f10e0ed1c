// The picker of the page that builds an assignment. Its boxes mirror the chosen list, which is what the form sends.
import * as chosen from "./chosen-list.js";
import { part, parts } from "./dom.js";
import "./gallery.js";

/** @typedef {{ minutes: number, html: string }} Outline */

const list = part(document, "#chosen", HTMLOListElement);
const picker = part(document, ".picker", HTMLElement);
const dialog = part(document, "#outline", HTMLDialogElement);
const addButton = part(dialog, "[data-add]", HTMLButtonElement);
const offers = parts(picker, "[data-outline]", HTMLElement);
const boxOf = (/** @type {HTMLElement} */ offer) => part(offer, "input", HTMLInputElement);

/** @type {Map<HTMLElement, Promise<Outline | null>>} */
const outlines = new Map();
/** @type {HTMLElement | undefined} */
let previewed;

/**
 * Asks for a problem's length and preview once, or again after a failure.
 * @param {HTMLElement} offer
 */
async function outlineOf(offer) {
  if (!outlines.has(offer)) {
    const asked = fetch(offer.dataset.outline ?? "", { headers: { Accept: "application/json" } });
    outlines.set(
      offer,
      asked.then((reply) => (reply.ok ? reply.json() : null)).catch(() => null),
    );
  }
  const outline = await outlines.get(offer);
  if (!outline) outlines.delete(offer);
  return outline;
}

/** @param {HTMLElement} offer */
async function toggle(offer) {
  const templateId = boxOf(offer).value;
  const present = chosen.rowOf(templateId);
  if (present) return chosen.remove(present);
  const row = chosen.add(templateId, offer.dataset.title ?? "");
  const outline = await outlineOf(offer);
  if (outline) chosen.setMinutes(row, outline.minutes);
}

/** @param {HTMLElement} offer */
async function preview(offer) {
  const body = part(dialog, "[data-body]", HTMLElement);
  previewed = offer;
  part(dialog, "h2", HTMLElement).textContent = offer.dataset.title ?? "";
  body.textContent = dialog.dataset.loading ?? "";
  addButton.hidden = boxOf(offer).checked;
  dialog.showModal();
  const outline = await outlineOf(offer);
  if (previewed !== offer) return;
  if (outline) body.innerHTML = outline.html;
  else body.textContent = dialog.dataset.failed ?? "";
}

// With nothing chosen, the browser leads to the problems instead of sending the form.
function requireAChoice() {
  const first = list.children.length ? null : offers.find((offer) => !offer.closest("[hidden]"));
  for (const offer of offers) boxOf(offer).setCustomValidity(offer === first ? (list.dataset.none ?? "") : "");
}

for (const offer of offers) {
  const box = boxOf(offer);
  box.removeAttribute("name");
  box.disabled = false;
  box.addEventListener("change", () => toggle(offer));
  part(offer, "a", HTMLAnchorElement).addEventListener("click", (event) => {
    event.preventDefault();
    preview(offer);
  });
}
list.addEventListener("listed", () => {
  for (const offer of offers) boxOf(offer).checked = Boolean(chosen.rowOf(boxOf(offer).value));
  requireAChoice();
});
picker.addEventListener("input", requireAChoice);
addButton.addEventListener("click", () => {
  if (previewed) toggle(previewed);
  dialog.close();
});
part(dialog, "[data-close]", HTMLElement).addEventListener("click", () => dialog.close());
chosen.refresh();
