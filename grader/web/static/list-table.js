// Sorts and searches the tables of the `list_table` macro. Without this, they are plain tables.
// A script that changes the rows dispatches `rowschanged` on them, and the search and the order are applied again.
import { filled, part, parts } from "./dom.js";
import { cellOrder, matches, searchable } from "./table-order.js";

/** @param {HTMLElement} root */
function addSearch(root) {
  const box = part(root, ".table-tools > input", HTMLInputElement);
  const readRows = () =>
    parts(root, "tbody > tr", HTMLTableRowElement).map((row) => ({
      row,
      text: searchable([...row.cells].map((cell) => cell.textContent).join(" ")),
    }));
  let rows = readRows();
  const search = () => {
    for (const { row, text } of rows) row.hidden = !matches(text, box.value);
    const counts = { shown: rows.filter(({ row }) => !row.hidden).length, total: rows.length };
    const status = part(root, "[role=status]", HTMLElement);
    const found = box.value ? filled(root.dataset.shown ?? "", counts) : "";
    if (status.textContent !== found) status.textContent = found;
  };
  box.hidden = false;
  // The table may stand in a form, which Enter must not send.
  box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  box.addEventListener("input", search);
  root.addEventListener("rowschanged", () => {
    rows = readRows();
    search();
  });
  if (root.classList.contains("keeps-search")) {
    keepAcrossForms(box);
    search();
  }
}

/**
 * Carries what is typed in the box over to the page that a form leads back to.
 * @param {HTMLInputElement} box
 */
function keepAcrossForms(box) {
  const key = `search:${location.pathname}`;
  try {
    box.value = sessionStorage.getItem(key) ?? box.value;
    sessionStorage.removeItem(key);
    document.addEventListener("submit", () => sessionStorage.setItem(key, box.value));
  } catch {
    // A frame may be denied storage, and the search then starts empty.
  }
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
  root.addEventListener("rowschanged", () => {
    const body = part(root, "tbody", HTMLTableSectionElement);
    const sorted = headings.find((heading) => heading.ariaSort);
    // A row that moved would lose the focus.
    if (!sorted || body.contains(document.activeElement)) return;
    sortBy(body, sorted.cellIndex, sorted.ariaSort === "ascending" ? 1 : -1);
  });
}

/** @type {(body: HTMLTableSectionElement, column: number, sense: number) => void} */
function sortBy(body, column, sense) {
  const order = cellOrder(document.documentElement.lang, sense);
  const keyed = [...body.rows].map((row) => {
    const cell = row.cells[column];
    return { row, key: cell?.dataset.sort ?? cell?.textContent?.trim() ?? "" };
  });
  const rows = keyed.sort((a, b) => order(a.key, b.key)).map(({ row }) => row);
  if (rows.some((row, index) => row !== body.rows[index])) body.append(...rows);
}

for (const root of parts(document, ".list-table", HTMLElement)) {
  addSearch(root);
  addSorting(root);
}
