// Gives a surface's targets to the keyboard and to screen readers: one tab stop, and arrows from target to target.
import { clamped } from "./geometry.js";
import { shape, through } from "./svg.js";
import { middleOf } from "./targets.js";

/** @import { Surface } from "./surface.js" */
/** @import { Target } from "./targets.js" */

const RING_RADIUS = 12;
/** @type {Record<string, number>} */
const MOVES = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1, End: Infinity, Home: -Infinity };

export class FocusableTargets {
  #surface;
  #group;
  /** @type {Map<string, SVGPathElement>} */
  #elements = new Map();
  #current = "";

  /** @type {(surface: Surface, group: SVGGElement) => void} */
  #listen(surface, group) {
    const targetOf = (/** @type {Event} */ event) =>
      surface.isDisabled ? undefined : surface.targets.find(({ id }) => this.#elements.get(id) === event.target);
    surface.svg.addEventListener("keydown", (event) => {
      const target = targetOf(event);
      if (target && this.#useKey(target, event)) event.preventDefault();
    });
    // A screen reader presses a button with no pointer.
    group.addEventListener("click", (event) => {
      const target = targetOf(event);
      if (target && event.detail === 0) target.choose?.(middleOf(target));
    });
  }

  /**
   * @param {Surface} surface
   * @param {SVGGElement} group
   */
  constructor(surface, group) {
    this.#surface = surface;
    this.#group = group;
    this.#listen(surface, group);
  }

  /**
   * Shows these targets, in this order. If the one that has the focus goes, its neighbour takes it.
   * @param {Target[]} targets
   */
  show(targets) {
    const hadFocus = this.#group.contains(document.activeElement);
    const place = Math.max(0, [...this.#elements.keys()].indexOf(this.#current));
    const earlier = this.#elements;
    this.#elements = new Map(targets.map((target) => [target.id, this.#drawn(target, earlier.get(target.id))]));
    for (const [id, element] of earlier) if (!this.#elements.has(id)) element.remove();
    [...this.#elements.values()].forEach((element, index) => {
      if (this.#group.children[index] !== element) this.#group.insertBefore(element, this.#group.children[index]);
    });
    if (!this.#elements.has(this.#current)) this.#current = targets[Math.min(place, targets.length - 1)]?.id ?? "";
    this.#setTabStop();
    if (hadFocus) this.#elements.get(this.#current)?.focus({ preventScroll: true });
  }

  /** @type {(id: string, options?: FocusOptions) => void} */
  focus(id, options = { preventScroll: true }) {
    if (!this.#elements.has(id)) return;
    this.#current = id;
    this.#setTabStop();
    this.#elements.get(id)?.focus(options);
  }

  /** @type {(target: Target, element: SVGPathElement | undefined) => SVGPathElement} */
  #drawn({ id, label, at, to, pressed }, element = shape(this.#group, "path", { role: "button", "data-target": id })) {
    const radius = RING_RADIUS * this.#surface.pixel;
    const ring = `M${at.x - radius} ${at.y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0`;
    element.setAttribute("d", to ? through([at, to]) : ring);
    element.setAttribute("class", to ? "line" : "point");
    element.setAttribute("aria-label", label);
    if (pressed === undefined) element.removeAttribute("aria-pressed");
    else element.setAttribute("aria-pressed", String(pressed));
    return element;
  }

  #setTabStop() {
    for (const [id, element] of this.#elements) element.setAttribute("tabindex", id === this.#current ? "0" : "-1");
  }

  /** @type {(target: Target, event: KeyboardEvent) => boolean} */
  #useKey(target, event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    if (target.key?.(event)) return true;
    if (event.key === "Enter" || event.key === " ") {
      target.choose?.(middleOf(target));
      return true;
    }
    if (!Object.hasOwn(MOVES, event.key)) return false;
    const { targets } = this.#surface;
    this.focus(targets[clamped(targets.indexOf(target) + MOVES[event.key], 0, targets.length - 1)].id, {});
    return true;
  }
}
