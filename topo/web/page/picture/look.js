// What the picture shows of the scene: every finding, one step of an argument, or a question.

import { shownMechanism, state } from "../state.js";

const PLAIN = {
  forces: new Map(), // {state, brief} by member
  reactions: [],
  glows: new Map(), // a class by member
  joints: [], // ringed
  cut: [],
  points: [],
  repairs: [],
  mechanism: null,
  isFaint: () => false,
  isFaintMember: () => false,
  isFaintBody: () => false,
};

export function currentLook() {
  const { tab, quiz, lesson, findings, selection, section } = state;
  if (tab === "quiz") return quiz?.problem ? ofQuiz(quiz) : PLAIN;
  if (tab === "steps" && lesson?.steps?.length) return ofSteps(lesson.steps.slice(0, state.step + 1));
  const look = { ...ofFindings(findings), glows: glowing([selection?.member], "selected"), joints: [selection?.joint] };
  const cutting = tab === "results" && section?.steps?.findLast((step) => step.cut.length);
  return cutting ? { ...look, ...freeBody(cutting), mechanism: null, repairs: [] } : look;
}

const glowing = (members, kind) => new Map(members.map((member) => [member, kind]));

function ofFindings(findings) {
  if (!findings?.members) return PLAIN;
  // While a truss is being drawn it is nearly always loose, and saying so at every click would only distract.
  const drawing = state.tab !== "quiz" && ["joint", "member"].includes(state.tool);
  return {
    ...PLAIN,
    forces: new Map(findings.members.map((force) => [force.name, force])),
    reactions: findings.reactions,
    points: findings.points,
    repairs: drawing ? [] : findings.repair.add,
    mechanism: drawing ? null : shownMechanism(findings),
  };
}

/** The last of the steps, with all that those before it found. */
function ofSteps(steps) {
  const step = steps.at(-1);
  const all = (key) => steps.flatMap((earlier) => earlier[key]);
  const known = new Set(all("members"));
  const held = new Set(all("supports"));
  const { forces, reactions } = ofFindings(state.findings);
  const look = { ...PLAIN, glows: glowing(step.members, "current"), joints: step.at };
  if (state.topic === "growth") {
    const grown = new Set(all("at"));
    return { ...look, isFaint: (joint) => !grown.has(joint), isFaintMember: ({ name }) => !known.has(name) };
  }
  return {
    ...look,
    ...freeBody(step),
    forces: new Map([...forces].filter(([name]) => known.has(name))),
    reactions: reactions.filter(({ joint }) => held.has(joint)),
  };
}

function freeBody({ part, bodies, cut, centre }) {
  const marks = { cut, points: centre ? [centre] : [] };
  if (!part) return marks;
  const inside = new Set(part);
  return {
    ...marks,
    isFaint: (joint) => !inside.has(joint),
    isFaintMember: ({ ends }) => !ends.some((joint) => inside.has(joint)),
    isFaintBody: (body) => !bodies.includes(body),
  };
}

function ofQuiz({ problem, picked, answered }) {
  const onMembers = problem.kind === "zero-force";
  if (!answered) return { ...PLAIN, glows: glowing(onMembers ? picked : problem.choices, "selected") };
  const glows = onMembers ? [...glowing(picked, "wrong"), ...glowing(answered.answer, "right")] : [];
  return { ...ofFindings(answered.findings), glows: new Map(glows) };
}
