import assert from "node:assert/strict";
import { test } from "node:test";
import { cutAnswer, cutFrom, listFrom, sectionRelease, toggled } from "static/choice-answers.js";

test("each form of cut that the manual gives is sent back as it was saved", () => {
  const bars = ["L1L2", "U1L2", "U1U2"];
  for (const way of [{}, { pole: "L2" }, { pole: "a:b" }, { pole: ["-4", "0"] }, { projection: "y" }]) {
    assert.deepEqual(cutAnswer(cutFrom({ bars, ...way })), { bars, ...way });
  }
});

test("a pole that came as numbers fills the boxes, zero too", () => {
  assert.deepEqual(cutFrom({ pole: [-4, 0] }), { bars: [], equation: "point", point: ["-4", "0"] });
});

test("an answer of another shape opens as no answer", () => {
  for (const saved of [null, 7, "AB", { bars: "AB" }]) {
    assert.equal(cutAnswer(cutFrom(saved)), null);
    assert.deepEqual(listFrom(saved), []);
  }
});

test("a redundant that is taken back and chosen again comes last", () => {
  assert.deepEqual(toggled(toggled(["Ry(B)", "Rm(A)"], "Ry(B)"), "Ry(B)"), ["Rm(A)", "Ry(B)"]);
});

test("a section takes a decimal comma, and a member whose name needs quotes", () => {
  assert.equal(sectionRelease("M", "AB'", " 2,5 "), "M(AB', 2.5)");
  assert.equal(sectionRelease("V", "left span", "3"), 'V("left span", 3)');
});
