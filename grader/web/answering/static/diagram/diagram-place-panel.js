// The controls of a selected place: its value or its two values, and the distance of one that the student added.
import { box, fill, typedPlace } from "./diagram-boxes.js";
import { distanceOf } from "./diagram-measures.js";
import { isEnd, placeAt, roundCorner, withJump, withoutPlace, withPlaceMoved, withValue } from "./diagram-state.js";
import { printed } from "./diagram-values.js";
import { part } from "./dom.js";

/** @import { DiagramEditor } from "./diagram-editor.js" */
/** @import { Item } from "./diagram-items.js" */
/** @import { Side } from "./diagram-state.js" */

export class PlacePanel {
  #editor;
  #root;
  #boxes;
  #distance;
  #jump;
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
    this.#boxes = { before: this.#valueBox("before"), after: this.#valueBox("after") };
    this.#distance = box(root, "distance");
    this.#distance.addEventListener("change", () => this.#move());
    this.#jump = part(root, "[data-jump]", HTMLButtonElement);
    this.#jump.addEventListener("click", () => this.#toggleJump());
    part(root, "[data-remove]", HTMLButtonElement).addEventListener("click", () => this.#remove());
  }

  /** @param {Item} item */
  firstControl(item) {
    return item.part === "after" ? this.#boxes.after : this.#boxes.before;
  }

  /**
   * Shows a place, and returns a note on it.
   * @param {Item} item
   */
  show(item) {
    const { sheet, drawing, words, layout } = this.#editor;
    const [line, place, corner] = [sheet.lines[item.line], placeAt(drawing, item), roundCorner(sheet, item)];
    if (!place) return "";
    const isInner = !isEnd(drawing[item.line], item.at);
    const hasTwo = place.isBroken && isInner;
    for (const side of /** @type {Side[]} */ (["before", "after"])) {
      const name = part(this.#root, `[data-box=${side}] [data-name]`, HTMLElement);
      name.textContent = hasTwo ? words.sideOfJump(line, side) : words.say("value");
      fill(this.#boxes[side], place[side]);
      this.#boxes[side].placeholder = printed(layout.handle(drawing, { ...item, part: side }).value);
    }
    part(this.#root, "[data-box=after]", HTMLElement).hidden = !hasTwo;
    this.#jump.hidden = !isInner && !corner;
    this.#jump.setAttribute("aria-pressed", String(place.isBroken));
    part(this.#root, "[data-added]", HTMLElement).hidden = line.stations.some(({ at }) => at === item.at);
    fill(this.#distance, distanceOf(line, item.at));
    if (corner && !place.isBroken) return words.say("carries_on", { name: sheet.lines[corner.line].name });
    return words.say(`positive_${line.side}`);
  }

  /** @param {Side} side */
  #valueBox(side) {
    const editor = this.#editor;
    const input = box(this.#root, side, (text) => {
      if (editor.selected) editor.history.draft(withValue(editor.sheet, editor.drawing, editor.selected, side, text));
    });
    input.addEventListener("focus", () => {
      if (editor.selected && editor.selected.part !== side) editor.select({ ...editor.selected, part: side });
    });
    return input;
  }

  #toggleJump() {
    const { sheet, drawing, history, selected } = this.#editor;
    if (!selected) return;
    const isBroken = !placeAt(drawing, selected)?.isBroken;
    history.commit();
    history.set(withJump(sheet, drawing, selected, isBroken));
    // A student who has typed one side of the jump goes on to the other.
    const goesOn = isBroken && !isEnd(drawing[selected.line], selected.at) && this.#boxes.before.value !== "";
    this.#editor.select({ ...selected, part: goesOn ? "after" : "before" });
  }

  #move() {
    const editor = this.#editor;
    const { drawing, selected } = editor;
    if (!selected) return;
    const places = drawing[selected.line];
    const index = places.findIndex(({ at }) => at === selected.at);
    if (isEnd(places, selected.at)) return;
    const typed = typedPlace(editor, this.#distance.value, selected.line, [places[index - 1].at, places[index + 1].at]);
    if ("fault" in typed) return this.#warn(typed.fault);
    editor.selected = { ...selected, at: typed.at };
    editor.history.set(withPlaceMoved(drawing, selected, typed.at));
  }

  #remove() {
    const { drawing, history, selected, surface, words } = this.#editor;
    if (!selected) return;
    history.commit();
    history.set(withoutPlace(drawing, selected));
    surface.say(words.say("place_removed"));
  }
}
