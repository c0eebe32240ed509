// The Quiz tab: the problems of `topo practice`, one at a time. It leaves the work on the sheet alone.

import { byId, choice, classes, html, patch } from "../dom.js";
import { inTurn, show } from "../model/actions.js";
import { fitCamera } from "../picture/camera.js";
import { newestOnly } from "../server.js";
import { paint, state, update, watch } from "../state.js";

const KINDS = [
  ["classify", "verdict"],
  ["zero-force", "zero force"],
  ["simple", "simple or not"],
  ["forces", "forces"],
];
const LEVELS = ["easy", "medium", "hard"].map((level) => [level, level]);

const askProblem = newestOnly("pose_problem");
const askMarks = newestOnly("mark_answer");

export function setUpQuiz() {
  watch(["tab"], () => state.tab === "quiz" && !state.quiz?.problem && pose(resumed(state.quiz?.place)));
  paint(
    ["quiz", "tab"],
    () => state.tab === "quiz" && state.quiz && patch(byId("quiz"), settings(state.quiz.place), content(state.quiz)),
  );
}

/** The first problem of a run that has no answer yet, or the start of a new run. */
function resumed(place) {
  if (place) return { ...place, index: place.index + Number(place.done), done: false };
  const seed = 1 + Math.floor(Math.random() * 9999);
  return { kind: "classify", level: "medium", seed, index: 0, right: 0, tried: 0, done: false };
}

/** `place` says which problem it is and how the run has gone; it is all that a reload keeps. */
function pose(place) {
  const { kind, level, seed, index } = place;
  update({ quiz: { ...state.quiz, place, waiting: true, failure: null } });
  askProblem({ kind, level, seed, index }, (reply) => {
    if (state.quiz.place !== place) return;
    update({
      quiz: { place, picked: [], failure: reply.failure, problem: reply.failure ? null : reply },
      mechanism: "auto",
    });
    if (state.tab === "quiz") fitCamera();
    byId("quiz").scrollTo(0, 0);
  });
}

export function togglePick(member) {
  const { picked, answered, waiting } = state.quiz;
  if (answered || waiting) return;
  const rest = picked.filter((name) => name !== member);
  update({ quiz: { ...state.quiz, picked: rest.length < picked.length ? rest : [...picked, member] } });
}

function answer(given) {
  const { place, problem, answered, waiting } = state.quiz;
  if (answered || waiting) return;
  const { kind, level, seed, index } = place;
  update({ quiz: { ...state.quiz, waiting: true } });
  askMarks({ kind, level, seed, index, given }, (marks) => {
    if (state.quiz.place !== place) return;
    if (marks.failure) return update({ quiz: { ...state.quiz, waiting: false, failure: marks.failure } });
    const run = { ...place, right: place.right + marks.right, tried: place.tried + 1, done: true };
    update({ quiz: { place: run, problem, picked: given, answered: marks }, guide: null });
    requestAnimationFrame(() => byId("feedback")?.focus());
  });
}

function settings(place) {
  const restart = (changes) => pose({ ...place, ...changes, index: 0, right: 0, tried: 0, done: false });
  const onchange = ({ target }) => target.validity.valid && restart({ seed: Number(target.value) });
  const seed = html("input", { type: "number", min: 0, max: 999999, required: true, value: place.seed, onchange });
  return html(
    "div",
    { class: "fields settings" },
    choice("Question", KINDS, place.kind, (kind) => restart({ kind })),
    choice("Level", LEVELS, place.level, (level) => restart({ level })),
    html("label", {}, html("span", {}, "Seed"), seed),
  );
}

function content(quiz) {
  const { place, problem, failure, answered, waiting } = quiz;
  const trouble = html("p", { class: "trouble", role: "status" }, failure);
  if (!problem) return failure ? trouble : html("p", { class: "quiet" }, "Making a problem…");
  const answers = { "zero-force": memberChoices, forces: forceFields }[problem.kind] ?? wordChoices;
  return html(
    "div",
    { "aria-busy": String(Boolean(waiting)) },
    html(
      "p",
      { class: "quiet", id: "score" },
      `Problem ${place.index + 1}`,
      place.tried && ` · ${place.right} of ${place.tried} right`,
    ),
    html("h2", { id: "question", tabindex: -1 }, problem.question),
    answers(quiz),
    trouble,
    html("div", {}, answered && feedback(quiz)),
    html("details", {}, html("summary", {}, "The truss in numbers"), html("pre", {}, problem.text)),
  );
}

function choiceButton({ picked, answered }, words, onclick) {
  const chosen = picked.includes(words);
  const mark = answered && (answered.answer.includes(words) ? "right" : chosen && "wrong");
  const attributes = {
    class: classes(mark),
    "aria-pressed": String(chosen),
    "aria-disabled": String(Boolean(answered)),
    onclick,
  };
  return html("button", attributes, words, mark && html("b", { "aria-label": mark }, mark === "right" ? " ✓" : " ✕"));
}

function wordChoices(quiz) {
  return html(
    "div",
    { class: "stack" },
    quiz.problem.choices.map((words) => choiceButton(quiz, words, () => answer([words]))),
  );
}

function memberChoices(quiz) {
  const buttons = quiz.problem.choices.map((member) => choiceButton(quiz, member, () => togglePick(member)));
  const words = quiz.picked.length ? `Check (${quiz.picked.length} picked)` : "There are none";
  const check =
    !quiz.answered && html("button", { id: "check", class: "primary", onclick: () => answer(quiz.picked) }, words);
  return html("div", {}, html("div", { class: "picks" }, buttons), check);
}

function forceFields({ problem, answered }) {
  const onsubmit = (event) => {
    event.preventDefault();
    answer([...event.target.querySelectorAll("input")].map(({ value }) => value));
  };
  const input = () =>
    html("input", { required: true, readonly: Boolean(answered), placeholder: "12.5 T", autocomplete: "off" });
  const fields = problem.choices.map((member) => html("label", {}, html("span", {}, member), input()));
  const check = !answered && html("button", { id: "check", class: "primary" }, "Check");
  return html("form", { class: "fields", "data-key": problem.name, onsubmit }, fields, check);
}

function feedback({ place, problem, answered }) {
  const next = () => {
    byId("question").focus();
    pose(resumed(place));
  };
  return html(
    "section",
    { id: "feedback", class: `card ${answered.right ? "right" : "wrong"}`, tabindex: -1 },
    html("h3", {}, answered.right ? "Right." : "Not quite."),
    [...answered.slips, ...answered.why].map((sentence) => html("p", {}, sentence)),
    html("button", { class: "primary", onclick: next }, "Next problem"),
    " ",
    html("button", { onclick: () => inTurn(() => show({ ...problem, remarks: [] })) }, "Open in the editor"),
  );
}
