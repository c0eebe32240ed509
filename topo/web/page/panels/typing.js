// Adding joints and members by typing, for exact values and for those who do not point.

import { byId, html, patch } from "../dom.js";
import { edit } from "../model/actions.js";
import { paint, state } from "../state.js";

export function setUpTyping() {
  paint(["model"], () => patch(byId("typing"), !state.model.error && content(state.model.scene)));
}

function content({ dimension }) {
  const axes = [..."xyz"].slice(0, dimension).map((axis) => `New ${axis}`);
  return html(
    "details",
    {},
    html("summary", {}, "Add by typing"),
    form("Add joint", axes, (at) => edit({ kind: "add_joint", at })),
    form("Add member", ["From joint", "To joint"], ([start, end]) => edit({ kind: "add_member", start, end })),
  );
}

function form(action, labels, submit) {
  const onsubmit = (event) => {
    event.preventDefault();
    const inputs = [...event.target.querySelectorAll("input")];
    submit(inputs.map(({ value }) => value));
    inputs[0].select();
  };
  const input = () => html("input", { required: true, autocomplete: "off", spellcheck: "false" });
  const fields = labels.map((label) => html("label", {}, html("span", {}, label), input()));
  return html("form", { class: "fields", onsubmit }, fields, html("button", {}, action));
}
