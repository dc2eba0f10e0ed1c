// Shows a variant beside the YAML, or the fault that the server finds in it.
import { part, parts } from "./dom.js";
import { isTemporary } from "./editor-calls.js";
import { paced } from "./editor-pacing.js";
import { retrying } from "./editor-retrying.js";

/** @import { Lines } from "./editor-lines.js" */

const RETRY_MS = 5000;

/**
 * @param {HTMLTextAreaElement} text
 * @param {Lines} lines
 * @param {(fields: Record<string, string>) => Promise<{ fault: string, proof: string }>} send
 * @param {(title: string) => void} onTitle
 */
export function startPreview(text, lines, send, onTitle) {
  const [tab, preview, fault] = ["#step-text", "#preview", "#fault"].map((id) => part(document, id, HTMLElement));
  const seed = part(document, "#seed", HTMLInputElement);
  const previewing = paced(show, 700);
  // A refusal to verify is not a fault that the preview would find, so it stays until the next edit.
  const refusedText = fault.querySelector(".bad") ? text.value : null;

  const markBusy = (/** @type {boolean} */ isBusy) => fault.setAttribute("aria-busy", String(isBusy));

  function markFault() {
    const jump = fault.querySelector("[data-line]");
    const message = jump?.previousSibling?.textContent?.trim() ?? "";
    lines.markFaulty(jump && { line: Number(jump.getAttribute("data-line")), message, text: text.value });
  }

  async function show() {
    if (tab.hidden) return;
    const asked = { text: text.value, seed: seed.value };
    preview.classList.add("stale");
    markBusy(true);
    const shown = await retrying(() => send(asked)).catch((failure) => {
      if (isTemporary(failure)) previewing.soon(RETRY_MS);
      else markBusy(false);
    });
    if (!shown || asked.text !== text.value || asked.seed !== seed.value) return;
    fault.innerHTML = shown.fault;
    markBusy(false);
    markFault();
    if (!shown.proof.trim()) return; // The last good preview stays, greyed.
    const folds = () => parts(preview, "details", HTMLDetailsElement);
    const wereOpen = folds().map((fold) => fold.open);
    preview.innerHTML = shown.proof;
    for (const [index, fold] of folds().entries()) fold.open = wereOpen[index] ?? false;
    preview.classList.remove("stale");
    onTitle(preview.querySelector("h2")?.textContent ?? "");
  }

  text.addEventListener("input", () => {
    markBusy(!tab.hidden);
    previewing.soon();
  });
  seed.addEventListener("input", () => previewing.soon(200));
  tab.addEventListener("stepopened", () => {
    lines.open();
    if (text.value === refusedText) markFault();
    else previewing.now();
  });
  return { refresh: previewing.now, isRefused: refusedText !== null };
}
