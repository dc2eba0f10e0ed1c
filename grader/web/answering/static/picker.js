// Targets laid over a question's figure. Each stands for a control in the lists, which a keyboard uses instead.
const REACH = 20;
const POINT_FIRST = 10; // A point wins over the bars that end at it, up to about this far.

export function shape(parent, name, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return parent.appendChild(element);
}

export class Picker {
  #svg;
  #targets = [];

  // Targets are close together on a phone, so a press goes to the nearest, not to the one that the browser guesses.
  constructor(editor) {
    const svg = (this.#svg = editor.querySelector(".picker svg"));
    let pressed;
    for (const size of ["width", "height"]) svg.removeAttribute(size);
    svg.addEventListener("pointerdown", (event) => {
      pressed = new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
    });
    svg.addEventListener("click", () => {
      const near = this.#targets.map((target) => ({ ...target, gap: distance(pressed, target.spot) }));
      near
        .filter(({ gap }) => gap < REACH)
        .sort((a, b) => a.gap - b.gap)[0]
        ?.choose();
    });
  }

  // A group centred on the control's spot, which is a point or a bar's two ends. The figure grows to hold it.
  add(control, title, choose) {
    const spot = control.dataset.spot.split(" ").map(Number);
    const [x1, y1, x2 = x1, y2 = y1] = spot;
    const [x, y, box] = [(x1 + x2) / 2, (y1 + y2) / 2, this.#svg.viewBox.baseVal];
    const [left, top] = [Math.min(box.x, x - REACH), Math.min(box.y, y - REACH)];
    const [right, bottom] = [Math.max(box.x + box.width, x + REACH), Math.max(box.y + box.height, y + REACH)];
    this.#svg.setAttribute("viewBox", [left, top, right - left, bottom - top].join(" "));
    this.#targets.push({ spot, choose });
    const transform = `translate(${x} ${y}) rotate(${(Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI})`;
    const group = shape(this.#svg, "g", { class: "target", transform, "data-value": control.value });
    shape(group, "title").textContent = title;
    const half = Math.hypot(x2 - x1, y2 - y1) / 2;
    shape(group, "ellipse", { rx: half || 16, ry: half ? 7 : 16, class: "reach" });
    return group;
  }
}

function distance({ x, y }, [x1, y1, x2, y2]) {
  if (x2 === undefined) return Math.hypot(x - x1, y - y1) - POINT_FIRST;
  const [run, rise] = [x2 - x1, y2 - y1];
  const share = Math.max(0, Math.min(1, ((x - x1) * run + (y - y1) * rise) / (run * run + rise * rise)));
  return Math.hypot(x - x1 - share * run, y - y1 - share * rise);
}
