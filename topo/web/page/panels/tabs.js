// The four tabs of the panel.

import { byId } from "../dom.js";
import { fitCamera } from "../picture/camera.js";
import { state, update, watch } from "../state.js";

export const TABS = ["results", "steps", "text", "quiz"];

export function setUpTabs() {
  TABS.forEach((tab, index) => {
    byId(`${tab}-tab`).onclick = () => update({ tab });
    byId(`${tab}-tab`).onkeydown = (event) => {
      const next = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      update({ tab: TABS.at(next % TABS.length) });
      byId(`${state.tab}-tab`).focus();
    };
  });
  let before = state.tab;
  watch(["tab"], () => {
    const swapped = [before, state.tab].includes("quiz");
    before = state.tab;
    showTab();
    update({ anchor: null, guide: null, cursor: null, tool: state.tab === "steps" ? "select" : state.tool });
    if (swapped && state.model) fitCamera();
  });
  showTab();
}

function showTab() {
  document.body.dataset.tab = state.tab;
  for (const tab of TABS) {
    byId(tab).hidden = tab !== state.tab;
    byId(`${tab}-tab`).setAttribute("aria-selected", tab === state.tab);
    byId(`${tab}-tab`).tabIndex = tab === state.tab ? 0 : -1;
  }
}
