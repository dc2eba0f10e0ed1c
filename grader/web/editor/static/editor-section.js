// Lets a cross-section's sizes, corners and eccentric force be dragged. A handle stands for boxes of the panel:
// dragging it types in them, and dropping it sends their forms.
import { parts } from "./dom.js";
import { roundAbove, rounded } from "./snapping.js";
import { shape, through } from "./svg.js";

/** @import { Session } from "./editor-session.js" */
/** @import { Sheet } from "./editor-sheet.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Surface } from "./surface.js" */
/** @import { Target } from "./targets.js" */

// These are in CSS pixels.
const HANDLE_RADIUS = 5;
const LEAST_STEP = 3;
const GUIDE_LENGTH = 2000;
const LABEL_RISE = 16;

/** @type {(sheet: Sheet, panel: HTMLElement, session: Session) => void} */
export function offerSectionHandles(sheet, panel, session) {
  const { surface, adapt: inOtherSteps } = sheet;
  /** @param {string} id */
  const boxesOf = (id) => parts(panel, "[data-handle]", HTMLInputElement).filter((box) => box.dataset.handle === id);

  /** @type {(target: Target) => Target} */
  const draggable = ({ pressed: _, ...target }) => ({
    ...target,
    choose: () => {
      boxesOf(target.id)[0]?.focus();
      boxesOf(target.id)[0]?.select();
    },
    drag: (point, from) => showDrag(surface, target, boxesOf(target.id), point, from),
    drop: () => {
      surface.layer("section-drag");
      for (const form of new Set(boxesOf(target.id).map((box) => box.form))) form?.requestSubmit();
    },
  });

  sheet.adapt = (plain) => {
    const offer = inOtherSteps(plain);
    const layer = surface.layer("section-handles");
    if (session.step !== "section") return offer;
    for (const { at } of offer.targets)
      shape(layer, "circle", { cx: at.x, cy: at.y, r: HANDLE_RADIUS * surface.pixel });
    return { ...offer, targets: offer.targets.map(draggable) };
  };
}

/** @type {(surface: Surface, target: Target, boxes: HTMLInputElement[], point: Point, from: Point) => void} */
function showDrag(surface, target, boxes, point, from) {
  const [start, end, place] = [from, point, target.at].map((each) => surface.toStructure(each));
  const step = roundAbove(surface.toStructure({ x: from.x + LEAST_STEP * surface.pixel, y: from.y }).x - start.x);
  const layer = surface.layer("section-drag");
  for (const box of boxes) {
    const [before, growth] = [Number(box.dataset.number), Number(box.dataset.growth)];
    const axis = box.dataset.axis === "z" ? "x" : "y";
    const after = rounded(before + growth * (end[axis] - start[axis]), step);
    box.value = after.toLocaleString(document.documentElement.lang, { useGrouping: false, maximumFractionDigits: 6 });
    place[axis] += (after - before) / growth;
  }
  const { x, y } = surface.toFigure(place);
  for (const box of boxes) {
    const [dx, dy] = box.dataset.axis === "z" ? [0, GUIDE_LENGTH] : [GUIDE_LENGTH, 0];
    shape(layer, "path", { d: through([-1, 1].map((way) => ({ x: x + way * dx, y: y + way * dy }))) });
  }
  shape(layer, "circle", { cx: x, cy: y, r: HANDLE_RADIUS * surface.pixel });
  const label = shape(layer, "text", { x, y: y - LABEL_RISE * surface.pixel, "text-anchor": "middle" });
  label.textContent = boxes.map((box) => `${box.dataset.symbol} = ${box.value}`).join("\u2003");
}
