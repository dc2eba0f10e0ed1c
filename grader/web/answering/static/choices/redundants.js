// Choosing redundants, on the figure or in the list. They are numbered in the order chosen.
import { listFrom, sectionRelease, toggled } from "./choice-answers.js";
import { historyOf, markFor, placeOf, surfaceFor } from "./choosing.js";
import { part, parts } from "./dom.js";
import { playMechanismWhenSeen, rewordLaterQuestions } from "./redundants-feedback.js";
import { shape } from "./svg.js";

/** @import { Target } from "./targets.js" */

/** @type {Record<string, string>} */
const SIGNS = {
  Rx: "M-7 0H7M3-4 7 0 3 4",
  Ry: "M0 7V-7M-4-3 0-7 4-3",
  Rm: "M-6 3A6.5 6.5 0 1 1 6 3M-6 3l-3-4M-6 3l4-2",
  M: "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
  N: "M-5 5-1-5M1 5 5-5",
};
// The disc of a hinge or a cut lies on the structure, among its labels, so it is smaller until it is chosen.
const SCALE_ON_STRUCTURE = 0.75;

/** @param {HTMLElement} question */
function setUp(question) {
  const boxes = () => parts(question, ".chips input", HTMLInputElement);
  const offered = boxes();
  const history = historyOf(question, listFrom, (chosen) => (chosen.length ? chosen : null));
  const surface = surfaceFor(question, offered, draw);

  /** @param {string} release */
  const toggle = (release) => history.set(toggled(history.state, release));
  /** @param {string} release */
  const rankOf = (release) => (history.state.includes(release) ? `X${history.state.indexOf(release) + 1}` : "");

  /** @type {(box: HTMLInputElement) => Target} */
  const targetFor = (box) => ({
    ...placeOf(box),
    id: box.value,
    label: [box.dataset.label, rankOf(box.value)].filter(Boolean).join(", "),
    pressed: history.state.includes(box.value),
    choose: () => toggle(box.value),
  });

  function draw() {
    const targets = offered.map(targetFor);
    const layer = surface.layer("choices");
    for (const target of targets) {
      const [force] = target.id.split("(");
      const scale = target.pressed || force.startsWith("R") ? 1 : SCALE_ON_STRUCTURE;
      const disc = shape(markFor(layer, target), "g", { transform: `scale(${scale})` });
      shape(disc, "circle", { r: 13, class: "disc" });
      if (target.pressed) shape(disc, "text", { y: 4.5 }).textContent = rankOf(target.id);
      else shape(disc, "path", { d: SIGNS[force], class: "sign" });
    }
    surface.offer(targets);
  }

  function show() {
    for (const release of history.state) if (!boxes().some((box) => box.value === release)) addChip(question, release);
    for (const chip of parts(question, ".chips label", HTMLElement)) {
      const box = part(chip, "input", HTMLInputElement);
      box.checked = history.state.includes(box.value);
      part(chip, ".rank", HTMLElement).textContent = rankOf(box.value);
    }
    draw();
  }

  for (const list of parts(question, ".chips", HTMLElement)) {
    list.addEventListener("input", ({ target }) => target instanceof HTMLInputElement && toggle(target.value));
  }
  for (const fields of parts(question, "[data-part=section]", HTMLElement)) {
    listenForSection(fields, (release) => history.state.includes(release) || toggle(release));
  }
  surface.undoWith(history);
  history.onChange(show);
  show();
  rewordLaterQuestions(question);
  playMechanismWhenSeen(question);
}

/**
 * A release that the figure does not offer gets a chip outside the folded list, where it can be seen and taken back.
 * @type {(question: HTMLElement, release: string) => void}
 */
function addChip(question, release) {
  const chip = document.importNode(part(question, "[data-part=chip]", HTMLTemplateElement).content, true);
  part(chip, "input", HTMLInputElement).value = release;
  part(chip, "span", HTMLElement).textContent = release;
  part(question, "[data-part=added]", HTMLElement).append(chip);
}

/** @type {(fields: HTMLElement, choose: (release: string) => void) => void} */
function listenForSection(fields, choose) {
  const force = part(fields, "[data-part=kind]", HTMLSelectElement);
  const member = part(fields, "[data-part=member]", HTMLSelectElement);
  const place = part(fields, "[data-part=place]", HTMLInputElement);

  function add() {
    if (place.value.trim()) choose(sectionRelease(force.value, member.value, place.value));
    else place.focus();
    place.value = "";
  }

  part(fields, "[data-part=add]", HTMLButtonElement).addEventListener("click", add);
  place.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault(); // It would submit the form, and spend an attempt.
    add();
  });
}

parts(document, "[data-question]:has(fieldset.redundants)", HTMLElement).forEach(setUp);
