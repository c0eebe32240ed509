// The header's buttons and their dialogs: new, open, download and help.

import { byId, html, patch } from "../dom.js";
import { inTurn, open } from "../model/actions.js";
import { remark } from "../remarks.js";
import { Refusal, ask } from "../server.js";
import { state } from "../state.js";

let cases = [];

export function setUpFiles(maxFileBytes) {
  const openFile = (file) => file && open("open_file", () => contentOf(file, maxFileBytes));
  byId("new").onclick = () => open("open_blank");
  byId("open").onclick = showCases;
  byId("search").oninput = listCases;
  byId("choose-file").onclick = () => byId("file").click();
  byId("file").onchange = ({ target }) => {
    byId("open-dialog").close();
    openFile(target.files[0]);
    target.value = "";
  };
  document.ondragover = (event) => event.preventDefault();
  document.ondrop = (event) => {
    if (!event.dataTransfer.files.length) return;
    event.preventDefault();
    openFile(event.dataTransfer.files[0]);
  };
  for (const name of ["download", "help"]) byId(name).onclick = () => byId(`${name}-dialog`).showModal();
  for (const dialog of document.querySelectorAll("dialog")) {
    dialog.onclick = ({ target }) => target.closest("[data-close], [data-export], [data-case]") && dialog.close();
  }
  for (const button of document.querySelectorAll("[data-export]"))
    button.onclick = () => download(button.dataset.export);
}

function showCases() {
  byId("open-dialog").showModal();
  if (cases.length) return;
  inTurn(async () => {
    ({ cases } = await ask("list_cases"));
    listCases();
  });
}

function listCases() {
  const words = byId("search").value.toLowerCase().split(/\s+/);
  const found = cases.filter((entry) =>
    words.every((word) => Object.values(entry).join(" ").toLowerCase().includes(word)),
  );
  const button = ({ name, title }) =>
    html(
      "button",
      { "data-case": name, onclick: () => open("open_case", () => ({ name })) },
      html("b", {}, title),
      html("span", {}, name),
    );
  const groups = [...new Set(found.map(({ subject }) => subject))].map((subject) => [
    html("h3", {}, subject),
    html("div", { class: "choices" }, found.filter((entry) => entry.subject === subject).map(button)),
  ]);
  patch(byId("cases"), found.length ? groups : html("p", { class: "quiet" }, "No case has all those words."));
}

function contentOf(file, maxFileBytes) {
  if (file.size > maxFileBytes) {
    throw new Refusal(
      `${file.name} is over the editor's limit of ${maxFileBytes / 2 ** 20} MB. Use topo analyze for it.`,
    );
  }
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: reader.result.split("base64,")[1] ?? "" });
    reader.onerror = () => reject(new Refusal(`${file.name} cannot be read.`));
    reader.readAsDataURL(file);
  });
}

async function download(format) {
  await inTurn(() => {});
  const { text, name } = (state.tab === "quiz" && state.quiz?.problem) || state.work;
  // The model needs no server, so it can be saved even after that has stopped.
  if (format === "toml") return save(text, `${name}.toml`);
  remark("Preparing the download…");
  try {
    const { content } = await ask("export_model", { text, suffix: format, view: state.camera.angles });
    const bytes = Uint8Array.from(atob(content), (character) => character.charCodeAt(0));
    save(bytes, format === "html" ? `${name}-solution.html` : `${name}.${format}`);
  } catch (error) {
    remark(error.message, { trouble: true });
  }
}

function save(content, name) {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  remark(`Downloaded ${name}.`);
}
