// Puts together the drawing, the panel and the tabs of the visual editor.
import { part } from "./dom.js";
import { listenToPanel } from "./editor-panel.js";
import { Session } from "./editor-session.js";
import { Sheet } from "./editor-sheet.js";
import { Steps } from "./editor-steps.js";

/**
 * @param {HTMLTextAreaElement} text
 * @param {(address: string, fields: Record<string, string>) => Promise<any>} post
 */
export function startWorkbench(text, post) {
  const byId = (/** @type {string} */ id) => part(document, `#${id}`, HTMLElement);
  const [workbench, refusal] = [byId("workbench"), byId("sheet-refusal")];
  const session = new Session(text, (fields) => post(workbench.dataset.edit ?? "", fields));
  session.onBusy = (isBusy) => workbench.setAttribute("aria-busy", String(isBusy));
  session.onFailure = (message) => {
    refusal.textContent = message ?? workbench.dataset.offline ?? "";
    refusal.hidden = false;
  };
  session.onReply(() => {
    refusal.hidden = true;
  });
  new Sheet(part(workbench, ".surface", HTMLElement), session);
  listenToPanel(byId("step-panel"), byId("under-sheet"), session);
  const steps = new Steps(byId("steps"), (step, isOnWorkbench) => isOnWorkbench && session.open(step));
  return { session, steps };
}
