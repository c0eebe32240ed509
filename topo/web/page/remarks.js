// Short messages over the picture, and ones for a screen reader alone.

import { byId } from "./dom.js";

let timer = null;

export function remark(message, { trouble = false } = {}) {
  const line = byId("remark");
  line.textContent = message;
  line.classList.toggle("trouble", trouble);
  clearTimeout(timer);
  timer = setTimeout(() => (line.textContent = ""), (trouble ? 6000 : 2000) + 60 * message.length);
}

export function speak(message) {
  byId("spoken").textContent = message;
}
