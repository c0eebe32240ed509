// The verdict over the picture, with the repair a click away.

import { byId, html, patch } from "../dom.js";
import { repair } from "../model/actions.js";
import { speak } from "../remarks.js";
import { paint, shownMechanism, state, update } from "../state.js";

const SIGNS = { sound: "✓", loose: "!", failing: "✕" };

let spoken = "";

export function setUpBanner() {
  paint(["findings", "model", "tab", "mechanism", "quiz", "tool", "anchor"], () => patch(byId("banner"), content()));
}

export function chip(tone, words) {
  const sign = tone in SIGNS && html("span", { class: "sign", "aria-hidden": "true" }, SIGNS[tone]);
  return html("p", { class: `chip ${tone}` }, sign, html("span", {}, words));
}

function content() {
  const { findings, model, tab, quiz } = state;
  if (tab === "quiz") return quiz?.answered && chip(quiz.answered.findings.tone, quiz.answered.findings.label);
  if (model.error) return chip("failing", "the text has an error");
  if (!model.scene.joints.length) return null;
  if (!findings) return chip("waiting", "analyzing…");
  if (findings.failure) return chip("failing", "no verdict");
  if (findings.sentence !== spoken) speak((spoken = findings.sentence));
  const warning = findings.warnings && chip("loose", findings.warnings);
  return [
    chip(findings.tone, findings.label),
    warning,
    tab !== "steps" && state.anchor === null && [repairButton(findings), pauseButton(findings)],
  ];
}

function repairButton({ repair: { add } }) {
  if (!add.length) return null;
  const words = add.length === 1 ? `add ${add[0].description}` : `${add.length} additions`;
  return html("button", { id: "repair", class: "primary", onclick: () => repair("add") }, `Repair: ${words}`);
}

function pauseButton(findings) {
  if (!findings.mechanisms.length || ["joint", "member"].includes(state.tool)) return null;
  const hidden = !shownMechanism(findings);
  const onclick = () => update({ mechanism: hidden ? 0 : null });
  return html("button", { id: "pause", onclick }, hidden ? "Show motion" : "Stop motion");
}
