// The editor's tabs. The address keeps the one that is open, so a reload comes back to it.
import { part, parts } from "./dom.js";

/** @type {Record<string, number>} */
const MOVES = { ArrowRight: 1, ArrowLeft: -1 };

export class Steps {
  #tabs;
  #onOpen;
  current = "";

  /**
   * @param {HTMLElement} bar
   * @param {(step: string, isOnWorkbench: boolean) => void} onOpen
   */
  constructor(bar, onOpen) {
    this.#onOpen = onOpen;
    this.#tabs = parts(bar, "[role=tab]", HTMLButtonElement);
    for (const [index, tab] of this.#tabs.entries()) {
      tab.addEventListener("click", () => this.open(tab.dataset.step ?? ""));
      tab.addEventListener("keydown", ({ key }) => {
        const next = Object.hasOwn(MOVES, key) && this.#tabs.at((index + MOVES[key]) % this.#tabs.length);
        if (!next) return;
        next.focus();
        next.click();
      });
    }
    bar.hidden = false;
  }

  /** @param {string} wanted */
  open(wanted) {
    const chosen = this.#tabs.find((tab) => tab.dataset.step === wanted) ?? this.#tabs[0];
    this.current = chosen.dataset.step ?? "";
    for (const tab of this.#tabs) {
      tab.setAttribute("aria-selected", String(tab === chosen));
      tab.tabIndex = tab === chosen ? 0 : -1;
      this.#pageOf(tab).hidden = true;
    }
    const page = this.#pageOf(chosen);
    page.hidden = false;
    page.dataset.step = this.current;
    page.setAttribute("role", "tabpanel");
    page.setAttribute("aria-labelledby", chosen.id);
    history.replaceState(null, "", `#${this.current}`);
    this.#onOpen(this.current, page.id === "workbench");
    page.dispatchEvent(new CustomEvent("stepopened"));
  }

  /** @param {HTMLButtonElement} tab */
  #pageOf(tab) {
    return document.getElementById(`step-${tab.dataset.step}`) ?? part(document, "#workbench", HTMLElement);
  }
}
