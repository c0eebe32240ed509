// The work, with what undo and redo lead to.

import { state, update } from "../state.js";

const MOST_STEPS = 200;
const TYPING_PAUSE_MS = 1500;

export const history = { past: [], future: [] };
let typedAt = -Infinity;

/** Make this the current work. A run of typing is one step. */
export function record(work, { typed = false } = {}) {
  const continues = typed && performance.now() - typedAt < TYPING_PAUSE_MS;
  typedAt = typed ? performance.now() : -Infinity;
  if (state.work && state.work.text !== work.text) {
    if (!continues) history.past = [...history.past, state.work].slice(-MOST_STEPS);
    history.future = [];
  }
  update({ work });
}

export const stepBack = () => shift(history.past, history.future);

export const stepForward = () => shift(history.future, history.past);

function shift(from, to) {
  if (!from.length) return false;
  typedAt = -Infinity;
  to.push(state.work);
  update({ work: from.pop() });
  return true;
}
