// Starting the page.

import { listenToKeys } from "./input/keyboard.js";
import { listenToPointer } from "./input/pointer.js";
import { inTurn, reread, show } from "./model/actions.js";
import { followModel } from "./model/analysis.js";
import { history } from "./model/history.js";
import { keepWork, recall } from "./model/storage.js";
import { setUpBanner } from "./panels/banner.js";
import { setUpFiles } from "./panels/files.js";
import { setUpInspector } from "./panels/inspector.js";
import { setUpQuiz } from "./panels/quiz.js";
import { setUpResults } from "./panels/results.js";
import { setUpSteps } from "./panels/steps.js";
import { TABS, setUpTabs } from "./panels/tabs.js";
import { setUpText } from "./panels/text.js";
import { setUpToolbar } from "./panels/toolbar.js";
import { setUpTyping } from "./panels/typing.js";
import { followSheetSize } from "./picture/camera.js";
import { followPicture } from "./picture/picture.js";
import { ask } from "./server.js";
import { update } from "./state.js";

const EXAMPLE = "6-09-pratt-roof";

inTurn(async () => {
  const launch = await ask("launch");
  followSheetSize();
  followModel();
  followPicture();
  listenToPointer();
  listenToKeys();
  setUpFiles(launch.maxFileBytes);
  const panels = [setUpTabs, setUpToolbar, setUpBanner, setUpResults, setUpInspector, setUpTyping, setUpSteps];
  for (const setUp of [...panels, setUpText, setUpQuiz]) setUp();
  await openFirstModel(launch, recall());
  keepWork(launch.id);
  document.body.inert = false;
});

async function openFirstModel(launch, kept) {
  if (!kept) return show(launch.model ?? (await ask("open_case", { name: EXAMPLE })));
  Object.assign(history, { past: kept.past, future: kept.future });
  update({ work: kept.work, grid: kept.grid ?? "auto", quiz: kept.place ? { place: kept.place } : null });
  const reloaded = kept.launch === launch.id;
  if (launch.model && !reloaded) return show(launch.model);
  await reread();
  if (reloaded && TABS.includes(kept.tab)) update({ tab: kept.tab });
}
