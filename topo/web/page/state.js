// Everything that the page shows. Values are replaced, never changed in place.

export const state = {
  work: null, // {text, name}: the model as TOML, which is all that is kept and all that undo restores
  model: null, // {text, name, scene, error}: the server's reading of it; with an error, the last good scene
  findings: null, // the analysis, or {failure}
  selection: null, // {joint} or {member}, by name
  section: null, // the steps that find the selected member
  tool: "select",
  grid: "auto",
  anchor: null, // the joint at which the next member starts
  drag: null, // {joint, at}: a joint on the move
  guide: null, // {at, from, line, arrow, target}: what a click or a release would do
  cursor: null, // where the keyboard points
  camera: null,
  mechanism: "auto", // which one moves, by its index; null for none
  tab: "results",
  topic: "joints",
  lesson: null, // {steps} or {failure}, for the topic
  step: 0,
  quiz: null,
};

const watchers = [];
const painters = [];
const due = new Set();

export function update(changes) {
  const changed = Object.keys(changes).filter((key) => state[key] !== changes[key]);
  Object.assign(state, changes);
  const affected = (list) => list.filter(({ keys }) => keys.some((key) => changed.includes(key)));
  for (const painter of affected(painters)) {
    if (!due.size) requestAnimationFrame(paintDue);
    due.add(painter);
  }
  for (const { react } of affected(watchers)) react();
}

/** Call `react` at once whenever one of the keys changes. */
export function watch(keys, react) {
  watchers.push({ keys, react });
}

/** Call `react` before the next frame whenever one of the keys changes, and with it whatever `uses` returns. */
export function paint(keys, react, uses = () => [{}]) {
  let used = null;
  const reactIfChanged = () => {
    const before = used;
    used = uses();
    if (!before || used.some((value, index) => value !== before[index])) react();
  };
  painters.push({ keys, react: reactIfChanged });
}

function paintDue() {
  const ready = painters.filter((painter) => due.has(painter));
  due.clear();
  if (state.model) for (const { react } of ready) react();
}

/** The scene on the sheet. An analysis brings its own, as solving for an unknown may move joints. */
export function shownScene() {
  if (state.tab === "quiz" && state.quiz?.problem) return state.quiz.problem.scene;
  const { findings, model } = state;
  return findings?.text === model.text && findings.scene ? findings.scene : model.scene;
}

/** The mechanism to show. A machine is meant to move, so it keeps still unless asked. */
export function shownMechanism({ mechanisms, machine }) {
  const index = state.mechanism === "auto" ? (machine ? null : 0) : state.mechanism;
  return index === null ? undefined : (mechanisms[index] ?? mechanisms[0]);
}

/** Whether the pointer may change the structure. Space trusses and frames are edited as text. */
export function canDraw() {
  const { scene, error } = state.model;
  return state.tab !== "quiz" && !error && scene.dimension === 2 && scene.isTruss;
}

export const jointNamed = (name) => shownScene().joints.find((joint) => joint.name === name);

export const memberNamed = (name) => shownScene().members.find((member) => member.name === name);
