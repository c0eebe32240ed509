// Members and joints. Compression is heavy, tension light, zero and slack dashed: colour is never the only sign.

import { classes, svg } from "../dom.js";
import { state } from "../state.js";
import { distance, pathThrough, step } from "./vectors.js";

const endsOf = (sketch, member) => member.ends.map((joint) => sketch.points.get(joint));

/** Whether joints are far enough apart on the sheet for full-size marks. */
export function isRoomy(sketch) {
  const lengths = sketch.scene.members.map((member) => distance(...endsOf(sketch, member))).sort((a, b) => a - b);
  return !lengths.length || lengths[lengths.length >> 1] > 26;
}

export function memberMarks(sketch) {
  const { look } = sketch;
  const [glows, lines] = [[], []];
  for (const member of sketch.scene.members) {
    const { name, tensionOnly } = member;
    const d = pathThrough(endsOf(sketch, member));
    const force = look.forces.get(name);
    const glow = look.glows.get(name);
    if (glow) glows.push(svg("path", { class: `glow ${glow}`, d }));
    const className = classes("member", force?.state, tensionOnly && "cable", look.isFaintMember(member) && "faint");
    lines.push(svg("path", { class: className, d, "data-member": name }));
  }
  return [glows, lines];
}

export function haloMarks(sketch) {
  const ringed = [...sketch.look.joints, state.anchor].filter((joint) => sketch.points.has(joint));
  return ringed.map((joint) => sketch.points.get(joint)).map(([cx, cy]) => svg("circle", { class: "halo", cx, cy, r: 15 }));
}

export function jointMarks(sketch, roomy) {
  return sketch.scene.joints.map(({ name }) => {
    const [cx, cy] = sketch.points.get(name);
    const className = classes("joint", sketch.look.isFaint(name) && "faint");
    sketch.labels.block(step([cx, cy], [1, 0], -3), step([cx, cy], [1, 0], 3), 6);
    return svg("circle", { class: className, cx, cy, r: roomy ? 5 : 2, "data-joint": name });
  });
}

export function nameJoints(sketch, roomy) {
  if (!roomy && sketch.scene.joints.length > 200) return;
  for (const { name } of sketch.scene.joints) {
    const className = classes("name", sketch.look.isFaint(name) && "faint");
    sketch.labels.beside(sketch.points.get(name), sketch.freeSides(name), name, className, { gap: 9, always: roomy });
  }
}

export function labelForces(sketch) {
  const { forces, glows } = sketch.look;
  const shown = sketch.scene.members.filter((member) => forces.has(member.name) && !sketch.look.isFaintMember(member));
  shown.sort((a, b) => glows.has(b.name) - glows.has(a.name));
  for (const member of shown) {
    const force = forces.get(member.name);
    sketch.labels.along(endsOf(sketch, member), force.brief, `force ${force.state}`);
  }
}
