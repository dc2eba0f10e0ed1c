// The visual editor's state. The template's text is all of it: the server applies each action to the text, and
// returns it with the view of the step that is open.
import { retrying } from "./editor-retrying.js";
import { History } from "./history.js";

/** @import { Point } from "./geometry.js" */
/** @import { Spot } from "./targets.js" */
/** @typedef {{ id: string, label: string, at: Point, to?: Point, also: Spot[] }} SheetTarget */
/** @typedef {{ control: string, message: string }} Refusal */
/**
 * @typedef {object} Reply
 * @property {string} text
 * @property {string} selected
 * @property {string} said
 * @property {Refusal | null} refused
 * @property {{ svg: string, window: string, step: number, targets: SheetTarget[] }} sheet
 * @property {string} panel
 */

export class Session {
  step = "draw";
  selected = "";
  window = "";
  #text;
  #send;
  #queue = Promise.resolve();
  #waiting = 0;
  #isApplying = false;
  /** @type {((reply: Reply) => void)[]} */
  #listeners = [];
  /** @type {(isBusy: boolean) => void} */
  onBusy = () => {};
  /** @type {(message: string | undefined) => void} */
  onFailure = () => {};
  /** @type {(window: string) => string} This gives a window the size that the sheet has now. */
  sized = (window) => window;

  /**
   * @param {HTMLTextAreaElement} text It holds the text that is saved, whichever view changed it.
   * @param {(fields: Record<string, string>) => Promise<Reply>} send
   */
  constructor(text, send) {
    this.#text = text;
    this.#send = send;
    this.history = new History(text.value);
    text.addEventListener("input", () => this.history.state !== text.value && this.history.draft(text.value));
    this.history.onChange(() => {
      if (this.history.state === text.value) return;
      text.value = this.history.state;
      text.dispatchEvent(new Event("input", { bubbles: true }));
      if (!this.#isApplying) this.show();
    });
  }

  /** @param {(reply: Reply) => void} listener */
  onReply(listener) {
    this.#listeners.push(listener);
  }

  /** @param {string} step */
  open(step) {
    this.step = step;
    return this.show();
  }

  /** @param {string} id */
  select(id) {
    return this.#enqueue(this.step, "", {}, id);
  }

  show() {
    return this.#enqueue(this.step, "", {});
  }

  /**
   * Applies an action of the open step, after those that are still on their way. It gives null if no reply came.
   * @type {(action: string, values?: Record<string, string | number>) => Promise<Reply | null>}
   */
  act(action, values = {}) {
    return this.#enqueue(this.step, action, values);
  }

  // This is fulfilled once every action so far has changed the text.
  get settled() {
    return this.#queue;
  }

  /**
   * @type {(step: string, action: string, values: Record<string, string | number>, id?: string) => Promise<Reply | null>}
   */
  #enqueue(step, action, values, id) {
    this.#count(1);
    const done = this.#queue.then(() => {
      this.selected = id ?? this.selected;
      return this.#exchange(step, action, values);
    });
    this.#queue = done.catch(reportError).then(() => this.#count(-1));
    return done;
  }

  /** @param {number} change */
  #count(change) {
    this.#waiting += change;
    this.onBusy(this.#waiting > 0);
  }

  /** @type {(step: string, action: string, values: Record<string, string | number>) => Promise<Reply | null>} */
  async #exchange(step, action, values) {
    const text = this.#text.value;
    const own = Object.fromEntries(Object.entries(values).map(([name, value]) => [`value.${name}`, String(value)]));
    const { selected, window } = this;
    const fields = { ...own, text, step, action, selected, window: this.sized(window) };
    const reply = await retrying(() => this.#send(fields)).catch((problem) => this.onFailure(problem?.detail));
    // The text may have been typed in or undone meanwhile, and that must not be lost.
    if (!reply || this.#text.value !== text) return null;
    this.selected = reply.selected;
    if (this.window === window) this.window = reply.sheet.window || window; // It may have been zoomed meanwhile.
    if (action && !reply.refused) this.#record(reply.text);
    if (step === this.step) for (const listener of this.#listeners) listener(reply);
    return reply;
  }

  /** @param {string} text */
  #record(text) {
    this.#isApplying = true;
    this.history.commit();
    this.history.set(text);
    this.#isApplying = false;
  }
}
