// Starts the editor of each drawn diagram, and puts consecutive ones under tabs.
import { DiagramEditor } from "./diagram-editor.js";
import { showAsTabs } from "./diagram-tabs.js";
import { parts } from "./dom.js";

const isInfluence = (/** @type {Element} */ question) => question.querySelector("[data-diagram=influence]") !== null;

/** @type {HTMLElement[][]} */
const groups = [];
for (const question of parts(document, ".question:has(.diagram)", HTMLElement)) {
  new DiagramEditor(question);
  const last = groups.at(-1)?.at(-1);
  const carriesOn = last?.nextElementSibling === question && isInfluence(last) === isInfluence(question);
  if (carriesOn) groups.at(-1)?.push(question);
  else groups.push([question]);
}
for (const group of groups) if (group.length > 1) showAsTabs(group);
