import assert from "node:assert/strict";
import { test } from "node:test";
import { arrowsAt, nameBox } from "static/free-body-layout.js";
import { namesOf, readDiagram, snappedDirection, toggled } from "static/free-body-unknowns.js";

const origin = { x: 0, y: 0 };

test("a saved answer is read in the API's words too, and what cannot be drawn is left out", () => {
  const saved = { A: ["x", "-y", 30, "-M", "z", null], B: "y", C: [], Z: ["x"] };
  assert.deepEqual(readDiagram(saved, ["A", "B", "C"]), { A: [0, 270, 30, "-M"] });
  for (const other of [null, 3, "text"]) assert.deepEqual(readDiagram(other, ["A"]), {});
});

test("the two senses of a line are toggled apart, and a place with no unknown is dropped", () => {
  assert.deepEqual(toggled({ A: [90] }, "A", 270), { A: [90, 270] });
  assert.deepEqual(toggled({ A: [-90], B: ["M"] }, "A", 270), { B: ["M"] });
});

test("a drag snaps to the nearest sense of a line that is offered", () => {
  const snapped = [-5, 25, 100, -140, 179].map((angle) => snappedDirection(angle, [0, 90, 36.87]));
  assert.deepEqual(snapped, [0, 36.87, 90, 216.87, 180]);
});

test("a name that comes again takes a prime", () => {
  const place = {
    symbols: [
      ["R", "Ax"],
      ["R", "Ay"],
      ["M", "RA"],
    ],
  };
  const names = namesOf([90, "M", 270, 180], place, [0, 90]).map(({ letter, subscript }) => letter + subscript);
  assert.deepEqual(names, ["RAy", "MRA", "R′Ay", "RAx"]);
});

test("a force keeps its sense, and stays off the members", () => {
  const ends = (taken) => arrowsAt([0], origin, taken)[0].path;
  for (const taken of [[], [0], [0, 180]]) assert.ok(ends(taken)[1].x > ends(taken)[0].x);
  assert.ok(ends([0]).every(({ x }) => x < 0));
  assert.ok(ends([0, 180]).every(({ y }) => Math.abs(y) > 5));
});

test("a counter-clockwise couple above its place runs from right to left", () => {
  const [{ path }] = arrowsAt(["M"], origin, [270]);
  assert.ok(path[0].x > 0 && path[8].y < 0 && path.at(-1).x < 0);
});

test("a name moves off what is already written", () => {
  const [arrow] = arrowsAt([0], origin, []);
  const size = { width: 20, height: 14 };
  const usual = nameBox(arrow, size, []);
  assert.ok(usual.y < 0 && nameBox(arrow, size, [usual]).y > 0);
});
