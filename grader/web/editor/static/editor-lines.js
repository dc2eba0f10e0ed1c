// The YAML tab's text. CodeMirror is loaded when the tab first opens, and the textarea serves if it cannot be.
import { part } from "./dom.js";

/** @import { ServerFault, YamlEditor } from "./yaml-editor.js" */

const LINES_ABOVE = 4; // So many lines stay in view above the one that is selected.

export class Lines {
  #text;
  #host;
  /** @type {Promise<YamlEditor | null> | undefined} */
  #editor;

  /**
   * @param {HTMLTextAreaElement} text
   * @param {HTMLElement} host
   */
  constructor(text, host) {
    this.#text = text;
    this.#host = host;
  }

  open() {
    this.#editor ??= this.#load().catch(() => null);
    return this.#editor;
  }

  /** @param {ServerFault | null} fault */
  async markFaulty(fault) {
    (await this.open())?.showServerFault(fault);
  }

  /** @param {number} number */
  async select(number) {
    const editor = await this.open();
    if (editor) return editor.selectLine(number);
    const text = this.#text;
    const lines = text.value.split("\n");
    const start = lines.slice(0, number - 1).reduce((length, line) => length + line.length + 1, 0);
    text.focus();
    text.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
    text.scrollTo(0, (number - 1 - LINES_ABOVE) * parseFloat(getComputedStyle(text).lineHeight));
  }

  async #load() {
    const [text, host] = [this.#text, this.#host];
    const [{ YamlEditor }, reply] = await Promise.all([import("./yaml-editor.js"), fetch(host.dataset.schema ?? "")]);
    if (!reply.ok) return null;
    const editor = new YamlEditor(host, text, await reply.json(), JSON.parse(host.dataset.words ?? ""));
    const tools = part(document, "#code-tools", HTMLElement);
    const hadFocus = document.activeElement === text;
    host.hidden = tools.hidden = false;
    text.hidden = true;
    if (hadFocus) editor.placeCursor(text.selectionStart, text.selectionEnd);
    part(tools, "button", HTMLButtonElement).addEventListener("click", () => editor.search());
    return editor;
  }
}
