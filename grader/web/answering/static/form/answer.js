// The answer form: live previews, drafts, and verdicts without a reload.
// Once new verdicts are shown, each question dispatches a `verdict` event, which bubbles.
import { AnswerBox } from "./answer-box.js";
import { AnswerCalls, Refusal, SignedOut, untilMarked } from "./answer-calls.js";
import { Previews } from "./answer-previews.js";
import { part, parts } from "./dom.js";
import { KeptEdits } from "./drafts.js";
import { saveBeforeForms } from "./leaving.js";

/** @typedef {import("./answer-calls.js").Feedback} Feedback */
/** @typedef {import("./answer-calls.js").Pending} Pending */

const form = part(document, "#answers", HTMLFormElement);
const button = form.querySelector(".submit button"); // Work that has closed has none.
const nonce = part(form, "[name=nonce]", HTMLInputElement);
const summary = part(document, "#summary", HTMLElement);
const trouble = part(document, "#trouble", HTMLElement);
const draftState = part(document, "#draft-state", HTMLElement);
/** @type {(name: string) => string} */
const given = (name) => form.dataset[name] ?? "";

const calls = new AnswerCalls(
  { submit: form.action, feedback: given("feedback"), drafts: given("drafts"), previews: given("previews") },
  part(form, "[name=csrf]", HTMLInputElement).value,
);
const kept = new KeptEdits(`grader.drafts.${given("variant")}`, () => localStorage);
const boxes = parts(form, "[data-question]", HTMLElement).map((one) => new AnswerBox(one, form, kept, noteChange));
const previews = new Previews(boxes, calls.previews);

/** @param {unknown} error */
function complain(error) {
  if (error instanceof SignedOut) {
    part(document, "#signed-out", HTMLElement).hidden = false;
    return;
  }
  trouble.textContent = error instanceof Refusal ? error.message : given("offline");
  trouble.hidden = false;
}

/** @type {(action: () => void, milliseconds: number) => () => void} */
function debounced(action, milliseconds) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

// Drafts

let saving = Promise.resolve();

const unsavedBoxes = () => boxes.filter((box) => !box.isSaved && !box.conflict);

async function saveUnsaved() {
  const unsaved = unsavedBoxes();
  if (!unsaved.length) return;
  try {
    const { fields } = await calls.saveDrafts(unsaved.flatMap((box) => box.fields()));
    for (const box of boxes) box.receive(fields[box.id]);
    if (boxes.every((box) => box.isSaved)) draftState.textContent = given("saved");
    if (trouble.textContent === given("offline")) trouble.hidden = true;
  } catch (error) {
    complain(error);
    if (!(error instanceof Refusal)) retrySave();
  }
}

// One request at a time keeps a slow connection from filling with them.
function saveDrafts() {
  saving = saving.then(saveUnsaved);
  return saving;
}

/**
 * The page stays, and says why, unless the server has every answer.
 * @param {string} address
 */
async function saveAndGoTo(address) {
  saveDrafts();
  await saving;
  const conflict = boxes.find((box) => box.conflict)?.conflict;
  if (conflict) conflict.focus();
  else if (boxes.every((box) => box.isSaved)) location.assign(address);
  else form.querySelector("[role=alert]:not([hidden])")?.scrollIntoView({ block: "center" });
}

function noteChange() {
  draftState.textContent = "";
  previewSoon();
  saveSoon();
}

// Submitting

const isSubmitting = () => button?.hasAttribute("aria-disabled");
let submissions = 0;

/**
 * Says whether the part changed. A screen reader announces it whenever it is replaced, even by the same words.
 * @type {(element: Element, html: string) => boolean}
 */
function update(element, html) {
  const fresh = document.createElement("div");
  fresh.innerHTML = html;
  if (fresh.innerHTML.trim() === element.innerHTML.trim()) return false;
  element.replaceChildren(...fresh.childNodes);
  return true;
}

/**
 * Says whether any verdict changed.
 * @param {Feedback} feedback
 */
function showFeedback(feedback) {
  update(summary, feedback.summary);
  let hasChanged = false;
  for (const box of boxes) {
    box.receive(feedback.fields[box.id]);
    if (update(box.result, feedback.questions[box.id])) hasChanged = true;
    box.showIfEdited();
  }
  return hasChanged;
}

function announceVerdicts() {
  for (const box of boxes) box.question.dispatchEvent(new Event("verdict", { bubbles: true }));
}

/** @param {Pending | Promise<Pending>} submission */
async function showVerdicts(submission) {
  const before = summary.innerHTML;
  submissions += 1;
  button?.setAttribute("aria-disabled", "true");
  trouble.hidden = true;
  summary.textContent = given("marking");
  try {
    const feedback = await untilMarked(await submission, calls.feedback);
    nonce.value = feedback.nonce;
    showFeedback(feedback);
    announceVerdicts();
    boxes.find((box) => box.conflict)?.conflict?.focus();
  } catch (error) {
    summary.innerHTML = before;
    complain(error);
  } finally {
    button?.removeAttribute("aria-disabled");
  }
}

async function submitChanges() {
  const sent = new Map(boxes.filter((box) => box.needsSubmitting).map((box) => [box, box.text]));
  const pending = await calls.submit([["nonce", nonce.value], ...[...sent.keys()].flatMap((box) => box.fields())]);
  for (const [box, text] of sent) {
    if (box.text === text && !box.conflict) box.noteSubmitted();
  }
  return pending;
}

// The student may have worked in another window since they last looked at this one.
async function catchUp() {
  if (document.hidden || isSubmitting()) return;
  const before = submissions;
  const reply = await calls.feedback().catch((error) => {
    if (error instanceof SignedOut) complain(error);
  });
  if (!reply || reply.status === "pending" || submissions !== before) return;
  if (showFeedback(reply)) announceVerdicts();
}

const previewSoon = debounced(() => previews.refresh(), 300);
const saveSoon = debounced(saveDrafts, 800);
const retrySave = debounced(saveDrafts, 5000);
const catchUpSoon = debounced(catchUp, 100);

form.addEventListener("input", ({ target }) => {
  // An editor's own controls are not the answer: it tells of a change through its hidden field.
  const box = boxes.find((one) => target instanceof HTMLInputElement && one.name === target.name);
  if (!box) return;
  box.noteEdit();
  noteChange();
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  const next = event.submitter?.dataset.next;
  if (next) saveAndGoTo(next);
  else if (button && !isSubmitting()) showVerdicts(submitChanges());
});

document.addEventListener("visibilitychange", saveDrafts);
document.addEventListener("visibilitychange", catchUpSoon);
addEventListener("focus", catchUpSoon);
addEventListener("beforeunload", () => {
  kept.noteLeaving();
  saveDrafts();
});
// A page that is going cannot wait for its turn behind an earlier save.
addEventListener("pagehide", saveUnsaved);
saveBeforeForms(() => unsavedBoxes().length > 0, saveDrafts);

saveDrafts();
previews.refresh();
if (given("status") === "pending") showVerdicts({ status: "pending" });
