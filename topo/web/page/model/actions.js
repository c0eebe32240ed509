// Changing the work. The server edits the text and reads it; the page never looks inside.

import { fitCamera } from "../picture/camera.js";
import { remark } from "../remarks.js";
import { Refusal, ask } from "../server.js";
import { state, update } from "../state.js";
import { record, stepBack, stepForward } from "./history.js";

const BLANK = {
  title: "",
  dimension: 2,
  isTruss: true,
  units: {},
  joints: [],
  members: [],
  bodies: [],
  contacts: [],
  ropes: [],
};

// What means nothing for another model.
const FRESH = {
  findings: null,
  selection: null,
  anchor: null,
  drag: null,
  cursor: null,
  guide: null,
  step: 0,
  mechanism: "auto",
};

let turn = Promise.resolve();
let queued = 0;

/** Run an action once those before it are done, so that quick clicks each see what the last one made. */
export function inTurn(action) {
  document.body.dataset.actions = ++queued;
  turn = turn
    .then(action)
    .catch((error) => (error instanceof Refusal ? remark(error.message, { trouble: true }) : reportError(error)))
    .finally(() => (document.body.dataset.actions = --queued));
  return turn;
}

/** Apply an edit and return the reply. Call it in turn. */
export const applyEdit = (edit) => change("edit_model", { edit });

export const edit = (fields) => inTurn(() => applyEdit(fields));

export const repair = (side) => inTurn(() => change("repair_model", { side }));

export const undo = () => inTurn(() => stepBack() && reread("Undone."));

export const redo = () => inTurn(() => stepForward() && reread("Redone."));

/** Open what a job returns. `fields` is a function, called in turn. */
export const open = (job, fields = () => ({})) => inTurn(async () => show(await ask(job, await fields())));

export function deleteSelection(selection = state.selection) {
  const member = state.model.scene.members.find(({ name }) => name === selection?.member);
  if (member) return applyEdit({ kind: "delete_member", ends: member.ends });
  return selection?.joint && applyEdit({ kind: "delete_joint", joint: selection.joint });
}

/** Put another model on the sheet. Undo brings back the one before. */
export function show({ text, name, scene, remarks }) {
  const replaces = state.work && state.work.text !== text;
  record({ text, name });
  update(FRESH);
  update({ model: { text, name, scene }, tab: state.tab === "quiz" ? "results" : state.tab });
  update({ tool: scene.joints.length ? "select" : "member" });
  fitCamera();
  remark([...remarks, replaces ? "Undo brings back the model before." : ""].join(" ").trim());
}

/** Bring the picture up to the text, after typing, undo or a reload. Call it in turn. */
export async function reread(message = "") {
  const { text, name } = state.work;
  const before = state.model;
  const model = await ask("read_text", { text }).then(
    ({ scene }) => ({ text, scene }),
    (error) => ({ text, scene: before?.scene ?? BLANK, error: error.message }),
  );
  if (state.work.text !== text) return;
  const another = name !== before?.name || model.scene.dimension !== before.scene.dimension;
  if (another) update(FRESH);
  adopt({ ...model, name });
  fitCamera({ onlyIfLost: !another });
  if (message) remark(message);
}

async function change(job, fields) {
  const { text, name } = state.work;
  const reply = await ask(job, { text, ...fields });
  if (state.work.text !== text) throw new Refusal("The text changed meanwhile, so that edit was left out.");
  record({ text: reply.text, name });
  adopt({ text: reply.text, name, scene: reply.scene });
  fitCamera({ onlyIfLost: true });
  remark(reply.remarks.join(" "));
  return reply;
}

function adopt(model) {
  const has = (parts, name) => parts.some((part) => part.name === name);
  const { joints, members } = model.scene;
  const { selection, anchor } = state;
  const selected = has(joints, selection?.joint) || has(members, selection?.member);
  update({ model, drag: null, selection: selected ? selection : null, anchor: has(joints, anchor) ? anchor : null });
}
