// Mouse, pen and touch on the sheet: a tap, a drag, or two fingers.

import { byId } from "../dom.js";
import { inTurn } from "../model/actions.js";
import { pan, turn, zoom } from "../picture/camera.js";
import { between, distance, minus } from "../picture/vectors.js";
import { canDraw, state, update, watch } from "../state.js";
import { currentTool } from "./tools.js";

const pressed = new Map();
let gesture = null; // {start, drag}: `drag` is set once the pointer has moved too far for a tap

export function listenToPointer() {
  const picture = byId("picture");
  picture.addEventListener("pointerdown", press);
  picture.addEventListener("pointermove", move);
  picture.addEventListener("pointerup", (event) => release(event, true));
  picture.addEventListener("pointercancel", (event) => release(event, false));
  picture.addEventListener("pointerleave", () => gesture || update({ guide: null }));
  picture.addEventListener("wheel", scroll, { passive: false });
  watch(["model", "tab"], () => gesture?.drag && !canDraw() && cancelGesture());
}

export function cancelGesture() {
  gesture?.drag?.drop(false);
  gesture = null;
  update({ guide: null });
}

function aimOf(event) {
  const { left, top } = byId("picture").getBoundingClientRect();
  return {
    point: [event.clientX - left, event.clientY - top],
    touch: event.pointerType === "touch",
    free: event.altKey,
    symbol: { ...event.target.closest("[data-support], [data-load]")?.dataset },
  };
}

function press(event) {
  if (event.button === 2 || !state.camera) return;
  const start = aimOf(event);
  byId("picture").setPointerCapture(event.pointerId);
  pressed.set(event.pointerId, start.point);
  update({ cursor: null });
  if (pressed.size > 1) return cancelGesture();
  gesture = { start, drag: event.button === 1 || event.shiftKey ? moveView(start, pan) : null };
}

function move(event) {
  if (!state.camera) return;
  const aim = aimOf(event);
  if (pressed.size === 2 && pressed.has(event.pointerId)) pinch(event.pointerId, aim.point);
  if (pressed.has(event.pointerId)) pressed.set(event.pointerId, aim.point);
  if (!pressed.size) update({ guide: currentTool().hover(aim) || null });
  if (!gesture) return;
  if (!gesture.drag && distance(aim.point, gesture.start.point) > (aim.touch ? 9 : 4)) {
    update({ guide: null });
    gesture.drag = currentTool().grab?.(gesture.start) ?? moveView(gesture.start, state.camera.angles ? turn : pan);
  }
  gesture.drag?.move(aim);
}

function release(event, done) {
  if (!pressed.delete(event.pointerId) || !gesture) return;
  const { start, drag } = gesture;
  gesture = null;
  update({ guide: null });
  if (drag) drag.drop(done);
  else if (done) inTurn(() => currentTool().tap(start));
}

function moveView({ point: last }, shift) {
  return {
    move({ point }) {
      shift(minus(point, last));
      last = point;
    },
    drop() {},
  };
}

function pinch(id, point) {
  const before = pressed.get(id);
  const other = [...pressed].find(([key]) => key !== id)[1];
  const middle = between(point, other, 0.5);
  pan(minus(middle, between(before, other, 0.5)));
  zoom(Math.max(1, distance(point, other)) / Math.max(1, distance(before, other)), middle);
}

function scroll(event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
  // A pinch on a trackpad comes as a slow scroll with Ctrl held.
  if (state.camera) zoom(Math.exp(-pixels / (event.ctrlKey ? 120 : 500)), aimOf(event).point);
}
