// What the server's replies about a choice of redundants change in the page.
import { part, parts } from "./dom.js";

/**
 * The preview brings the labels and units that the choice gives to Δ, δ and X.
 * @param {HTMLElement} question
 */
export function rewordLaterQuestions(question) {
  const preview = part(question, ".preview", HTMLElement);
  const later = parts(document, "[data-question]:has(> label)", HTMLElement).map((other) => {
    const [label, help] = [part(other, "label", HTMLElement), part(other, ".hint", HTMLElement)];
    return { id: other.dataset.question, label, help, plainLabel: label.innerHTML, plainHelp: help.textContent };
  });
  new MutationObserver(() => {
    const wordings = parts(preview, "template", HTMLTemplateElement);
    for (const { id, label, help, plainLabel, plainHelp } of later) {
      const own = wordings.find((wording) => wording.dataset.for === id);
      label.innerHTML = own?.innerHTML ?? plainLabel;
      help.textContent = own?.dataset.help ?? plainHelp;
    }
  }).observe(preview, { childList: true });
}

/**
 * A mechanism moves for a few seconds only, and its verdict may arrive far above the button that was pressed.
 * @param {HTMLElement} question
 */
export function playMechanismWhenSeen(question) {
  const result = part(question, ".result", HTMLElement);
  const watcher = new IntersectionObserver(
    (entries) => entries.some((entry) => entry.isIntersecting) && result.querySelector("svg")?.setCurrentTime(0),
    { threshold: 0.6 },
  );
  watcher.observe(result);
}
