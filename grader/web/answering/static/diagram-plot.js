// One baseline, lying as it does in the structure, with grips for a mouse or a finger.
import { BULGES, clamped, roundAbove, rounded, written } from "./diagram-stretches.js";

const WIDTH = 340;
const DEPTH = 70; // From the baseline to the edge of the scale.
const RULER = DEPTH + 34;
const BEND = 16; // A curve shows only its way, so all are drawn this deep.
const MAGNET = 4;

function element(name, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

const line = ([x1, y1], [x2, y2], kind) => element("line", { x1, y1, x2, y2, class: kind });
const text = ([x, y], words, kind = "") => element("text", { x, y, class: kind }, words);

function grip([x, y], what, index) {
  const shapes = { shape: "M-5 0 0-5 5 0 0 5Z", to: "M-3-9h6v18h-6Z" };
  const mark = what in shapes ? element("path", { d: shapes[what] }) : element("circle", { r: 4.5 });
  const attributes = { transform: `translate(${x} ${y})`, "data-grip": what, "data-index": index };
  return element("g", attributes, element("circle", { r: 13, class: "reach" }), mark);
}

export class Plot {
  #svg;
  #baseline;
  #along;
  #across;
  #run;
  #rulerSide;
  #stretches;
  #range;
  #held = null;

  // `moved` is called at each change, and `dropped` when a drag ends.
  constructor(svg, baseline, { moved, dropped }) {
    this.#svg = svg;
    this.#baseline = baseline;
    [this.#along, this.#across] = [baseline.along, baseline.positive].map(([x, y]) => [x, -y]);
    this.#run = 170 + 95 * Math.abs(this.#along[0]);
    this.#rulerSide = Math.sign(this.#across[1] || this.#across[0]);
    this.#frame();

    svg.addEventListener("pointerdown", (event) => {
      this.#held = event.target.closest("[data-grip]")?.dataset ?? null;
      if (this.#held) svg.setPointerCapture(event.pointerId);
    });
    svg.addEventListener("pointermove", (event) => {
      if (!this.#held) return;
      this.#drag(this.#held.grip, Number(this.#held.index), ...this.#under(event));
      moved();
    });
    svg.addEventListener("lostpointercapture", (event) => {
      if (event.target !== svg) return;
      this.#held = null;
      dropped();
    });
    svg.addEventListener("click", (event) => {
      if (event.target.matches(".ruler") && this.#addBreakpoint(this.#under(event)[0])) moved();
    });
    // A finger on a grip drags it; anywhere else it scrolls the page.
    svg.addEventListener("touchstart", (event) => this.#held && event.preventDefault(), { passive: false });
  }

  draw(stretches, range) {
    this.#stretches = stretches;
    this.#range = range;
    const { nodes, places } = this.#baseline;
    const stations = places.map((place) => this.#runOf(place));
    const ruler = this.#rulerSide * RULER;
    const tick = roundAbove(stretches.length / 20);
    const ticks = Array.from({ length: stretches.length / tick + 1 }, (_, count) => this.#runOf(count * tick));
    const spans = stretches.spans.map((span) => ({ ...span, a: this.#runOf(span.from), b: this.#runOf(span.to) }));
    this.#svg.replaceChildren(
      ...[-1, -0.5, 0.5, 1].map((share) =>
        line(this.#at(0, share * DEPTH), this.#at(this.#run, share * DEPTH), "grid"),
      ),
      ...[-1, 0, 1].map((share) => text(this.#at(-20, share * DEPTH), written(share * range))),
      text(this.#at(this.#run + 18, DEPTH * 0.7), "+", "sign"),
      text(this.#at(this.#run + 18, -DEPTH * 0.7), "−", "sign"),
      ...stations.map((run) => line(this.#at(run, -DEPTH), this.#at(run, DEPTH), "grid")),
      ...stations.map((run, index) => text(this.#at(run, -this.#rulerSide * (DEPTH + 22)), nodes[index], "node")),
      line(this.#at(0, ruler), this.#at(this.#run, ruler), "ruler"),
      ...ticks.map((run) =>
        line(this.#at(run, ruler - this.#rulerSide * 12), this.#at(run, ruler - this.#rulerSide * 4), "tick"),
      ),
      ...[0, ...spans.map((span) => span.to)].map((place) =>
        text(
          this.#at(this.#runOf(place), ruler + this.#rulerSide * (23 + 6 * Math.abs(this.#across[0]))),
          written(Number(place.toPrecision(4))),
        ),
      ),
      ...spans.map((span) => this.#curve(span)),
      line(this.#at(0, 0), this.#at(this.#run, 0), "member"),
      ...spans.flatMap((span, index) => this.#values(span, spans[index - 1])),
      ...spans.map((span, index) => grip(this.#middle(span, 1), "shape", index)),
      ...spans.flatMap((span, index) => this.#ends(span, index)),
      ...spans.slice(0, -1).map((span, index) => grip(this.#at(span.b, ruler), "to", index)),
    );
  }

  #frame() {
    const depths = [-this.#rulerSide * (DEPTH + 34), this.#rulerSide * (RULER + 34)];
    const corners = [-38, this.#run + 32].flatMap((run) => depths.map((depth) => this.#at(run, depth)));
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    const width = Math.max(WIDTH, Math.max(...xs) - Math.min(...xs));
    const left = (Math.max(...xs) + Math.min(...xs) - width) / 2;
    this.#svg.setAttribute("viewBox", [left, Math.min(...ys), width, Math.max(...ys) - Math.min(...ys)].join(" "));
  }

  #at(run, depth) {
    return [0, 1].map((axis) => run * this.#along[axis] + depth * this.#across[axis]);
  }

  #runOf(place) {
    return (place / this.#stretches.length) * this.#run;
  }

  #depthOf(value) {
    return (value / this.#range) * DEPTH;
  }

  #middle({ a, b, start, end, bulge }, bends) {
    return this.#at((a + b) / 2, this.#depthOf((start + end) / 2) + bends * bulge * Math.min(BEND, (b - a) / 4));
  }

  #curve(span) {
    const [first, last] = [this.#at(span.a, this.#depthOf(span.start)), this.#at(span.b, this.#depthOf(span.end))];
    const d = `M${this.#at(span.a, 0)}L${first}Q${this.#middle(span, 2)} ${last}L${this.#at(span.b, 0)}`;
    return element("path", { d, class: "curve" });
  }

  // Set in from the breakpoint, so that both sides of a jump can be held.
  #ends({ a, b, start, end }, index) {
    const inset = Math.min(9, (b - a) / 4);
    return [
      grip(this.#at(a + inset, this.#depthOf(start)), "start", index),
      grip(this.#at(b - inset, this.#depthOf(end)), "end", index),
    ];
  }

  #values({ a, b, start, end }, before) {
    const gap = 13 + 13 * Math.abs(this.#across[0]);
    const shown = [
      [a + 9, start === before?.end ? 0 : start],
      [b - 9, end],
    ].filter(([, value]) => value);
    return shown.map(([run, value]) =>
      text(
        this.#at(run, this.#depthOf(value) + Math.sign(value) * gap),
        written(Number(value.toPrecision(4))),
        "value",
      ),
    );
  }

  // The run and the depth under the pointer.
  #under({ clientX, clientY }) {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.#svg.getScreenCTM().inverse());
    return [this.#along, this.#across].map(([dx, dy]) => x * dx + y * dy);
  }

  #placeAt(run) {
    const node = this.#baseline.places.find((place) => Math.abs(this.#runOf(place) - run) < MAGNET);
    return node ?? rounded((run / this.#run) * this.#stretches.length, this.#stretches.placeStep);
  }

  #addBreakpoint(run) {
    const place = this.#placeAt(run);
    const index = this.#stretches.spans.findIndex((span) => span.from < place && place < span.to);
    if (index >= 0) this.#stretches.split(index, place);
    return index >= 0;
  }

  #drag(what, index, run, depth) {
    const { rows, spans } = this.#stretches;
    const [row, span] = [rows[index], spans[index]];
    if (what === "to") {
      const place = this.#placeAt(run);
      if (span.from < place && place < spans[index + 1].to) row.to = place;
    } else if (what === "shape") {
      const gap = depth - this.#depthOf((span.start + span.end) / 2);
      const bulge = Math.abs(gap) < BEND / 2 ? 0 : Math.sign(gap);
      row.shape = Object.keys(BULGES).find((shape) => BULGES[shape] === bulge);
    } else {
      // A value clings to its neighbours', so that level and unbroken lines are easy to draw.
      const neighbours = what === "start" ? [spans[index - 1]?.end, span.end] : [spans[index + 1]?.start, span.start];
      const near = [...neighbours, 0].find((value) => Math.abs(this.#depthOf(value) - depth) < MAGNET / 2);
      row[what] = near ?? rounded(clamped(depth / DEPTH, -1.2, 1.2) * this.#range, roundAbove(this.#range / 100));
    }
  }
}
