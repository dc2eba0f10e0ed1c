import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate as settled } from "node:timers/promises";
import { paced } from "static/editor-pacing.js";

test("what is asked for during a save waits for it, and then makes one more", async () => {
  const finishers = [];
  const saving = paced(() => new Promise((finish) => finishers.push(finish)), 600);
  saving.now();
  await settled();
  saving.now();
  saving.now();
  await settled();
  assert.equal(finishers.length, 1);
  for (const index of [0, 1]) {
    finishers[index]();
    await settled();
  }
  assert.equal(finishers.length, 2);
});

test("each keystroke starts the pause again", async ({ mock }) => {
  mock.timers.enable({ apis: ["setTimeout"] });
  const save = mock.fn(async () => {});
  const saving = paced(save, 600);
  for (const _ of "abc") {
    saving.soon();
    mock.timers.tick(599);
    await settled();
  }
  assert.equal(save.mock.callCount(), 0);
  mock.timers.tick(1);
  await settled();
  assert.equal(save.mock.callCount(), 1);
});
