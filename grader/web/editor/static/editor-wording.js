// What the Wording step's forms cannot do alone: insert a parameter at the caret, and send a picture.
import { part } from "./dom.js";
import { chosenPicture } from "./editor-picture.js";

const panel = part(document, "#step-panel", HTMLElement);
/** @type {HTMLTextAreaElement | null} */
let lastBox = null;
/** @type {string | null} It is set only while its form is being sent. */
let picture = null;

/** @param {EventTarget | null} target */
const inserter = (target) => (target instanceof Element ? target.closest("[data-insert]") : null);

panel.addEventListener("focusin", ({ target }) => {
  if (target instanceof HTMLTextAreaElement) lastBox = target;
});
// The box keeps its focus and its caret.
panel.addEventListener("mousedown", (event) => inserter(event.target) && event.preventDefault());
panel.addEventListener("click", ({ target }) => {
  const button = inserter(target);
  const section = button?.closest("section");
  if (!button || !section) return;
  const box = lastBox && section.contains(lastBox) ? lastBox : part(section, "textarea", HTMLTextAreaElement);
  if (box !== lastBox) box.selectionStart = box.value.length;
  box.focus();
  box.setRangeText(button.getAttribute("data-insert") ?? "", box.selectionStart, box.selectionEnd, "end");
  // The change is sent, and the box then counts as being typed in, so that the reply leaves its text alone.
  for (const type of ["change", "input"]) box.dispatchEvent(new Event(type, { bubbles: true }));
});

// A form with a picture waits until its file has been read, and is then sent like any other.
panel.addEventListener(
  "submit",
  async (event) => {
    const form = event.target;
    if (!(form instanceof HTMLFormElement) || form.dataset.action !== "picture" || picture !== null) return;
    event.preventDefault();
    event.stopPropagation();
    const input = part(form, "[type=file]", HTMLInputElement);
    try {
      const url = await chosenPicture(input);
      await new Promise((resolve) => setTimeout(resolve)); // A form cannot be submitted during its own event.
      picture = url;
      form.requestSubmit();
    } catch (problem) {
      input.setCustomValidity(problem instanceof Error ? problem.message : String(problem));
      input.reportValidity();
    } finally {
      picture = null;
    }
  },
  { capture: true },
);
panel.addEventListener("formdata", (event) => {
  if (event instanceof FormDataEvent && picture !== null) event.formData.set("file", picture);
});
panel.addEventListener("change", ({ target }) => {
  if (target instanceof HTMLInputElement && target.type === "file") target.setCustomValidity("");
});
