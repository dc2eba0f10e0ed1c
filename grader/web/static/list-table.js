// Sorts and searches the tables of the `list_table` macro. Without this, they are plain tables.
import { filled, part, parts } from "./dom.js";
import { cellOrder, matches, searchable } from "./table-order.js";

/** @param {HTMLElement} root */
function addSearch(root) {
  const box = part(root, ".table-tools > input", HTMLInputElement);
  const rows = parts(root, "tbody > tr", HTMLTableRowElement);
  const texts = rows.map((row) => searchable([...row.cells].map((cell) => cell.textContent).join(" ")));
  box.hidden = false;
  // The table may stand in a form, which Enter must not send.
  box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  box.addEventListener("input", () => {
    rows.forEach((row, index) => {
      row.hidden = !matches(texts[index], box.value);
    });
    const counts = { shown: rows.filter((row) => !row.hidden).length, total: rows.length };
    part(root, "[role=status]", HTMLElement).textContent = box.value ? filled(root.dataset.shown ?? "", counts) : "";
  });
}

/** @param {HTMLElement} root */
function addSorting(root) {
  const headings = parts(root, "thead > tr:last-child > th:not([data-unsorted])", HTMLTableCellElement);
  for (const heading of headings) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "sort" });
    // A heading that is a link stays one, with the button beside it.
    if (heading.querySelector("a")) button.setAttribute("aria-label", heading.textContent?.trim() ?? "");
    else button.append(...heading.childNodes);
    heading.append(button);
    button.addEventListener("click", () => {
      const sense = heading.ariaSort === "ascending" ? -1 : 1;
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = sense > 0 ? "ascending" : "descending";
      sortBy(part(root, "tbody", HTMLTableSectionElement), heading.cellIndex, sense);
    });
  }
}

/** @type {(body: HTMLTableSectionElement, column: number, sense: number) => void} */
function sortBy(body, column, sense) {
  const order = cellOrder(document.documentElement.lang, sense);
  const keyed = [...body.rows].map((row) => {
    const cell = row.cells[column];
    return { row, key: cell?.dataset.sort ?? cell?.textContent?.trim() ?? "" };
  });
  body.append(...keyed.sort((a, b) => order(a.key, b.key)).map(({ row }) => row));
}

for (const root of parts(document, ".list-table", HTMLElement)) {
  addSearch(root);
  addSorting(root);
}
