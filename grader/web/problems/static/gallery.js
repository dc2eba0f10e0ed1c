// Filters the gallery in place, so that what is ticked stays ticked.
import { part, parts } from "./dom.js";
import { matches } from "./gallery-filter.js";

const gallery = part(document, ".gallery", HTMLElement);
const topic = part(gallery, "#filter-topic", HTMLSelectElement);
const level = part(gallery, "#filter-level", HTMLSelectElement);
const words = part(gallery, "#filter-words", HTMLInputElement);
const chosen = document.getElementById("chosen"); // It is there only where problems are ticked.
const invitation = chosen?.textContent ?? "";

function show() {
  const wanted = { topic: topic.value, level: level.value, words: words.value };
  const sections = parts(gallery, "[data-topic]", HTMLElement);
  for (const section of sections) {
    const tiles = parts(section, ".tile", HTMLElement);
    for (const tile of tiles) tile.hidden = !matches({ ...tile.dataset, topic: section.dataset.topic }, wanted);
    section.hidden = tiles.every((tile) => tile.hidden);
  }
  part(gallery, ".empty", HTMLElement).hidden = sections.some((section) => !section.hidden);
  if (chosen) showChosen(chosen);
}

/**
 * With nothing ticked, the browser leads to the problems instead of sending the form.
 * @param {HTMLElement} summary
 */
function showChosen(summary) {
  const { none = "", label } = summary.dataset;
  const boxes = parts(gallery, ".tile input", HTMLInputElement);
  const titles = boxes.filter((box) => box.checked).map((box) => box.closest(".tile")?.getAttribute("data-title"));
  const first = boxes.find((box) => !box.closest("[hidden]"));
  for (const box of boxes) box.setCustomValidity(box === first && !titles.length ? none : "");
  summary.textContent = titles.length ? `${label} ${titles.join(" · ")}` : invitation;
}

gallery.addEventListener("input", show);
// Enter in the search box must not send the form around the gallery.
words.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
part(gallery, ".filters", HTMLElement).hidden = false;
show();
