// The controls of a selected stretch: its shape, its peak, and a new place on its baseline.
import { box, fill, typedPlace } from "./diagram-boxes.js";
import { distanceOf, lengthOf, peakOf } from "./diagram-measures.js";
import { STRAIGHT, stretchAt, withCurve } from "./diagram-state.js";
import { isBlank } from "./diagram-values.js";
import { part, parts } from "./dom.js";

/** @import { DiagramEditor } from "./diagram-editor.js" */
/** @import { Item } from "./diagram-items.js" */
/** @import { Curve } from "./diagram-state.js" */

export class StretchPanel {
  #editor;
  #root;
  #shapes;
  #peak;
  #peakAt;
  #newPlace;
  #warn;

  /**
   * @param {HTMLElement} root
   * @param {DiagramEditor} editor
   * @param {(fault: string) => void} warn
   */
  constructor(root, editor, warn) {
    this.#editor = editor;
    this.#root = root;
    this.#warn = warn;
    this.#shapes = parts(root, "[data-bulge]", HTMLButtonElement);
    for (const button of this.#shapes)
      button.addEventListener("click", () => this.#shape(Number(button.dataset.bulge)));
    this.#peak = box(root, "peak", (peak) => this.#change({ peak }));
    this.#peakAt = box(root, "peak_at", (peakAt) => this.#change({ peakAt }));
    this.#newPlace = box(root, "new_place");
    this.#newPlace.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      this.#add();
    });
    part(root, "[data-add]", HTMLButtonElement).addEventListener("click", () => this.#add());
  }

  firstControl() {
    return this.#shapes.find((button) => button.getAttribute("aria-pressed") === "true") ?? this.#shapes[0];
  }

  /**
   * Shows a stretch, and returns a note on it.
   * @param {Item} item
   */
  show(item) {
    const { sheet, drawing, words, pressedAt } = this.#editor;
    const [line, stretch] = [sheet.lines[item.line], stretchAt(drawing, item)];
    for (const button of this.#shapes) {
      const bulge = Number(button.dataset.bulge);
      button.setAttribute("aria-pressed", String(bulge === stretch.bulge));
      if (!bulge) continue;
      button.dataset.side = words.sideOfBulge(line, bulge);
      part(button, ".unseen", HTMLElement).textContent = `, ${words.say(`bulge_${button.dataset.side}`)}`;
    }
    part(this.#root, "[data-peak]", HTMLElement).hidden = !stretch.bulge;
    fill(this.#peak, stretch.peak);
    fill(this.#peakAt, stretch.peakAt);
    if (document.activeElement !== this.#newPlace) {
      fill(this.#newPlace, pressedAt === null ? "" : distanceOf(line, pressedAt));
    }
    return isBlank(stretch.peak) || peakOf(line, stretch) ? "" : words.say("peak_between_ends");
  }

  /** @param {number} bulge */
  #shape(bulge) {
    const { drawing, history, selected } = this.#editor;
    if (!selected || bulge === stretchAt(drawing, selected).bulge) return;
    history.commit();
    history.set(withCurve(drawing, selected, { ...STRAIGHT, bulge }));
  }

  /** @param {Partial<Curve>} change */
  #change(change) {
    const { drawing, history, selected } = this.#editor;
    if (!selected) return;
    // The bulge that was chosen is kept, since a peak that is half typed may lie on the other side.
    const chosen = drawing[selected.line].find(({ at }) => at === selected.at)?.curve ?? STRAIGHT;
    history.draft(withCurve(drawing, selected, { ...chosen, ...change }));
  }

  #add() {
    const { sheet, selected } = this.#editor;
    if (!selected) return;
    const { line } = selected;
    const typed = typedPlace(this.#editor, this.#newPlace.value, line, [0, lengthOf(sheet.lines[line])]);
    if ("fault" in typed) this.#warn(typed.fault);
    else this.#editor.addPlace({ line, at: typed.at });
  }
}
