// The editor of a free-body diagram: press a place and toggle its unknowns, or drag a force out of it.
import { part, parts } from "./dom.js";
import { drawArrows, obstaclesIn } from "./free-body-arrows.js";
import { arrowsAt } from "./free-body-layout.js";
import { UnknownsPanel } from "./free-body-panel.js";
import {
  added,
  namesOf,
  readDiagram,
  snappedDirection,
  toggled,
  unknownsAt,
  withUnknowns,
} from "./free-body-unknowns.js";
import { distance } from "./geometry.js";
import { History } from "./history.js";
import { StructuredAnswer } from "./structured.js";
import { Surface } from "./surface.js";
import { shape } from "./svg.js";

/** @import { Box } from "./free-body-layout.js" */
/** @import { Diagram, Place, Unknown } from "./free-body-unknowns.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Target } from "./targets.js" */

const ROOM = 64; // The arrows and names at a place need this much of the figure.
const LEAST_PULL = 14; // A drag that ends fewer pixels than this from its place draws nothing.
/** @type {Record<string, Unknown[]>} */
const KEYS = { x: [0, 180], y: [90, 270], m: ["M", "-M"] };

class FreeBodyEditor {
  /** @type {History<Diagram>} */
  #history = new History({});
  /** @type {Place | undefined} */
  #chosen;
  /** @type {Diagram | undefined} */
  #beforeDrag;
  /** @type {Box[]} */
  #obstacles = [];
  #root;
  #surface;
  /** @type {Place[]} */
  #places;
  /** @type {number[]} */
  #lines;
  #panel;

  /** @param {HTMLElement} question */
  constructor(question) {
    this.#root = part(question, ".surface", HTMLElement);
    this.#places = JSON.parse(this.#root.dataset.places ?? "");
    this.#lines = JSON.parse(this.#root.dataset.lines ?? "");
    this.#panel = new UnknownsPanel(this.#root, {
      toggle: (unknown) => this.#chosen && this.#toggle(this.#chosen, unknown),
      clear: () => this.#chosen && this.#clear(this.#chosen),
      key: (event) => this.#chosen !== undefined && this.#useShortcut(this.#chosen, event),
    });
    this.#surface = new Surface(this.#root, () => this.#show());
    this.#surface.frameAround(
      this.#places.map((place) => this.#pointOf(place)),
      ROOM,
    );
    this.#surface.undoWith(this.#history);
    this.#history.onChange(() => this.#show());

    // Showing a saved answer must not write it again, which would count as a change.
    let isRestoring = false;
    const answer = new StructuredAnswer(question, (saved) => {
      isRestoring = true;
      this.#history.reset(this.#read(saved));
      isRestoring = false;
    });
    this.#history.onChange(() => {
      const diagram = this.#history.state;
      if (!isRestoring && !this.#beforeDrag) answer.write(Object.keys(diagram).length ? diagram : null);
    });
    new MutationObserver(() => this.#show()).observe(part(question, ".result", HTMLElement), { childList: true });
  }

  /** @param {unknown} saved */
  #read(saved) {
    return readDiagram(
      saved,
      this.#places.map(({ name }) => name),
    );
  }

  /** @type {(place: Place, diagram: Diagram) => void} */
  #change(place, diagram) {
    this.#chosen = place;
    this.#history.set(diagram);
    this.#surface.say(this.#panel.inWords(place, diagram));
  }

  /** @type {(place: Place, unknown: Unknown) => void} */
  #toggle(place, unknown) {
    this.#change(place, toggled(this.#history.state, place.name, unknown));
  }

  /** @param {Place} place */
  #clear(place) {
    this.#change(place, withUnknowns(this.#history.state, place.name, []));
  }

  /** @param {Place} place */
  #choose(place) {
    this.#chosen = place;
    this.#show();
  }

  /** @type {(place: Place, event: KeyboardEvent) => boolean} */
  #useShortcut(place, event) {
    const key = event.key.toLowerCase();
    if (Object.hasOwn(KEYS, key)) this.#toggle(place, KEYS[key][Number(event.shiftKey)]);
    else if (key === "delete" || key === "backspace") this.#clear(place);
    else if (key === "escape") this.#surface.focus(place.name);
    else return false;
    return true;
  }

  /** @type {(place: Place, point: Point) => void} */
  #pull(place, point) {
    const at = this.#pointOf(place);
    const angle = snappedDirection((Math.atan2(at.y - point.y, point.x - at.x) * 180) / Math.PI, this.#lines);
    const isOut = distance(point, at) >= LEAST_PULL * this.#surface.pixel;
    this.#beforeDrag ??= this.#history.state;
    this.#chosen = place;
    this.#history.draft(isOut ? added(this.#beforeDrag, place.name, angle) : this.#beforeDrag);
  }

  /** @type {(place: Place) => Target} */
  #targetOf(place) {
    return {
      id: place.name,
      label: this.#panel.inWords(place, this.#history.state),
      at: this.#pointOf(place),
      pressed: place === this.#chosen,
      choose: () => this.#choose(place),
      drag: (point) => this.#pull(place, point),
      drop: () => {
        this.#beforeDrag = undefined;
        this.#change(place, this.#history.state);
      },
      key: (event) => {
        if (event.key !== "Enter") return this.#useShortcut(place, event);
        this.#choose(place);
        this.#panel.focus();
        return true;
      },
    };
  }

  /** @param {Place} place */
  #pointOf({ point: [x, y] }) {
    return this.#surface.toFigure({ x, y });
  }

  // A place stays marked as wrong until its unknowns change.
  #wrongPlaces() {
    const verdict = this.#root.closest(".question")?.querySelector("[data-wrong-parts]");
    const marked = verdict?.closest("[data-marked]");
    if (!(verdict instanceof HTMLElement && marked instanceof HTMLElement)) return [];
    /** @type {{ places: string[] }} */
    const { places } = JSON.parse(verdict.dataset.wrongParts ?? "");
    const sent = this.#read(JSON.parse(marked.dataset.marked ?? ""));
    return places.filter((name) => unknownsAt(sent, name).join() === unknownsAt(this.#history.state, name).join());
  }

  #show() {
    const surface = this.#surface;
    const diagram = this.#history.state;
    const wrong = this.#wrongPlaces();
    const rings = surface.layer("places");
    for (const place of this.#places) {
      const { x, y } = this.#pointOf(place);
      if (wrong.includes(place.name)) shape(rings, "circle", { cx: x, cy: y, r: 13, class: "wrong" });
      shape(rings, "circle", { cx: x, cy: y, r: 8, class: place === this.#chosen ? "chosen" : "" });
    }
    const arrows = this.#places.flatMap((place) => {
      const unknowns = unknownsAt(diagram, place.name);
      const names = namesOf(unknowns, place, this.#lines);
      return arrowsAt(unknowns, this.#pointOf(place), place.taken).map((arrow, index) => ({
        ...arrow,
        ...names[index],
      }));
    });
    if (!this.#obstacles.length) this.#obstacles = obstaclesIn(surface.svg);
    drawArrows(surface.layer("unknowns"), arrows, this.#obstacles);
    surface.offer(this.#places.map((place) => this.#targetOf(place)));
    if (this.#chosen) this.#panel.show(this.#chosen, diagram);
  }
}

for (const question of parts(document, ".question:has(.free-body)", HTMLElement)) new FreeBodyEditor(question);
