// The keyboard: a cursor that does whatever the pointer can, and shortcuts.

import { byId } from "../dom.js";
import { deleteSelection, inTurn, redo, undo } from "../model/actions.js";
import { fitCamera, isOnSheet, pan, sheetSize, toSheet, turn, zoom } from "../picture/camera.js";
import { gridStep, tidy } from "../picture/grid.js";
import { coordinates } from "../picture/guides.js";
import { between, minus, step, times } from "../picture/vectors.js";
import { speak } from "../remarks.js";
import { canDraw, jointNamed, shownScene, state, update } from "../state.js";
import { targetOf } from "./aiming.js";
import { cancelGesture } from "./pointer.js";
import { TOOLS, chooseTool, currentTool, moveJoint } from "./tools.js";

const ARROWS = { arrowleft: [-1, 0], arrowright: [1, 0], arrowup: [0, 1], arrowdown: [0, -1] };

// Two members may cross at their middles, so the cursor's place alone does not say which one it has gone to.
let visited = null;

const ON_STAGE = {
  "+": () => zoom(1.25),
  "=": () => zoom(1.25),
  "-": () => zoom(0.8),
  f: () => fitCamera(),
  n: () => inTurn(() => visit(1)),
  p: () => inTurn(() => visit(-1)),
  delete: erase,
  backspace: erase,
  escape: cancel,
  ...Object.fromEntries(Object.entries(TOOLS).map(([name, { key }]) => [key, () => chooseTool(name)])),
};

export function listenToKeys() {
  document.addEventListener("keydown", (event) => {
    const act = state.camera && actionFor(event);
    if (!act) return;
    event.preventDefault();
    act();
  });
}

function actionFor({ key: typed, target, ctrlKey, metaKey, shiftKey, altKey }) {
  const key = typed.toLowerCase();
  if (target.closest("input:not([type=checkbox]), textarea, select, dialog") || altKey) return null;
  if (ctrlKey || metaKey) return state.tab !== "quiz" && { z: shiftKey ? redo : undo, y: redo }[key];
  if (target === byId("picture")) {
    if (key in ARROWS) return () => inTurn(() => pressArrow(ARROWS[key], shiftKey));
    if (key === "enter" || key === " ") return () => inTurn(click);
  }
  const anywhere = key === "escape" || key === "delete";
  return (anywhere || target === document.body || target.closest("#stage")) && ON_STAGE[key];
}

function erase() {
  if (state.tab !== "quiz") inTurn(() => deleteSelection());
}

function cancel() {
  cancelGesture();
  inTurn(() => update(state.anchor === null ? { selection: null, cursor: null, tool: "select" } : { anchor: null }));
}

const cursorAim = () => ({ point: toSheet(state.cursor), target: visited?.at === state.cursor && visited.target });

const onGrid = (at) => at.map((value) => tidy(Math.round(value / gridStep()) * gridStep()));

function click() {
  return state.cursor ? currentTool().tap(cursorAim()) : visit(1);
}

async function pressArrow(direction, shifted) {
  const pixels = [direction[0] * 20, -direction[1] * 20];
  if (state.camera.angles) return (shifted ? pan : turn)(pixels);
  const joint = canDraw() && jointNamed(state.selection?.joint);
  if (shifted && !joint) return pan(pixels);
  if (shifted) {
    const moved = onGrid(step(joint.at, direction, gridStep()));
    return moveJoint(
      joint,
      joint.at.map((value, axis) => (direction[axis] ? moved[axis] : value)),
    );
  }
  return pointTo(onGrid(state.cursor ? step(state.cursor, direction, gridStep()) : (joint?.at ?? state.camera.centre)));
}

/** Take the cursor to the next joint or member. */
function visit(stride) {
  const { joints, members } = shownScene();
  const stops = [
    ...(state.tab === "quiz" ? [] : joints).map(({ name, at }) => ({ target: { joint: name }, at })),
    ...members.map(({ name, ends }) => ({ target: { member: name }, ends })),
  ];
  if (!stops.length) return pointTo(onGrid(state.camera.centre));
  const index = ((visited?.index ?? (stride > 0 ? -1 : 0)) + stride + stops.length) % stops.length;
  const { target, at, ends } = stops[index];
  visited = { index, target, at: at ?? between(...ends.map((end) => jointNamed(end).at), 0.5) };
  return pointTo(visited.at);
}

function pointTo(cursor) {
  if (!isOnSheet(cursor, 24)) pan(minus(times(sheetSize(), 0.5), toSheet(cursor)));
  update({ cursor });
  const { joint, member } = targetOf(cursorAim()) ?? {};
  update({ guide: { at: cursor, ...currentTool().hover(cursorAim()) } });
  speak(member ? `Member ${member}` : `${joint ? `Joint ${joint} at ` : ""}${coordinates(cursor)}`);
}
