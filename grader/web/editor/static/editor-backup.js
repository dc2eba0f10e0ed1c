// A template's text stays in the browser's storage until the server has it, with the revision that it was edited from.

/** @typedef {{ text: string, revision: string }} Draft */

export class Backup {
  #key;

  /** @param {string} templateId */
  constructor(templateId) {
    this.#key = `grader.template.${templateId}`;
  }

  /** @returns {Draft | null} */
  read() {
    return ifAllowed(() => JSON.parse(localStorage.getItem(this.#key) ?? "null"));
  }

  /** @param {Draft} draft */
  keep(draft) {
    ifAllowed(() => localStorage.setItem(this.#key, JSON.stringify(draft)));
  }

  forget() {
    ifAllowed(() => localStorage.removeItem(this.#key));
  }
}

/**
 * @template Result
 * @param {() => Result} action
 */
function ifAllowed(action) {
  try {
    return action();
  } catch {
    return null; // Storage may be forbidden. The warning on leaving the page still stands.
  }
}
