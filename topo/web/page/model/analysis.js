// Keeping the findings up to date with the model, and with a joint while it is dragged.

import { newestOnly } from "../server.js";
import { state, update, watch } from "../state.js";

// The last findings stay up this long, so that a quick analysis does not make the page flicker.
const GRACE_MS = 400;

const analyze = newestOnly("analyze_model");
let expiry = null;

export function followModel() {
  watch(["model", "drag"], refresh);
}

function refresh() {
  const { text, scene, error } = state.model;
  if (error || !scene.joints.length) return settle(null);
  const { drag } = state;
  const edit = drag && { kind: "move_joint", joint: drag.joint, to: drag.to };
  expiry ??= setTimeout(() => settle(null), GRACE_MS);
  analyze({ text, edit }, (reply, newest) => {
    // While a joint moves, a reply is at worst a moment behind it; at any other time only the newest will do.
    const wanted = edit ? state.drag : newest;
    if (wanted && text === state.model.text) settle({ ...reply, text, scene: edit ? null : reply.scene });
  });
}

function settle(findings) {
  clearTimeout(expiry);
  expiry = null;
  update({ findings });
}
