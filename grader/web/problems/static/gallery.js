// Filters the gallery, or an assignment's picker, in place.
import { part, parts } from "./dom.js";
import { matches } from "./gallery-filter.js";

const gallery = part(document, ".gallery", HTMLElement);
const topic = part(gallery, "#filter-topic", HTMLSelectElement);
const level = part(gallery, "#filter-level", HTMLSelectElement);
const words = part(gallery, "#filter-words", HTMLInputElement);

function show() {
  const wanted = { topic: topic.value, level: level.value, words: words.value };
  const sections = parts(gallery, "[data-topic]", HTMLElement);
  for (const section of sections) {
    const problems = parts(section, "[data-level]", HTMLElement);
    for (const one of problems) one.hidden = !matches({ ...one.dataset, topic: section.dataset.topic }, wanted);
    section.hidden = problems.every((one) => one.hidden);
  }
  part(gallery, ".empty", HTMLElement).hidden = sections.some((section) => !section.hidden);
}

gallery.addEventListener("input", show);
// Enter in the search box must not send the form around the gallery.
words.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
part(gallery, ".filters", HTMLElement).hidden = false;
show();
