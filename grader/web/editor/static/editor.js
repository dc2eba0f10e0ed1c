// The template editor: saves as you type, previews, and leads to the line at fault.
const form = document.getElementById("editor");
const { text, seed, revision, csrf } = form.elements;
const part = (id) => document.getElementById(id);
let saved = "unsaved" in form.dataset ? null : text.value;
let faultLine = null;

// Text stays in the browser's storage until the server has it, with the revision that it was edited from.
function backup(action, value) {
  try {
    return localStorage[action](`grader.template.${form.dataset.template}`, value);
  } catch {
    return null; // Storage may be forbidden. The warning on leaving the page still stands.
  }
}
const keep = () => backup("setItem", JSON.stringify({ text: text.value, revision: revision.value }));
const kept = () => JSON.parse(backup("getItem"));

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

// Runs `action` after a pause in typing, and never two at once. `now` skips the pause.
function paced(action, milliseconds) {
  let timer,
    waiting,
    running = Promise.resolve();
  const now = () => {
    clearTimeout(timer);
    if (!waiting) {
      running = running.then(() => {
        waiting = false;
        return action();
      });
    }
    waiting = true;
    return running;
  };
  const soon = (delay = milliseconds) => {
    clearTimeout(timer);
    timer = setTimeout(now, delay);
  };
  return { now, soon };
}

const saving = paced(async () => {
  const sent = text.value;
  if (sent === saved) return;
  try {
    revision.value = (await post(form.dataset.draft, { text: sent, revision: revision.value })).revision;
    saved = sent;
    part("trouble").hidden = part("conflict").hidden = true;
    if (text.value !== sent) return keep();
    if (kept()?.text === sent) backup("removeItem");
    part("draft-state").textContent = form.dataset.saved;
  } catch (error) {
    const conflict = error.code === "edited_elsewhere";
    part("trouble").textContent = [error.detail, form.dataset.offline].filter(Boolean).join(" ");
    part("trouble").hidden = conflict;
    part("conflict").hidden = !conflict;
    if (!conflict && error.status !== 422) saving.soon(5000);
  }
}, 600);

const previewing = paced(async () => {
  const asked = { text: text.value, seed: seed.value };
  part("preview").classList.add("stale");
  const shown = await post(form.dataset.preview, asked).catch(() => null);
  if (!shown || asked.text !== text.value || asked.seed !== seed.value) return;
  part("fault").innerHTML = shown.fault;
  faultLine = Number(part("fault").querySelector("[data-line]")?.dataset.line);
  numberLines();
  if (!shown.proof.trim()) return; // The last good preview stays, greyed.
  const open = [...part("preview").querySelectorAll("details")].map((details) => details.open);
  part("preview").innerHTML = shown.proof;
  part("preview")
    .querySelectorAll("details")
    .forEach((details, index) => (details.open = open[index]));
  part("preview").classList.remove("stale");
}, 700);

function numberLines() {
  const numbers = text.value.split("\n").map((_, index) => index + 1);
  part("gutter").innerHTML = numbers
    .map((number) => (number === faultLine ? `<mark>${number}</mark>` : number))
    .join("\n");
  part("gutter").scrollTop = text.scrollTop;
}

function selectLine(number) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, number - 1).reduce((length, line) => length + line.length + 1, 0);
  text.focus();
  text.setSelectionRange(start, start + (lines[number - 1] ?? "").length);
  text.scrollTo(0, (number - 5) * parseFloat(getComputedStyle(text).lineHeight));
}

text.addEventListener("input", () => {
  keep();
  part("draft-state").textContent = "";
  part("changed").hidden = !part("versions").children.length;
  numberLines();
  saving.soon();
  previewing.soon();
});
text.addEventListener("scroll", () => (part("gutter").scrollTop = text.scrollTop));
seed.addEventListener("input", () => previewing.soon(200));

document.addEventListener("click", ({ target }) => {
  if (target.dataset.line) selectLine(Number(target.dataset.line));
  if (target.id === "take-theirs") {
    backup("removeItem");
    saved = text.value;
  }
});

form.addEventListener("submit", async (event) => {
  const button = event.submitter;
  if (button.id === "keep-both") {
    // The answer to this form opens the new template, which must hold the text before the backup goes.
    event.preventDefault();
    const reply = await fetch(button.formAction, { method: "POST", body: new FormData(form) }).catch(() => null);
    if (!reply?.redirected || !reply.url.includes("/templates/")) return;
    backup("removeItem");
    saved = text.value;
    location.assign(reply.url);
  } else if (button.id === "save") {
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

const unsent = kept();
if (unsent?.text === saved) backup("removeItem");
else if (unsent && saved !== null) [text.value, revision.value] = [unsent.text, unsent.revision];
form.classList.add("live");
numberLines();
saving.now();
// A refusal to verify is not a fault that the preview would find, so it stays until the next edit.
if (!part("fault").children.length) previewing.now();
