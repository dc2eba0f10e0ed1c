// Puts together the drawing, the panel and the tabs of the visual editor.
import { part } from "./dom.js";
import { startDrawingTools } from "./drawing-tools.js";
import { isBox, listenToPanel } from "./editor-panel.js";
import { offerSectionHandles } from "./editor-section.js";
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
  const tell = (message = "") => Object.assign(refusal, { textContent: message, hidden: false });
  session.onFailure = (message) => tell(message ?? workbench.dataset.offline);
  session.onStall = () => refusal.textContent === workbench.dataset.stalled || tell(workbench.dataset.stalled);
  session.onReply(() => {
    Object.assign(refusal, { textContent: "", hidden: true });
  });
  showWarnings(byId("side-effects"), session);
  const sheet = new Sheet(part(workbench, ".surface", HTMLElement), session);
  startDrawingTools(workbench, sheet, session);
  listenToPanel(byId("step-panel"), byId("under-sheet"), session);
  undoFromAnywhere(workbench);
  offerSectionHandles(sheet, byId("step-panel"), session);
  const steps = new Steps(byId("steps"), (step, isOnWorkbench) => isOnWorkbench && session.open(step));
  return { session, steps };
}

/**
 * What an action did to the questions stays in view until the text changes again, through selections and other tabs.
 * @param {HTMLElement} notice
 * @param {Session} session
 */
function showWarnings(notice, session) {
  let text = "";
  session.onReply((reply) => {
    if (reply.text === text) return;
    text = reply.text;
    notice.replaceChildren(
      ...reply.warnings.map((textContent) => Object.assign(document.createElement("p"), { textContent })),
    );
    notice.hidden = reply.warnings.length === 0;
  });
}

/**
 * The drawing takes the keys for undo and redo while it has the focus. This gives it those of the rest of the page.
 * @param {HTMLElement} workbench
 */
function undoFromAnywhere(workbench) {
  document.addEventListener("keydown", (event) => {
    const { target } = event;
    const key = event.key?.toLowerCase();
    if (workbench.hidden || event.defaultPrevented || event.altKey || !(event.ctrlKey || event.metaKey)) return;
    // A box that is being typed in keeps its own undo.
    if ((key !== "z" && key !== "y") || (isBox(target) && target.value !== target.defaultValue)) return;
    event.preventDefault();
    part(workbench, key === "y" || event.shiftKey ? "[data-redo]" : "[data-undo]", HTMLButtonElement).click();
  });
}
