// The editor of Mohr's circle. A press places the next handle, and the boxes under the grid hold the same values.
import { part, parts } from "./dom.js";
import { distance, plus, times } from "./geometry.js";
import { History } from "./history.js";
import {
  answerOf,
  BLANK,
  circleOf,
  HANDLES,
  placed,
  placeOf,
  removed,
  stateOf,
  VALUES_OF,
} from "./mohr-circle-state.js";
import { StructuredAnswer } from "./structured.js";
import { Surface } from "./surface.js";
import { shape, through } from "./svg.js";

/** @import { Point } from "./geometry.js" */
/** @import { Grid, State } from "./mohr-circle-state.js" */
/** @import { Target } from "./targets.js" */

// These are in CSS pixels.
const HANDLE_RADIUS = 6;
const LABEL_OFFSET = 14;
/** @type {Record<string, Point>} */
const ARROWS = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: 1 },
  ArrowDown: { x: 0, y: -1 },
};
/** @type {Record<string, string>} */
const LETTERS = { X: "X", Y: "Y", centre: "C", radius: "R" };

/** @param {HTMLElement} question */
function setUp(question) {
  const root = part(question, ".surface", HTMLElement);
  const result = part(question, ".result", HTMLElement);
  const boxes = parts(root, "[data-value]", HTMLInputElement);
  const ways = parts(root, "[data-way]", HTMLButtonElement);
  /** @type {Grid} */
  const grid = JSON.parse(root.dataset.grid ?? "");
  /** @type {Record<string, string>} */
  const words = JSON.parse(root.dataset.words ?? "");
  const decimalMark = (0.5).toLocaleString(document.documentElement.lang)[1];
  const history = new History(BLANK);
  const surface = new Surface(root, draw);
  /** @type {{ places: string[], state: State }} */
  let marked = { places: [], state: BLANK };

  /** @type {(handle: string, point: Point) => State} */
  const movedTo = (handle, point) => placed(history.state, handle, point, grid, decimalMark);

  // A handle stays marked as wrong until the student changes it.
  /** @param {string} handle */
  const isWrong = (handle) =>
    marked.places.includes(handle) &&
    VALUES_OF[handle].every((name) => history.state.values[name] === marked.state.values[name]);

  /** @param {string} handle */
  function describe(handle) {
    const texts = VALUES_OF[handle].map((name) => history.state.values[name]);
    const values = texts.length > 1 ? `σ = ${texts[0]}, τ = ${texts[1]}` : texts[0];
    return [words[handle], `${values} ${grid.unit}`, ...(isWrong(handle) ? [words.wrong] : [])].join(", ");
  }

  function draw() {
    const { state } = history;
    drawCircle();
    const layer = surface.layer("handles");
    const targets = HANDLES[state.way].flatMap((handle) => {
      const place = placeOf(state, handle);
      if (!place) return [];
      const { x, y } = surface.toFigure(place);
      const group = shape(layer, "g", { "data-handle": handle, class: isWrong(handle) ? "wrong" : "" });
      shape(group, "circle", { cx: x, cy: y, r: HANDLE_RADIUS * surface.pixel });
      const offset = LABEL_OFFSET * surface.pixel;
      shape(group, "text", { x: x + offset, y: y - offset / 2 }).textContent =
        LETTERS[handle] + (isWrong(handle) ? "✗" : "");
      return [targetOf(handle, place)];
    });
    surface.offer(targets);
    for (const button of ways) button.setAttribute("aria-pressed", String(button.dataset.way === state.way));
    for (const group of parts(root, "[data-for]", HTMLElement)) group.hidden = group.dataset.for !== state.way;
    for (const box of boxes) {
      const text = state.values[box.dataset.value ?? ""] ?? "";
      if (box.value !== text) box.value = text;
    }
  }

  function drawCircle() {
    const layer = surface.layer("circle");
    const circle = circleOf(history.state);
    if (!circle) return;
    const centre = surface.toFigure(circle.centre);
    const r = distance(centre, surface.toFigure(plus(circle.centre, { x: circle.radius, y: 0 })));
    shape(layer, "circle", { cx: centre.x, cy: centre.y, r });
    const ends = HANDLES[history.state.way].flatMap((handle) => placeOf(history.state, handle) ?? []);
    shape(layer, "path", { d: through(ends.map((end) => surface.toFigure(end))) });
  }

  /** @type {(handle: string, place: Point) => Target} */
  function targetOf(handle, place) {
    return {
      id: handle,
      label: describe(handle),
      at: surface.toFigure(place),
      drag: (point) => history.draft(movedTo(handle, surface.toStructure(point))),
      drop: () => history.commit(),
      key({ key, shiftKey }) {
        if (key === "Delete" || key === "Backspace") history.set(removed(history.state, handle));
        else if (key === "Enter") boxes.find((box) => box.dataset.value === VALUES_OF[handle][0])?.focus();
        else if (shiftKey && Object.hasOwn(ARROWS, key)) put(handle, plus(place, times(ARROWS[key], grid.snap)));
        else return false;
        return true;
      },
    };
  }

  /** @type {(handle: string, point: Point) => void} */
  function put(handle, point) {
    history.set(movedTo(handle, point));
    surface.focus(handle);
    surface.say(describe(handle));
  }

  // Once both handles are placed, a press brings the nearer one, so that none has to be dragged.
  surface.onEmptyPress = (pressed) => {
    const point = surface.toStructure(pressed);
    /** @param {string} handle */
    const gap = (handle) => {
      const circle = handle === "radius" && circleOf(history.state);
      if (circle) return Math.abs(distance(point, circle.centre) - circle.radius);
      return distance(point, placeOf(history.state, handle) ?? point);
    };
    const [first, second] = HANDLES[history.state.way];
    const unplaced = [first, second].find((handle) => !placeOf(history.state, handle));
    put(unplaced ?? (gap(second) < gap(first) ? second : first), point);
  };

  function showVerdict() {
    const wrongParts = result.querySelector("[data-wrong-parts]")?.getAttribute("data-wrong-parts");
    // A teacher's trial page marks the answer that it shows, and does not repeat it.
    const text = result.querySelector("[data-marked]")?.getAttribute("data-marked");
    const places = wrongParts ? JSON.parse(wrongParts).places : [];
    marked = { places, state: places.length && text ? stateOf(JSON.parse(text)) : history.state };
    draw();
  }

  surface.undoWith(history);
  for (const button of ways) {
    button.addEventListener("click", () => history.set({ ...history.state, way: button.dataset.way ?? "" }));
  }
  part(root, "[data-clear]", HTMLButtonElement).addEventListener("click", () => {
    history.set({ ...history.state, values: {} });
  });
  for (const box of boxes) {
    box.addEventListener("input", (event) => {
      event.stopPropagation(); // The form hears of the change from the question's hidden field.
      history.draft({ ...history.state, values: { ...history.state.values, [box.dataset.value ?? ""]: box.value } });
    });
    box.addEventListener("change", () => history.commit());
    // Enter would hand in a drawing that is half typed.
    box.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  }

  // Showing a saved answer must not count as an edit of it.
  let isRestoring = false;
  const answer = new StructuredAnswer(question, (saved) => {
    isRestoring = true;
    history.reset(stateOf(saved));
    isRestoring = false;
  });
  history.onChange(() => {
    draw();
    if (!isRestoring) answer.write(answerOf(history.state));
  });
  new MutationObserver(showVerdict).observe(result, { childList: true });
  showVerdict();
}

for (const question of parts(document, ".question:has(.mohr-circle)", HTMLElement)) setUp(question);
