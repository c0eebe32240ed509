// What a click or a release would do: the snapped point, the member to be, the line that a joint has snapped to.

import { svg } from "../dom.js";
import { jointNamed, memberNamed, state } from "../state.js";
import { arrow } from "./arrows.js";
import { seen, toSheet } from "./camera.js";
import { between, pathThrough, step, unit } from "./vectors.js";

export const coordinates = (at) => `(${at.map((value) => Number(value.toPrecision(6))).join(", ")})`;

export function guideMarks() {
  const { at, from = jointNamed(state.anchor)?.at, line, direction, target } = state.guide ?? {};
  const point = at && toSheet(at);
  const start = from && toSheet(from);
  return [
    line &&
      svg("path", { class: "line", d: pathThrough([-2, 3].map((share) => between(...line.map(toSheet), share))) }),
    start && point && svg("path", { class: "band", d: pathThrough([start, point]) }),
    direction && arrow(start, step(start, unit(seen(direction)), 64), { class: "load" }),
    target && targetMark(target),
    point && !target && svg("circle", { class: "spot", cx: point[0], cy: point[1], r: 5 }),
    point && svg("text", { x: point[0] + 14, y: point[1] + 26 }, coordinates(at)),
    state.cursor && svg("path", { class: "cursor", d: `M${toSheet(state.cursor)}m-16 0h10m12 0h10m-16-16v10m0 12v10` }),
  ];
}

function targetMark({ joint, member }) {
  const names = member ? (memberNamed(member)?.ends ?? []) : [joint, joint];
  const points = names
    .map(jointNamed)
    .filter(Boolean)
    .map(({ at }) => toSheet(at));
  return points.length && svg("path", { class: `target ${member ? "" : "round"}`, d: pathThrough(points) });
}
