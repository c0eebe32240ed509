// From the model's coordinates to pixels on the sheet, and back.

import { byId } from "../dom.js";
import { shownScene, state, update } from "../state.js";
import { between, bounds, clamp, dot, minus, plus, step, times } from "./vectors.js";

const RADIANS = Math.PI / 180;
const BLANK_PIXELS = 48;
const MOST_ZOOM = 1000;

let sheet = [800, 600];

export const sheetSize = () => sheet;

export function followSheetSize() {
  const measure = () => {
    const { width, height } = byId("picture").getBoundingClientRect();
    sheet = [width, height];
    if (state.camera?.fitted) fitCamera({ keepAngles: true });
    else if (state.camera) update({ camera: { ...state.camera } });
  };
  new ResizeObserver(measure).observe(byId("sheet"));
  measure();
}

/** The directions in the model that point right and down on the sheet. The angles are those of `topo draw`. */
function axesOf({ angles, up }) {
  if (!angles)
    return [
      [1, 0],
      [0, -1],
    ];
  const [azimuth, elevation] = times(angles, RADIANS);
  const right = [Math.cos(azimuth), 0, -Math.sin(azimuth)];
  const down = [Math.sin(elevation) * Math.sin(azimuth), -Math.cos(elevation), Math.sin(elevation) * Math.cos(azimuth)];
  return [right, down].map(([x, above, front]) => (up === 1 ? [x, above, front] : [x, -front, above]));
}

/** A direction as it looks on the sheet, shortened where it points into it. */
export const seen = (direction) => state.camera.axes.map((axis) => dot(axis, direction));

export function toSheet(at) {
  const { centre, scale } = state.camera;
  return step(times(sheet, 0.5), seen(minus(at, centre)), scale);
}

export const toModel = (point) => plus(state.camera.centre, inModel(minus(point, times(sheet, 0.5))));

function inModel([right, down]) {
  const { axes, scale } = state.camera;
  return times(plus(times(axes[0], right), times(axes[1], down)), 1 / scale);
}

function change(changes) {
  const camera = { ...state.camera, fitted: false, ...changes };
  update({ camera: { ...camera, axes: axesOf(camera) } });
}

export const pan = (pixels) => change({ centre: minus(state.camera.centre, inModel(pixels)) });

export function zoom(factor, about = times(sheet, 0.5)) {
  const { scale, fitScale, centre } = state.camera;
  const next = clamp(scale * factor, fitScale / 50, fitScale * MOST_ZOOM);
  change({ scale: next, centre: between(toModel(about), centre, scale / next) });
}

export function turn([right, down]) {
  const [azimuth, elevation] = state.camera.angles;
  change({ angles: [azimuth - right / 2, clamp(elevation + down / 2, -90, 90)] });
}

export function isOnSheet(at, margin = 0) {
  return toSheet(at).every((value, axis) => value >= margin && value <= sheet[axis] - margin);
}

/** Show the whole structure; with `onlyIfLost`, only if the view was fitted and no longer holds it, or holds none. */
export function fitCamera({ onlyIfLost = false, keepAngles = false } = {}) {
  const scene = shownScene();
  const points = scene.joints.map((joint) => joint.at);
  if (onlyIfLost && state.camera.centre.length === scene.dimension) {
    const shown = points.filter((at) => isOnSheet(at)).length;
    if (shown === points.length || (shown && !state.camera.fitted)) return;
  }
  const kept = (keepAngles || onlyIfLost) && state.camera?.angles;
  const view = { angles: scene.dimension === 3 ? kept || scene.view : null, up: scene.up };
  const axes = axesOf(view);
  const middle = points.length ? between(...bounds(points), 0.5) : [4, 2];
  const [least, most] = bounds([middle, ...points].map((at) => axes.map((axis) => dot(axis, minus(at, middle)))));
  // The margins leave room for arrows and their labels.
  const level = ({ vector }) => Math.abs(vector[0]) > 1e-9;
  const sideways =
    !scene.isTruss ||
    view.angles ||
    scene.joints.some(({ load, support }) => load?.arrows.some(level) || support?.kind === "x");
  const margins = [
    sideways ? clamp(sheet[0] / 6, 60, 140) : clamp(sheet[0] / 10, 36, 110),
    clamp(sheet[1] / 3.4, 56, 175),
  ];
  const room = step(sheet, margins, -2);
  const scales = minus(most, least).map((extent, axis) => Math.max(room[axis], 40) / extent);
  const scale = Math.min(...scales) < Infinity ? Math.min(...scales) : Math.min(BLANK_PIXELS, sheet[0] / 12);
  const centre = between(least, most, 0.5).reduce((at, offset, axis) => step(at, axes[axis], offset), middle);
  change({ ...view, centre, scale, fitScale: scale, fitted: true });
}
