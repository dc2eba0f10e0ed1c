// How one answer stands to the server's copy, which another window may change too.

/**
 * @typedef {object} StoredAnswer The server's copy.
 * @property {string} text
 * @property {string} seen Its revision: a number, a colon and a digest of the text.
 * @property {string} page The page that wrote it.
 */

/** @type {(seen: string) => number} */
const numberOf = (seen) => Number.parseInt(seen, 10);

export class AnswerRevision {
  #seen;
  #serverText; // This is the text of the revision that `#seen` names.
  #page;
  #edit = 0; // It rises at each edit, and is 0 when the server has them all.

  /** @param {StoredAnswer} shown The answer that the page came with, and this page's own name. */
  constructor(shown) {
    this.#seen = shown.seen;
    this.#serverText = shown.text;
    this.#page = shown.page;
  }

  /** @param {string} text What the box holds. */
  isSaved(text) {
    return text === this.#serverText && !this.#edit;
  }

  /**
   * Returns the fields that tell the server which revision the answer was typed over.
   * @param {string} questionId
   * @returns {import("./answer-calls.js").Fields}
   */
  fields(questionId) {
    /** @type {import("./answer-calls.js").Fields} */
    const fields = [[`seen.${questionId}`, this.#seen]];
    if (this.#edit) fields.push([`edit.${questionId}`, `${this.#page}:${this.#edit}`]);
    return fields;
  }

  /**
   * Counts an edit, and returns it as the browser keeps it.
   * @param {string} text
   * @returns {Required<import("./drafts.js").KeptEdit>}
   */
  noteEdit(text) {
    this.#edit = Math.max(Date.now(), this.#edit + 1);
    return { text, seen: this.#seen, page: this.#page, edit: this.#edit };
  }

  /**
   * Carries on from an edit that an earlier page made, under that page's name.
   * @param {import("./drafts.js").KeptEdit} kept
   */
  resume(kept) {
    this.#seen = kept.seen ?? this.#seen;
    this.#page = kept.page ?? this.#page;
    this.#edit = kept.edit ?? 1;
  }

  /**
   * Says what the server's copy is to the box: older than one already seen, the same text, text that the student
   * has since typed over, or another window's, which is a conflict if the box has an edit of its own.
   * @param {string} text
   * @param {StoredAnswer} stored
   * @returns {"outdated" | "same" | "typed over" | "changed elsewhere" | "conflict"}
   */
  compare(text, stored) {
    if (numberOf(stored.seen) < numberOf(this.#seen)) return "outdated";
    // A text box drops the line breaks of an answer that came through the API.
    if (stored.text === text || stored.text.replace(/[\r\n]/g, "") === text) return "same";
    if (stored.page === this.#page || stored.seen === this.#seen) return "typed over";
    return this.isSaved(text) ? "changed elsewhere" : "conflict";
  }

  /**
   * Takes the server's copy as the one that the box's text is to replace.
   * @param {StoredAnswer} stored
   */
  typeOver(stored) {
    this.#seen = stored.seen;
    this.#serverText = stored.text;
  }

  /**
   * Notes that the box's text is the server's copy.
   * @param {string} text
   * @param {StoredAnswer} stored
   */
  agree(text, stored) {
    this.typeOver({ ...stored, text });
    this.#edit = 0;
  }
}
