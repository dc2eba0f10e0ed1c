// The editor's tabs. The address keeps the one that is open, so a reload comes back to it.
import { part, parts } from "./dom.js";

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
      /** @type {Record<string, number>} */
      const moves = { ArrowRight: (index + 1) % this.#tabs.length, ArrowLeft: index - 1, Home: 0, End: -1 };
      tab.addEventListener("keydown", (event) => {
        const next = Object.hasOwn(moves, event.key) && !event.altKey && this.#tabs.at(moves[event.key]);
        if (!next) return;
        event.preventDefault();
        next.focus();
        next.click();
      });
    }
    bar.hidden = false;
  }

  /** @param {string} step */
  has(step) {
    return this.#tabs.some((tab) => tab.dataset.step === step);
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
    // On a phone the tabs scroll sideways.
    const row = /** @type {HTMLElement} */ (chosen.parentElement);
    row.scrollLeft = chosen.offsetLeft - row.offsetLeft - (row.clientWidth - chosen.offsetWidth) / 2;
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
