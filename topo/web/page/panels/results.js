// The Results tab: the report of `topo analyze`, laid out for a page.

import { byId, choice, classes, html, patch } from "../dom.js";
import { repair } from "../model/actions.js";
import { paint, shownMechanism, state, update } from "../state.js";

export function setUpResults() {
  const keys = ["findings", "selection", "mechanism", "tab"];
  const uses = () => [...keys.map((key) => state[key]), state.model.error, !state.model.scene.joints.length];
  paint([...keys, "model"], () => state.tab === "results" && patch(byId("findings"), content()), uses);
}

function content() {
  const { findings, model } = state;
  const trouble = model.error ?? findings?.failure;
  if (trouble) return html("p", { class: "trouble" }, trouble);
  if (!model.scene.joints.length) return invitation();
  if (!findings) return html("p", { class: "quiet" }, "Analyzing…");
  return [
    html("h2", { id: "verdict", class: findings.tone }, findings.sentence),
    html("div", {}, findings.grounds.map(block), mechanisms(findings), removal(findings)),
    html("div", { id: "answers" }, findings.answers.map(block)),
    html("div", {}, findings.further.map(block)),
  ];
}

function invitation() {
  const steps = [
    "Click three points, then the first again: a triangle.",
    "Give it a pin and a roller.",
    "Load a joint.",
  ];
  return [
    html("h2", {}, "Draw a truss"),
    html(
      "ol",
      {},
      steps.map((words) => html("li", {}, words)),
    ),
  ];
}

function block(part) {
  if (part.kind === "heading") return html("h3", {}, part.text);
  if (part.kind === "prose") return html("p", { class: part.style }, part.text);
  if (part.kind === "table") return table(part);
  const paragraphs = part.paragraphs.map((text) => html("dd", {}, text));
  return html("dl", { class: part.style }, html("dt", {}, part.label), paragraphs);
}

function table({ header, rows, align, folds }) {
  if (folds) return html("div", { class: "members" }, rows.map(memberButton));
  const right = (column) => align[column] === ">" && "right";
  const titles = header.map((title, column) => html("th", { scope: "col", class: right(column) }, title));
  const cell = ([text], column) => html("td", { class: right(column) }, text);
  const body = rows.map((row) => html("tr", {}, row.map(cell)));
  return html("div", { class: "wide" }, html("table", {}, titles.length && html("tr", {}, titles), body));
}

function memberButton([[member], ...cells]) {
  const pressed = state.selection?.member === member;
  const onclick = () => update({ selection: pressed ? null : { member } });
  const force = cells
    .map(([text]) => text)
    .join(" ")
    .trim();
  return html(
    "button",
    {
      "aria-pressed": String(pressed),
      class: classes(member.length + force.length > 12 && "mid", member.length + force.length > 18 && "long"),
      "data-name": member,
      onclick,
    },
    html("span", {}, member),
    " ",
    html("b", { class: cells[0]?.[1] }, force),
  );
}

function mechanisms(findings) {
  const shown = findings.mechanisms.indexOf(shownMechanism(findings));
  if (shown < 0 || findings.mechanisms.length < 2) return null;
  const options = findings.mechanisms.map(({ description }, index) => [index, `${index + 1}: ${description}`]);
  const choose = (index) => update({ mechanism: Number(index), tool: "select" });
  return html("div", { class: "fields" }, choice("Motion shown", options, shown, choose));
}

function removal({ repair: { remove } }) {
  const words = remove.length === 1 ? remove[0].description : `the ${remove.length} redundants`;
  return remove.length && html("button", { id: "lighten", onclick: () => repair("remove") }, `Remove ${words}`);
}
