// Typed text stays in the browser's storage until the server has it, so it outlives a reload or an expired sign-in.
export class Drafts {
  #key;
  #save;
  #unsent = {};
  #sending = Promise.resolve();
  #leaving = false;

  constructor(key, save) {
    this.#key = key;
    this.#save = save;
    // The next page may be rendered before a save in flight lands, so it must still find the text here.
    addEventListener("beforeunload", () => { this.#leaving = true; });
    try {
      this.#unsent = JSON.parse(localStorage.getItem(key)) ?? {};
    } catch {
      // Storage may be forbidden, as in some frames. The server's copy still works.
    }
  }

  unsent() {
    return Object.entries(this.#unsent);
  }

  keep(name, text) {
    this.#leaving = false;
    this.#unsent[name] = text;
    this.#store();
  }

  // One request at a time, so that older text never overtakes newer. True if this one left nothing unsent.
  send() {
    this.#sending = this.#sending.catch(() => {}).then(async () => {
      const fields = this.unsent();
      if (!fields.length) return false;
      await this.#save(fields);
      for (const [name, text] of fields) {
        if (this.#unsent[name] === text) delete this.#unsent[name];
      }
      if (!this.#leaving) this.#store();
      return !this.unsent().length;
    });
    return this.#sending;
  }

  #store() {
    try {
      if (this.unsent().length) localStorage.setItem(this.#key, JSON.stringify(this.#unsent));
      else localStorage.removeItem(this.#key);
    } catch {
      // As above.
    }
  }
}
