// The textbook's symbols for supports. Each is drawn standing below its joint, then turned to a free side.

import { classes, svg } from "../dom.js";
import { seen } from "./camera.js";
import { degreesOf, heading, size, step, times, unit } from "./vectors.js";

export const SUPPORT_DEPTH = 32;

const SIDES = [
  [0, 1],
  [-1, 0],
  [1, 0],
  [0, -1],
];

const ground = (depth, half = 16) => {
  const ticks = [-0.6, -0.2, 0.2, 0.6, 1].map((share) => `M${share * half} ${depth}l-5 6`);
  return svg("path", { class: "ground", d: `M${-half} ${depth}H${half}${ticks.join("")}` });
};

const SYMBOLS = {
  pin: () => [svg("path", { d: "M0 0L11 21H-11Z" }), ground(21)],
  roller: () => [
    svg("path", { d: "M0 0L10 16H-10Z" }),
    [-5, 5].map((cx) => svg("circle", { cx, cy: 19.5, r: 3.2 })),
    ground(23.5),
  ],
  link: () => [svg("path", { d: "M0 0V22" }), ground(25, 9), svg("circle", { cy: 22, r: 2.6 })],
  fixed: () => [ground(8, 18), svg("path", { class: "wall", d: "M-18 8H18" })],
};

export function supportMarks(sketch) {
  return sketch.scene.joints
    .filter((joint) => joint.support)
    .map(({ name, support }) => {
      const parts = pieces(support, sketch.scene.dimension).map(([kind, sides]) => stand(sketch, name, kind, sides));
      return svg("g", { class: classes("support", sketch.look.isFaint(name) && "faint"), "data-support": name }, parts);
    });
}

function pieces({ kind, directions }, dimension) {
  if (kind === "pin" || kind === "fixed") return [[kind, SIDES]];
  const symbol = dimension === 2 && directions.length === 1 ? "roller" : "link";
  const visible = directions.map((direction) => seen(unit(direction))).filter((side) => size(side) > 0.05);
  return visible.map(unit).map((side) => [symbol, [side, times(side, -1)].sort((a, b) => b[1] - a[1] || a[0] - b[0])]);
}

function stand(sketch, joint, kind, sides) {
  const side = sketch.freeSide(joint, sides, kind === "fixed" ? 180 : 50);
  const point = sketch.points.get(joint);
  const angle = degreesOf(side);
  sketch.footings.set(joint, [...(sketch.footings.get(joint) ?? []), side]);
  for (const spread of [-22, 22]) sketch.use(joint, heading(((angle + spread) * Math.PI) / 180));
  for (const thickness of [12, 26]) sketch.labels.block(step(point, side, 12), step(point, side, 28), thickness);
  return svg("g", { transform: `translate(${point}) rotate(${angle - 90})` }, SYMBOLS[kind]());
}
