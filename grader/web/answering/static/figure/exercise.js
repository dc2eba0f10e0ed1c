// Keeps an exercise's figure in view, showing what the present question is about.
// The page's side of it is in answering/templates/_layout.html.
import { part, parts } from "./dom.js";
import { EnlargedFigure } from "./enlarged-figure.js";
import { highlight } from "./highlights.js";
import { Pinning } from "./pinning.js";
import { offerToEnlarge } from "./statement-picture.js";

/** @import { Highlight } from "./highlights.js" */

const split = part(document, ".split", HTMLElement);
const pinned = part(split, ".pinned", HTMLElement);
const figures = parts(pinned, "figure", HTMLElement);
const switches = parts(pinned, "[data-view]", HTMLButtonElement);
const pinning = new Pinning(split, pinned);
const enlarged = new EnlargedFigure(part(split, ".enlarged-figure", HTMLDialogElement));
/** @type {Element | null} */
let present = null;

/** @param {number} index */
function showFigure(index) {
  for (const [number, figure] of figures.entries()) {
    figure.classList.toggle("current", number === index);
    switches[number]?.setAttribute("aria-pressed", String(number === index));
  }
}

/** @param {Event} event */
function followQuestion({ target }) {
  const question = target instanceof Element ? target.closest("[data-subject]") : null;
  if (!question || question === present) return;
  present = question;
  /** @type {{ figure: number, highlights: Highlight[] } | null} */
  const subject = JSON.parse(question.getAttribute("data-subject") ?? "null");
  if (!subject) return;
  showFigure(subject.figure);
  for (const [index, figure] of figures.entries()) {
    const places = subject.highlights.filter((place) => place.figure === index);
    highlight(part(figure, "svg", SVGSVGElement), places);
  }
}

const enlargeCurrent = () => enlarged.open(part(pinned, ".current svg", SVGSVGElement));

split.addEventListener("focusin", followQuestion);
split.addEventListener("click", followQuestion);
// Work that is closed, or someone else's, has no box to focus.
split.addEventListener("pointerover", (event) => {
  if (event.pointerType === "mouse" && !split.querySelector("[data-subject] :enabled")) followQuestion(event);
});

const enlargeButton = part(pinned, "[data-enlarge-figure]", HTMLButtonElement);
enlargeButton.addEventListener("click", enlargeCurrent);
for (const picture of parts(split, ".statement .picture img", HTMLImageElement)) {
  offerToEnlarge(picture, enlarged, enlargeButton.title);
}
for (const [index, figure] of figures.entries()) {
  switches[index]?.addEventListener("click", () => showFigure(index));
  figure.addEventListener("click", () => (figure.matches(".current") ? enlargeCurrent() : showFigure(index)));
}
// Pressing the figure leaves the focus in its box, so a phone's keyboard stays open and the figure stays pinned.
pinned.addEventListener("mousedown", (event) => event.preventDefault());

if (pinning.isBeside) split.querySelector(".conventions")?.setAttribute("open", "");
