// A template's text stays in the browser's storage until the server has it, with the revision that it was edited from.
// A tab's own storage outlives a reload, whatever other tabs do. The shared one outlives the tab.

/** @typedef {{ text: string, revision: string, unconfirmed?: string | null }} Draft */

export class Backup {
  #own;
  #shared;

  /** @param {string} templateId */
  constructor(templateId) {
    this.#own = new Stored(() => sessionStorage, `grader.template.${templateId}`);
    this.#shared = new Stored(() => localStorage, `grader.template.${templateId}`);
  }

  /** @returns {Draft | null} */
  read() {
    return this.#own.read() ?? this.#shared.read();
  }

  /** @param {Draft} draft */
  keep(draft) {
    this.#own.keep(draft);
    this.#shared.keep(draft);
  }

  // What another tab has left in the shared storage stays there.
  forget() {
    const own = this.#own.read();
    if (own && own.text === this.#shared.read()?.text) this.#shared.forget();
    this.#own.forget();
  }
}

/** One JSON value in a storage, which may be forbidden or full. The warning on leaving the page then still stands. */
export class Stored {
  #storage;
  #key;

  /**
   * @param {() => Storage} storage
   * @param {string} key
   */
  constructor(storage, key) {
    this.#storage = storage;
    this.#key = key;
  }

  read() {
    return this.#ifAllowed((storage) => JSON.parse(storage.getItem(this.#key) ?? "null"));
  }

  /** @param {unknown} value */
  keep(value) {
    this.#ifAllowed((storage) => storage.setItem(this.#key, JSON.stringify(value)));
  }

  forget() {
    this.#ifAllowed((storage) => storage.removeItem(this.#key));
  }

  /** @param {(storage: Storage) => any} action */
  #ifAllowed(action) {
    try {
      return action(this.#storage());
    } catch {
      return null;
    }
  }
}
