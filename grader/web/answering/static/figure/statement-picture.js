// Lets the picture of a statement, which stands small, open in the dialog that enlarges figures.

/** @import { EnlargedFigure } from "./enlarged-figure.js" */

const SVG = "http://www.w3.org/2000/svg";

/**
 * @param {HTMLImageElement} picture
 * @param {EnlargedFigure} enlarged
 * @param {string} title
 */
export function offerToEnlarge(picture, enlarged, title) {
  const button = Object.assign(document.createElement("button"), { type: "button", title });
  button.setAttribute("aria-haspopup", "dialog");
  picture.replaceWith(button);
  button.append(picture);
  button.addEventListener("click", () => enlarged.open(asFigure(picture)));
}

/** @param {HTMLImageElement} picture */
function asFigure(picture) {
  const figure = document.createElementNS(SVG, "svg");
  figure.setAttribute("viewBox", `0 0 ${picture.naturalWidth} ${picture.naturalHeight}`);
  figure.setAttribute("role", "img");
  figure.setAttribute("aria-label", picture.alt);
  figure.appendChild(document.createElementNS(SVG, "image")).setAttribute("href", picture.src);
  return figure;
}
