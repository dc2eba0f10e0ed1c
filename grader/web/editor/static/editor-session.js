// The visual editor's state. The template's text is all of it: the server applies each action to the text, and
// returns it with the view of the step that is open.
import { isTemporary } from "./editor-calls.js";
import { retrying } from "./editor-retrying.js";
import { History } from "./history.js";

/** @import { Failure } from "./editor-calls.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Spot } from "./targets.js" */
/** @typedef {{ id: string, label: string, at: Point, to?: Point, also: Spot[] }} SheetTarget */
/** @typedef {{ control: string, message: string }} Refusal */
/**
 * @typedef {object} Reply
 * @property {string} text
 * @property {string} selected
 * @property {string} said
 * @property {string[]} warnings
 * @property {Refusal | null} refused
 * @property {{ svg: string, window: string, step: number, targets: SheetTarget[] }} sheet
 * @property {string} panel
 * @property {string} title
 */
/** @typedef {Record<string, string | number>} Values */

const RETRY_MS = 2000;

/**
 * Undo and redo wait their turn, or they would take back the action before the one that is on its way.
 * @extends {History<string>}
 */
class QueuedHistory extends History {
  /** @type {(move: () => void) => void} */
  inTurn = (move) => move();

  undo() {
    this.inTurn(() => super.undo());
  }

  redo() {
    this.inTurn(() => super.redo());
  }
}

export class Session {
  step = "draw";
  selected = "";
  window = "";
  #text;
  #send;
  #queue = Promise.resolve();
  #waiting = 0;
  #isApplying = false;
  #isStalled = false;
  /** @type {string[]} The actions that are on their way. */
  #actions = [];
  /** @type {((reply: Reply, values: Values) => void)[]} */
  #listeners = [];
  /** @type {(isBusy: boolean) => void} */
  onBusy = () => {};
  /** @type {(message: string | undefined) => void} */
  onFailure = () => {};
  // This is called when the server does not answer, and the call will be made again.
  onStall = () => {};
  /** @type {(window: string) => string} This gives a window the size that the sheet has now. */
  sized = (window) => window;

  /**
   * @param {HTMLTextAreaElement} text It holds the text that is saved, whichever view changed it.
   * @param {(fields: Record<string, string>) => Promise<Reply>} send
   */
  constructor(text, send) {
    this.#text = text;
    this.#send = send;
    this.history = new QueuedHistory(text.value);
    this.history.inTurn = (move) => (this.hasChangesWaiting ? this.#inTurn(async () => move()) : move());
    text.addEventListener("input", () => this.history.state !== text.value && this.history.draft(text.value));
    this.history.onChange(() => {
      if (this.history.state === text.value) return;
      text.value = this.history.state;
      text.dispatchEvent(new Event("input", { bubbles: true }));
      if (!this.#isApplying) this.show();
    });
  }

  /** @param {(reply: Reply, values: Values) => void} listener It is also given the values that were sent. */
  onReply(listener) {
    this.#listeners.push(listener);
  }

  /** @param {string} step */
  open(step) {
    this.step = step;
    this.history.commit();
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
   * Applies an action of the open step, after those that are still on their way. It gives null if it was not made.
   * @type {(action: string, values?: Values) => Promise<Reply | null>}
   */
  act(action, values = {}) {
    const call = JSON.stringify([this.step, action, values]);
    // One who sees nothing happen presses again, and does not mean the action twice.
    if (this.#isStalled && this.#actions.at(-1) === call) return Promise.resolve(null);
    this.#actions.push(call);
    return this.#enqueue(this.step, action, values).finally(() => this.#actions.shift());
  }

  // This takes up a text that came from elsewhere, with nothing to undo.
  restart() {
    this.history.reset(this.#text.value);
    this.#text.dispatchEvent(new Event("input", { bubbles: true }));
    this.show();
  }

  get hasChangesWaiting() {
    return this.#actions.length > 0;
  }

  // This is fulfilled once every action so far has changed the text.
  get settled() {
    return this.#queue;
  }

  /** @type {(step: string, action: string, values: Values, id?: string) => Promise<Reply | null>} */
  #enqueue(step, action, values, id) {
    return this.#inTurn(async () => {
      const shown = this.selected;
      this.selected = id ?? shown;
      try {
        return await this.#exchange(step, action, values);
      } catch (failure) {
        if (failure instanceof Error) throw failure;
        this.selected = shown; // The panel still shows it, and its forms must act on it.
        this.onFailure(/** @type {Failure} */ (failure).detail);
        return null;
      }
    });
  }

  /** @type {<Result>(task: () => Promise<Result>) => Promise<Result>} */
  #inTurn(task) {
    this.#count(1);
    const done = this.#queue.then(task);
    this.#queue = done.catch((error) => reportError(error)).then(() => this.#count(-1));
    return done;
  }

  /** @param {number} change */
  #count(change) {
    this.#waiting += change;
    this.onBusy(this.#waiting > 0);
  }

  /** @type {(step: string, action: string, values: Values) => Promise<Reply | null>} */
  async #exchange(step, action, values) {
    const text = this.#text.value;
    const own = Object.fromEntries(Object.entries(values).map(([name, value]) => [`value.${name}`, String(value)]));
    const { selected, window } = this;
    const fields = { ...own, text, step, action, selected, window: this.sized(window) };
    const reply = await this.#sendUntilAnswered(fields);
    // The text may have been typed in or undone meanwhile. Neither that nor the action must be lost.
    if (this.#text.value !== text) return action ? this.#exchange(step, action, values) : null;
    this.selected = reply.selected;
    if (this.window === window) this.window = reply.sheet.window || window; // It may have been zoomed meanwhile.
    if (action && !reply.refused) this.#record(reply.text);
    if (step === this.step) for (const listener of this.#listeners) listener(reply, values);
    return reply;
  }

  /**
   * The server stores nothing of a call, so it can safely be made again.
   * @param {Record<string, string>} fields
   */
  async #sendUntilAnswered(fields) {
    for (;;) {
      try {
        const reply = await retrying(() => this.#send(fields));
        this.#isStalled = false;
        return reply;
      } catch (failure) {
        this.#isStalled = isTemporary(/** @type {Failure} */ (failure));
        if (!this.#isStalled) throw failure;
        this.onStall();
        await new Promise((resume) => setTimeout(resume, RETRY_MS));
      }
    }
  }

  /** @param {string} text */
  #record(text) {
    this.#isApplying = true;
    this.history.commit();
    this.history.set(text);
    this.#isApplying = false;
  }
}
