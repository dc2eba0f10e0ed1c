import assert from "node:assert/strict";
import { test } from "node:test";
import { clockText, correctedEnd, isTimeToAsk, secondsLeft, warningAt } from "static/time-left.js";

test("the clock shows hours only when there are some", () => {
  assert.deepEqual([0, 59, 60, 3599, 3600, 7325].map(clockText), [
    "00:00",
    "00:59",
    "01:00",
    "59:59",
    "1:00:00",
    "2:02:05",
  ]);
});

test("the clock reaches zero at the end, not before, and stays there", () => {
  const left = (now) => secondsLeft(10_000, now);
  assert.deepEqual([9000, 9999, 10_000, 15_000].map(left), [1, 1, 0, 0]);
});

test("the warning comes at five minutes, but the news of added time stays until the last one", () => {
  const warnings = (tellsOfMoreTime) => [301, 300, 61, 60, 0].map((seconds) => warningAt(seconds, tellsOfMoreTime));
  assert.deepEqual(warnings(false), [null, "soon", "soon", "soon", "over"]);
  assert.deepEqual(warnings(true), [null, null, null, "soon", "over"]);
});

function secondsOfAsking({ end, until, wasRunning }) {
  const asked = [0];
  for (let now = 0; now <= until; now += 250) {
    if (isTimeToAsk({ now, askedAt: asked.at(-1), end, wasRunning })) asked.push(now);
  }
  return asked.slice(1).map((moment) => moment / 1000);
}

test("the server is asked every twenty seconds, just before the end, and once its grace is over", () => {
  assert.deepEqual(secondsOfAsking({ end: 50_000, until: 60_000, wasRunning: true }), [20, 40, 47, 58.5]);
});

test("a closed page listens for an hour", () => {
  const asked = secondsOfAsking({ end: 0, until: 7_200_000, wasRunning: false });
  assert.deepEqual([asked[0], asked.at(-1)], [20, 3580]);
});

test("a slow reply gives no time, but a new deadline does", () => {
  assert.equal(correctedEnd(5000, 5400, false), 5000);
  assert.equal(correctedEnd(5000, 4800, false), 4800);
  assert.equal(correctedEnd(5000, 65_000, true), 65_000);
});
