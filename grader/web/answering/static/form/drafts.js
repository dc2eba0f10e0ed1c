// An edit stays in the browser's storage until the server has it, so it outlives a reload or an expired sign-in.
// Other tabs share that storage, so only one question's entry is ever changed at a time.

/** @typedef {{text: string, seen?: string, page?: string, edit?: number}} KeptEdit */
/** @typedef {Record<string, KeptEdit | string | undefined>} Entries By field. Older pages kept the text alone. */

export class KeptEdits {
  #key;
  #storage;
  #isLeaving = false;

  /**
   * @param {string} key
   * @param {() => Storage} storage Where storage is forbidden, as in some frames, even naming it throws.
   */
  constructor(key, storage) {
    this.#key = key;
    this.#storage = storage;
  }

  /** The next page may be rendered before a save in flight lands, so it must still find the text here. */
  noteLeaving() {
    this.#isLeaving = true;
  }

  /**
   * @param {string} name
   * @returns {KeptEdit | undefined}
   */
  get(name) {
    const kept = this.#read()[name];
    return typeof kept === "string" ? { text: kept } : kept;
  }

  /**
   * @param {string} name
   * @param {KeptEdit} edit
   */
  keep(name, edit) {
    this.#isLeaving = false;
    this.#write({ ...this.#read(), [name]: edit });
  }

  /**
   * Drops an edit, unless another tab has kept other text since.
   * @param {string} name
   * @param {string} text
   */
  forget(name, text) {
    if (this.#isLeaving || this.get(name)?.text !== text) return;
    const { [name]: _, ...others } = this.#read();
    this.#write(others);
  }

  /** @returns {Entries} */
  #read() {
    try {
      return JSON.parse(this.#storage().getItem(this.#key) ?? "null") ?? {};
    } catch {
      return {}; // The server's copy still works.
    }
  }

  /** @param {Entries} entries */
  #write(entries) {
    try {
      if (Object.keys(entries).length) this.#storage().setItem(this.#key, JSON.stringify(entries));
      else this.#storage().removeItem(this.#key);
    } catch {
      // Storage may be forbidden or full.
    }
  }
}
