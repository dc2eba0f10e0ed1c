// What a press or a drag does to each place and stretch of a diagram.
import { idOf, itemsOf } from "./diagram-items.js";
import { distanceOf, lengthOf, peakOf, placeOf, recognised } from "./diagram-measures.js";
import { STRAIGHT, stretchAt, stretchesOf, withCurve, withValue } from "./diagram-state.js";
import { plotted } from "./diagram-values.js";
import { isStillDrawn } from "./diagram-verdict.js";
import { clamped, distance } from "./geometry.js";
import { roundAbove, rounded, snapped } from "./snapping.js";

/** @import { DiagramEditor } from "./diagram-editor.js" */
/** @import { Item } from "./diagram-items.js" */
/** @import { Drawing, Side } from "./diagram-state.js" */
/** @import { Point } from "./geometry.js" */
/** @import { Spot, Target } from "./targets.js" */

// These are shares of the scale's range.
const FURTHEST_DRAG = 1.3;
const MAGNET = 0.04;
const LEAST_BEND = 0.1;
// This is in CSS pixels.
const ON_MEMBER = 16;

/** @type {(points: Point[]) => Spot[]} */
const segments = (points) => points.slice(1).map((to, index) => ({ at: points[index], to }));

/** @type {(editor: DiagramEditor) => Target[]} */
export function targetsOf(editor) {
  // A finger drags only what is selected, so that scrolling the page changes nothing.
  const isByFinger = matchMedia("(pointer: coarse)").matches;
  return itemsOf(editor.drawing).map((item) => {
    const pressed = editor.selected !== null && idOf(editor.selected) === idOf(item);
    const target = item.part === "stretch" ? stretchTarget(editor, item) : placeTarget(editor, item, item.part);
    return { ...target, pressed, drag: pressed || !isByFinger ? target.drag : undefined, drop: () => editor.drop() };
  });
}

/** @type {(editor: DiagramEditor, item: Item, side: Side) => Target} */
function placeTarget(editor, item, side) {
  const { sheet, layout, drawing } = editor;
  const { grip, foot } = layout.handlePoints(drawing, item);
  return {
    id: idOf(item),
    label: editor.words.label(drawing, item),
    at: grip,
    also: [{ at: foot }],
    choose: () => editor.select(item),
    drag: (point, from) =>
      editor.drag(item, (before) => {
        // A value clings to its neighbours', so that a level line is easy to draw.
        const near = stretchesOf(before[item.line]).filter((each) => each.from <= item.at && item.at <= each.to);
        const stations = [0, ...near.flatMap(({ start, end }) => [plotted(start), plotted(end)])];
        return withValue(sheet, before, item, side, dragged(editor, before, item, { point, from, stations }));
      }),
  };
}

/** @type {(editor: DiagramEditor, item: Item) => Target} */
function stretchTarget(editor, item) {
  const { layout, drawing, words } = editor;
  const stretch = stretchAt(drawing, item);
  const { curve, feet } = layout.outline(item.line, stretch);
  const { grip } = layout.handlePoints(drawing, item);
  const isSelected = editor.selected !== null && idOf(editor.selected) === idOf(item);
  const isWrong = editor.wrong.some(
    (wrong) => wrong.line === item.line && wrong.stretch.from === item.at && isStillDrawn(wrong, drawing),
  );
  return {
    id: idOf(item),
    label: words.label(drawing, item) + (isWrong ? `, ${words.say("marked_wrong")}` : ""),
    at: feet[0],
    to: feet[feet.length - 1],
    also: [...segments(feet), ...segments(curve), ...(isSelected ? [{ at: grip }] : [])],
    choose: (point) => {
      const at = roundPlace(editor, item.line, point);
      const isInside = stretch.from < at && at < stretch.to;
      const isOnMember = distance(point, layout.point({ line: item.line, at })) < ON_MEMBER * editor.surface.pixel;
      if (isSelected && isInside && isOnMember) editor.addPlace({ line: item.line, at });
      else editor.select(item, isInside ? at : null);
    },
    key: (event) => {
      const isPress = event.key === "Enter" || event.key === " ";
      if (isPress) editor.select(item);
      return isPress;
    },
    drag: (point, from) => editor.drag(item, (before) => bent(editor, before, item, point, from)),
  };
}

/**
 * Returns the place under a point, at a round distance.
 * @type {(editor: DiagramEditor, line: number, point: Point) => number}
 */
function roundPlace({ sheet, layout, drawing }, line, point) {
  const baseline = sheet.lines[line];
  const step = roundAbove(lengthOf(baseline) / 80);
  const measured = rounded(distanceOf(baseline, layout.placeUnder(line, point)), step);
  return recognised(baseline, drawing[line], placeOf(baseline, measured));
}

/**
 * Returns the round value to which a handle has been dragged.
 * @type {(editor: DiagramEditor, before: Drawing, item: Item, drag: { point: Point, from: Point, stations: number[] }) => number}
 */
function dragged({ layout }, before, item, { point, from, stations }) {
  const { range } = layout;
  const value = layout.handle(before, item).value + layout.change(item.line, from, point);
  const rule = { stations, reach: MAGNET * range, step: roundAbove(range / 100) };
  return snapped(clamped(value, -FURTHEST_DRAG * range, FURTHEST_DRAG * range), rule);
}

/**
 * Dragging a straight stretch only curves it, since a peak that is given is checked. Dragging a curve gives its peak.
 * @type {(editor: DiagramEditor, before: Drawing, item: Item, point: Point, from: Point) => Drawing}
 */
function bent(editor, before, item, point, from) {
  const stretch = stretchAt(before, item);
  const peak = dragged(editor, before, item, { point, from, stations: [] });
  const depth = peak - (plotted(stretch.start) + plotted(stretch.end)) / 2;
  if (Math.abs(depth) < LEAST_BEND * editor.layout.range) return withCurve(before, item, STRAIGHT);
  const isPeak = stretch.bulge && peakOf(editor.sheet.lines[item.line], { ...stretch, peak });
  const given = isPeak ? { peak, peakAt: stretch.peakAt } : STRAIGHT;
  return withCurve(before, item, { ...given, bulge: Math.sign(depth) });
}
