// Keeping the work in the browser: for this tab across a reload, and the latest of any tab for the next visit.

import { remark } from "../remarks.js";
import { state, watch } from "../state.js";
import { history } from "./history.js";

const KEY = "topo-editor-1";
const STORES = ["sessionStorage", "localStorage"];
const DELAY_MS = 400;
const HISTORY_CHARACTERS = 400_000;

const isWork = (work) => typeof work?.text === "string" && typeof work.name === "string";

/** What was kept, as {launch, work, past, future, tab, grid, place}, or null. */
export function recall() {
  for (const store of STORES) {
    try {
      const kept = JSON.parse(window[store].getItem(KEY));
      if ([kept.work, ...kept.past, ...kept.future].every(isWork)) return kept;
    } catch {
      // Nothing is there, or storage is switched off.
    }
  }
  return null;
}

export function keepWork(launch) {
  let warned = false;
  const keep = () => {
    const { work, tab, grid } = state;
    const [past, future] = [history.past, history.future].map(latest);
    const kept = JSON.stringify({ launch, work, past, future, tab, grid, place: state.quiz?.place });
    try {
      for (const store of STORES) window[store].setItem(KEY, kept);
      warned = false;
    } catch {
      if (!warned) remark("This browser cannot keep the work. Download it before you reload.", { trouble: true });
      warned = true;
    }
  };
  // Writing is put off, so that it does not hold up the picture.
  let timer = null;
  const flush = () => {
    if (timer !== null) keep();
    clearTimeout(timer);
    timer = null;
  };
  watch(["work", "tab", "grid", "quiz"], () => (timer ??= setTimeout(flush, DELAY_MS)));
  addEventListener("pagehide", flush);
  document.addEventListener("visibilitychange", flush);
  keep();
}

function latest(steps) {
  let characters = 0;
  return steps.slice(steps.findLastIndex((step) => (characters += step.text.length) > HISTORY_CHARACTERS) + 1);
}
