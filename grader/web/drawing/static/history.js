// A drawing's present state, and those that undo and redo lead to. A state is JSON, and is never changed in place.

const MOST_STEPS = 200;

/** @template State */
export class History {
  /** @type {State[]} */
  #past = [];
  /** @type {State[]} */
  #future = [];
  #recorded;
  #present;
  /** @type {(() => void)[]} */
  #listeners = [];

  /** @param {State} state */
  constructor(state) {
    this.#recorded = state;
    this.#present = state;
  }

  get state() {
    return this.#present;
  }

  get canUndo() {
    return this.#past.length > 0 || this.#hasDraft;
  }

  get canRedo() {
    return this.#future.length > 0 && !this.#hasDraft;
  }

  /** @param {() => void} listener */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  /**
   * Makes one step that undo takes back.
   * @param {State} state
   */
  set(state) {
    this.#present = state;
    this.commit();
    this.#tell();
  }

  /**
   * Shows a state in the middle of a drag or of typing. All drafts up to `commit` are one step.
   * @param {State} state
   */
  draft(state) {
    this.#present = state;
    this.#tell();
  }

  commit() {
    if (!this.#hasDraft) return;
    this.#past = [...this.#past, this.#recorded].slice(-MOST_STEPS);
    this.#future = [];
    this.#recorded = this.#present;
  }

  /**
   * Starts again from a state that came from elsewhere, such as another window.
   * @param {State} state
   */
  reset(state) {
    this.#past = [];
    this.#future = [];
    this.#move(state);
  }

  undo() {
    this.commit();
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.commit();
    this.#step(this.#future, this.#past);
  }

  get #hasDraft() {
    return JSON.stringify(this.#present) !== JSON.stringify(this.#recorded);
  }

  /** @type {(from: State[], to: State[]) => void} */
  #step(from, to) {
    const state = from.pop();
    if (state === undefined) return;
    to.push(this.#recorded);
    this.#move(state);
  }

  /** @param {State} state */
  #move(state) {
    this.#recorded = state;
    this.#present = state;
    this.#tell();
  }

  #tell() {
    for (const listener of this.#listeners) listener();
  }
}
