import assert from "node:assert/strict";
import { test } from "node:test";
import { cellOrder, matches, searchable } from "static/table-order.js";

test("marks sort by size, with empty cells last either way", () => {
  const marks = ["0.5", "", "0.125", "1"];
  assert.deepEqual(marks.toSorted(cellOrder("fr", 1)), ["0.125", "0.5", "1", ""]);
  assert.deepEqual(marks.toSorted(cellOrder("fr", -1)), ["1", "0.5", "0.125", ""]);
});

test("names sort as a French list does", () => {
  assert.deepEqual(["Zoé", "TD 10", "Émile", "TD 2"].sort(cellOrder("fr", 1)), ["Émile", "TD 2", "TD 10", "Zoé"]);
});

test("a search ignores accents, capitals and the order of its words", () => {
  assert.ok(matches(searchable("Hélène Lefèvre TD 2"), "lefevre HEL"));
  assert.ok(!matches(searchable("Hélène Lefèvre"), "helene martin"));
});
