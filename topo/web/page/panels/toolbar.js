// The buttons round the picture, the title and the hint.

import { byId } from "../dom.js";
import { chooseTool, currentTool, TOOLS } from "../input/tools.js";
import { edit, redo, undo } from "../model/actions.js";
import { history } from "../model/history.js";
import { fitCamera, zoom } from "../picture/camera.js";
import { canDraw, paint, shownScene, state, update } from "../state.js";

const toolButtons = () => [...document.querySelectorAll("[data-tool]")];

export function setUpToolbar() {
  for (const button of toolButtons()) button.onclick = () => chooseTool(button.dataset.tool);
  byId("undo").onclick = undo;
  byId("redo").onclick = redo;
  byId("zoom-in").onclick = () => zoom(1.4);
  byId("zoom-out").onclick = () => zoom(1 / 1.4);
  byId("fit").onclick = () => fitCamera();
  byId("grid").onchange = (event) => update({ grid: event.target.value });
  byId("title").onchange = (event) => edit({ kind: "set_title", title: event.target.value });
  paint(["tool", "model", "work", "tab", "grid", "quiz"], paintToolbar);
}

function paintToolbar() {
  const inQuiz = state.tab === "quiz";
  for (const button of toolButtons()) {
    const { tool } = button.dataset;
    button.setAttribute("aria-pressed", TOOLS[tool] === currentTool());
    button.disabled = inQuiz || (tool !== "select" && !canDraw());
  }
  byId("undo").disabled = inQuiz || !history.past.length;
  byId("redo").disabled = inQuiz || !history.future.length;
  byId("grid").value = state.grid;
  byId("snap").hidden = !canDraw();
  byId("picture").dataset.using = canDraw() ? state.tool : "select";
  byId("hint").textContent = hint();
  const { title } = shownScene();
  document.title = title ? `${title} · topo` : "topo";
  if (document.activeElement !== byId("title")) byId("title").value = title;
  byId("title").disabled = inQuiz;
}

function hint() {
  if (state.tab === "quiz") return state.quiz?.problem?.kind === "zero-force" ? "Click a member to pick it." : "";
  if (state.model.error) return "The picture is of the last text that could be read.";
  if (state.tab === "steps" && state.tool === "select") return "Click a joint or a member to go to its step.";
  if (shownScene().sampled && state.tool === "select") return "It is drawn at sample values of its symbols.";
  if (canDraw()) return currentTool().hint;
  return shownScene().dimension === 3 ? "Drag to turn it. Edit it in the Text tab." : "Edit a frame in the Text tab.";
}
