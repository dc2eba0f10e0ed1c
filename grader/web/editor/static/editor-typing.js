// What is typed in a panel and has not yet reached the text. It outlives a new rendering of the panel, and a reload.
import { Stored } from "./editor-backup.js";

export class Typing {
  #stored = new Stored(() => sessionStorage, `grader.typing.${location.pathname}`);
  /** @type {{ step: string, selected: string, boxes: Record<string, string> }} Each box is known by its place. */
  #state = this.#stored.read() ?? { step: "", selected: "", boxes: {} };

  // This is what was selected while the boxes were typed in.
  get selected() {
    return Object.keys(this.#state.boxes).length ? this.#state.selected : "";
  }

  /** @param {string} place */
  valueAt(place) {
    return Object.hasOwn(this.#state.boxes, place) ? this.#state.boxes[place] : undefined;
  }

  /** @type {(place: string, value: string) => void} */
  note(place, value) {
    this.#state.boxes[place] = value;
    this.#stored.keep(this.#state);
  }

  /**
   * Forgets the values that the server has had, unless their boxes were typed in since.
   * @param {[place: string, value: string][]} sent
   */
  forget(sent) {
    for (const [place, value] of sent) if (this.valueAt(place) === value) delete this.#state.boxes[place];
    this.#stored.keep(this.#state);
  }

  /**
   * Starts afresh if the panel is now about something else.
   * @type {(step: string, selected: string) => void}
   */
  turnTo(step, selected) {
    if (step === this.#state.step && selected === this.#state.selected) return;
    this.#state = { step, selected, boxes: {} };
    this.#stored.forget();
  }
}
