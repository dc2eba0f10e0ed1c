// The boxes of a diagram's panel, in which values and distances are typed.
import { distanceOf, placeOf, recognised } from "./diagram-measures.js";
import { isBlank, negated, numberIn, printed, written } from "./diagram-values.js";
import { part } from "./dom.js";

/** @import { DiagramEditor } from "./diagram-editor.js" */
/** @import { Cell } from "./diagram-values.js" */

/**
 * Returns a box whose every change is heard. Its sign key, if it has one, is for phones, whose keypads may lack a minus.
 * @type {(panel: HTMLElement, name: string, onInput?: (text: string) => void) => HTMLInputElement}
 */
export function box(panel, name, onInput = () => {}) {
  const input = part(panel, `[data-box=${name}] input`, HTMLInputElement);
  input.addEventListener("input", (event) => {
    event.stopPropagation(); // The form hears of changes through the answer's own field.
    onInput(input.value);
  });
  const signKey = panel.querySelector(`[data-box=${name}] [data-sign]`);
  // The focus stays in the box, and so the phone's keyboard stays open.
  signKey?.addEventListener("mousedown", (event) => event.preventDefault());
  signKey?.addEventListener("click", () => {
    const isEmpty = ["", "0"].includes(input.value.trim());
    input.value = isEmpty ? "-" : written(negated(input.value));
    onInput(input.value);
    input.focus({ preventScroll: true });
    input.setSelectionRange(input.value.length, input.value.length);
  });
  return input;
}

/**
 * A box that already holds the text is left alone, so that its caret stays.
 * @type {(input: HTMLInputElement, cell: Cell) => void}
 */
export function fill(input, cell) {
  if (input.value !== written(cell)) input.value = written(cell);
}

/**
 * Returns the place whose distance is typed in a box. If that is not between two places, it says so instead.
 * @type {(editor: DiagramEditor, text: string, line: number, bounds: number[]) => { at: number } | { fault: string }}
 */
export function typedPlace({ sheet, drawing, words }, text, line, [from, to]) {
  const baseline = sheet.lines[line];
  const at = recognised(baseline, drawing[line], placeOf(baseline, numberIn(text)));
  if (!isBlank(text) && from < at && at < to) return { at };
  const distances = [from, to].map((bound) => distanceOf(baseline, bound)).sort((a, b) => a - b);
  const [low, high] = distances.map(printed);
  return { fault: words.say("distance_expected", { low, high }) };
}
