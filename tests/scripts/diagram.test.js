import assert from "node:assert/strict";
import { test } from "node:test";
import { answerOf, drawingOf } from "static/diagram-answer.js";
import { nextValue } from "static/diagram-items.js";
import { distanceOf, peakOf, valueAlong } from "static/diagram-measures.js";
import { blankDrawing, withCurve, withJump, withValue } from "static/diagram-state.js";
import { negated, plotted } from "static/diagram-values.js";

const line = (name, distances, ...loads) => {
  const length = Math.abs(distances[1] - distances[0]);
  const stations = [0, ...loads, length].map((at) => ({ at, starts_at_zero: !loads.includes(at) }));
  return { name, places: [0, length], distances, stations };
};
// A beam with a load at 2 m, and a column. Both start at B, so the moment changes sign there.
const [B, LOAD, HEAD] = [
  { line: 0, at: 0 },
  { line: 0, at: 2 },
  { line: 1, at: 0 },
];
const sheet = { lines: [line("B-C", [0, 6], 2), line("B-A", [4, 0])], corners: [{ ends: [B, HEAD], sign: -1 }] };
const blank = blankDrawing(sheet);
const starts = (drawing) => Object.values(answerOf(sheet, drawing)).map(([row]) => row.start);

test("a drawing is no answer until it has a value or a curve, even a mistyped one", () => {
  assert.equal(answerOf(sheet, blank), null);
  assert.equal(answerOf(sheet, withValue(sheet, blank, B, "before", "-")), null);
  assert.deepEqual(starts(withValue(sheet, blank, B, "before", "x")), ["x", "-x"]);
});

test("a corner's value is given once, until the corner is broken", () => {
  const joined = withValue(sheet, blank, B, "before", "-12");
  assert.deepEqual(starts(joined), ["-12", "12"]);
  assert.equal(nextValue(sheet, joined, { line: 0, at: 6, part: "before" }).at, 4);
  const broken = withValue(sheet, withJump(sheet, joined, B, true), HEAD, "before", "5");
  assert.deepEqual(starts(broken), ["-12", "5"]);
  assert.equal(drawingOf(sheet, answerOf(sheet, broken))[0][0].isBroken, true);
  assert.deepEqual(starts(withJump(sheet, broken, HEAD, false)), ["-5", "5"]);
});

test("a value inside a curve parts it in two curves, which lose its peak", () => {
  const curved = withCurve(blank, B, { bulge: 1, peak: 27, peakAt: "" });
  assert.deepEqual(answerOf(sheet, withValue(sheet, curved, LOAD, "before", 24))["B-C"], [
    { to: 2, start: 0, end: 24, shape: "bulge_positive" },
    { to: 6, start: 24, end: 0, shape: "bulge_positive" },
  ]);
});

test("an answer comes back from the editor as it went in, and a peak is shown at the figure's distance", () => {
  const answer = {
    "B-C": [
      { to: 3.5, start: "4/3", end: "22 kN", shape: "straight" },
      { to: 6, start: -8, end: 0, shape: "bulge_negative" },
    ],
    "B-A": [{ to: 4, start: 0, end: 0, shape: "bulge_positive", peak: "9", peak_at: 1 }],
  };
  const drawing = drawingOf(sheet, answer);
  assert.deepEqual(answerOf(sheet, drawing), answer);
  assert.equal(drawing[1][0].curve.peakAt, 3);
  assert.equal(distanceOf(sheet.lines[1], 0), 4);
});

test("whatever was saved opens", () => {
  for (const saved of [null, 3, [], { "B-C": [null, { to: 99 }, { shape: {} }] }, { "B-A": "x" }]) {
    assert.equal(answerOf(sheet, drawingOf(sheet, saved)), null);
  }
});

test("the curve through the peak of 14x − 3x² is that parabola", () => {
  const stretch = { from: 0, to: 6, start: 0, end: -24, bulge: 1, peak: "49/3", peakAt: "" };
  for (const x of [0, 1, 7 / 3, 5, 6]) {
    assert.ok(Math.abs(valueAlong(sheet.lines[0], stretch, x, 1) - (14 * x - 3 * x * x)) < 1e-9);
  }
  assert.equal(peakOf(sheet.lines[0], { ...stretch, peak: -5 }), undefined);
});

test("typed arithmetic is plotted by its result", () => {
  const typed = ["3+4", "-(3+4)", "2+3*4", "10-2-3", "6*4^2/8", "3 kN + 4 kN", "2(1+2)", "1.5e2-50", "3+", "5 kN.m"];
  assert.deepEqual(typed.map(plotted), [7, -7, 14, 5, 12, 7, 6, 100, 3, 5]);
});

test("typed values are plotted, and change sign as a whole", () => {
  assert.deepEqual(["−12,5", "-3/4", "22 kN/m", "2*6/4", "1,200", "x"].map(plotted), [-12.5, -0.75, 22, 3, 1200, 0]);
  assert.deepEqual(["3", "−3", "1e-3", "3+4", "-(3+4)"].map(negated), ["-3", "3", "-1e-3", "-(3+4)", "3+4"]);
});
