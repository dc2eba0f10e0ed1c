import assert from "node:assert/strict";
import { test } from "node:test";
import { StructuredAnswer } from "static/structured.js";

// Node has events, but no elements.
globalThis.HTMLInputElement = class extends EventTarget {};

function editor(saved) {
  const field = Object.assign(new HTMLInputElement(), { value: saved });
  const [shown, sent] = [[], []];
  field.addEventListener("input", () => sent.push(field.value));
  const answer = new StructuredAnswer({ querySelector: () => field }, (value) => shown.push(value));
  return { field, answer, shown, sent };
}

test("an editor is shown null for text that is not JSON, then a draft that replaces it", () => {
  const { field, shown } = editor("12 kN");
  field.value = '{"cut": ["AB"]}';
  field.dispatchEvent(new Event("restored"));
  assert.deepEqual(shown, [null, { cut: ["AB"] }]);
});

test("the form hears only of real changes, and null empties the answer", () => {
  const { answer, sent } = editor("[1]");
  for (const value of [[1], [2], [2], null]) answer.write(value);
  assert.deepEqual(sent, ["[2]", ""]);
});
