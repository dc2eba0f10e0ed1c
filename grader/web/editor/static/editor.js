// The template editor's page: it saves every change, whichever tab made it, and leads to the line at fault.
import { part } from "./dom.js";
import { Backup } from "./editor-backup.js";
import { poster } from "./editor-calls.js";
import { Lines } from "./editor-lines.js";
import { paced } from "./editor-pacing.js";
import { startPreview } from "./editor-preview.js";
import { Saver } from "./editor-saving.js";
import { startWorkbench } from "./editor-workbench.js";

/** @import { Failure } from "./editor-calls.js" */

const RETRY_MS = 5000;
const REMINDER = /^statement_predates:/m;

const form = part(document, "#editor", HTMLFormElement);
const text = part(form, "#text", HTMLTextAreaElement);
const [revision, csrf] = ["revision", "csrf"].map((name) => part(form, `[name=${name}]`, HTMLInputElement));
const byId = (/** @type {string} */ id) => part(document, `#${id}`, HTMLElement);
const post = poster(csrf.value);
const templateId = form.dataset.template ?? "";
const otherTabs = new BroadcastChannel(`grader.template.${templateId}`);

const page = { text, revision, isSaved: !("unsaved" in form.dataset) };
const saver = new Saver(page, new Backup(templateId), (fields) => post(form.dataset.draft ?? "", fields));
const saving = paced(save, 600);
const lines = new Lines(text, byId("code"));
const preview = startPreview(text, lines, (fields) => post(form.dataset.preview ?? "", fields), showTitle);
const { session, steps } = startWorkbench(text, post);

async function save() {
  try {
    await saver.save();
  } catch (failure) {
    return showFailure(/** @type {Failure} */ (failure));
  }
  byId("trouble").hidden = byId("conflict").hidden = true;
  if (!saver.isSaved) return;
  byId("draft-state").textContent = form.dataset.saved ?? "";
  otherTabs.postMessage({ text: text.value, revision: revision.value });
}

/** @param {Failure} failure */
function showFailure({ code, detail, status }) {
  const isConflict = code === "edited_elsewhere";
  byId("trouble").textContent = [detail, form.dataset.offline].filter(Boolean).join(" ");
  byId("trouble").hidden = isConflict;
  byId("conflict").hidden = !isConflict;
  if (!isConflict && status !== 422 && status !== 413) saving.soon(RETRY_MS);
}

/** @param {string} title */
function showTitle(title) {
  const heading = part(document, "h1", HTMLElement);
  if (!title || title === heading.textContent) return;
  document.title = title + document.title.slice(document.title.lastIndexOf(" · "));
  heading.textContent = title;
}

/**
 * The answer to this form opens the new template, which must hold the text before the backup goes.
 * @param {string} address
 */
async function keepBoth(address) {
  await session.settled;
  const reply = await fetch(address, { method: "POST", body: new FormData(form) }).catch(() => null);
  if (!reply?.redirected || !reply.url.includes("/templates/")) return showFailure({ status: 422 });
  saver.letGo();
  location.assign(reply.url);
}

text.addEventListener("input", () => {
  saver.backUp();
  byId("draft-state").textContent = "";
  byId("changed").hidden = !byId("versions").children.length;
  saving.soon();
});
session.onReply(({ title }) => showTitle(title));

otherTabs.addEventListener("message", ({ data }) => {
  // Undo starts afresh, since it must not take back what was done in the other tab.
  if (!session.hasChangesWaiting && saver.follow(data)) session.restart();
});

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof Element)) return;
  const line = target.closest("[data-line]")?.getAttribute("data-line");
  if (line) {
    if (steps.current !== "text") steps.open("text");
    lines.select(Number(line));
  }
  const action = target.getAttribute("data-wording-action");
  if (action) {
    steps.open("words");
    byId("tab-words").focus();
    session.act(action);
  }
  if (target.id === "take-theirs") saver.letGo();
});

form.addEventListener("submit", async (event) => {
  const button = event.submitter;
  if (button instanceof HTMLButtonElement && button.id === "keep-both") {
    event.preventDefault();
    keepBoth(button.formAction);
  } else if (button?.id === "save") {
    event.preventDefault();
    saving.now();
    preview.refresh();
  } else if (session.hasChangesWaiting || !saver.isSaved) {
    // What is published is the text as it stands after every action so far.
    event.preventDefault();
    await session.settled;
    await saving.now();
    if (saver.isSaved) form.requestSubmit(button);
  } else if (steps.current !== "publish" && REMINDER.test(text.value)) {
    // That tab says that the statement may be out of date. From there, the same button publishes.
    event.preventDefault();
    steps.open("publish");
  }
});

addEventListener("beforeunload", (event) => (!saver.isSaved || session.hasChangesWaiting) && event.preventDefault());
// Another tab may have written over the shared backup since this one did.
addEventListener("pagehide", () => saver.isSaved || saver.backUp());
addEventListener("online", () => saving.now());
addEventListener("hashchange", () => steps.has(location.hash.slice(1)) && steps.open(location.hash.slice(1)));

form.classList.add("live");
if (!saver.isSaved) saving.now();
steps.open(preview.isRefused ? "text" : location.hash.slice(1));
