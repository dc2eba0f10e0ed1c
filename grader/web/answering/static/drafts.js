// An edit stays in the browser's storage until the server has it, so it outlives a reload or an expired sign-in.
// Other tabs share that storage, so only one question's entry is ever changed at a time.

export class KeptEdits {
  #key;
  #leaving = false;

  constructor(key) {
    this.#key = key;
    // The next page may be rendered before a save in flight lands, so it must still find the text here.
    addEventListener("beforeunload", () => {
      this.#leaving = true;
    });
  }

  get(name) {
    const kept = this.#read()[name];
    return typeof kept === "string" ? { text: kept } : kept;
  }

  keep(name, edit) {
    this.#leaving = false;
    this.#write({ ...this.#read(), [name]: edit });
  }

  forget(name, text) {
    if (this.#leaving || this.get(name)?.text !== text) return;
    const { [name]: _, ...others } = this.#read();
    this.#write(others);
  }

  #read() {
    try {
      return JSON.parse(localStorage.getItem(this.#key)) ?? {};
    } catch {
      return {}; // Storage may be forbidden, as in some frames. The server's copy still works.
    }
  }

  #write(edits) {
    try {
      if (Object.keys(edits).length) localStorage.setItem(this.#key, JSON.stringify(edits));
      else localStorage.removeItem(this.#key);
    } catch {
      // Storage may be forbidden or full.
    }
  }
}
