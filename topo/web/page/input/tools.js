// What each tool does. `tap(aim)` runs in turn; `grab(aim)` returns a drag as {move, drop}, or null to pan instead.

import { applyEdit, deleteSelection, inTurn } from "../model/actions.js";
import { togglePick } from "../panels/quiz.js";
import { toModel } from "../picture/camera.js";
import { degreesOf, heading, minus } from "../picture/vectors.js";
import { remark } from "../remarks.js";
import { canDraw, jointNamed, state, update } from "../state.js";
import { snap, targetOf } from "./aiming.js";

const NEXT_SUPPORT = { none: "pin", pin: "roller", roller: "x" };
const FIRST_LOAD = 10;

const jointAt = (aim) => jointNamed(targetOf(aim)?.joint);
const pointAtJoint = (aim) => jointAt(aim) && { target: { joint: jointAt(aim).name } };
const pointAtPart = (aim) => ({ target: targetOf(aim) });
const pointAtPlace = (aim) => (jointAt(aim) ? { ...pointAtJoint(aim), at: jointAt(aim).at } : snap(aim));

/** A joint's name, or the place for a new one. */
function stopAt(aim) {
  const { at } = snap(aim);
  const there = state.model.scene.joints.find((joint) => joint.at.every((value, axis) => value === at[axis]));
  return (jointAt(aim) ?? there)?.name ?? at;
}

const isName = (stop) => typeof stop === "string";

function onJoint(act) {
  return (aim) => {
    const joint = jointAt(aim);
    if (!joint) return remark("Click a joint.");
    update({ selection: { joint: joint.name } });
    return act(joint);
  };
}

export function moveJoint(joint, at) {
  const to = changesTo(joint, at);
  return to.some((value) => value !== null) && applyEdit({ kind: "move_joint", joint: joint.name, to });
}

// A coordinate that has not changed is left out, so that its expression stays.
const changesTo = (joint, at) => at.map((value, axis) => (value === joint.at[axis] ? null : value));

function dragJoint(aim) {
  const joint = canDraw() && jointAt(aim);
  if (!joint) return null;
  return {
    move(next) {
      if (!jointNamed(joint.name)) return;
      const { at, line } = snap(next, joint.name);
      if (String(at) === String(state.drag?.at)) return;
      update({ drag: { joint: joint.name, at, to: changesTo(joint, at) }, guide: { at, line } });
    },
    drop(done) {
      const { drag } = state;
      inTurn(async () => {
        try {
          if (done && drag) await moveJoint(joint, drag.at);
        } finally {
          if (state.drag === drag) update({ drag: null });
        }
      });
    },
  };
}

async function drawMember(aim) {
  const end = stopAt(aim);
  const start = state.anchor;
  if (start === null)
    return update({ anchor: isName(end) ? end : (await applyEdit({ kind: "add_joint", at: end })).joint });
  if (end === start) return update({ anchor: null });
  const { joint } = await applyEdit({ kind: "add_member", start, end });
  update({ anchor: isName(end) ? null : joint });
}

function dragMember(first) {
  const from = pointAtPlace(first).at;
  let last = first;
  return {
    move(next) {
      last = next;
      update({ guide: { ...pointAtPlace(next), from } });
    },
    drop: (done) =>
      inTurn(() => {
        const [start, end] = [stopAt(first), stopAt(last)];
        update({ anchor: null });
        return done && String(start) !== String(end) && applyEdit({ kind: "add_member", start, end });
      }),
  };
}

function dragLoad(aim) {
  const joint = jointAt(aim);
  if (!joint) return null;
  let angle = -90;
  return {
    move({ point }) {
      angle = 15 * Math.round(degreesOf(minus(toModel(point), joint.at)) / 15);
      update({ guide: { from: joint.at, direction: heading((angle * Math.PI) / 180) } });
    },
    drop(done) {
      if (!done) return;
      const load = { magnitude: joint.load?.magnitude ?? FIRST_LOAD, angle };
      update({ selection: { joint: joint.name } });
      inTurn(() => applyEdit({ kind: "set_load", joint: joint.name, load }));
    },
  };
}

export const TOOLS = {
  select: {
    key: "v",
    hint: "Drag a joint to move it. Click a member to see its section.",
    hover: pointAtPart,
    tap: (aim) => update({ selection: targetOf(aim) }),
    grab: dragJoint,
  },
  joint: {
    key: "j",
    hint: "Click to add a joint. One on a member divides it.",
    hover: pointAtPlace,
    async tap(aim) {
      const stop = stopAt(aim);
      update({ selection: { joint: isName(stop) ? stop : (await applyEdit({ kind: "add_joint", at: stop })).joint } });
    },
    grab: dragJoint,
  },
  member: {
    key: "m",
    hint: "Click one end, then the other, or drag. Click the last joint again to stop.",
    hover: pointAtPlace,
    tap: drawMember,
    grab: dragMember,
  },
  support: {
    key: "s",
    hint: "Click a joint for a pin, and again for a roller, a wall roller or none.",
    hover: pointAtJoint,
    tap: onJoint(({ name, support }) =>
      applyEdit({ kind: "set_support", joint: name, support: NEXT_SUPPORT[support?.kind ?? "none"] ?? null }),
    ),
  },
  load: {
    key: "l",
    hint: "Click a joint to load it, or drag from it the way the load acts.",
    hover: pointAtJoint,
    tap: onJoint(({ name, load }) => load || applyEdit({ kind: "set_load", joint: name, load: [0, -FIRST_LOAD] })),
    grab: dragLoad,
  },
  erase: {
    key: "e",
    hint: "Click a member, a joint, a support or a load to delete it.",
    hover: pointAtPart,
    tap(aim) {
      const { support, load } = aim.symbol ?? {};
      if (targetOf(aim)?.joint === undefined && (support ?? load) !== undefined) {
        const removal =
          support === undefined ? { kind: "set_load", load: null } : { kind: "set_support", support: null };
        return applyEdit({ ...removal, joint: support ?? load });
      }
      return deleteSelection(targetOf(aim));
    },
  },
};

const memberAt = (aim) => (state.quiz?.problem?.kind === "zero-force" ? targetOf(aim, { joints: false }) : null);

const ANSWERING = {
  hover: (aim) => !state.quiz?.answered && { target: memberAt(aim) },
  tap: (aim) => memberAt(aim)?.member && togglePick(memberAt(aim).member),
};

export function currentTool() {
  if (state.tab === "quiz") return ANSWERING;
  return TOOLS[canDraw() ? state.tool : "select"];
}

export function chooseTool(tool) {
  if (tool === "select" || canDraw()) inTurn(() => update({ tool, anchor: null, guide: null, selection: null }));
}
