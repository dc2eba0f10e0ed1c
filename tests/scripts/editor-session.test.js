import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";
import { Session } from "static/editor-session.js";

// The server here adds each action's name to the text, and answers only when it is told to.
function started() {
  const text = Object.assign(new EventTarget(), { value: "" });
  const calls = [];
  const session = new Session(
    text,
    (fields) => new Promise((resolve, reject) => calls.push({ fields, resolve, reject })),
  );
  async function answer(more = {}) {
    await settled();
    const { fields, resolve } = calls.shift();
    resolve({ text: fields.text + fields.action, selected: fields.selected, sheet: { window: "" }, ...more });
    await settled();
  }
  async function fail(failure) {
    await settled();
    calls.shift().reject(failure);
    await settled();
  }
  return { text, session, calls, answer, fail };
}

test("each action is made on the text that the one before it gave", async () => {
  const { text, session, answer } = started();
  session.act("a");
  session.act("b");
  await answer();
  assert.ok(session.hasChangesWaiting);
  await answer();
  await session.settled;
  assert.equal(text.value, "ab");
  assert.ok(!session.hasChangesWaiting);
});

test("a refused action leaves the text as it was, with nothing to undo", async () => {
  const { text, session, answer } = started();
  session.act("a");
  await answer({ refused: { control: "", message: "No." } });
  assert.equal(text.value, "");
  assert.ok(!session.history.canUndo);
});

test("undo takes back the action that was on its way, and not the one before", async () => {
  const { text, session, answer } = started();
  session.act("a");
  await answer();
  session.act("b");
  session.history.undo();
  await answer();
  assert.equal(text.value, "a");
  session.history.redo();
  assert.equal(text.value, "ab");
});

test("text that is typed during an action is kept, and so is the action", async () => {
  const { text, session, answer } = started();
  session.act("a");
  await settled();
  text.value = "typed ";
  text.dispatchEvent(new Event("input"));
  await answer();
  await answer();
  assert.equal(text.value, "typed a");
  session.history.undo();
  assert.equal(text.value, "typed ");
});

test("an action outlives a lost connection, and is made once however often it was pressed", async ({ mock }) => {
  mock.timers.enable({ apis: ["setTimeout"] });
  const { text, session, calls, answer, fail } = started();
  session.onStall = mock.fn();
  session.act("a");
  await fail(new TypeError("Failed to fetch"));
  session.act("a");
  session.act("b");
  mock.timers.tick(2000);
  await answer();
  await answer();
  assert.deepEqual([text.value, calls.length, session.onStall.mock.callCount()], ["ab", 0, 1]);
});

test("a call that the server turns down is told, and the selection stays with the panel", async ({ mock }) => {
  const { session, answer, fail } = started();
  session.onFailure = mock.fn();
  session.select("node:A");
  await answer();
  session.select("node:B");
  await fail({ status: 403, detail: "Not yours." });
  assert.deepEqual(session.onFailure.mock.calls[0].arguments, ["Not yours."]);
  assert.equal(session.selected, "node:A");
});

test("the reply for a step that has been left changes the text, and is not shown", async ({ mock }) => {
  const { text, session, answer } = started();
  const show = mock.fn();
  session.onReply(show);
  session.act("a");
  session.open("vary");
  await answer();
  assert.deepEqual([text.value, show.mock.callCount()], ["a", 0]);
  await answer();
  assert.equal(show.mock.callCount(), 1);
});
