// The answer form's requests, and the wait for verdicts. The server does all reading and marking.

/** @typedef {[name: string, value: string][]} Fields */
/** @typedef {Record<string, import("./answer-revision.js").StoredAnswer>} StoredAnswers By question. */
/** @typedef {{status: "pending", wait_ms?: number}} Pending The server may say when to ask for verdicts first. */
/**
 * @typedef {object} Feedback
 * @property {"graded" | "failed" | null} status
 * @property {string} nonce It tells the next submission from a repeat of the last.
 * @property {StoredAnswers} fields
 * @property {string} summary HTML.
 * @property {Record<string, string>} questions The HTML of each question's verdict.
 */

const TIMEOUT_MS = 20_000;
// A browser refuses requests that may outlive their page beyond 64 KiB in all, and two saves can be in flight.
const LARGEST_KEPT_ALIVE = 30_000;
const USUAL_WAIT_MS = 350;
// The load benchmark's students read these two, so as to ask as the page does.
const WAIT_GROWTH = 1.5;
const LONGEST_WAIT_MS = 3000;

/** The server has said no, and why. Any other error is a failure of the connection or the server, which may pass. */
export class Refusal extends Error {}
export class SignedOut extends Refusal {}

export class AnswerCalls {
  #addresses;
  #csrf;

  /**
   * @param {Record<"submit" | "feedback" | "drafts" | "previews", string>} addresses
   * @param {string} csrf
   */
  constructor(addresses, csrf) {
    this.#addresses = addresses;
    this.#csrf = csrf;
  }

  /** @type {(fields: Fields) => Promise<Pending>} */
  submit = (fields) => this.#call(this.#addresses.submit, fields);

  /** @type {() => Promise<Feedback | Pending>} */
  feedback = () => this.#call(this.#addresses.feedback);

  /** @type {(fields: Fields) => Promise<{fields: StoredAnswers}>} */
  saveDrafts = (fields) => this.#call(this.#addresses.drafts, fields);

  /** @type {(fields: Fields) => Promise<Record<string, string>>} */
  previews = (fields) => this.#call(this.#addresses.previews, fields);

  /**
   * @template Reply
   * @param {string} address
   * @param {Fields} [fields]
   * @returns {Promise<Reply>}
   */
  async #call(address, fields) {
    const sent = fields && new URLSearchParams(fields);
    const reply = await fetch(address, {
      method: fields ? "POST" : "GET",
      body: sent,
      keepalive: address === this.#addresses.drafts && String(sent).length < LARGEST_KEPT_ALIVE,
      headers: { Accept: "application/json", "X-CSRF-Token": this.#csrf },
      signal: AbortSignal.timeout(TIMEOUT_MS),
    });
    if (reply.status >= 500) throw new Error(reply.statusText);
    const body = reply.status === 204 ? null : await reply.json();
    if (reply.ok) return body;
    throw reply.status === 401 || body.code === "stale_form" ? new SignedOut() : new Refusal(body.detail);
  }
}

/** @type {(milliseconds: number) => Promise<void>} */
const sleep = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

/**
 * Asks until a submission is marked: first when the server suggested, then less and less often.
 * @param {Pending} pending
 * @param {() => Promise<Feedback | Pending>} ask
 * @returns {Promise<Feedback>}
 */
export async function untilMarked(pending, ask, pause = sleep) {
  for (let wait = pending.wait_ms ?? USUAL_WAIT_MS; ; wait = Math.min(wait * WAIT_GROWTH, LONGEST_WAIT_MS)) {
    await pause(wait);
    try {
      const reply = await ask();
      if (reply.status !== "pending") return reply;
    } catch (error) {
      if (error instanceof Refusal) throw error;
      // The answers are safe by now, so this is only a reason to ask again, without haste.
      wait = Math.max(wait, USUAL_WAIT_MS);
    }
  }
}
