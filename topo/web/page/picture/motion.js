// A mechanism, swinging about the rest position. The library gives each joint's velocity; this only scales it.

import { byId, patch, svg } from "../dom.js";
import { state } from "../state.js";
import { seen } from "./camera.js";
import { skeleton } from "./frames.js";
import { clamp, distance, median, pathThrough, step } from "./vectors.js";

const PERIOD_MS = 2200;
const FRAME_MS = 30;

let timer = null;

export function showMotion(sketch) {
  clearTimeout(timer);
  const { mechanism } = sketch.look;
  if (!mechanism) return patch(byId("motion-layer"));
  const { scene, points } = sketch;
  const known = mechanism.motion.filter(([joint]) => points.has(joint));
  const velocities = new Map(known.map(([joint, velocity]) => [joint, seen(velocity)]));
  const links = [...scene.members.map(({ ends }) => ends), ...scene.bodies.flatMap((body) => skeleton(body, points))];
  const moving = links.filter((link) => link.some((joint) => velocities.has(joint)));
  const reach = amplitude(moving.map((link) => distance(...link.map((joint) => points.get(joint)))));
  const still = matchMedia("(prefers-reduced-motion: reduce)").matches || state.drag;
  const draw = () => {
    const amount = reach * (still ? 1 : Math.sin((2 * Math.PI * performance.now()) / PERIOD_MS));
    const place = (joint) => step(points.get(joint), velocities.get(joint) ?? [0, 0], amount);
    const bars = moving.map((link) => pathThrough(link.map(place))).join("");
    const pins = known.map(([joint]) => `${pathThrough([place(joint)])}h0`).join("");
    patch(
      byId("motion-layer"),
      svg("path", { class: "moving", d: bars }),
      svg("path", { class: "moving-pins", d: pins }),
    );
    if (!still) timer = setTimeout(draw, document.hidden ? PERIOD_MS : FRAME_MS);
  };
  draw();
}

/** Small against the members, or they would be seen to stretch. */
function amplitude(lengths) {
  return clamp((median(lengths) ?? 100) / 6, 8, 32);
}
