// Placing labels where nothing else is. One that finds no room is left out: the tables have it, and zooming shows it.

import { svg } from "../dom.js";
import { sheetSize } from "./camera.js";
import { across, between, degreesOf, distance, minus, step, times, unit } from "./vectors.js";

const CELL = 5;
const HEIGHT = 13;
const MOST_REMEMBERED = 5000;

const ruler = document.createElement("canvas").getContext("2d");
const widths = new Map();

/** The fonts are those of picture.css. */
function widthOf(text, className) {
  const font = className.split(" ").includes("name") ? "700 14px" : "12.5px";
  const key = `${font} ${text}`;
  if (!widths.has(key)) {
    if (widths.size > MOST_REMEMBERED) widths.clear();
    ruler.font = `${font} system-ui, sans-serif`;
    widths.set(key, ruler.measureText(text).width + 3);
  }
  return widths.get(key);
}

export class Labels {
  marks = [];
  #taken = new Set();

  /** Keep labels off a line, such as an arrow. */
  block(from, to, thickness = 4) {
    for (const cell of cellsAlong(from, to, thickness)) this.#taken.add(cell);
  }

  /** Write beside a point, in the first of the directions that has room. Returns whether one had. */
  beside(point, directions, text, className, { gap = 5, always = false } = {}) {
    const half = widthOf(text, className) / 2;
    const places = directions.map(([x, y]) => {
      const centre = step(
        point,
        [x, y],
        gap + Math.min(half / Math.abs(x), HEIGHT / 2 / Math.abs(y)) + 4 * Math.abs(x * y),
      );
      return [step(centre, [1, 0], -half), step(centre, [1, 0], half)];
    });
    const placed = this.#place(places, text, className);
    if (!placed && always) this.#write(places[0], text, className);
    return placed;
  }

  /** Write along a member, over it if there is room and else under it; failing that, level beside it. */
  along(ends, text, className) {
    const [a, b] = ends[0][0] - ends[1][0] < (ends[0][1] > ends[1][1] ? 0.5 : -0.5) ? ends : [ends[1], ends[0]];
    const half = widthOf(text, className) / 2;
    const direction = unit(minus(b, a));
    const length = distance(a, b);
    const upright = () =>
      length > 30 && this.beside(between(a, b, 0.5), sidesOf(direction), text, className, { gap: 7 });
    if (length < 2 * half + 8 || text.length === 1) return upright();
    const places = [0.5, 0.35, 0.65, 0.25, 0.75].flatMap((share) =>
      [-13, 13].map((offset) => {
        const centre = step(between(a, b, share), across(direction), offset);
        return [step(centre, direction, -half), step(centre, direction, half)];
      }),
    );
    return this.#place(places, text, className) || upright();
  }

  #place(places, text, className) {
    const fits = (place) =>
      place.every(isVisible) && cellsAlong(...place, HEIGHT - 3).every((cell) => !this.#taken.has(cell));
    const place = places.find(fits);
    if (place) this.#write(place, text, className);
    return Boolean(place);
  }

  #write([start, end], text, className) {
    this.block(start, end, HEIGHT - 2);
    const [x, y] = between(start, end, 0.5);
    const transform = `translate(${x.toFixed(1)} ${y.toFixed(1)}) rotate(${degreesOf(minus(end, start)).toFixed(1)})`;
    this.marks.push(svg("text", { class: className, transform }, text));
  }
}

/** The two sides of a line, the upper or right one first. */
export const sidesOf = (line) => [across(line), times(across(line), -1)].sort((a, b) => a[1] - b[1] || b[0] - a[0]);

const isVisible = ([x, y]) => x >= 0 && y >= 0 && x <= sheetSize()[0] && y <= sheetSize()[1];

function cellsAlong(from, to, thickness) {
  const length = distance(from, to);
  const [dx, dy] = length ? unit(minus(to, from)) : [1, 0];
  const stride = Math.max(CELL * 0.7, length / 1000);
  const offsets = thickness > CELL ? [-thickness / 2, 0, thickness / 2] : [0];
  const cells = [];
  for (let gone = 0; gone <= length; gone += stride) {
    for (const offset of offsets) {
      const x = from[0] + dx * gone - dy * offset;
      const y = from[1] + dy * gone + dx * offset;
      cells.push(Math.floor(x / CELL) * 4096 + Math.floor(y / CELL));
    }
  }
  return cells;
}
