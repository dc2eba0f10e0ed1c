// The template editor: saves as you type, previews, and leads to the line at fault.
import { part, parts } from "./dom.js";
import { Backup } from "./editor-backup.js";
import { Lines } from "./editor-lines.js";
import { paced } from "./editor-pacing.js";
import { startWorkbench } from "./editor-workbench.js";

/** @typedef {{ code?: string, detail?: string, status?: number }} Refusal A lost connection has none of these. */

const form = part(document, "#editor", HTMLFormElement);
const text = part(form, "#text", HTMLTextAreaElement);
const [seed, revision, csrf] = ["seed", "revision", "csrf"].map((name) =>
  part(form, `[name=${name}]`, HTMLInputElement),
);
const byId = (/** @type {string} */ id) => part(document, `#${id}`, HTMLElement);
const backup = new Backup(form.dataset.template ?? "");
const lines = new Lines(text, byId("gutter"));
const saving = paced(save, 600);
const previewing = paced(showPreview, 700);
let saved = "unsaved" in form.dataset ? null : text.value;

const backUp = () => backup.keep({ text: text.value, revision: revision.value });

// The text may then be left without a warning.
function letGo() {
  backup.forget();
  saved = text.value;
}

/**
 * @param {string} address
 * @param {Record<string, string>} fields
 * @returns {Promise<Record<string, string>>}
 */
async function post(address, fields) {
  const reply = await fetch(address, {
    method: "POST",
    body: new URLSearchParams(fields),
    headers: { Accept: "application/json", "X-CSRF-Token": csrf.value },
    signal: AbortSignal.timeout(40000),
  });
  const body = await reply.json();
  if (!reply.ok) throw body;
  return body;
}

async function save() {
  const sent = text.value;
  if (sent === saved) return;
  const reply = await post(form.dataset.draft ?? "", { text: sent, revision: revision.value }).catch(showRefusal);
  if (!reply) return;
  revision.value = reply.revision;
  saved = sent;
  byId("trouble").hidden = byId("conflict").hidden = true;
  if (text.value !== sent) return backUp();
  if (backup.read()?.text === sent) backup.forget();
  byId("draft-state").textContent = form.dataset.saved ?? "";
}

/** @param {Refusal} refusal */
function showRefusal({ code, detail, status }) {
  const isConflict = code === "edited_elsewhere";
  byId("trouble").textContent = [detail, form.dataset.offline].filter(Boolean).join(" ");
  byId("trouble").hidden = isConflict;
  byId("conflict").hidden = !isConflict;
  if (!isConflict && status !== 422) saving.soon(5000);
}

async function showPreview() {
  if (steps.current !== "text") return;
  const [preview, fault] = [byId("preview"), byId("fault")];
  const asked = { text: text.value, seed: seed.value };
  preview.classList.add("stale");
  const shown = await post(form.dataset.preview ?? "", asked).catch(() => null);
  if (!shown || asked.text !== text.value || asked.seed !== seed.value) return;
  fault.innerHTML = shown.fault;
  lines.markFaulty(Number(fault.querySelector("[data-line]")?.getAttribute("data-line")) || null);
  if (!shown.proof.trim()) return; // The last good preview stays, greyed.
  const folds = () => parts(preview, "details", HTMLDetailsElement);
  const wereOpen = folds().map((fold) => fold.open);
  preview.innerHTML = shown.proof;
  for (const [index, fold] of folds().entries()) fold.open = wereOpen[index] ?? false;
  preview.classList.remove("stale");
}

/**
 * The answer to this form opens the new template, which must hold the text before the backup goes.
 * @param {string} address
 */
async function keepBoth(address) {
  const reply = await fetch(address, { method: "POST", body: new FormData(form) }).catch(() => null);
  if (!reply?.redirected || !reply.url.includes("/templates/")) return;
  letGo();
  location.assign(reply.url);
}

text.addEventListener("input", () => {
  backUp();
  byId("draft-state").textContent = "";
  byId("changed").hidden = !byId("versions").children.length;
  saving.soon();
  previewing.soon();
});
seed.addEventListener("input", () => previewing.soon(200));

document.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement)) return;
  if (target.dataset.line) {
    steps.open("text");
    lines.select(Number(target.dataset.line));
  }
  if (target.id === "take-theirs") letGo();
});

form.addEventListener("submit", async (event) => {
  const button = event.submitter;
  if (button instanceof HTMLButtonElement && button.id === "keep-both") {
    event.preventDefault();
    keepBoth(button.formAction);
  } else if (button?.id === "save") {
    event.preventDefault();
    saving.now();
    previewing.now();
  } else if (text.value !== saved) {
    event.preventDefault();
    await saving.now();
    if (text.value === saved) form.requestSubmit(button);
  }
});

addEventListener("beforeunload", (event) => text.value !== saved && event.preventDefault());

const unsent = backup.read();
if (unsent?.text === saved) backup.forget();
else if (unsent && saved !== null) [text.value, revision.value] = [unsent.text, unsent.revision];
form.classList.add("live");
lines.renumber();
saving.now();
const { steps } = startWorkbench(text, post);
// A refusal to verify is not a fault that the preview would find, so it stays until the next edit.
const isRefused = byId("fault").children.length > 0;
steps.open(isRefused ? "text" : location.hash.slice(1));
byId("step-text").addEventListener("stepopened", () => previewing.now());
if (!isRefused) previewing.now();
