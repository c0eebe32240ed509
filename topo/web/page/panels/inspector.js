// The selected joint or member, with fields for exact values. Every field takes an expression.

import { byId, choice, html, patch } from "../dom.js";
import { deleteSelection, edit, inTurn } from "../model/actions.js";
import { newestOnly } from "../server.js";
import { paint, state, update, watch } from "../state.js";
import { markup } from "./markup.js";

const AXES = [..."xyz"];
const SUPPORTS = {
  2: [
    ["pin", "pin"],
    ["roller", "roller"],
    ["x", "roller on a wall"],
    ["angle", "inclined roller"],
  ],
  3: [["pin", "ball and socket"], ...["x", "y", "z", "xy", "xz", "yz"].map((axes) => [axes, `held along ${axes}`])],
};

const askSection = newestOnly("list_steps");

export function setUpInspector() {
  watch(["selection", "model"], findSection);
  watch(["selection"], () => state.selection && byId("results").scrollTo(0, 0));
  paint(["selection", "model", "findings", "section"], () => patch(byId("inspector"), content()));
}

function findSection() {
  const { selection, model } = state;
  update({ section: null });
  if (!selection?.member || model.error) return;
  askSection({ text: model.text, topic: "section", member: selection.member }, (section) => {
    if (state.selection === selection && state.model === model) update({ section });
  });
}

function content() {
  const { scene, error } = state.model;
  const joint = scene.joints.find(({ name }) => name === state.selection?.joint);
  const member = scene.members.find(({ name }) => name === state.selection?.member);
  if (error || !(joint || member)) return null;
  const title = joint ? `Joint ${joint.name}` : `Member ${member.name}`;
  const heading = html(
    "div",
    { class: "heading" },
    html("h2", {}, title),
    (member || scene.isTruss) && html("button", { onclick: () => inTurn(() => deleteSelection()) }, "Delete"),
    html("button", { "aria-label": "Deselect", onclick: () => update({ selection: null }) }, "×"),
  );
  const fields = joint ? [position(joint, scene), support(joint, scene), load(joint, scene)] : memberDetails(member);
  return html("section", { class: "card", "aria-label": title, "data-key": title }, heading, fields);
}

function field(label, unit, value, change) {
  const onchange = (event) => change(event.target.value, event.target);
  const input = html("input", {
    value,
    onchange,
    "aria-label": label,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
  return html("label", {}, html("span", {}, unit ? `${label} (${unit})` : label), input);
}

function position({ name, typed }, { units }) {
  const move = (axis) => (value) =>
    edit({ kind: "move_joint", joint: name, to: typed.map(() => null).with(axis, value) });
  return html(
    "div",
    { class: "fields" },
    typed.map((value, axis) => field(AXES[axis], units.length, value, move(axis))),
  );
}

function support({ name, support: held }, { dimension }) {
  const set = (entry) => edit({ kind: "set_support", joint: name, support: entry });
  const kind = held?.kind ?? "none";
  const options = [["none", "none"], ...SUPPORTS[dimension]];
  if (!options.some(([value]) => value === kind)) options.push([kind, held.typed]);
  const choose = (chosen) => set(chosen === "none" ? null : chosen === "angle" ? { angle: 60 } : chosen);
  const angle = kind === "angle" && field("Reaction angle", "° from +x", held.angle, (value) => set({ angle: value }));
  return html("div", { class: "fields" }, choice("Support", options, kind, choose), angle);
}

/** The load as the model has it: by components, or by a magnitude and a direction. */
function load({ name, load: applied }, { dimension, units }) {
  const typed = applied?.typed ?? AXES.slice(0, dimension).map(() => "0");
  const set = (entry) => edit({ kind: "set_load", joint: name, load: entry });
  const entered = (input) =>
    [...input.closest(".fields").querySelectorAll("input")].map(({ value }) => value.trim() || "0");
  const remove = applied && html("button", { onclick: () => set(null), "aria-label": "Remove the load" }, "Remove");
  if (Array.isArray(typed)) {
    const change = (_, input) => set(entered(input).every((value) => value === "0") ? null : entered(input));
    return html(
      "div",
      { class: "fields" },
      typed.map((value, axis) => field(`Load ${AXES[axis]}`, units.force, value, change)),
      remove,
    );
  }
  const change = (_, input) => {
    const [magnitude, angle] = entered(input);
    set(angle === undefined ? { ...typed, magnitude } : { magnitude, angle });
  };
  const angle = "angle" in typed && field("Load angle", "° from +x", typed.angle, change);
  return html("div", { class: "fields" }, field("Load", units.force, typed.magnitude, change), angle, remove);
}

function memberDetails({ name, ends, tensionOnly, length }) {
  const force = state.findings?.members?.find((found) => found.name === name);
  const onchange = (event) => edit({ kind: "set_tension_only", ends, tension_only: event.target.checked });
  return [
    html(
      "p",
      {},
      force && html("b", { class: force.state }, force.label),
      force && length && " · ",
      length && `${length} long`,
    ),
    html(
      "label",
      { class: "tick" },
      html("input", { type: "checkbox", checked: tensionOnly, onchange }),
      "Tension only",
    ),
    html("div", { id: "section" }, section(state.section)),
  ];
}

function section(found) {
  if (!found) return html("p", { class: "quiet" }, "Finding its section…");
  const reason = found.failure ?? (!found.steps.length && found.none);
  if (reason) return html("p", { class: "quiet" }, reason);
  const steps = found.steps.map((step) => markup(step.markup));
  const first = Math.max(
    0,
    found.steps.findIndex((step) => step.cut.length),
  );
  return [
    first && html("details", {}, html("summary", {}, "What comes first"), steps.slice(0, first)),
    steps.slice(first),
  ];
}
