// The editor of a sketched deflected shape. Its state holds only the values that the student has touched.
import { part, parts } from "./dom.js";
import { distance } from "./geometry.js";
import { History } from "./history.js";
import { answerOf, resolved, spansOf, touchedIn } from "./shape-curve.js";
import { drawCurves, drawHandle } from "./shape-drawing.js";
import { dragged, handlesOf, stepped } from "./shape-handles.js";
import { ShapePanel, wayOfKey } from "./shape-panel.js";
import { StructuredAnswer } from "./structured.js";
import { Surface } from "./surface.js";

/** @import { SketchForm, Span, Values } from "./shape-curve.js" */
/** @import { Handle } from "./shape-handles.js" */
/** @import { Target } from "./targets.js" */

// These are in the figure's units.
const REACH = 33;
const MARGIN = REACH + 12;

/** @param {HTMLElement} question */
function setUp(question) {
  const root = part(question, ".surface", HTMLElement);
  const result = part(question, ".result", HTMLElement);
  /** @type {SketchForm} */
  const form = JSON.parse(root.dataset.form ?? "");
  const spans = spansOf(form);
  /** @type {History<Values>} */
  const history = new History({});
  const surface = new Surface(root, draw);
  const panel = new ShapePanel(root, step);
  /** @type {Handle[]} */
  let handles = [];
  let chosenId = "";
  /** @type {{ places: string[], values: Values }} */
  let marked = { places: [], values: {} };

  const chosen = () => handles.find(({ id }) => id === chosenId) ?? handles[0];

  function draw() {
    const values = resolved(form, history.state);
    const figureUnit = distance(surface.toStructure({ x: 0, y: 0 }), surface.toStructure({ x: 1, y: 0 }));
    handles = handlesOf(form, values, { reach: REACH * figureUnit, pixel: surface.pixel * figureUnit });
    // A place stays marked as wrong until the student changes it.
    /** @type {(places: string[], names?: string[]) => boolean} */
    const isWrong = (places, names = places) =>
      places.some((place) => marked.places.includes(place)) &&
      names.every((name) => Math.abs(values[name] - marked.values[name]) < 1e-5);
    /** @param {Span} span */
    const isSpanWrong = ({ name, bow, from, to }) =>
      isWrong([`length(${name})`], [from.ux, from.uy, to.ux, to.uy]) || (bow !== null && isWrong([bow]));
    drawCurves(surface, spans, values, isSpanWrong);
    const layer = surface.layer("handles");
    const targets = handles.map((handle) => {
      const names = handle.freedoms.map(({ name }) => name);
      const touched = names.some((name) => name in history.state);
      const states = { touched, chosen: handle === chosen(), wrong: isWrong(names) };
      const label = panel.describe(handle, values, states.wrong);
      drawHandle(surface, layer, handle, states);
      if (states.chosen) panel.show(handle, label);
      return targetOf(handle, label);
    });
    surface.offer(targets);
  }

  /** @type {(handle: Handle, label: string) => Target} */
  function targetOf(handle, label) {
    return {
      id: handle.id,
      label,
      at: surface.toFigure(handle.at),
      choose: () => choose(handle.id),
      drag(point) {
        chosenId = handle.id;
        history.draft({ ...history.state, ...dragged(handle, surface.toStructure(point)) });
      },
      drop: () => history.commit(),
      key(event) {
        const way = wayOfKey(handle, event);
        if (way) step(way);
        else if (event.key === "Enter") panel.focus();
        return Boolean(way) || event.key === "Enter";
      },
    };
  }

  /** @param {string} id */
  function choose(id) {
    if (id === chosenId) return;
    chosenId = id;
    draw();
  }

  /** @param {string} way */
  function step(way) {
    const handle = chosen();
    const touched = { ...history.state, ...stepped(handle, resolved(form, history.state), way) };
    if (way === "free") for (const { name } of handle.freedoms) delete touched[name];
    history.set(touched);
    surface.say(panel.describe(handle, resolved(form, touched), false));
  }

  function showVerdict() {
    const wrongParts = result.querySelector("[data-wrong-parts]")?.getAttribute("data-wrong-parts");
    /** @type {string[]} */
    const places = wrongParts ? JSON.parse(wrongParts).places : [];
    // A teacher's trial page marks the answer that it shows, and does not repeat it.
    const text = result.querySelector("[data-marked]")?.getAttribute("data-marked");
    marked = {
      places,
      values: resolved(form, places.length && text ? touchedIn(form, JSON.parse(text)) : history.state),
    };
    draw();
  }

  const room = spans.flatMap(({ from, to }) => [from, to]).map((node) => surface.toFigure(node));
  surface.frameAround(room, MARGIN);
  surface.undoWith(history);
  surface.svg.addEventListener("focusin", ({ target }) => {
    if (target instanceof SVGElement && target.dataset.target) choose(target.dataset.target);
  });
  part(root, "[data-clear]", HTMLButtonElement).addEventListener("click", () => history.set({}));

  // Showing a saved answer must not count as an edit of it.
  let isRestoring = false;
  const answer = new StructuredAnswer(question, (saved) => {
    isRestoring = true;
    history.reset(touchedIn(form, saved));
    isRestoring = false;
  });
  history.onChange(() => {
    draw();
    if (!isRestoring) answer.write(answerOf(form, history.state));
  });
  new MutationObserver(showVerdict).observe(result, { childList: true });
  showVerdict();
}

for (const question of parts(document, ".question:has(.deflected-shape)", HTMLElement)) setUp(question);
