// Choosing a cut and its equation, on the figure or in the lists.
import { cutAnswer, cutFrom, toggled } from "./choice-answers.js";
import { historyOf, markFor, placeOf, surfaceFor } from "./choosing.js";
import { part, parts } from "./dom.js";
import { shape } from "./svg.js";

/** @import { Cut } from "./choice-answers.js" */
/** @import { Target } from "./targets.js" */

/** @param {HTMLElement} question */
function setUp(question) {
  const boxes = parts(question, ".chips input", HTMLInputElement);
  const equation = part(question, "[data-part=equation]", HTMLSelectElement);
  const poles = parts(equation, "[data-spot]", HTMLOptionElement);
  const point = part(question, "[data-part=point]", HTMLElement);
  const coordinates = parts(point, "input", HTMLInputElement);
  const history = historyOf(question, cutFrom, cutAnswer);
  const surface = surfaceFor(question, poles, draw);

  /** @param {Partial<Cut>} changes */
  const change = (changes) => history.set({ ...history.state, ...changes });

  /** @param {string} bar */
  function toggleBar(bar) {
    // The order of the list makes one cut one answer, in whatever order its bars were pressed.
    const cut = toggled(history.state.bars, bar);
    change({ bars: boxes.map((box) => box.value).filter((name) => cut.includes(name)) });
  }

  /** @type {(box: HTMLInputElement) => Target} */
  const barTarget = (box) => ({
    ...placeOf(box),
    id: box.value,
    label: box.dataset.label ?? "",
    pressed: history.state.bars.includes(box.value),
    choose: () => toggleBar(box.value),
  });

  /** @type {(option: HTMLOptionElement) => Target} */
  const poleTarget = (option) => ({
    ...placeOf(option),
    id: option.value,
    label: option.text,
    pressed: history.state.equation === option.value,
    choose: () => change({ equation: history.state.equation === option.value ? "" : option.value }),
  });

  function draw() {
    const targets = [...boxes.map(barTarget), ...poles.map(poleTarget)];
    const layer = surface.layer("choices");
    for (const target of targets) {
      const mark = markFor(layer, target);
      if (!target.to) shape(mark, "circle", { r: target.pressed ? 9 : 6, class: "disc" });
      else if (target.pressed) shape(mark, "path", { d: "M-3-10V10M3-10V10", class: "stroke" });
    }
    surface.offer(targets);
  }

  function show() {
    const cut = history.state;
    for (const box of boxes) box.checked = cut.bars.includes(box.value);
    part(question, "[data-part=bars]", HTMLElement).textContent = cut.bars.join(", ");
    for (const option of parts(equation, "[data-bar]", HTMLOptionElement)) {
      option.hidden = option.disabled = option.value !== cut.equation && !cut.bars.includes(option.dataset.bar ?? "");
    }
    equation.value = cut.equation;
    point.hidden = cut.equation !== "point";
    for (const [axis, input] of coordinates.entries()) input.value = cut.point[axis];
    draw();
  }

  for (const box of boxes) box.addEventListener("input", () => toggleBar(box.value));
  equation.addEventListener("input", () => change({ equation: equation.value }));
  for (const input of coordinates) {
    input.addEventListener("input", () =>
      history.draft({ ...history.state, point: coordinates.map(({ value }) => value) }),
    );
    input.addEventListener("change", () => history.commit());
  }
  surface.undoWith(history);
  history.onChange(show);
  show();
}

parts(document, "[data-question]:has(fieldset.cut)", HTMLElement).forEach(setUp);
