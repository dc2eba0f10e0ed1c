// The answer form: live previews, drafts, and verdicts without a reload. The server does all reading and marking.
import { AnswerBox } from "./answer-box.js";
import { KeptEdits } from "./drafts.js";

const form = document.getElementById("answers");
const button = form.querySelector(".submit button");
const part = (id) => document.getElementById(id);
const questions = [...form.querySelectorAll("[data-question]")];
const fieldName = (question) => `answer.${question.dataset.question}`;
const valueOf = (question) => form.elements[fieldName(question)].value;
const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

class Refusal extends Error {}
class SignedOut extends Refusal {}

async function call(address, fields) {
  const reply = await fetch(address, {
    method: fields ? "POST" : "GET",
    body: fields && new URLSearchParams(fields),
    headers: { Accept: "application/json", "X-CSRF-Token": form.elements.csrf.value },
    signal: AbortSignal.timeout(20000),
  });
  if (reply.status >= 500) throw new Error(reply.statusText);
  const body = reply.status === 204 ? null : await reply.json();
  if (reply.ok) return body;
  if (reply.status !== 401 && body.code !== "stale_form") throw new Refusal(body.detail);
  part("signed-out").hidden = false;
  throw new SignedOut();
}

function complain(error) {
  if (error instanceof SignedOut) return;
  part("trouble").textContent = error instanceof Refusal ? error.message : form.dataset.offline;
  part("trouble").hidden = false;
}

function debounced(action, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, milliseconds);
  };
}

// Previews

const previewed = new Map();
// A choice of redundants decides how later answers are read.
const governing = questions.filter((question) => question.querySelector("[data-governs]"));
const stateOf = (question) => valueOf(question) && JSON.stringify([question, ...governing].map(valueOf));

async function showPreviews() {
  const stale = questions.filter((q) => q.querySelector(".preview") && stateOf(q) !== (previewed.get(q) ?? ""));
  const asked = new Map(stale.map((question) => [question, stateOf(question)]));
  const sent = [...new Set(stale.length ? [...stale, ...governing] : [])].filter((question) =>
    valueOf(question).trim(),
  );
  const fields = sent.map((question) => [fieldName(question), valueOf(question)]);
  // With no reply, an empty preview is better than the reading of some earlier text.
  const html = fields.length ? await call(form.dataset.previews, fields).catch(() => ({})) : {};
  for (const [question, state] of asked) {
    if (stateOf(question) !== state) continue;
    question.querySelector(".preview").innerHTML = html[question.dataset.question] ?? "";
    previewed.set(question, state);
  }
}

// Drafts

const kept = new KeptEdits(`grader.drafts.${form.dataset.variant}`);
const boxes = questions.map((question) => new AnswerBox(question, form, kept, noteChange));
let saving = Promise.resolve();

function receive(fields) {
  for (const box of boxes) box.receive(fields[box.id]);
}

async function saveUnsaved() {
  const unsaved = boxes.filter((box) => !box.isSaved && !box.conflict);
  if (!unsaved.length) return;
  try {
    receive(
      (
        await call(
          form.dataset.drafts,
          unsaved.flatMap((box) => box.fields()),
        )
      ).fields,
    );
    if (boxes.every((box) => box.isSaved)) part("draft-state").textContent = form.dataset.saved;
    if (part("trouble").textContent === form.dataset.offline) part("trouble").hidden = true;
  } catch (error) {
    complain(error);
    if (!(error instanceof Refusal)) retrySave();
  }
}

// One request at a time keeps a slow connection from filling with them.
function saveDrafts() {
  saving = saving.then(saveUnsaved);
}

function noteChange() {
  part("draft-state").textContent = "";
  previewSoon();
  saveSoon();
}

// Submitting

const isSubmitting = () => button?.hasAttribute("aria-disabled");
let submissions = 0;

// A screen reader announces these parts whenever they are replaced, even by the same words.
function update(element, html) {
  const fresh = document.createElement("div");
  fresh.innerHTML = html;
  if (fresh.innerHTML.trim() !== element.innerHTML.trim()) element.replaceChildren(...fresh.childNodes);
}

function showFeedback(reply) {
  update(part("summary"), reply.summary);
  receive(reply.fields);
  for (const box of boxes) {
    update(box.question.querySelector(".result"), reply.questions[box.id]);
    box.showIfEdited();
  }
}

async function showVerdicts(request) {
  const before = part("summary").innerHTML;
  submissions += 1;
  button?.setAttribute("aria-disabled", "true");
  part("trouble").hidden = true;
  part("summary").textContent = form.dataset.marking;
  try {
    let reply = await request;
    for (let wait = 350; reply.status === "pending"; wait = Math.min(wait * 1.5, 3000)) {
      await pause(wait);
      // The answers are safe by now, so a lost connection is only a reason to ask again.
      reply = await call(form.dataset.feedback).catch((error) =>
        error instanceof Refusal ? Promise.reject(error) : reply,
      );
    }
    form.elements.nonce.value = reply.nonce;
    showFeedback(reply);
    boxes.find((box) => box.conflict)?.conflict.focus();
  } catch (error) {
    part("summary").innerHTML = before;
    complain(error);
  } finally {
    button?.removeAttribute("aria-disabled");
  }
}

async function submitChanges() {
  const sent = new Map(boxes.filter((box) => box.needsSubmitting).map((box) => [box, box.text]));
  const fields = [...sent.keys()].flatMap((box) => box.fields());
  const reply = await call(form.action, [["nonce", form.elements.nonce.value], ...fields]);
  for (const [box, text] of sent) {
    if (box.text === text && !box.conflict) box.noteSubmitted();
  }
  return reply;
}

// The student may have worked in another window since they last looked at this one.
async function catchUp() {
  if (document.hidden || isSubmitting()) return;
  const before = submissions;
  const reply = await call(form.dataset.feedback).catch(() => null);
  if (reply && reply.status !== "pending" && submissions === before) showFeedback(reply);
}

const previewSoon = debounced(showPreviews, 300);
const saveSoon = debounced(saveDrafts, 800);
const retrySave = debounced(saveDrafts, 5000);
const catchUpSoon = debounced(catchUp, 100);

form.addEventListener("input", (event) => {
  // An editor's own controls are not the answer: it tells of a change through its hidden field.
  const box = boxes.find((one) => one.name === event.target.name);
  if (!box) return;
  box.noteEdit();
  noteChange();
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (button && !isSubmitting()) showVerdicts(submitChanges());
});

document.addEventListener("visibilitychange", saveDrafts);
document.addEventListener("visibilitychange", catchUpSoon);
addEventListener("focus", catchUpSoon);

saveDrafts();
showPreviews();
if (form.dataset.status === "pending") showVerdicts({ status: "pending" });
