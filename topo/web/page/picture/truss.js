// Members and joints. Compression is heavy, tension light, zero and slack dashed: colour is never the only sign.

import { classes, svg } from "../dom.js";
import { state } from "../state.js";
import { pathThrough, step } from "./vectors.js";

const endsOf = (sketch, member) => member.ends.map((joint) => sketch.points.get(joint));

/** A body that is isolated leaves its pins behind, but their places still matter. */
const isFaintJoint = ({ scene, look }, joint) =>
  look.isFaint(joint) && !scene.bodies.some((body) => !look.isFaintBody(body.name) && body.joints.includes(joint));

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
  return ringed
    .map((joint) => sketch.points.get(joint))
    .map(([cx, cy]) => svg("circle", { class: "halo", cx, cy, r: 15 }));
}

export function jointMarks(sketch) {
  return sketch.scene.joints.map(({ name }) => {
    const [cx, cy] = sketch.points.get(name);
    const className = classes("joint", isFaintJoint(sketch, name) && "faint");
    sketch.labels.block(step([cx, cy], [1, 0], -3), step([cx, cy], [1, 0], 3), 6);
    return svg("circle", { class: className, cx, cy, r: sketch.roomy ? 5 : 2, "data-joint": name });
  });
}

export function nameJoints(sketch) {
  if (!sketch.roomy && sketch.scene.joints.length > 200) return;
  for (const { name } of sketch.scene.joints) {
    const className = classes("name", isFaintJoint(sketch, name) && "faint");
    sketch.labels.beside(sketch.points.get(name), sketch.freeSides(name), name, className, {
      gap: 9,
      always: sketch.roomy,
    });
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
