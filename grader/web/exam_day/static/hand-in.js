// A problem's page may have been left before its last edit was saved. The browser has kept that edit, and it is sent
// before the examination can be handed in.
import { AnswerCalls } from "./answer-calls.js";
import { AnswerRevision } from "./answer-revision.js";
import { part, parts } from "./dom.js";
import { KeptEdits } from "./drafts.js";

const form = part(document, "#hand-in", HTMLFormElement);
const button = part(form, "button", HTMLButtonElement);
const csrf = part(form, "[name=csrf]", HTMLInputElement).value;

/** @type {(id: string, edit: import("./drafts.js").KeptEdit) => import("./answer-calls.js").Fields} */
function fieldsOf(id, edit) {
  const revision = new AnswerRevision({ text: "", seen: "", page: "" });
  revision.resume(edit);
  return [[`answer.${id}`, edit.text], ...revision.fields(id)];
}

/**
 * Sends a problem's kept edits, and shows its warning if one is not taken. Says whether any was.
 * @param {HTMLElement} warning
 */
async function saveKeptEdits(warning) {
  const kept = new KeptEdits(`grader.drafts.${warning.dataset.variant}`, () => localStorage);
  /** @type {string[]} */
  const questionIds = JSON.parse(warning.dataset.questions ?? "[]");
  const edits = questionIds.flatMap((id) => {
    const edit = kept.get(`answer.${id}`);
    return edit?.seen ? [{ id, edit }] : [];
  });
  if (!edits.length) return false;
  const calls = new AnswerCalls({ drafts: warning.dataset.drafts ?? "", submit: "", feedback: "", previews: "" }, csrf);
  const reply = await calls.saveDrafts(edits.flatMap(({ id, edit }) => fieldsOf(id, edit))).catch(() => null);
  const taken = edits.filter(({ id, edit }) => reply?.fields[id].text === edit.text);
  for (const { id, edit } of taken) kept.forget(`answer.${id}`, edit.text);
  warning.hidden = taken.length === edits.length;
  return taken.some(({ id }) => !kept.get(`answer.${id}`));
}

const warnings = parts(document, "[data-drafts]", HTMLElement);
button.disabled = true;
const saved = await Promise.all(warnings.map(saveKeptEdits));
if (saved.includes(true)) {
  location.reload(); // The count of unanswered questions may have changed.
} else {
  part(form, "#unsaved", HTMLElement).hidden = warnings.every((warning) => warning.hidden);
  button.disabled = false;
}
