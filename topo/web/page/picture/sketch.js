// One drawing in the making: where the joints are on the sheet, and which sides of each are still free.

import { toSheet } from "./camera.js";
import { Labels } from "./labels.js";
import { distance, dot, heading, median, minus, unit } from "./vectors.js";

const AROUND = [-3, -1, 1, 3, -2, 2, 4, 0, -2.5, -1.5, 1.5, 2.5, -3.5, -0.5, 0.5, 3.5].map((eighths) =>
  heading((eighths * Math.PI) / 4),
);

export class Sketch {
  labels = new Labels();
  /** The direction in which each support's symbol stands from its joint. */
  footings = new Map();
  #used = new Map();
  #captions = [];

  /** `look` says what to show of the scene: see look.js. */
  constructor(scene, look, drag) {
    this.scene = scene;
    this.look = look;
    this.points = new Map(scene.joints.map(({ name, at }) => [name, toSheet(drag?.joint === name ? drag.at : at)]));
    for (const { name } of scene.joints) this.#used.set(name, []);
    for (const { ends } of scene.members) this.link(...ends);
    const lengths = scene.members.map(({ ends }) => distance(...ends.map((end) => this.points.get(end))));
    /** Whether joints are far enough apart for full-size marks. */
    this.roomy = !lengths.length || median(lengths) > 26;
  }

  /** Note a line between two joints, and keep labels and arrows off it. */
  link(first, second) {
    const [a, b] = [this.points.get(first), this.points.get(second)];
    this.use(first, unit(minus(b, a)));
    this.use(second, unit(minus(a, b)));
    this.labels.block(a, b);
  }

  /** Put off writing a label until every line is drawn. */
  afterwards(write) {
    this.#captions.push(write);
  }

  writeCaptions() {
    for (const write of this.#captions) write();
  }

  use(joint, direction) {
    this.#used.get(joint).push(direction);
  }

  /** The angle, in degrees, from a direction to the nearest thing at the joint. */
  room(joint, direction) {
    const nearest = Math.max(-1, ...this.#used.get(joint).map((used) => dot(used, direction)));
    return (Math.acos(Math.min(1, nearest)) * 180) / Math.PI;
  }

  /** The first direction with enough room, or else the one with most. */
  freeSide(joint, directions, enough) {
    return this.#byRoom(joint, directions, enough)[0];
  }

  freeSides(joint) {
    return this.#byRoom(joint, AROUND, 80);
  }

  #byRoom(joint, directions, enough) {
    const rated = directions.map((direction) => [Math.min(enough, Math.round(this.room(joint, direction))), direction]);
    return rated.sort((a, b) => b[0] - a[0]).map(([, direction]) => direction);
  }
}
