// The numbers beside a template's text, and the way to a line.

const LINES_ABOVE = 4; // So many lines stay in view above the one that is selected.

export class Lines {
  #text;
  #gutter;
  /** @type {number | null} */
  #faulty = null;

  /**
   * @param {HTMLTextAreaElement} text
   * @param {HTMLElement} gutter
   */
  constructor(text, gutter) {
    this.#text = text;
    this.#gutter = gutter;
    text.addEventListener("input", () => this.renumber());
    text.addEventListener("scroll", () => {
      gutter.scrollTop = text.scrollTop;
    });
  }

  renumber() {
    const numbers = this.#text.value.split("\n").map((_, index) => index + 1);
    const marked = numbers.map((number) => (number === this.#faulty ? `<mark>${number}</mark>` : number));
    this.#gutter.innerHTML = marked.join("\n");
    this.#gutter.scrollTop = this.#text.scrollTop;
  }

  /** @param {number | null} number */
  markFaulty(number) {
    this.#faulty = number;
    this.renumber();
  }

  /** @param {number} number */
  select(number) {
    const text = this.#text;
    const lines = text.value.split("\n");
    const start = lines.slice(0, number - 1).reduce((length, line) => length + line.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
    text.scrollTo(0, (number - 1 - LINES_ABOVE) * parseFloat(getComputedStyle(text).lineHeight));
  }
}
