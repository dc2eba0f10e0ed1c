import assert from "node:assert/strict";
import { test } from "node:test";
import { History } from "static/history.js";
import { roundAbove, snapped } from "static/snapping.js";
import { nearest } from "static/targets.js";

test("a whole drag is one step to undo, and redo brings it back", () => {
  const history = new History({ value: 0 });
  history.set({ value: 1 });
  for (const value of [2, 3, 4]) history.draft({ value });
  history.commit();
  history.undo();
  assert.deepEqual(history.state, { value: 1 });
  history.redo();
  assert.deepEqual(history.state, { value: 4 });
});

test("a change after an undo leaves nothing to redo, and a change to the same state is no step", () => {
  const history = new History([0]);
  history.set([0]);
  assert.equal(history.canUndo, false);
  history.set([1]);
  history.undo();
  history.set([2]);
  assert.equal(history.canRedo, false);
});

test("undo takes back what is still being typed", () => {
  const history = new History("");
  history.draft("12");
  history.undo();
  assert.equal(history.state, "");
});

test("a place snaps to the nearest station in reach, and otherwise to a round number", () => {
  const rule = { stations: [2.35, 2.5], reach: 0.2, step: 0.1 };
  assert.equal(snapped(2.4, rule), 2.35);
  assert.equal(snapped(0.31, rule), 0.3);
  assert.ok(Object.is(snapped(-0.01, rule), 0));
});

test("round sizes go by 1, 2 and 5", () => {
  assert.deepEqual([0.013, 2, 2.1, 70].map(roundAbove), [0.02, 2, 5, 100]);
});

test("a press means a joint before its bar, the bar further along, and nothing out of reach", () => {
  const bar = { id: "AB", at: { x: 0, y: 0 }, to: { x: 100, y: 0 } };
  const joint = { id: "A", at: { x: 0, y: 0 } };
  const meant = (x, y) => nearest([bar, joint], { x, y }, 20)?.id;
  assert.deepEqual([meant(8, 1), meant(15, 1), meant(50, 21)], ["A", "AB", undefined]);
});
