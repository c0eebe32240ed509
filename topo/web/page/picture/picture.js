// Painting the sheet.

import { byId, patch } from "../dom.js";
import { paint, shownScene, state } from "../state.js";
import { loadMarks, reactionMarks } from "./arrows.js";
import { fitCamera } from "./camera.js";
import { bodyLoadMarks, bodyMarks, contactMarks, ropeMarks } from "./frames.js";
import { gridMarks } from "./grid.js";
import { guideMarks } from "./guides.js";
import { currentLook } from "./look.js";
import { showMotion } from "./motion.js";
import { cutMark, pointMarks, repairMarks } from "./notes.js";
import { Sketch } from "./sketch.js";
import { supportMarks } from "./supports.js";
import { haloMarks, jointMarks, labelForces, memberMarks, nameJoints } from "./truss.js";

const SHOWN = ["model", "findings", "selection", "section", "tool", "anchor", "drag", "camera", "mechanism"];

export function followPicture() {
  paint([...SHOWN, "tab", "lesson", "step", "quiz"], paintStructure);
  const paintGrid = () => patch(byId("grid-layer"), gridMarks(shownScene()));
  paint(["camera", "grid", "model"], paintGrid, () => [state.camera, state.grid, shownScene().sampled]);
  paint(["guide", "cursor", "anchor", "camera", "model"], () => patch(byId("guide-layer"), guideMarks()));
}

function paintStructure() {
  const scene = shownScene();
  if (state.camera?.centre.length !== scene.dimension) fitCamera();
  const sketch = new Sketch(scene, currentLook(), state.drag);
  // The order matters twice over: later marks cover earlier ones, and earlier ones have first pick of the room.
  const frame = [bodyMarks(sketch), ropeMarks(sketch)];
  const structure = [supportMarks(sketch), frame, memberMarks(sketch), contactMarks(sketch), repairMarks(sketch)];
  const forces = [loadMarks(sketch), bodyLoadMarks(sketch), reactionMarks(sketch)];
  const top = [cutMark(sketch), pointMarks(sketch), jointMarks(sketch)];
  nameJoints(sketch);
  sketch.writeCaptions();
  labelForces(sketch);
  patch(byId("structure-layer"), haloMarks(sketch), structure, forces);
  patch(byId("label-layer"), top, sketch.labels.marks);
  showMotion(sketch);
  byId("picture").classList.toggle("crowded", !sketch.roomy);
  byId("picture").classList.toggle("swinging", Boolean(sketch.look.mechanism));
}
