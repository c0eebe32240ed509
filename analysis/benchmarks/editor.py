"""How long the editor takes from an edit to the painted verdict and forces, on a Pratt truss of 101 members.

Run `python analysis/benchmarks/editor.py`. It needs the `test` extra and Chromium.
"""

import shutil
import statistics
import subprocess
import sys

from playwright.sync_api import sync_playwright

from topo.formats.families import standard_truss
from topo.formats.toml_writer import to_toml

_TIME_EDITS = """async (edits) => {
  const { edit } = await import("./model/actions.js");
  const { paint, state } = await import("./state.js");
  let painted = null;
  // A timer that is set while painting fires once the frame is laid out and drawn.
  paint(["findings"], () => state.findings?.text === state.model.text && setTimeout(painted));
  const times = [];
  for (const fields of edits) {
    await new Promise((resolve) => setTimeout(resolve, 200));
    const start = performance.now();
    await new Promise((resolve) => { painted = resolve; edit(fields); });
    times.push(performance.now() - start);
  }
  return times;
}"""


def main() -> None:
    truss = standard_truss("pratt", panels=26)
    moves = [{"kind": "move_joint", "joint": "L7", "to": [None, step / 20]} for step in range(1, 21)]
    breaks = []
    for start, end in (name.split("-") for name in truss.snapshot.members[-20:]):
        breaks += [{"kind": "delete_member", "ends": [start, end]}, {"kind": "add_member", "start": start, "end": end}]
    times = _measure(to_toml(truss), moves + breaks)
    rows = {"move a joint": times[:20], "delete a diagonal": times[20::2], "put it back": times[21::2]}
    for name, row in rows.items():
        print(f"{name:18} median {statistics.median(row):4.0f} ms, slowest {max(row):4.0f} ms")


def _measure(model: str, edits: list[dict[str, object]]) -> list[float]:
    command = [sys.executable, "-m", "topo", "serve", "-", "--no-browser", "--port", "0"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as server:
        try:
            server.stdin.write(model)
            server.stdin.close()
            url = next(word for word in server.stdout.readline().split() if word.startswith("http"))
            with sync_playwright() as playwright:
                page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
                page.goto(url)
                page.wait_for_selector("#verdict", timeout=120_000)
                return page.evaluate(_TIME_EDITS, edits)
        finally:
            server.terminate()


if __name__ == "__main__":
    main()
