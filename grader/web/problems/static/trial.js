// Trying a problem: shows how each answer will be read, as on a student's page.
import { part, parts } from "./dom.js";

const form = part(document, "#trial", HTMLFormElement);
let timer = 0;
let requests = 0;

async function showReadings() {
  const request = ++requests;
  /** @type {Record<string, string>} */
  const html = await fetch(form.dataset.readings ?? "", { method: "POST", body: new FormData(form) })
    .then((reply) => reply.json())
    .catch(() => ({}));
  if (request !== requests) return;
  for (const question of parts(form, "[data-question]", HTMLElement)) {
    const reading = html[question.dataset.question ?? ""] ?? "";
    for (const preview of question.querySelectorAll(".preview")) preview.innerHTML = reading;
  }
}

form.addEventListener("input", ({ target }) => {
  if (target instanceof Element) target.closest("[data-question]")?.classList.add("edited");
  clearTimeout(timer);
  timer = setTimeout(showReadings, 300);
});
showReadings();
