// The server refuses an author's request at once when it is busy, so the page asks again by itself.

const PASSING_REFUSALS = ["busy", "too_often"];
const MOST_TRIES = 40;

// The pauses differ, so that two pages do not keep asking at the same moment.
const pause = () => new Promise((resume) => setTimeout(resume, 400 + 600 * Math.random()));

/**
 * Sends a request that stores nothing, until it is answered or refused for another reason.
 * @template Reply
 * @param {() => Promise<Reply>} send It throws the server's refusal.
 * @param {() => Promise<unknown>} wait
 * @returns {Promise<Reply>}
 */
export async function retrying(send, wait = pause) {
  for (let tries = 1; ; tries++) {
    try {
      return await send();
    } catch (refusal) {
      if (tries === MOST_TRIES || !PASSING_REFUSALS.includes(Object(refusal).code)) throw refusal;
    }
    await wait();
  }
}
