// Keeps a template's text until the server has it, and never saves it over a revision that it has not seen.
import { isTemporary } from "./editor-calls.js";

/** @import { Backup } from "./editor-backup.js" */
/** @import { Failure } from "./editor-calls.js" */
/** @typedef {{ value: string }} Holder */

export class Saver {
  #text;
  #revision;
  #backup;
  #send;
  /** @type {string | null} */
  #saved;
  /** @type {string | null} This was sent and got no reply, so the server may have it under a later revision. */
  #unconfirmed = null;

  /**
   * @param {{ text: Holder, revision: Holder, isSaved: boolean }} page What the server put in the page.
   * @param {Backup} backup
   * @param {(fields: { text: string, revision: string }) => Promise<{ revision: number }>} send
   */
  constructor({ text, revision, isSaved }, backup, send) {
    this.#text = text;
    this.#revision = revision;
    this.#backup = backup;
    this.#send = send;
    this.#saved = isSaved ? text.value : null;
    const unsent = backup.read();
    if (unsent && isSaved) {
      if (![unsent.text, unsent.unconfirmed].includes(text.value)) revision.value = unsent.revision;
      text.value = unsent.text;
    }
    if (unsent || !isSaved) this.backUp();
    if (this.isSaved) backup.forget();
  }

  get isSaved() {
    return this.#text.value === this.#saved && this.#unconfirmed === null;
  }

  backUp() {
    this.#backup.keep({ text: this.#text.value, revision: this.#revision.value, unconfirmed: this.#unconfirmed });
  }

  // The page may then be left without a warning.
  letGo() {
    this.#backup.forget();
    this.#saved = this.#text.value;
    this.#unconfirmed = null;
  }

  /**
   * Takes what another tab has saved, unless this one has work of its own. It says whether it did.
   * @param {{ text: string, revision: string }} other
   */
  follow({ text, revision }) {
    if (!this.isSaved || Number(revision) <= Number(this.#revision.value)) return false;
    this.#text.value = this.#saved = text;
    this.#revision.value = revision;
    return true;
  }

  // This throws the server's `Failure`.
  async save() {
    if (this.#unconfirmed !== null) await this.#store(this.#unconfirmed);
    if (!this.isSaved) await this.#store(this.#text.value);
    if (this.isSaved) this.#backup.forget();
  }

  /** @param {string} text */
  async #store(text) {
    this.#unconfirmed = text;
    this.backUp();
    try {
      this.#revision.value = String((await this.#send({ text, revision: this.#revision.value })).revision);
      this.#saved = text;
      this.#unconfirmed = null;
    } catch (failure) {
      if (!isTemporary(/** @type {Failure} */ (failure))) this.#unconfirmed = null;
      throw failure;
    } finally {
      this.backUp();
    }
  }
}
