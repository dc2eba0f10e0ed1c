// Moves through the grid as a spreadsheet does: Enter or ↓ goes down, and Shift+Enter or ↑ goes up.
import { part, parts } from "./dom.js";
import "./unsaved.js";

/** @type {(event: KeyboardEvent) => number} */
function stepOf({ key, shiftKey }) {
  if (key === "ArrowUp" || (key === "Enter" && shiftKey)) return -1;
  return key === "ArrowDown" || key === "Enter" ? 1 : 0;
}

for (const form of parts(document, "#grid", HTMLFormElement)) {
  form.addEventListener("keydown", (event) => {
    const step = stepOf(event);
    const cell = event.target instanceof HTMLInputElement ? event.target.closest("td") : null;
    if (!step || !cell) return;
    event.preventDefault();
    // The rows may have been sorted, or hidden by a search.
    const rows = parts(form, "tbody > tr:not([hidden])", HTMLTableRowElement);
    const next = rows[rows.findIndex((row) => row.contains(cell)) + step];
    if (next) {
      const box = part(next.cells[cell.cellIndex], "input", HTMLInputElement);
      box.focus();
      box.select();
    } else if (step > 0) {
      part(form, ".save-bar button", HTMLButtonElement).focus();
    }
  });
}
