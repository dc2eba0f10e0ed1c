import assert from "node:assert/strict";
import { test } from "node:test";
import { matches } from "static/gallery-filter.js";

const problem = { topic: "statics", level: "2", title: "Réactions d’une poutre à console" };
const isFound = (wanted) => matches(problem, { topic: "", level: "", words: "", ...wanted });

test("words are found in any order, in part, and whatever their case and accents", () => {
  for (const words of ["", "  ", "CONSOLE reac", " poutré "]) assert.ok(isFound({ words }), words);
  assert.ok(!isFound({ words: "poutre treillis" }));
});

test("the topic, the level and the words must all agree", () => {
  const wanted = { topic: "statics", level: "2", words: "poutre" };
  assert.ok(isFound(wanted));
  for (const other of [{ topic: "energy" }, { level: "1" }, { words: "arc" }])
    assert.ok(!isFound({ ...wanted, ...other }));
});
