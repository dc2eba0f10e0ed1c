import assert from "node:assert/strict";
import { test } from "node:test";
import { AnswerCalls, Refusal, SignedOut, untilMarked } from "static/answer-calls.js";
import { Previews } from "static/answer-previews.js";

const PENDING = { status: "pending" };
const GRADED = { status: "graded" };

/** Returns the waits before each of these replies. One that is an error is thrown. */
async function waitsBefore(pending, replies) {
  const waits = [];
  const ask = async () => (replies[0] instanceof Error ? Promise.reject(replies.shift()) : replies.shift());
  assert.equal(await untilMarked(pending, ask, async (wait) => waits.push(wait)), GRADED);
  return waits;
}

test("the page first asks when the server suggested, then less often, but every three seconds at least", async () => {
  assert.deepEqual(await waitsBefore({ ...PENDING, wait_ms: 16 }, [PENDING, PENDING, GRADED]), [16, 24, 36]);
  const waits = await waitsBefore(PENDING, [...Array(7).fill(PENDING), GRADED]);
  assert.deepEqual([...waits.slice(0, 2), ...waits.slice(-2)], [350, 525, 3000, 3000]);
});

test("a lost connection is asked again without haste, and a refusal ends the wait", async () => {
  assert.deepEqual(await waitsBefore({ ...PENDING, wait_ms: 16 }, [new TypeError(), GRADED]), [16, 525]);
  await assert.rejects(waitsBefore(PENDING, [new SignedOut(), GRADED]), SignedOut);
});

test("a refusal, an ended sign-in and a server's failure are told apart", async (context) => {
  const failure = (status, body) => {
    context.mock.method(globalThis, "fetch", async () => Response.json(body, { status }));
    return new AnswerCalls({ submit: "/" }, "token").submit([]).catch((error) => error);
  };
  const closed = await failure(403, { code: "closed", detail: "It has closed." });
  assert.deepEqual([closed.constructor, closed.message], [Refusal, "It has closed."]);
  assert.equal((await failure(401, {})).constructor, SignedOut);
  assert.equal((await failure(400, { code: "stale_form" })).constructor, SignedOut);
  assert.equal((await failure(503, {})).constructor, Error);
});

const answer = (id, text, more) => ({ id, name: id, text, governs: false, preview: { innerHTML: "" }, ...more });
const readings = (fields) => Object.fromEntries(fields.map(([name, text]) => [name, `read ${text}`]));

test("only changed answers are previewed, but all of them when the choice of redundants changes", async () => {
  const answers = [answer("a", "1"), answer("b", ""), answer("X", "RB", { governs: true, preview: null })];
  const [, second, choice] = answers;
  const asked = [];
  const previews = new Previews(answers, async (fields) => {
    asked.push(fields.map(([name]) => name).join(""));
    return readings(fields);
  });
  await previews.refresh();
  await previews.refresh();
  second.text = "2";
  await previews.refresh();
  choice.text = "MA";
  await previews.refresh();
  assert.deepEqual(asked, ["aX", "bX", "abX"]);
  assert.equal(second.preview.innerHTML, "read 2");
});

test("the reading of earlier text is never shown, whether its reply is late or the next one is lost", async () => {
  const typed = answer("a", "1");
  const previews = new Previews([typed], async (fields) => (typed.text === "123" ? assert.fail() : readings(fields)));
  const late = previews.refresh();
  typed.text = "12";
  await late;
  assert.equal(typed.preview.innerHTML, "");
  await previews.refresh();
  assert.equal(typed.preview.innerHTML, "read 12");
  typed.text = "123";
  await previews.refresh();
  assert.equal(typed.preview.innerHTML, "");
});
