// One question on the page: its field, and the notices that tell of another window's answer.
import { AnswerRevision } from "./answer-revision.js";
import { part } from "./dom.js";

/** @typedef {import("./answer-revision.js").StoredAnswer} StoredAnswer */

const THIS_PAGE = Math.random().toString(36).slice(2);

/** @type {(form: HTMLFormElement, name: string) => HTMLInputElement | RadioNodeList} */
function fieldOf(form, name) {
  const field = form.elements.namedItem(name);
  if (field instanceof HTMLInputElement || field instanceof RadioNodeList) return field;
  throw new TypeError(`No field is named ${name}`);
}

export class AnswerBox {
  #field;
  #notice;
  #revision;
  #kept;
  #onChange;
  #isSubmitted = true;

  /**
   * @param {HTMLElement} question
   * @param {HTMLFormElement} form
   * @param {import("./drafts.js").KeptEdits} kept
   * @param {() => void} onChange Hears that a conflict was settled, or that another window's text was put in the box.
   */
  constructor(question, form, kept, onChange) {
    this.question = question;
    this.id = question.dataset.question ?? "";
    this.name = `answer.${this.id}`;
    // A choice of redundants decides how later answers are read.
    this.governs = question.querySelector("[data-governs]") !== null;
    this.preview = question.querySelector(".preview");
    this.result = part(question, ".result", HTMLElement);
    this.#field = fieldOf(form, this.name);
    this.#notice = part(question, ".elsewhere", HTMLElement);
    const seen = fieldOf(form, `seen.${this.id}`).value;
    this.#revision = new AnswerRevision({ text: this.text, seen, page: THIS_PAGE });
    this.#kept = kept;
    this.#onChange = onChange;
    this.#restore();
    this.showIfEdited();
  }

  get text() {
    return this.#field.value;
  }

  get isSaved() {
    return this.#revision.isSaved(this.text);
  }

  /** The first button of a conflict that the student has yet to settle. */
  get conflict() {
    return this.#notice.querySelector("button");
  }

  /** An answer that was refused or could not be read is sent again, since the cause may have gone. */
  get needsSubmitting() {
    const isMarked = this.#markedText === this.text && !this.result.querySelector("[data-verdict=invalid]");
    return !(isMarked && this.#isSubmitted);
  }

  /** @returns {import("./answer-calls.js").Fields} */
  fields() {
    return [[this.name, this.text], ...this.#revision.fields(this.id)];
  }

  noteEdit() {
    this.#isSubmitted = false;
    this.#kept.keep(this.name, this.#revision.noteEdit(this.text));
    if (!this.conflict) this.#notice.replaceChildren();
    this.question.classList.add("edited");
  }

  noteSubmitted() {
    this.#isSubmitted = true;
  }

  showIfEdited() {
    this.question.classList.toggle("edited", this.#markedText !== null && this.#markedText !== this.text);
  }

  /** @param {StoredAnswer} stored */
  receive(stored) {
    const relation = this.#revision.compare(this.text, stored);
    if (relation === "same") this.#agree(stored);
    else if (relation === "typed over") this.#revision.typeOver(stored);
    else if (relation === "conflict") this.#offerChoice(stored);
    else if (relation === "changed elsewhere") {
      this.#take(stored);
      this.#showNotice("updated");
    }
  }

  get #markedText() {
    return this.result.querySelector("[data-marked]")?.getAttribute("data-marked") ?? null;
  }

  #restore() {
    const kept = this.#kept.get(this.name);
    if (!kept) return;
    if (kept.text === this.text) {
      this.#kept.forget(this.name, kept.text);
    } else if (this.question.closest("fieldset:disabled")) {
      // The box keeps the answer that was marked. The text stays in storage, in case the work is reopened.
      this.#showNotice("not-received");
      this.#quote(kept.text);
    } else {
      this.#show(kept.text);
      this.#revision.resume(kept);
      this.#isSubmitted = false;
    }
  }

  /** @param {string} text */
  #show(text) {
    this.#field.value = text;
    if (this.#field instanceof HTMLInputElement) this.#field.dispatchEvent(new Event("restored"));
  }

  /** @param {StoredAnswer} stored */
  #agree(stored) {
    this.#revision.agree(this.text, stored);
    this.#kept.forget(this.name, this.text);
    if (this.conflict) this.#notice.replaceChildren();
  }

  /** @param {StoredAnswer} stored */
  #take(stored) {
    this.#kept.forget(this.name, this.text);
    this.#show(stored.text);
    this.#agree(stored);
    this.showIfEdited();
    this.#onChange();
  }

  /** @param {StoredAnswer} stored */
  #offerChoice(stored) {
    const hadFocus = this.conflict === document.activeElement;
    this.#showNotice("conflict");
    this.#quote(stored.text);
    this.#onChoice("[data-take]", () => this.#take(stored));
    this.#onChoice("[data-keep]", () => {
      this.#revision.typeOver(stored);
      this.noteEdit();
      this.#onChange();
    });
    if (hadFocus) this.conflict?.focus();
  }

  /**
   * @param {string} selector
   * @param {() => void} choose
   */
  #onChoice(selector, choose) {
    part(this.#notice, selector, HTMLButtonElement).addEventListener("click", () => {
      this.#notice.replaceChildren();
      choose();
      const control = this.question.querySelector("input:not([type=hidden]), select, button");
      if (control instanceof HTMLElement) control.focus();
    });
  }

  /**
   * A drawing or a choice has no text that the student would know.
   * @param {string} text
   */
  #quote(text) {
    const isTyped = this.#field instanceof HTMLInputElement && this.#field.type === "text";
    if (isTyped) part(this.#notice, "code", HTMLElement).textContent = text;
    else part(this.#notice, "[data-quote]", HTMLElement).remove();
  }

  /** @param {string} templateId */
  #showNotice(templateId) {
    this.#notice.replaceChildren(part(document, `template#${templateId}`, HTMLTemplateElement).content.cloneNode(true));
  }
}
