// The Steps tab: growth, zero-force members and the method of joints, one step at a time.

import { byId, html, patch } from "../dom.js";
import { newestOnly } from "../server.js";
import { paint, state, update, watch } from "../state.js";
import { markup } from "./markup.js";

const TOPICS = { growth: "Growth", zeros: "Zero force", joints: "Method of joints" };

const askSteps = newestOnly("list_steps");

export function setUpSteps() {
  watch(["topic"], () => update({ step: 0 }));
  watch(["selection"], goToSelection);
  watch(["tab", "topic", "model"], findSteps);
  paint(
    ["tab", "topic", "lesson", "step"],
    () => state.tab === "steps" && patch(byId("steps"), html("h2", { class: "unseen" }, "Steps"), topics(), content()),
  );
  byId("steps").onkeydown = (event) => {
    const stride = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (stride && !event.target.matches("input")) goTo(state.step + stride);
  };
}

function findSteps() {
  const { tab, topic, model } = state;
  update({ lesson: null });
  if (tab !== "steps" || !model) return;
  askSteps({ text: model.text, topic }, (lesson) => {
    if (state.topic !== topic || state.model !== model) return;
    update({ lesson, step: Math.max(0, Math.min(state.step, (lesson.steps?.length ?? 0) - 1)) });
  });
}

function goTo(step) {
  if (step >= 0 && step < (state.lesson?.steps?.length ?? 0)) update({ step });
}

/** Go to the step that finds the member just picked, or that stands at the joint. */
function goToSelection() {
  const { member, joint } = state.selection ?? {};
  goTo(state.lesson?.steps?.findIndex((step) => step.members.includes(member) || step.at.includes(joint)));
}

function topics() {
  const button = ([topic, words]) =>
    html("button", { "aria-pressed": String(topic === state.topic), onclick: () => update({ topic }) }, words);
  return html(
    "div",
    { class: "segments", role: "group", "aria-label": "Topic" },
    Object.entries(state.model.scene.isTruss ? TOPICS : { ...TOPICS, joints: "Body by body" }).map(button),
  );
}

function content() {
  const { lesson, step } = state;
  if (!lesson) return html("p", { class: "quiet" }, "Working it out…");
  if (!lesson.steps?.length) return html("p", {}, lesson.failure ?? lesson.none);
  const last = lesson.steps.length - 1;
  // A disabled button would drop the focus, and with it the arrow keys.
  const button = (words, stride, attributes) =>
    html(
      "button",
      {
        ...attributes,
        "aria-disabled": String(!lesson.steps[step + stride]),
        onclick: () => goTo(state.step + stride),
      },
      words,
    );
  const oninput = (event) => goTo(Number(event.target.value) - 1);
  const slider = html("input", {
    type: "range",
    min: 1,
    max: last + 1,
    value: step + 1,
    "aria-label": "Step",
    oninput,
  });
  return [
    html(
      "div",
      { class: "stepper" },
      button("Back", -1),
      slider,
      html("span", {}, `${step + 1} of ${last + 1}`),
      button("Next", 1, { class: "primary" }),
    ),
    html("div", { id: "step", "aria-live": "polite" }, markup(lesson.steps[step].markup)),
  ];
}
