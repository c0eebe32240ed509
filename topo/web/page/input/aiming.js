// What a point on the sheet means: the joint or member there, or the place that it snaps to.

import { toModel, toSheet } from "../picture/camera.js";
import { gridStep, tidy } from "../picture/grid.js";
import { between, distance, distanceToSegment, minus, shareAlong } from "../picture/vectors.js";
import { jointNamed, shownScene, state } from "../state.js";

const SNAP_PIXELS = 7;

function nearest(items, measure, reach) {
  let best = null;
  for (const item of items) {
    const gap = measure(item);
    if (gap <= reach) [best, reach] = [item, gap];
  }
  return best;
}

/** An aim is {point, touch, free}, or from the keyboard {point, target}. Returns {joint}, {member} or null. */
export function targetOf({ point, touch, target }, { joints: withJoints = true } = {}) {
  if (target) return target;
  const { joints, members } = shownScene();
  const points = new Map(joints.map(({ name, at }) => [name, toSheet(at)]));
  const toMember = ({ ends }) => distanceToSegment(point, ...ends.map((end) => points.get(end)));
  const joint = withJoints && nearest(joints, ({ name }) => distance(point, points.get(name)), touch ? 22 : 12);
  const member = nearest(members, toMember, touch ? 16 : 8);
  // The middle of a short member is within a finger's reach of its joints, and must still be the member.
  const share = member ? shareAlong(point, ...member.ends.map((end) => points.get(end))) : 0;
  if (joint && Math.abs(share - 0.5) > 0.17) return { joint: joint.name };
  return member && { member: member.name };
}

/**
 * Where a joint would go, as {at, line}: onto a line if one is near, else level with another joint, else on the grid.
 * The lines for a `moving` joint are those through two of its neighbours, and for a new one the members.
 */
export function snap({ point, free }, moving = null) {
  const exact = toModel(point);
  const { scale } = state.camera;
  if (free || state.grid === "off") {
    const pixel = 10 ** Math.floor(Math.log10(1 / scale));
    return { at: exact.map((value) => tidy(Math.round(value / pixel) * pixel)) };
  }
  const reach = SNAP_PIXELS / scale;
  const at = exact.map((value, axis) => {
    const levels = shownScene().joints.map((joint) => joint.at[axis]);
    const ruled = tidy(Math.round(value / gridStep()) * gridStep());
    const own = moving && jointNamed(moving).at[axis];
    if (moving && Math.abs(own - value) < Math.min(reach, gridStep() / 2)) return own;
    return nearest(levels, (level) => Math.abs(level - value), Math.min(reach, Math.abs(ruled - value))) ?? ruled;
  });
  const gap = ([a, b]) => distance(exact, between(a, b, shareAlong(exact, a, b)));
  const line = moving ? nearest(linesThroughNeighbours(moving), gap, reach) : memberNear(exact, reach);
  return line ? { at: ontoLine(at, line), line: moving && line } : { at };
}

function linesThroughNeighbours(joint) {
  const touching = shownScene().members.filter(({ ends }) => ends.includes(joint));
  const neighbours = touching.map(({ ends }) => jointNamed(ends.find((end) => end !== joint)).at);
  return neighbours.flatMap((first, index) => neighbours.slice(index + 1).map((second) => [first, second]));
}

function memberNear(at, reach) {
  const places = new Map(shownScene().joints.map((joint) => [joint.name, joint.at]));
  const lines = shownScene().members.map(({ ends }) => ends.map((end) => places.get(end)));
  return nearest(lines, (line) => distanceToSegment(at, ...line), reach);
}

/** Keep the coordinate along which the line runs most, and set the other. */
function ontoLine(at, [a, b]) {
  const span = minus(b, a);
  const [kept, set] = Math.abs(span[0]) >= Math.abs(span[1]) ? [0, 1] : [1, 0];
  const value = a[set] + ((at[kept] - a[kept]) * span[set]) / span[kept];
  const already = Math.abs(value - at[set]) <= 4 * Number.EPSILON * Math.max(...[...a, ...b].map(Math.abs));
  return span[kept] && !already ? at.with(set, value) : at;
}
