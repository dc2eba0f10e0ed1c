// Reads a question's verdict from the page, where the answer form replaces it at each marking.
import { drawingOf } from "./diagram-answer.js";
import { stretchesOf } from "./diagram-state.js";
import { plotted } from "./diagram-values.js";

/** @import { Drawing, Sheet, Stretch } from "./diagram-state.js" */
/** @typedef {{ line: number, number: number, stretch: Stretch }} WrongStretch */

/** @type {(question: Element, listener: () => void) => void} */
export function onVerdict(question, listener) {
  const result = question.querySelector(".result");
  if (result) new MutationObserver(listener).observe(result, { childList: true });
}

/**
 * Returns the text of the answer that was marked. A teacher's trial is marked as its page is loaded.
 * @param {Element} question
 * @param {string} loadedText
 */
export const markedText = (question, loadedText) =>
  question.querySelector("[data-marked]")?.getAttribute("data-marked") ?? loadedText;

/**
 * Returns the stretches that were marked wrong, as they were then drawn.
 * @type {(sheet: Sheet, question: Element, loadedText: string) => WrongStretch[]}
 */
export function wrongStretches(sheet, question, loadedText) {
  const parts = question.querySelector("[data-wrong-parts]")?.getAttribute("data-wrong-parts");
  if (!parts) return [];
  /** @type {Record<string, number[] | undefined>} */
  const numbers = JSON.parse(parts);
  const marked = drawingOf(sheet, JSON.parse(markedText(question, loadedText)));
  return sheet.lines.flatMap(({ name }, line) =>
    stretchesOf(marked[line])
      .map((stretch, index) => ({ line, number: index + 1, stretch }))
      .filter(({ number }) => numbers[name]?.includes(number)),
  );
}

/** @type {(wrong: WrongStretch, drawing: Drawing) => boolean} */
export function isStillDrawn({ line, stretch }, drawing) {
  const numbersOf = (/** @type {Stretch} */ { from, to, start, end, bulge, peak, peakAt }) =>
    [from, to, start, end, bulge, peak, peakAt].map((cell) => plotted(cell).toPrecision(7)).join();
  return stretchesOf(drawing[line]).some((drawn) => numbersOf(drawn) === numbersOf(stretch));
}
