import assert from "node:assert/strict";
import { test } from "node:test";
import { retrying } from "static/editor-retrying.js";

test("a busy server is asked again, but not for ever, and no other refusal is", async () => {
  const triesUntil = async (/** @type {string} */ code, /** @type {number} */ refusals) => {
    let tries = 0;
    const send = () => (++tries > refusals ? Promise.resolve() : Promise.reject({ code }));
    await retrying(send, async () => {}).catch(() => {});
    return tries;
  };
  assert.equal(await triesUntil("busy", 3), 4);
  assert.equal(await triesUntil("busy", 1000), 40);
  assert.equal(await triesUntil("over_budget", 3), 1);
});
