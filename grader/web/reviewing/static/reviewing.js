// Goes to the previous or the next student with the arrow keys, unless something else on the page is using them.
import { parts } from "./dom.js";
import "./unsaved.js";

const USES_ARROWS = "input, textarea, select, dialog, .surface, .table";
const controls = parts(document, ".student-pager [aria-keyshortcuts]", HTMLElement);

addEventListener("keydown", (event) => {
  const hasModifier = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  const isTaken = event.target instanceof Element && event.target.closest(USES_ARROWS);
  if (hasModifier || isTaken || event.repeat || event.defaultPrevented) return;
  controls.find((control) => control.getAttribute("aria-keyshortcuts") === event.key)?.click();
});
