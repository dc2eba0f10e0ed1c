import assert from "node:assert/strict";
import { beforeEach, test } from "node:test";
import { Backup } from "static/editor-backup.js";
import { Saver } from "static/editor-saving.js";

function newStorage() {
  const items = new Map();
  return { getItem: items.get.bind(items), setItem: items.set.bind(items), removeItem: items.delete.bind(items) };
}

let server;
beforeEach(() => {
  server = { text: "first", revision: 1, losesReplies: false };
  globalThis.localStorage = newStorage();
});

async function send({ text, revision }) {
  if (text !== server.text) {
    if (Number(revision) !== server.revision) throw { status: 409 };
    Object.assign(server, { text, revision: server.revision + 1 });
  }
  if (server.losesReplies) throw new TypeError("Failed to fetch");
  return { revision: server.revision };
}

// To reload a tab is to open it again with its own storage.
function opened(storage = newStorage()) {
  globalThis.sessionStorage = storage;
  const [text, revision] = [{ value: server.text }, { value: String(server.revision) }];
  const saver = new Saver({ text, revision, isSaved: true }, new Backup("7"), send);
  function type(typed) {
    globalThis.sessionStorage = storage;
    text.value = typed;
    saver.backUp();
  }
  return { text, saver, storage, type };
}

for (const reloads of [false, true]) {
  test(`a save whose reply was lost is not taken for a colleague's${reloads ? ", after a reload" : ""}`, async () => {
    let tab = opened();
    server.losesReplies = true;
    tab.type("second");
    await assert.rejects(tab.saver.save());
    tab.type("first");
    server.losesReplies = false;
    if (reloads) tab = opened(tab.storage);
    await tab.saver.save();
    assert.deepEqual([server.text, server.revision], ["first", 3]);
    assert.equal(new Backup("7").read(), null);
  });
}

test("a tab's unsent text outlives another tab's save and a reload, and does not overwrite it", async () => {
  const [one, other] = [opened(), opened()];
  one.type("unsent");
  other.type("saved");
  await other.saver.save();
  const reloaded = opened(one.storage);
  assert.equal(reloaded.text.value, "unsent");
  await assert.rejects(reloaded.saver.save(), { status: 409 });
  assert.equal(server.text, "saved");
});

test("the unsent text of a closed tab is saved by the next", async () => {
  opened().type("unsent");
  await opened().saver.save();
  assert.equal(server.text, "unsent");
  assert.equal(new Backup("7").read(), null);
});

test("a tab follows another's save only if it has no work of its own", () => {
  const [idle, busy] = [opened(), opened()];
  busy.type("unsent");
  for (const { saver } of [idle, busy]) saver.follow({ text: "theirs", revision: "2" });
  assert.deepEqual([idle.text.value, busy.text.value], ["theirs", "unsent"]);
});
