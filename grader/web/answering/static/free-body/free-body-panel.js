// The buttons under a free-body diagram, which show and toggle the unknowns at the chosen place.
import { filled, part, parts } from "./dom.js";
import { has } from "./free-body-unknowns.js";

/** @import { Diagram, Place, Unknown } from "./free-body-unknowns.js" */

/** @param {Place} place */
const nameOf = ({ words }) => words[document.documentElement.lang] ?? words.en;

export class UnknownsPanel {
  #root;
  /** @type {Map<HTMLButtonElement, Unknown>} */
  #buttons = new Map();

  /**
   * @param {HTMLElement} root
   * @param {{ toggle: (unknown: Unknown) => void, clear: () => void, key: (event: KeyboardEvent) => boolean }} actions
   */
  constructor(root, { toggle, clear, key }) {
    this.#root = root;
    for (const button of parts(root, "[data-unknown]", HTMLButtonElement)) {
      const unknown = JSON.parse(button.dataset.unknown ?? "");
      this.#buttons.set(button, unknown);
      button.addEventListener("click", () => toggle(unknown));
    }
    part(root, "[data-clear]", HTMLButtonElement).addEventListener("click", clear);
    part(root, ".panel", HTMLElement).addEventListener("keydown", (event) => {
      if (!(event.ctrlKey || event.metaKey || event.altKey) && key(event)) event.preventDefault();
    });
  }

  /** @type {(place: Place, diagram: Diagram) => void} */
  show(place, diagram) {
    part(this.#root, "[data-chosen]", HTMLElement).textContent = nameOf(place);
    for (const button of parts(this.#root, ".panel button", HTMLButtonElement)) button.disabled = false;
    for (const [button, unknown] of this.#buttons) {
      button.setAttribute("aria-pressed", String(has(diagram, place.name, unknown)));
    }
  }

  focus() {
    part(this.#root, "[data-unknown]", HTMLButtonElement).focus();
  }

  /**
   * Returns a place with its unknowns, as a screen reader says them.
   * @type {(place: Place, diagram: Diagram) => string}
   */
  inWords(place, diagram) {
    const { holds = "", none = "" } = this.#root.dataset;
    const pressed = [...this.#buttons].filter(([, unknown]) => has(diagram, place.name, unknown));
    return filled(holds, { at: nameOf(place), unknowns: pressed.map(([button]) => button.title).join("; ") || none });
  }
}
