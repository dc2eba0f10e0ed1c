// Takes a hint without a reload, so that what is being typed stays as it is.
import { part, parts } from "./dom.js";

/** @typedef {{hint: string, offer: string}} Taken */

const form = part(document, "#take-hint", HTMLFormElement);
const csrf = part(form, "[name=csrf]", HTMLInputElement).value;

/**
 * Returns the hint, or the words of a refusal.
 * @param {HTMLButtonElement} button
 * @returns {Promise<Taken | string>}
 */
async function ask(button) {
  try {
    const reply = await fetch(button.formAction, {
      method: "POST",
      headers: { Accept: "application/json", "X-CSRF-Token": csrf },
      signal: AbortSignal.timeout(20000),
    });
    const body = await reply.json();
    return reply.ok ? body : String(body.detail);
  } catch {
    return form.dataset.offline ?? "";
  }
}

/** @type {(question: Element, words: string) => void} */
function showRefusal(question, words) {
  const notice = Object.assign(document.createElement("p"), { className: "notice warn", textContent: words });
  notice.dataset.hintRefused = "";
  notice.role = "alert";
  part(question, ".question-hint", HTMLElement).before(notice);
  // The cost or the verdict may have changed. The answer form reads them again whenever its window gains the focus.
  dispatchEvent(new Event("focus"));
}

/** @type {(button: HTMLButtonElement, question: Element) => Promise<void>} */
async function take(button, question) {
  button.ariaDisabled = "true";
  question.querySelector("[data-hint-refused]")?.remove();
  const reply = await ask(button);
  button.ariaDisabled = null;
  if (typeof reply === "string") return showRefusal(question, reply);
  const hint = part(question, ".question-hint", HTMLDetailsElement);
  part(hint, "[data-hint]", HTMLElement).innerHTML = reply.hint;
  hint.hidden = false;
  hint.open = true;
  // A student who has gone back to typing keeps their place.
  if (document.activeElement === button) part(hint, "summary", HTMLElement).focus();
  const offer = question.querySelector(".hint-offer");
  if (offer) offer.outerHTML = reply.offer;
}

/** A right answer, such as a choice of redundants, may change what other hints show. A diagram's follows its faults. */
async function refreshOpenHints() {
  const stillWrong = ".question:has(.question-hint[open]):not(:has([data-verdict=correct]))";
  for (const question of parts(document, stillWrong, HTMLElement)) {
    const [button] = parts(question, "[data-taken]", HTMLButtonElement);
    const reply = button && (await ask(button));
    if (typeof reply === "object") part(question, "[data-hint]", HTMLElement).innerHTML = reply.hint;
  }
}

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const button = event.submitter;
  const question = button?.closest(".question");
  if (button instanceof HTMLButtonElement && question && !button.ariaDisabled) take(button, question);
});

const verdicts = new MutationObserver((changes) => {
  const matters = (/** @type {Node} */ node) =>
    node instanceof Element && node.querySelector("[data-verdict=correct], [data-wrong-parts]");
  if (changes.some((change) => [...change.addedNodes].some(matters))) refreshOpenHints();
});
for (const result of parts(document, ".question > .result", HTMLElement)) verdicts.observe(result, { childList: true });
