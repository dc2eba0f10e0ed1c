// Gives the sheet's presses and keys to the tool that is chosen, while the Draw step is open.
import { part } from "./dom.js";
import { ToolBar } from "./tool-bar.js";
import { Board } from "./tool-board.js";
import { PLACING_TOOLS, Placing } from "./tool-placing.js";
import { erasing, selecting } from "./tool-selecting.js";

/** @import { Session } from "./editor-session.js" */
/** @import { Sheet } from "./editor-sheet.js" */

/** @type {(workbench: HTMLElement, sheet: Sheet, session: Session) => void} */
export function startDrawingTools(workbench, sheet, session) {
  const byId = (/** @type {string} */ id) => part(workbench, `#${id}`, HTMLElement);
  const { surface } = sheet;
  const [bar, said] = [byId("drawing-tools"), byId("tool-said")];
  const board = new Board(sheet, session);
  const placing = new Placing(board, bar.dataset);
  const isDrawing = () => session.step === "draw" && sheet.drawn.step > 0;
  const placingTool = () => (isDrawing() ? PLACING_TOOLS[tools.chosen] : undefined);

  const tools = new ToolBar(bar, byId("tool-hint"), (isByKeyboard) => {
    placing.stop();
    sheet.offer();
    if (isByKeyboard) surface.focus(surface.targets.find(({ pressed }) => pressed)?.id ?? surface.targets[0]?.id);
    surface.say(byId("tool-hint").textContent ?? "");
  });

  sheet.adapt = (offer) => {
    if (isDrawing() && !tools.chosen) tools.show(offer.targets.length ? "select" : "beam");
    const tool = placingTool();
    surface.svg.classList.toggle("placing", tool !== undefined);
    if (tool) return placing.offer(tool);
    placing.stop();
    if (!isDrawing()) return offer;
    return tools.chosen === "erase" ? erasing(board, offer) : selecting(board, offer);
  };

  surface.svg.addEventListener("pointermove", (event) => {
    const tool = placingTool();
    if (tool && !event.buttons) placing.hover(tool, surface.pointOf(event));
  });
  surface.svg.addEventListener("pointerleave", () => {
    const tool = placingTool();
    if (tool) placing.hover(tool);
  });
  part(workbench, ".surface", HTMLElement).addEventListener("keydown", ({ key, target }) => {
    if (!isDrawing()) return;
    if (key === "Escape") {
      if (placing.stop()) surface.say(bar.dataset.ended ?? "");
      else if (tools.chosen === "select") session.select("");
      else part(bar, "[data-tool=select]", HTMLButtonElement).click();
    } else if ((key === "Delete" || key === "Backspace") && placingTool() && target instanceof SVGElement) {
      placing.stop();
      if (session.selected) board.act("erase", { subject: session.selected });
    }
  });

  // After an undo, the chain's last node may be gone.
  let text = session.history.state;
  session.onReply((reply) => {
    if (!reply.said && reply.text !== text) placing.stop();
    text = reply.text;
    said.textContent = reply.said;
  });
}
