import assert from "node:assert/strict";
import { test } from "node:test";
import { answerOf, pointOn, resolved, spansOf, touchedIn } from "static/shape-curve.js";
import { dragged, handlesOf, stepped } from "static/shape-handles.js";

function beam(...places) {
  const names = [..."ABC"].slice(0, places.length);
  const nodes = names.map((name, index) => ({ name, x: places[index], y: 0, ux: `ux(${name})`, uy: `uy(${name})` }));
  const members = nodes.slice(1).map(({ name: end }, index) => {
    const start = nodes[index].name;
    return { name: start + end, start, end, bow: `bow(${start}${end})`, sides: ["up", "down"] };
  });
  const meeting = (node) => members.map(({ name }) => name).filter((name) => name.includes(node));
  const tangents = nodes.map(({ name }) => ({ name: `rot(${name})`, node: name, members: meeting(name) }));
  return { nodes, members, tangents };
}

const near = (value, expected, slack = 1e-6) => assert.ok(Math.abs(value - expected) < slack, `${value} ≠ ${expected}`);
const SCALE = { reach: 0.6, pixel: 0.01 };

test("a cantilever whose tip is pulled takes the handbook's shape under a tip load", () => {
  const values = resolved(beam(0, 4), { "rot(A)": 0, "uy(B)": -1 });
  near(values["rot(B)"], -3 / 8);
  near(values["bow(AB)"], 1 / 2 - 5 / 16);
});

test("pulling one span of two lifts the other, nearly as a load at midspan does", () => {
  // The handbook has 23/1536 under the load and 9/1536 in the other span.
  const values = resolved(beam(0, 5, 10), { "bow(AB)": -0.23 });
  near(values["bow(BC)"], 0.09, 0.003);
  near(values["rot(B)"], -2 * values["rot(C)"]);
});

test("the curve through a cantilever's handles is the handbook's under a uniform load", () => {
  const form = beam(0, 4);
  const values = resolved(form, { "rot(A)": 0, "uy(B)": 768, "rot(B)": 256, "bow(AB)": 272 - 384 });
  near(pointOn(spansOf(form)[0], values, 0.25).y, 81);
  near(pointOn(spansOf(form)[0], values, 0.75).y, 513);
});

test("an answer has every value, and gives back those that were touched", () => {
  const form = beam(0, 4);
  const touched = { "rot(A)": 0, "uy(B)": -1 };
  assert.equal(answerOf(form, touched)["rot(B)"], -0.375);
  assert.deepEqual(touchedIn(form, answerOf(form, touched)), touched);
  assert.equal(answerOf(form, {}), null);
  assert.deepEqual(touchedIn(form, "nonsense"), {});
  assert.equal(touchedIn(form, { "uy(B)": "x", untouched: 3 })["uy(B)"], 0);
});

test("a drag snaps to zero and stays within reach, and steps stop at the third", () => {
  const form = beam(0, 4);
  const values = resolved(form, {});
  const handles = handlesOf(form, values, SCALE);
  assert.deepEqual(
    handles.map(({ id }) => id),
    ["node(A)", "rot(A)", "bow(AB)", "node(B)", "rot(B)"],
  );
  const [, first, , tip, last] = handles;
  assert.deepEqual(dragged(tip, { x: 4.03, y: -9 }), { "ux(B)": 0, "uy(B)": -0.6 });
  near(dragged(first, { x: -0.4, y: 0.1 })["rot(A)"], -0.25);
  near(dragged(last, { x: 4.4, y: 0.1 })["rot(B)"], 0.25);
  near(stepped(tip, values, "down")["uy(B)"], -0.2);
  near(stepped(tip, { ...values, "uy(B)": -0.6 }, "down")["uy(B)"], -0.6);
  assert.deepEqual(stepped(tip, values, "clockwise"), {});
});
