// An answer that is more than a line of text travels as JSON in its question's hidden field.
import { part } from "./dom.js";

/** @template [Value=unknown] What the editor writes. */
export class StructuredAnswer {
  #field;

  /**
   * `show` is given what was saved, or null: now, and again whenever a draft from elsewhere replaces it.
   * An older page may have saved it, so the editor checks it before use.
   * @param {ParentNode} question
   * @param {(saved: unknown) => void} show
   */
  constructor(question, show) {
    this.#field = part(question, "input[data-structured]", HTMLInputElement);
    this.#field.addEventListener("restored", () => show(this.#read()));
    show(this.#read());
  }

  /**
   * The form then saves a draft and asks for a preview, as it does for typed text. Null leaves the question unanswered.
   * @param {Value | null} value
   */
  write(value) {
    const text = value === null ? "" : JSON.stringify(value);
    if (text === this.#field.value) return;
    this.#field.value = text;
    this.#field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** @returns {unknown} */
  #read() {
    try {
      return JSON.parse(this.#field.value);
    } catch {
      return null;
    }
  }
}
