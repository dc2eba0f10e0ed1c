import assert from "node:assert/strict";
import { test } from "node:test";
import { scrollToShow } from "static/in-view.js";
import { moved, zoomed } from "static/zoom.js";

const free = { top: 200, bottom: 400 };

test("the page scrolls as little as will show a question, and not at all if it is in sight", () => {
  assert.equal(scrollToShow({ top: 280, bottom: 320 }, { top: 240, bottom: 350 }, free), 0);
  assert.equal(scrollToShow({ top: 190, bottom: 230 }, { top: 150, bottom: 260 }, free), -50);
  assert.equal(scrollToShow({ top: 440, bottom: 480 }, { top: 400, bottom: 510 }, free), 110);
});

test("of a question that is too tall, the box is shown with as much as fits above it", () => {
  assert.equal(scrollToShow({ top: 500, bottom: 540 }, { top: 200, bottom: 570 }, free), 140);
});

const whole = { x: -20, y: 0, width: 400, height: 200 };

test("zooming keeps its point in place, and stops at the whole figure and at eight times", () => {
  const twice = zoomed(whole, whole, 2, { x: 80, y: 200 });
  assert.deepEqual(twice, { x: 30, y: 100, width: 200, height: 100 });
  assert.deepEqual(zoomed(twice, whole, 0.1, { x: 100, y: 120 }), whole);
  assert.equal(zoomed(twice, whole, 100, { x: 100, y: 120 }).width, 50);
});

test("a figure cannot be moved out of sight", () => {
  const frame = { x: 30, y: 100, width: 200, height: 100 };
  assert.deepEqual(moved(frame, whole, { x: 999, y: -30 }), { ...frame, x: 180, y: 70 });
});
