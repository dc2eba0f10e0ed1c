// The editor of one drawn diagram. It holds the drawing, its history and what is selected.
import { answerOf, drawingOf } from "./diagram-answer.js";
import { idOf, itemsOf } from "./diagram-items.js";
import { DEPTH, Layout } from "./diagram-layout.js";
import { Panel } from "./diagram-panel.js";
import { blankDrawing, largestValue, withPlace } from "./diagram-state.js";
import { targetsOf } from "./diagram-targets.js";
import { onVerdict, wrongStretches } from "./diagram-verdict.js";
import { draw } from "./diagram-view.js";
import { Words } from "./diagram-words.js";
import { part } from "./dom.js";
import { plus, times } from "./geometry.js";
import { History } from "./history.js";
import { StructuredAnswer } from "./structured.js";
import { Surface } from "./surface.js";

/** @import { Item } from "./diagram-items.js" */
/** @import { Drawing, Sheet, Where } from "./diagram-state.js" */
/** @import { WrongStretch } from "./diagram-verdict.js" */

// This is the room that is kept beyond the largest value, in the figure's units.
const MARGIN = 22;

export class DiagramEditor {
  /** @type {Item | null} */
  selected = null;
  /** @type {number | null} This is where the selected stretch was pressed. */
  pressedAt = null;
  /** @type {WrongStretch[]} */
  wrong = [];
  /** @type {Drawing | null} */
  #beforeDrag = null;
  #blankRange;
  #panel;

  /** @param {HTMLElement} question */
  constructor(question) {
    const root = part(question, ".surface", HTMLElement);
    /** @type {Sheet} */
    this.sheet = JSON.parse(root.dataset.sheet ?? "");
    this.words = new Words(this.sheet, JSON.parse(root.dataset.words ?? ""));
    /** @type {History<Drawing>} */
    this.history = new History(blankDrawing(this.sheet));
    this.surface = new Surface(root, () => this.#show());
    this.layout = new Layout(this.sheet, this.surface);
    this.#panel = new Panel(root, this);
    this.#blankRange = question.querySelector("[data-diagram=influence]") ? 1 : 50;
    this.#frame();
    this.surface.undoWith(this.history);
    this.surface.onEmptyPress = () => this.select(null);
    this.#keepAnswer(question);
    this.#followVerdict(question);
  }

  get drawing() {
    return this.history.state;
  }

  /** @type {(item: Item | null, pressedAt?: number | null) => void} */
  select(item, pressedAt = null) {
    this.history.commit();
    this.selected = item;
    this.pressedAt = pressedAt;
    this.#show();
    if (item) this.#panel.enter();
  }

  /** @param {Where} where */
  addPlace(where) {
    this.history.set(withPlace(this.drawing, where));
    this.select({ ...where, part: "before" });
    this.surface.say(this.words.say("place_added"));
  }

  /**
   * Shows a drag so far. `change` is given the drawing as it was when the drag began.
   * @type {(item: Item, change: (before: Drawing) => Drawing) => void}
   */
  drag(item, change) {
    if (!this.#beforeDrag) this.history.commit();
    this.#beforeDrag ??= this.drawing;
    this.selected = item;
    this.pressedAt = null;
    this.history.draft(change(this.#beforeDrag));
  }

  // The scale may grow after a drag, but does not shrink, which would throw the handle back.
  drop() {
    this.#beforeDrag = null;
    this.history.commit();
    this.layout.range = Math.max(this.layout.range, largestValue(this.drawing));
    this.#show();
  }

  #frame() {
    const reach = this.sheet.lines.flatMap(({ places }, line) =>
      places.flatMap((at) =>
        [-DEPTH, DEPTH].map((depth) => plus(this.layout.point({ line, at }), times(this.layout.positive(line), depth))),
      ),
    );
    this.surface.frameAround(reach, MARGIN);
  }

  /** @param {HTMLElement} question */
  #keepAnswer(question) {
    let isRestoring = false;
    this.history.onChange(() => {
      if (!this.#beforeDrag) this.layout.range = largestValue(this.drawing) || this.#blankRange;
      // What was saved stays as it is written until the student changes it.
      if (!isRestoring) answer.write(answerOf(this.sheet, this.drawing));
      this.#show();
    });
    const answer = new StructuredAnswer(question, (saved) => {
      isRestoring = true;
      this.history.reset(drawingOf(this.sheet, saved));
      isRestoring = false;
    });
  }

  /** @param {HTMLElement} question */
  #followVerdict(question) {
    const loadedText = part(question, "[data-structured]", HTMLInputElement).value;
    const showVerdict = () => {
      this.wrong = wrongStretches(this.sheet, question, loadedText);
      this.#show();
    };
    onVerdict(question, showVerdict);
    showVerdict();
  }

  #show() {
    const { selected } = this;
    if (selected && !itemsOf(this.drawing).some((item) => idOf(item) === idOf(selected))) {
      // Undo has taken away what was selected, or the jump whose far side it was.
      const isStillThere = this.drawing[selected.line].some(({ at }) => at === selected.at);
      this.selected = isStillThere ? { ...selected, part: "before" } : null;
      this.pressedAt = null;
    }
    draw(this);
    this.surface.offer(targetsOf(this));
    this.#panel.show();
  }
}
