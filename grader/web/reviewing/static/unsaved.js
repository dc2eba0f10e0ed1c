// Asks before leaving a page whose form, marked `data-unsaved`, holds something that has not been saved.
import { parts } from "./dom.js";

for (const form of parts(document, "form[data-unsaved]", HTMLFormElement)) {
  // A refused form, or a preview, starts with what is not saved yet.
  let isUnsaved = form.dataset.unsaved === "true";
  form.addEventListener("input", ({ target }) => {
    if (target instanceof Element && target.matches("[name]:enabled")) isUnsaved = true;
  });
  form.addEventListener("submit", () => {
    isUnsaved = false;
  });
  addEventListener("beforeunload", (event) => {
    if (isUnsaved) event.preventDefault();
  });
}
