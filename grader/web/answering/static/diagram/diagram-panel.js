// The panel under a diagram's figure. It shows the controls of whatever is selected.
import { idOf, nextValue, stepFrom } from "./diagram-items.js";
import { PlacePanel } from "./diagram-place-panel.js";
import { StretchPanel } from "./diagram-stretch-panel.js";
import { part, parts } from "./dom.js";

/** @import { DiagramEditor } from "./diagram-editor.js" */

// The page moves only once a tap is over, or the tap's click would land on whatever came under the finger.
const SCROLL_DELAY = 120;

export class Panel {
  #editor;
  #root;
  #sheet;
  #note;
  #place;
  #stretch;

  /**
   * @param {HTMLElement} surface
   * @param {DiagramEditor} editor
   */
  constructor(surface, editor) {
    const root = part(surface, ".panel", HTMLElement);
    this.#editor = editor;
    this.#root = root;
    this.#sheet = part(surface, ".sheet", HTMLElement);
    this.#note = part(root, ".note", HTMLElement);
    const warn = (/** @type {string} */ fault) => {
      this.#note.textContent = fault;
      this.#note.classList.add("field-error");
      editor.surface.say(fault);
    };
    this.#place = new PlacePanel(part(root, "[data-place]", HTMLElement), editor, warn);
    this.#stretch = new StretchPanel(part(root, "[data-stretch]", HTMLElement), editor, warn);
    for (const button of parts(root, "[data-step]", HTMLButtonElement)) {
      button.addEventListener("click", () =>
        editor.select(stepFrom(editor.drawing, editor.selected, Number(button.dataset.step))),
      );
    }
    root.addEventListener("keydown", (event) => this.#useKey(event));
    root.addEventListener("change", () => editor.history.commit());
    // A phone's keyboard opens some time after its box gets the focus.
    visualViewport?.addEventListener("resize", () => this.#reveal());
  }

  show() {
    const { selected, drawing, words, sheet } = this.#editor;
    const hadFocus = this.#root.contains(document.activeElement);
    const isStretch = selected?.part === "stretch";
    const title = selected ? words.title(drawing, selected) : words.say("start_here");
    part(this.#root, ".title", HTMLElement).textContent = title;
    this.#root.classList.toggle("idle", !selected);
    part(this.#root, "[data-place]", HTMLElement).hidden = !selected || isStretch;
    part(this.#root, "[data-stretch]", HTMLElement).hidden = !isStretch;
    this.#note.textContent = selected && (isStretch ? this.#stretch : this.#place).show(selected);
    this.#note.classList.toggle("field-error", isStretch);
    const { origin, is_projected } = sheet.lines[selected?.line ?? 0];
    const measure = words.say(is_projected ? "unit_from_origin_projected" : "unit_from_origin", { node: origin });
    for (const unit of parts(this.#root, "[data-from-origin]", HTMLElement)) unit.textContent = measure;
    // The keyboard must keep its place when undo or Remove hides the control that it was on.
    if (hadFocus && !document.activeElement?.closest(".panel :not([hidden], [hidden] *)")) {
      part(this.#root, "[data-step='1']", HTMLButtonElement).focus({ preventScroll: true });
    }
  }

  // Gives the focus to the selected item's first control, ready to be typed over.
  enter() {
    const { selected } = this.#editor;
    if (!selected) return;
    const control = selected.part === "stretch" ? this.#stretch.firstControl() : this.#place.firstControl(selected);
    // A screen reader says nothing of a box that keeps the focus while it turns to another place.
    if (control === document.activeElement) {
      this.#editor.surface.say(this.#editor.words.label(this.#editor.drawing, selected));
    }
    control.focus({ preventScroll: true });
    if (control instanceof HTMLInputElement) control.select();
    setTimeout(() => this.#reveal(), SCROLL_DELAY);
  }

  // Scrolls as little as shows the figure together with the focused control, which comes first if both cannot fit.
  #reveal() {
    const control = document.activeElement;
    if (!visualViewport || !control || !this.#root.contains(control)) return;
    const { offsetTop, height } = visualViewport;
    const above = this.#sheet.getBoundingClientRect().top - offsetTop;
    const below = control.getBoundingClientRect().bottom + 8 - offsetTop - height;
    scrollBy(0, Math.max(below, Math.min(above, 0)));
  }

  /** @param {KeyboardEvent} event */
  #useKey(event) {
    const editor = this.#editor;
    const isEnter = event.key === "Enter" && event.target instanceof HTMLInputElement;
    if (!editor.selected || event.defaultPrevented || !(isEnter || event.key === "Escape")) return;
    event.preventDefault(); // Enter would otherwise submit the form, and spend an attempt.
    if (isEnter && event.target.closest("[data-added]")) {
      event.target.dispatchEvent(new Event("change"));
      return;
    }
    const next = isEnter && nextValue(editor.sheet, editor.drawing, editor.selected);
    if (next) editor.select(next);
    else editor.surface.focus(idOf(editor.selected));
  }
}
