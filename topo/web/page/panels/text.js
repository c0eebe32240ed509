// The Text tab: the model's own file, read again as it is typed.

import { byId } from "../dom.js";
import { inTurn, reread } from "../model/actions.js";
import { record } from "../model/history.js";
import { paint, state, watch } from "../state.js";

const PAUSE_MS = 250;

export function setUpText() {
  const source = byId("source");
  let timer = null;
  const read = () => {
    clearTimeout(timer);
    inTurn(() => state.work.text !== state.model.text && reread());
  };
  source.oninput = () => {
    record({ text: source.value, name: state.work.name }, { typed: true });
    clearTimeout(timer);
    timer = setTimeout(read, PAUSE_MS);
  };
  source.onblur = read;
  watch(["work"], () => {
    if (source.value !== state.work.text) source.value = state.work.text;
  });
  paint(["model"], () => {
    byId("source-error").textContent = state.model.error ?? "";
    source.setAttribute("aria-invalid", Boolean(state.model.error));
  });
}
