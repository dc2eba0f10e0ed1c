// Shows how each answer is read, asking the server only about those that have changed.

/** @typedef {Pick<import("./answer-box.js").AnswerBox, "id" | "name" | "text" | "governs" | "preview">} Answer */

export class Previews {
  #answers;
  #governing;
  #ask;
  /** @type {Map<Answer, string>} The state in which each answer was last previewed. */
  #shown = new Map();

  /**
   * @param {Answer[]} answers
   * @param {import("./answer-calls.js").AnswerCalls["previews"]} ask
   */
  constructor(answers, ask) {
    this.#answers = answers;
    this.#governing = answers.filter((answer) => answer.governs);
    this.#ask = ask;
  }

  async refresh() {
    const stale = this.#answers.filter((one) => one.preview && this.#stateOf(one) !== (this.#shown.get(one) ?? ""));
    if (!stale.length) return;
    const asked = new Map(stale.map((answer) => [answer, this.#stateOf(answer)]));
    const html = await this.#readings([...new Set([...stale, ...this.#governing])]);
    for (const [answer, state] of asked) {
      if (!answer.preview || this.#stateOf(answer) !== state) continue;
      answer.preview.innerHTML = html[answer.id] ?? "";
      this.#shown.set(answer, state);
    }
  }

  /**
   * Returns all that an answer's reading depends on.
   * @param {Answer} answer
   */
  #stateOf(answer) {
    return answer.text && JSON.stringify([answer, ...this.#governing].map((one) => one.text));
  }

  /**
   * @param {Answer[]} answers
   * @returns {Promise<Record<string, string>>}
   */
  async #readings(answers) {
    const typed = answers.filter((answer) => answer.text.trim());
    if (!typed.length) return {};
    // With no reply, an empty preview is better than the reading of some earlier text.
    return this.#ask(typed.map((answer) => [answer.name, answer.text])).catch(() => ({}));
  }
}
