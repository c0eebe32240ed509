// The squared paper, or for a space truss the three axes.

import { svg } from "../dom.js";
import { state } from "../state.js";
import { seen, sheetSize, toModel, toSheet } from "./camera.js";
import { pathThrough, step } from "./vectors.js";

const LEAST_PIXELS = 18;

/** Drop the round-off that 3 × 0.1 brings. */
export const tidy = (value) => Number(value.toPrecision(12)) + 0;

/** The least of 1, 5, 10, 50, ... that is at least so many pixels long. */
function roundLength(pixels) {
  const least = pixels / state.camera.scale;
  const decade = 10 ** Math.floor(Math.log10(least));
  return tidy(decade * [1, 5, 10].find((factor) => factor * decade >= least));
}

const isRound = (length) => /^[125]e/.test(tidy(length).toExponential());

export const gridStep = () => Number(state.grid) || roundLength(LEAST_PIXELS);

export function gridMarks(scene) {
  if (scene.dimension === 3) return triad();
  const spacing = gridStep() * state.camera.scale < 6 ? roundLength(LEAST_PIXELS) : gridStep();
  const every = [1, 2, 4, 5, 10, 20, 40].find(
    (count) => count * spacing * state.camera.scale >= 38 && isRound(count * spacing),
  );
  const [width, height] = sheetSize();
  const corners = [toModel([0, height]), toModel([width, 0])];
  const lines = { minor: "", major: "" };
  const numbers = [];
  for (const axis of [0, 1]) {
    const first = Math.ceil(corners[0][axis] / spacing);
    for (let offset = 0; offset < 1000 && (first + offset) * spacing < corners[1][axis]; offset++) {
      const value = tidy((first + offset) * spacing);
      const pixel = Math.round(toSheet([value, value])[axis]) + 0.5;
      const major = (first + offset) % every === 0;
      lines[major ? "major" : "minor"] += axis ? `M0 ${pixel}H${width}` : `M${pixel} 0V${height}`;
      const place = axis ? { x: 4, y: pixel - 3 } : { x: pixel + 3, y: height - 4 };
      if (major && (axis ? pixel < height - 16 : pixel > 24)) numbers.push(svg("text", place, String(value)));
    }
  }
  return [
    svg("path", { class: "minor", d: lines.minor }),
    svg("path", { class: "major", d: lines.major }),
    !scene.sampled && numbers,
  ];
}

function triad() {
  const origin = [48, sheetSize()[1] - 84];
  return [..."xyz"].map((name, axis) => {
    const direction = seen([0, 1, 2].map((index) => Number(index === axis)));
    const [x, y] = step(origin, direction, 36);
    const line = svg("path", { d: pathThrough([origin, step(origin, direction, 27)]) });
    return svg("g", { class: "triad" }, line, svg("text", { x, y }, name));
  });
}
