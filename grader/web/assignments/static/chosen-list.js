// The list of an assignment's problems: its rows, their order and their total length.
import { filled, part, parts } from "./dom.js";

const list = part(document, "#chosen", HTMLOListElement);
const total = part(document, "#total", HTMLElement);
const refusal = part(document, "#kept", HTMLElement);

const rows = () => parts(list, "li", HTMLLIElement);
const titleOf = (/** @type {HTMLElement} */ row) => part(row, "[data-title]", HTMLElement).textContent ?? "";
const buttonOf = (/** @type {HTMLElement} */ row, /** @type {string} */ action) =>
  part(row, `[data-action=${action}]`, HTMLButtonElement);

/** @type {(templateId: string) => HTMLLIElement | undefined} */
export const rowOf = (templateId) => rows().find((row) => row.dataset.template === templateId);

/** @type {(templateId: string, title: string) => HTMLLIElement} */
export function add(templateId, title) {
  const blank = part(document, "#new-row", HTMLTemplateElement).content;
  const row = part(document.importNode(blank, true), "li", HTMLLIElement);
  row.dataset.template = templateId;
  part(row, "[data-title]", HTMLElement).textContent = title;
  const box = part(row, "[name=problems]", HTMLInputElement);
  box.value = templateId;
  box.checked = true;
  part(row, ".weight input", HTMLInputElement).name = `weight.${templateId}`;
  list.append(row);
  refresh();
  return row;
}

/** @type {(row: HTMLLIElement, minutes: number) => void} */
export function setMinutes(row, minutes) {
  row.dataset.minutes = String(minutes);
  part(row, "[data-length]", HTMLElement).textContent = filled(list.dataset.minutes ?? "", { minutes });
  refresh();
}

/**
 * Removes the row, or says why it must stay.
 * @param {HTMLLIElement} row
 */
export function remove(row) {
  const { kept = "" } = row.dataset;
  refusal.hidden = !kept;
  refusal.textContent = kept;
  if (kept) refusal.scrollIntoView({ block: "nearest" });
  else row.remove();
  refresh();
}

/**
 * The neighbour is the one that moves, so that the pressed button keeps the focus.
 * @type {(row: HTMLLIElement, isUp: boolean) => void}
 */
function move(row, isUp) {
  const neighbour = isUp ? row.previousElementSibling : row.nextElementSibling;
  if (!neighbour) return;
  row.insertAdjacentElement(isUp ? "afterend" : "beforebegin", neighbour);
  const values = { title: titleOf(row), position: rows().indexOf(row) + 1 };
  part(document, "#moved", HTMLElement).textContent = filled(list.dataset.moved ?? "", values);
  refresh();
}

export function refresh() {
  const all = rows();
  for (const row of all) {
    part(row, "[name=problems]", HTMLInputElement).hidden = true;
    part(row, ".moves", HTMLElement).hidden = false;
    for (const button of parts(row, "button", HTMLButtonElement))
      button.ariaLabel = `${button.title} – ${titleOf(row)}`;
    buttonOf(row, "up").ariaDisabled = String(row === all[0]);
    buttonOf(row, "down").ariaDisabled = String(row === all.at(-1));
  }
  const isKnown = all.every((row) => row.dataset.minutes);
  const minutes = isKnown ? all.reduce((sum, row) => sum + Number(row.dataset.minutes), 0) : "…";
  total.textContent = all.length ? filled(total.dataset.wording ?? "", { problems: all.length, minutes }) : "";
  part(document, "#none-chosen", HTMLElement).hidden = all.length > 0;
  list.dispatchEvent(new Event("listed"));
}

list.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement)) return;
  const row = target.closest("li");
  if (!row) return;
  if (target.dataset.action !== "remove") return move(row, target.dataset.action === "up");
  const neighbour = row.nextElementSibling ?? row.previousElementSibling;
  remove(row);
  if (row.isConnected) return;
  const next = neighbour instanceof HTMLElement ? buttonOf(neighbour, "remove") : null;
  (next ?? part(document, "#filter-words", HTMLElement)).focus();
});
