// The answer form: live previews, drafts, and verdicts without a reload. The server does all reading and marking.
import { Drafts } from "./drafts.js";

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
  const sent = [...new Set(stale.length ? [...stale, ...governing] : [])].filter((question) => valueOf(question).trim());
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

const drafts = new Drafts(`grader.drafts.${form.dataset.variant}`, (fields) => call(form.dataset.drafts, fields));

async function saveDrafts() {
  try {
    if (await drafts.send()) {
      part("draft-state").textContent = form.dataset.saved;
      if (part("trouble").textContent === form.dataset.offline) part("trouble").hidden = true;
    }
  } catch (error) {
    complain(error);
    if (!(error instanceof Refusal)) retrySave();
  }
}

// Submitting

async function showVerdicts(request) {
  const before = part("summary").innerHTML;
  const sent = questions.map(valueOf);
  button?.setAttribute("aria-disabled", "true");
  part("trouble").hidden = true;
  part("summary").textContent = form.dataset.marking;
  try {
    let reply = await request;
    for (let wait = 350; reply.status === "pending"; wait = Math.min(wait * 1.5, 3000)) {
      await pause(wait);
      // The answers are safe by now, so a lost connection is only a reason to ask again.
      reply = await call(form.dataset.feedback).catch((error) => (error instanceof Refusal ? Promise.reject(error) : reply));
    }
    form.elements.nonce.value = reply.nonce;
    part("summary").innerHTML = reply.summary;
    questions.forEach((question, index) => {
      question.querySelector(".result").innerHTML = reply.questions[question.dataset.question];
      question.classList.toggle("edited", valueOf(question) !== sent[index]);
    });
  } catch (error) {
    part("summary").innerHTML = before;
    complain(error);
  } finally {
    button?.removeAttribute("aria-disabled");
  }
}

const previewSoon = debounced(showPreviews, 300);
const saveSoon = debounced(saveDrafts, 800);
const retrySave = debounced(saveDrafts, 5000);

form.addEventListener("input", (event) => {
  const question = event.target.closest("[data-question]");
  // An editor's own controls are not the answer: it tells of a change through its hidden field.
  if (!question || event.target.name !== fieldName(question)) return;
  question.classList.add("edited");
  drafts.keep(fieldName(question), valueOf(question));
  part("draft-state").textContent = "";
  previewSoon();
  saveSoon();
});

form.addEventListener("submit", (event) => {
  event.preventDefault();
  if (button && !button.hasAttribute("aria-disabled")) showVerdicts(call(form.action, new FormData(form)));
});

document.addEventListener("visibilitychange", saveDrafts);

for (const [name, text] of drafts.unsent()) {
  if (!form.elements[name]) continue;
  form.elements[name].value = text;
  form.elements[name].dispatchEvent?.(new Event("restored"));
}
for (const question of questions) {
  const marked = question.querySelector("[data-marked]")?.dataset.marked;
  question.classList.toggle("edited", marked !== undefined && marked !== valueOf(question));
}
saveDrafts();
showPreviews();
if (form.dataset.status === "pending") showVerdicts({ status: "pending" });
