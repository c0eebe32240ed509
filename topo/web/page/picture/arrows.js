// Loads, reactions and couples.

import { classes, svg } from "../dom.js";
import { seen, sheetSize } from "./camera.js";
import { sidesOf } from "./labels.js";
import { SUPPORT_DEPTH } from "./supports.js";
import { across, between, clamp, dot, minus, pathThrough, plus, size, step, times, unit } from "./vectors.js";

const arrowLength = (sketch) => (sketch.roomy ? clamp(Math.min(...sheetSize()) / 12, 28, 50) : 26);

export function arrow(tail, tip, attributes) {
  const direction = unit(minus(tip, tail));
  const base = step(tip, direction, -10);
  const head = [tip, step(base, across(direction), 4), step(base, across(direction), -4)];
  const shaft = svg("path", { d: pathThrough([tail, base]) });
  return svg("g", attributes, shaft, svg("path", { class: "head", d: `${pathThrough(head)}Z` }));
}

/** A force at a joint, pushing on it or pulling from it, whichever side is free. */
export function forceAt(sketch, joint, vector, label, attributes) {
  const shown = seen(unit(vector));
  if (size(shown) < 0.05) return null;
  const direction = unit(shown);
  const sides = [times(direction, -1), direction];
  const onSupport = (side) => sketch.footings.get(joint)?.some((footing) => dot(footing, side) > 0.8);
  const underneath = attributes.class.includes("reaction") && sides.find(onSupport);
  const side = underneath || sketch.freeSide(joint, sides, 75);
  const near = step(sketch.points.get(joint), side, onSupport(side) ? SUPPORT_DEPTH + 2 : 8);
  const far = step(near, side, Math.min(arrowLength(sketch), underneath ? 38 : Infinity));
  sketch.use(joint, side);
  return labelled(sketch, near, far, side === direction, label, attributes);
}

export function labelled(sketch, near, far, outward, label, attributes) {
  const side = unit(minus(far, near));
  const flanks = sidesOf(side);
  sketch.labels.block(near, far, 6);
  sketch.afterwards(() => {
    const write = (point, directions) => sketch.labels.beside(point, directions, label, attributes.class, { gap: 7 });
    return (
      write(far, [side]) || write(between(near, far, 0.7), flanks) || write(step(far, side, 14), [side, ...flanks])
    );
  });
  return outward ? arrow(near, far, attributes) : arrow(far, near, attributes);
}

/** A curved arrow round a point: counterclockwise for a positive couple. In space it is drawn as its vector. */
export function coupleAt(sketch, point, couple, label, className) {
  if (couple.length === 3) {
    const side = unit(seen(couple));
    const far = step(point, side, arrowLength(sketch));
    const second = arrow(point, step(far, side, -8), { class: className });
    return [second, labelled(sketch, point, far, true, label, { class: className })];
  }
  const transform = `translate(${point}) scale(${couple[0] > 0 ? 1 : -1} 1)`;
  for (const rise of [-18, -6, 6, 18]) sketch.labels.block(plus(point, [-20, rise]), plus(point, [20, rise]), 10);
  const arc = svg("path", { d: "M14 17A22 22 0 1 0-20-9" });
  sketch.afterwards(() =>
    sketch.labels.beside(
      point,
      [
        [0, -1],
        [1, 0],
        [-1, 0],
        [0, 1],
      ],
      label,
      className,
      { gap: 27 },
    ),
  );
  return svg("g", { class: className, transform }, arc, svg("path", { class: "head", d: "M-23 1L-24-10L-16-8Z" }));
}

export function loadMarks(sketch) {
  return sketch.scene.joints
    .filter((joint) => joint.load)
    .map(({ name, load }) => {
      const attributes = { class: classes("load", sketch.look.isFaint(name) && "faint"), "data-load": name };
      return load.arrows.map(({ vector, label }) => forceAt(sketch, name, vector, label, attributes));
    });
}

export function reactionMarks(sketch) {
  return sketch.look.reactions
    .filter(({ joint }) => sketch.points.has(joint))
    .map(({ joint, forces, couples }) => {
      const className = classes("reaction", sketch.look.isFaint(joint) && "faint");
      return [
        forces.map(({ vector, label }) => forceAt(sketch, joint, vector, label, { class: className })),
        couples.map(({ vector, label }) => coupleAt(sketch, sketch.points.get(joint), vector, label, className)),
      ];
    });
}
