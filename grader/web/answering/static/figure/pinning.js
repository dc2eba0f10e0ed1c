// Decides where the figure is pinned and when it gives way, and keeps the focused box clear of it.
import { parts } from "./dom.js";
import { overlap, scrollToShow } from "./in-view.js";

/** @import { Band } from "./in-view.js" */

// These are in CSS pixels.
const GAP = 8;
const LEAST_KEYBOARD = 120; // A browser's own bars take less than this as they come and go.
const LEAST_ROOM = 260; // A lower screen cannot hold a figure above a box.
const SURFACE_SHOWN = 120; // The figure gives way once this much of a surface is on the screen.

// Only a surface that shows the whole structure, with its loads and dimensions, can stand in for the figure.
const WHOLE_SURFACE = ".surface:not([data-shows-part])";

export class Pinning {
  #split;
  #pinned;
  #twoColumns = matchMedia("(min-width: 60rem)");

  /**
   * @param {HTMLElement} split
   * @param {HTMLElement} pinned
   */
  constructor(split, pinned) {
    this.#split = split;
    this.#pinned = pinned;
    const place = () => this.#place();
    const placeAndReveal = () => {
      this.#place();
      // The browser first scrolls to the focus in its own way, which knows nothing of the figure.
      requestAnimationFrame(() => this.#revealFocus());
    };
    addEventListener("scroll", place, { passive: true });
    // iOS keeps the layout's size when its keyboard opens, and slides a smaller visual viewport over it.
    window.visualViewport?.addEventListener("scroll", place);
    window.visualViewport?.addEventListener("resize", placeAndReveal);
    split.addEventListener("focusin", placeAndReveal);
    split.addEventListener("input", placeAndReveal);
    place();
  }

  get isBeside() {
    return this.#twoColumns.matches;
  }

  // A reader who has zoomed in with two fingers moves about the page as they please.
  get #isZoomed() {
    return (window.visualViewport?.scale ?? 1) > 1.05;
  }

  /** @returns {Band} This is the part of the page that is seen, below any examination's clock. */
  get #screen() {
    const view = this.#isZoomed ? null : window.visualViewport;
    const { offsetTop, height } = view ?? { offsetTop: 0, height: innerHeight };
    const clock = document.getElementById("countdown")?.offsetHeight ?? 0;
    return { top: Math.max(offsetTop, clock), bottom: offsetTop + height };
  }

  /** @returns {HTMLElement | null} This is the focused control of a question that needs the pinned figure. */
  get #focusedBox() {
    const focused = document.activeElement;
    return focused instanceof HTMLElement && focused.closest(`.question:not(:has(${WHOLE_SURFACE}))`) ? focused : null;
  }

  #place() {
    const screen = this.#screen;
    const height = screen.bottom - screen.top;
    this.#split.style.setProperty("--pin-top", `${screen.top}px`);
    this.#split.style.setProperty("--view-height", innerHeight - height > LEAST_KEYBOARD ? `${height}px` : "");
    this.#pinned.classList.toggle("has-no-room", height < LEAST_ROOM || this.#isZoomed);
    this.#pinned.classList.toggle("gives-way", this.#givesWay(screen));
  }

  /** @param {Band} screen */
  #givesWay(screen) {
    if (this.isBeside) return false;
    const isAtStart = this.#split.getBoundingClientRect().top > screen.top + 2 * GAP;
    const box = this.#focusedBox;
    if (isAtStart || this.#split.querySelector(".pinned :focus-visible, .enlarged-figure[open]")) return false;
    if (box && overlap(box.getBoundingClientRect(), screen) > 0) return false;
    if (document.activeElement?.closest(WHOLE_SURFACE)) {
      const question = document.activeElement.closest(".question");
      if (question && overlap(question.getBoundingClientRect(), screen) > 0) return true;
    }
    const surfaces = parts(this.#split, WHOLE_SURFACE, HTMLElement);
    return surfaces.some((surface) => overlap(surface.getBoundingClientRect(), screen) > SURFACE_SHOWN);
  }

  #revealFocus() {
    const box = this.#focusedBox;
    // Scrolling under a pointer that is pressing a button would make it miss.
    if (!box?.matches(":focus-visible") || this.#isZoomed) return;
    const needed = box.getBoundingClientRect();
    const question = box.closest(".question") ?? box;
    const preview = question.querySelector(".preview") ?? box;
    const wanted = { top: question.getBoundingClientRect().top, bottom: preview.getBoundingClientRect().bottom };
    const screen = this.#screen;
    const figure = this.#pinned.getBoundingClientRect();
    const covers = !this.isBeside && !this.#pinned.matches(".has-no-room");
    if (this.isBeside) wanted.bottom = Math.max(wanted.bottom, figure.bottom);
    const free = { top: screen.top + (covers ? figure.height : 0) + GAP, bottom: screen.bottom - GAP };
    scrollBy(0, scrollToShow(needed, wanted, free));
    this.#place();
  }
}
