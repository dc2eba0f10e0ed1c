import assert from "node:assert/strict";
import { test } from "node:test";
import { AnswerRevision } from "static/answer-revision.js";
import { KeptEdits } from "static/drafts.js";

const shown = () => new AnswerRevision({ text: "1 kN", seen: "9:a", page: "here" });

test("another window's answer replaces a saved one, and conflicts with an edit", () => {
  const [revision, theirs] = [shown(), { text: "2 kN", seen: "10:b", page: "there" }];
  assert.equal(revision.compare("1 kN", theirs), "changed elsewhere");
  revision.noteEdit("3 kN");
  assert.equal(revision.compare("3 kN", theirs), "conflict");
  revision.typeOver(theirs);
  assert.equal(revision.compare("3 kN", theirs), "typed over");
  assert.equal(revision.isSaved("3 kN"), false);
});

test("a page's own earlier draft, a late reply and line breaks from the API are no conflict", () => {
  const revision = shown();
  revision.noteEdit("3 kN");
  assert.equal(revision.compare("3 kN", { text: "3 k", seen: "10:b", page: "here" }), "typed over");
  assert.equal(revision.compare("3 kN", { text: "0 kN", seen: "8:z", page: "there" }), "outdated");
  assert.equal(revision.compare("3 kN", { text: "3 kN\r\n", seen: "10:b", page: "" }), "same");
});

test("edits are numbered in order, and are unsaved until the server has them, even if typed back", () => {
  const revision = shown();
  const [first, second] = ["2 kN", "1 kN"].map((text) => revision.noteEdit(text));
  assert.ok(second.edit > first.edit);
  assert.equal(revision.isSaved("1 kN"), false);
  revision.agree("1 kN", { text: "1 kN", seen: "11:a", page: "here" });
  assert.equal(revision.isSaved("1 kN"), true);
  assert.deepEqual(revision.fields("RA"), [["seen.RA", "11:a"]]);
});

test("an edit kept by an earlier page is sent under that page's name, over the revision that it saw", () => {
  const revision = shown();
  revision.resume({ text: "4 kN", seen: "7:y", page: "earlier", edit: 42 });
  assert.deepEqual(Object.fromEntries(revision.fields("RA")), { "seen.RA": "7:y", "edit.RA": "earlier:42" });
});

function tabs(items = new Map()) {
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
  };
  return [1, 2].map(() => new KeptEdits("variant", () => storage));
}

test("a tab forgets only the text that it saved, and the last edit leaves nothing behind", () => {
  const items = new Map();
  const [one, other] = tabs(items);
  one.keep("RA", { text: "1" });
  other.keep("RB", { text: "2" });
  other.keep("RA", { text: "3" });
  one.forget("RA", "1");
  assert.deepEqual([one.get("RA"), one.get("RB")], [{ text: "3" }, { text: "2" }]);
  other.forget("RA", "3");
  other.forget("RB", "2");
  assert.equal(items.size, 0);
});

test("an edit outlasts a page that is being left, unless the student stays and types on", () => {
  const [page, next] = tabs();
  page.keep("RA", { text: "1" });
  page.noteLeaving();
  page.forget("RA", "1");
  assert.deepEqual(next.get("RA"), { text: "1" });
  page.keep("RA", { text: "2" });
  page.forget("RA", "2");
  assert.equal(next.get("RA"), undefined);
});

test("bare text from an older page is read, and damaged or forbidden storage holds nothing", () => {
  assert.deepEqual(tabs(new Map([["variant", '{"RA": "1"}']]))[0].get("RA"), { text: "1" });
  assert.equal(tabs(new Map([["variant", "{"]]))[0].get("RA"), undefined);
  const forbidden = new KeptEdits("variant", () => assert.fail("forbidden"));
  forbidden.keep("RA", { text: "1" });
  assert.equal(forbidden.get("RA"), undefined);
});
