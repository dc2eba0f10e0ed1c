// Draws a diagram over the structure: its curves, its handles, its values, and what was marked wrong.
import { idOf, itemsOf } from "./diagram-items.js";
import { Labels } from "./diagram-labels.js";
import { lengthOf, peakOf } from "./diagram-measures.js";
import { hasValue, placeAt, stretchAt, stretchesOf } from "./diagram-state.js";
import { plotted, printed } from "./diagram-values.js";
import { isStillDrawn } from "./diagram-verdict.js";
import { minus, plus, times, unit } from "./geometry.js";
import { shape, through } from "./svg.js";

/** @import { DiagramEditor } from "./diagram-editor.js" */
/** @import { Item } from "./diagram-items.js" */

// These are in CSS pixels.
const SMALL_HANDLE = 4;
const LARGE_HANDLE = 9;
const TICK = 9;
const LONGEST_LABEL = 12;

/** @param {DiagramEditor} editor */
export function draw(editor) {
  const { surface } = editor;
  drawWrong(editor, surface.layer("wrong"));
  drawCurves(editor, surface.layer("curves"));
  const handles = surface.layer("handles");
  const labels = new Labels(surface.svg, surface.layer("values"), surface.pixel);
  for (const [line, { places }] of editor.sheet.lines.entries()) {
    const nodes = places.map((at) => editor.layout.point({ line, at }));
    for (const [index, node] of nodes.slice(1).entries()) labels.keepClearOfMember(nodes[index], node);
  }
  const items = itemsOf(editor.drawing);
  for (const item of items) drawHandle(editor, item, handles, labels);
  for (const item of items) writeValue(editor, item, labels);
  writeSigns(editor, labels);
}

/** @type {(editor: DiagramEditor, layer: SVGGElement) => void} */
function drawWrong({ wrong, drawing, layout }, layer) {
  for (const marked of wrong) {
    const isCurrent = isStillDrawn(marked, drawing);
    const { curve, feet } = layout.outline(marked.line, marked.stretch);
    shape(layer, "path", { d: through(isCurrent ? curve : feet), class: isCurrent ? "current" : "faded" });
  }
}

/** @type {(editor: DiagramEditor, layer: SVGGElement) => void} */
function drawCurves({ drawing, layout, selected, pressedAt, surface }, layer) {
  for (const [line, places] of drawing.entries()) {
    for (const stretch of stretchesOf(places)) {
      const { curve, feet } = layout.outline(line, stretch);
      const isSelected = selected?.part === "stretch" && selected.line === line && selected.at === stretch.from;
      shape(layer, "path", { d: through([...curve, ...feet.toReversed()]), class: "area" });
      shape(layer, "path", { d: through([feet[0], ...curve, feet[feet.length - 1]]), class: "ordinates" });
      shape(layer, "path", { d: through(curve), class: isSelected ? "curve selected" : "curve" });
    }
  }
  if (!selected || pressedAt === null) return;
  const reach = layout.change(
    selected.line,
    { x: 0, y: 0 },
    times(layout.positive(selected.line), TICK * surface.pixel),
  );
  const ends = [-reach, reach].map((value) => layout.point({ line: selected.line, at: pressedAt }, value));
  shape(layer, "path", { d: through(ends), class: "pressed" });
}

/** @type {(editor: DiagramEditor, item: Item, layer: SVGGElement, labels: Labels) => void} */
function drawHandle({ drawing, layout, selected, surface }, item, layer, labels) {
  const isSelected = selected !== null && idOf(selected) === idOf(item);
  if (item.part === "stretch" && !isSelected) return;
  const { x, y } = layout.handlePoints(drawing, item).grip;
  const r = (isSelected ? LARGE_HANDLE : SMALL_HANDLE) * surface.pixel;
  const place = placeAt(drawing, item);
  const isGiven = place && hasValue(drawing[item.line], place);
  const kind = `${isGiven ? "given" : "offered"}${isSelected ? " selected" : ""}`;
  const diamond = `M${x - r} ${y}l${r} ${r} ${r} ${-r} ${-r} ${-r}Z`;
  if (item.part === "stretch") shape(layer, "path", { d: diamond, class: kind });
  else shape(layer, "circle", { cx: x, cy: y, r, class: kind });
  labels.keepClear({ x, y }, r);
}

/** @type {(editor: DiagramEditor, item: Item, labels: Labels) => void} */
function writeValue({ sheet, drawing, layout }, item, labels) {
  const [place, stretch] = [placeAt(drawing, item), stretchAt(drawing, item)];
  const peak = peakOf(sheet.lines[item.line], stretch) ? stretch.peak : "";
  const cell = item.part === "stretch" ? peak : (place?.[item.part] ?? "");
  if (!plotted(cell)) return;
  // A level stretch has its value written once.
  const before = stretchesOf(drawing[item.line]).find(({ to }) => to === item.at);
  if (item.part === "before" && before && !before.bulge && plotted(before.start) === plotted(cell)) return;
  const handle = layout.handle(drawing, item);
  const isLevel = item.part !== "stretch" && stretch.from === item.at && plotted(stretch.end) === plotted(cell);
  const isAtStart = item.part === "after" || !place?.isBroken || item.at === 0;
  const at = isLevel && isAtStart && !stretch.bulge ? (stretch.from + stretch.to) / 2 : handle.at;
  const text = printed(cell);
  const short = text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text;
  const side = times(layout.positive(item.line), Math.sign(handle.value));
  // At the corner of a frame, the ordinate lies along the next member, so its value leans toward its own.
  const length = lengthOf(sheet.lines[item.line]);
  const [foot, middle] = [at, length / 2].map((where) => layout.point({ line: item.line, at: where }));
  const leans = sheet.lines.length > 1 && (at === 0 || at === length);
  const way = leans ? plus(side, unit(minus(middle, foot))) : side;
  labels.write(short, layout.point({ line: item.line, at }, handle.value), way, "value");
}

/**
 * Marks each wrong stretch with a cross, and each baseline's positive side.
 * @type {(editor: DiagramEditor, labels: Labels) => void}
 */
function writeSigns({ sheet, drawing, layout, wrong }, labels) {
  for (const { line, stretch } of wrong.filter((marked) => isStillDrawn(marked, drawing))) {
    const at = 0.6 * stretch.from + 0.4 * stretch.to;
    const value = layout.valueAt(line, stretch, at);
    const side = times(layout.positive(line), Math.sign(value) || 1);
    labels.write("✗", layout.point({ line, at }, value), side, "cross");
  }
  for (const [line, baseline] of sheet.lines.entries()) {
    const point = layout.point({ line, at: 0.2 * lengthOf(baseline) }, 0.2 * layout.range);
    labels.write("(+)", point, layout.positive(line), "sign");
  }
}
