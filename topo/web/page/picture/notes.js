// What is drawn over the structure to explain it: a repair, a cut, and the point that an argument turns on.

import { svg } from "../dom.js";
import { seen, toSheet } from "./camera.js";
import { across, between, bounds, minus, pathThrough, step, unit } from "./vectors.js";

export function repairMarks(sketch) {
  return sketch.look.repairs
    .filter(({ joints }) => joints.length && joints.every((joint) => sketch.points.has(joint)))
    .map(({ kind, joints, along }) => {
      const points = joints.map((joint) => sketch.points.get(joint));
      if (kind === "member") return svg("path", { class: "repair", d: pathThrough(points) });
      const side = along ? unit(seen(along)) : [0, 1];
      const base = step(points[0], side, side[1] < 0 ? -24 : 24);
      const corners = [points[0], step(base, across(side), 12), step(base, across(side), -12)];
      return svg("path", { class: "repair", d: `${pathThrough(corners)}Z` });
    });
}

/** A line through the middle of each cut member. */
export function cutMark(sketch) {
  const cut = sketch.scene.members.filter(({ name }) => sketch.look.cut.includes(name));
  if (!cut.length) return null;
  const spans = cut.map(({ ends }) => ends.map((joint) => sketch.points.get(joint)));
  const middles = spans.map((span) => between(...span, 0.5));
  const [width, height] = minus(...bounds(middles).reverse());
  const axis = Number(height >= width);
  middles.sort((a, b) => a[axis] - b[axis]);
  const run = width + height > 1 ? unit(minus(middles.at(-1), middles[0])) : across(unit(minus(...spans[0])));
  const points = [step(middles[0], run, -34), ...middles, step(middles.at(-1), run, 34)];
  points.slice(1).forEach((point, index) => sketch.labels.block(points[index], point));
  return svg("path", { class: "cut", d: pathThrough(points) });
}

export function pointMarks(sketch) {
  return sketch.look.points.map((at) => {
    const marks = [svg("circle", { r: 10 }), svg("path", { d: "M-16 0h9M7 0h9M0-16v9M0 7v9" })];
    return svg("g", { class: "centre", transform: `translate(${toSheet(at)})` }, marks);
  });
}
