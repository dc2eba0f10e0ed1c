// Turns a mouse, a pen or a finger into presses and drags on a surface's targets.
import { distance } from "./geometry.js";
import { nearest } from "./targets.js";

/** @import { Point } from "./geometry.js" */
/** @import { Surface } from "./surface.js" */
/** @import { Target } from "./targets.js" */

// These are in CSS pixels. A finger's reach makes each target 48 px across.
const FINGER_REACH = 24;
const MOUSE_REACH = 16;
const LEAST_DRAG = 6;

/** @param {Surface} surface */
export function listenToPointer(surface) {
  const { svg } = surface;
  /** @type {{ pointer: number, from: Point, target: Target | undefined, isDrag: boolean } | null} */
  let press = null;

  /** @param {PointerEvent} event */
  function targetUnder(event) {
    const reach = event.pointerType === "touch" ? FINGER_REACH : MOUSE_REACH;
    return nearest(surface.targets, surface.pointOf(event), reach * surface.pixel);
  }

  svg.addEventListener("pointerdown", (event) => {
    if (surface.isDisabled || !event.isPrimary || event.button !== 0) return;
    const target = targetUnder(event) ?? surface.background;
    press = { pointer: event.pointerId, from: surface.pointOf(event), target, isDrag: false };
    if (press.target?.drag) svg.setPointerCapture(event.pointerId);
  });

  // A finger scrolls the page, unless it has landed on something that can be dragged.
  svg.addEventListener("touchstart", (event) => press?.target?.drag && event.preventDefault(), { passive: false });
  // The browser would otherwise move the focus by its own guess, and select the figure's text.
  svg.addEventListener("mousedown", (event) => event.preventDefault());

  svg.addEventListener("pointermove", (event) => {
    if (press?.pointer !== event.pointerId) {
      svg.classList.toggle("pointing", !surface.isDisabled && targetUnder(event) !== undefined);
      return;
    }
    const point = surface.pointOf(event);
    press.isDrag ||= distance(point, press.from) > LEAST_DRAG * surface.pixel;
    if (press.isDrag) press.target?.drag?.(point, press.from);
  });

  /** @param {PointerEvent} event */
  function release(event) {
    if (press?.pointer !== event.pointerId) return;
    const { from, target, isDrag } = press;
    press = null;
    if (isDrag && target?.drag) {
      surface.focus(target.id);
      target.drop?.();
    } else if (event.type === "pointerup" && target) {
      surface.focus(target.id);
      target.choose?.(from);
    } else if (event.type === "pointerup") {
      surface.onEmptyPress(from);
    }
  }
  svg.addEventListener("pointerup", release);
  svg.addEventListener("pointercancel", release);
  svg.addEventListener("pointerleave", () => {
    if (!press?.target?.drag && press?.isDrag) press = null;
  });
}
