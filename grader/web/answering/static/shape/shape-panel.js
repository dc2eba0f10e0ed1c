// The buttons and keys that set the chosen handle of a sketch in steps, and the words that say how a handle stands.
import { filled, part, parts } from "./dom.js";
import { STEPS, stepsOf } from "./shape-handles.js";

/** @import { Values } from "./shape-curve.js" */
/** @import { Handle } from "./shape-handles.js" */

/** @type {Record<string, string[]>} */
const WAYS_OF_ARROWS = {
  ArrowUp: ["up"],
  ArrowDown: ["down"],
  ArrowLeft: ["left", "anticlockwise"],
  ArrowRight: ["right", "clockwise"],
};

/**
 * Returns the way that a key asks for. Arrows need Shift, since alone they go from handle to handle.
 * @type {(handle: Handle, event: KeyboardEvent) => string | undefined}
 */
export function wayOfKey({ freedoms }, { key, code, shiftKey }) {
  if (key === "0" || code === "Digit0") return "none"; // On a French keyboard, that key alone gives a letter.
  if (key === "Delete" || key === "Backspace") return "free";
  if (!shiftKey) return undefined;
  return WAYS_OF_ARROWS[key]?.find((way) => freedoms.some(({ ways }) => ways.includes(way)));
}

export class ShapePanel {
  #title;
  #buttons;
  /** @type {Record<string, string>} */
  #words;

  /**
   * @param {HTMLElement} root
   * @param {(way: string) => void} step
   */
  constructor(root, step) {
    this.#title = part(root, "[data-chosen]", HTMLElement);
    this.#buttons = parts(root, "[data-way]", HTMLButtonElement);
    this.#words = JSON.parse(root.dataset.words ?? "{}");
    for (const button of this.#buttons) button.addEventListener("click", () => step(button.dataset.way ?? ""));
  }

  /** @type {(handle: Handle, values: Values, isWrong: boolean) => string} */
  describe({ kind, place, freedoms }, values, isWrong) {
    const words = this.#words;
    const senses = freedoms.flatMap((freedom) => {
      const steps = stepsOf(freedom, values);
      const way = words[freedom.ways[steps > 0 ? 0 : 1]];
      return steps ? [filled(words.steps, { way, steps: Math.abs(steps), most: STEPS })] : [];
    });
    const state = senses.join(", ") || words[`still-${kind.replace("hinged-", "")}`];
    return filled(isWrong ? words["wrong-handle"] : words.handle, { handle: filled(words[kind], place), state });
  }

  /** @type {(handle: Handle, description: string) => void} */
  show({ kind, freedoms }, description) {
    this.#title.textContent = description;
    const ways = [...freedoms.flatMap((freedom) => freedom.ways), "none", ...(kind === "node" ? [] : ["free"])];
    for (const button of this.#buttons) button.hidden = !ways.includes(button.dataset.way ?? "");
  }

  focus() {
    this.#buttons.find((button) => !button.hidden)?.focus();
  }
}
