// What frames and machines add: bodies with their loads, contacts and ropes.

import { classes, svg } from "../dom.js";
import { state } from "../state.js";
import { arrow, coupleAt, forceAt, labelled } from "./arrows.js";
import { seen, toSheet } from "./camera.js";
import { across, between, distance, hull, pathThrough, plus, step, times, unit } from "./vectors.js";

const TINTS = 5;
const AROUND = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];

/** The shortest lines that join a body's joints. Its true shape is not in the model. */
export function skeleton(body, points) {
  const length = ([from, to]) => distance(points.get(from), points.get(to));
  const shorter = (a, b) => (length(b) < length(a) ? b : a);
  const [first, ...rest] = body.joints;
  const links = [];
  let offers = rest.map((joint) => [first, joint]);
  while (offers.length) {
    const link = offers.reduce(shorter);
    links.push(link);
    offers = offers.filter((offer) => offer !== link).map((offer) => shorter(offer, [link[1], offer[1]]));
  }
  return links;
}

export function bodyMarks(sketch) {
  const places = new Map(sketch.scene.joints.map(({ name, at }) => [name, at]));
  return sketch.scene.bodies.map((body, index) => {
    const links = skeleton(body, places);
    const corners = body.joints.map((joint) => sketch.points.get(joint));
    const lines = links.map((link) => link.map((joint) => sketch.points.get(joint)));
    for (const link of links) sketch.link(...link);
    for (const line of lines) sketch.labels.block(...line, 12);
    const longest = lines.toSorted((a, b) => distance(...b) - distance(...a))[0];
    const middle = longest ? between(...longest, 0.5) : corners[0];
    const className = classes("body", `tint-${index % TINTS}`, sketch.look.isFaintBody(body.name) && "faint");
    sketch.afterwards(() =>
      [14, 30].some((gap) => sketch.labels.beside(middle, AROUND, body.name, className, { gap })),
    );
    const d = lines.map(pathThrough).join("") || `${pathThrough(corners)}m-12 0a12 12 0 1 0 24 0a12 12 0 1 0-24 0`;
    const plate = svg("path", { class: "plate", d: `${pathThrough(hull(corners))}Z` });
    const bars = ["edge", "bar"].map((part) => svg("path", { class: part, d }));
    const couples = body.couples.map(({ vector, label }) => coupleAt(sketch, middle, vector, label, "load"));
    return [svg("g", { class: className, "data-body": body.name }, plate, bars), couples];
  });
}

export function bodyLoadMarks(sketch) {
  const loads = sketch.scene.bodies.flatMap((body) => body.loads);
  return loads
    .flatMap((load) => load.arrows.map((each) => ({ ...load, ...each })))
    .map(({ at, joints, vector, label }) => {
      if (joints.length === 1) return forceAt(sketch, joints[0], vector, label, { class: "load" });
      const back = times(unit(seen(vector)), -1);
      const from = (point) => [step(point, back, 8), step(point, back, 40)];
      const ends = joints.map((joint) => sketch.points.get(joint));
      const shares = ends.length ? [0, 1 / 6, 2 / 6, 4 / 6, 5 / 6, 1] : [];
      return [
        shares.map((share) => arrow(...from(between(...ends, share)).reverse(), { class: "load" })),
        ends.length && svg("path", { class: "load", d: pathThrough(ends.map((end) => from(end)[1])) }),
        labelled(sketch, ...from(toSheet(at)), false, label, { class: "load" }),
      ];
    });
}

/** A contact that passes one force is a slot across that force; any other is a block. */
export function contactMarks(sketch) {
  return sketch.scene.contacts.map(({ name, at, forces }) => {
    const point = sketch.points.get(at);
    const normal = forces.length === 1 ? unit(seen(forces[0])) : [0, 1];
    const half = forces.length === 1 ? 15 : 9;
    const corner = (side, end) => plus(step(point, normal, 9 * side), times(across(normal), half * end));
    const rails = [-1, 1].map((side) => pathThrough([corner(side, -1), corner(side, 1)]));
    const caps = forces.length === 1 ? [] : [-1, 1].map((end) => pathThrough([corner(-1, end), corner(1, end)]));
    return svg("path", { class: "contact", d: [...rails, ...caps].join("") }, svg("title", {}, name));
  });
}

export function ropeMarks(sketch) {
  return sketch.scene.ropes.map(({ runs, pulleys, pull }) => {
    const wheels = pulleys.map(({ joint, radius }) => {
      const [cx, cy] = sketch.points.get(joint);
      return svg("circle", { class: "pulley", cx, cy, r: radius * state.camera.scale });
    });
    const lines = runs.map((run) => run.map(toSheet));
    for (const line of lines) sketch.labels.block(...line);
    const start = pull && toSheet(pull.at);
    const free =
      pull && labelled(sketch, start, step(start, unit(seen(pull.vector)), 64), true, pull.label, { class: "load" });
    return [wheels, svg("path", { class: "rope", d: lines.map(pathThrough).join("") }), free];
  });
}
