// The row of drawing tools: one is chosen at a time, by a press or by its digit, and the row is one tab stop.
import { parts } from "./dom.js";

/** @type {Record<string, number>} */
const MOVES = { ArrowRight: 1, ArrowLeft: -1 };

export class ToolBar {
  chosen = "";
  #buttons;
  #hint;

  /**
   * @param {HTMLElement} bar
   * @param {HTMLElement} hint It tells how the chosen tool is used.
   * @param {(isByKeyboard: boolean) => void} onChoose
   */
  constructor(bar, hint, onChoose) {
    this.#hint = hint;
    this.#buttons = parts(bar, "[data-tool]", HTMLButtonElement);
    for (const [index, button] of this.#buttons.entries()) {
      button.addEventListener("click", ({ detail }) => {
        this.show(button.dataset.tool ?? "");
        onChoose(detail === 0);
      });
      button.addEventListener("keydown", ({ key }) => {
        if (Object.hasOwn(MOVES, key)) this.#buttons.at((index + MOVES[key]) % this.#buttons.length)?.focus();
      });
    }
    bar.closest(".surface")?.addEventListener("keydown", (event) => {
      if (!(event instanceof KeyboardEvent) || event.ctrlKey || event.metaKey || event.altKey) return;
      if (event.target instanceof HTMLSelectElement || bar.offsetParent === null) return;
      // A French keyboard gives digits only with Shift, so the key's place counts too.
      const digit = /^Digit(\d)$/.exec(event.code)?.[1] ?? event.key;
      this.#buttons.find((button) => button.getAttribute("aria-keyshortcuts") === digit)?.click();
    });
  }

  /** @param {string} tool */
  show(tool) {
    this.chosen = tool;
    for (const button of this.#buttons) {
      const isChosen = button.dataset.tool === tool;
      button.setAttribute("aria-pressed", String(isChosen));
      button.tabIndex = isChosen ? 0 : -1;
      if (isChosen) this.#hint.textContent = button.dataset.hint ?? "";
    }
  }
}
