"""A running `topo serve`, and a hand that works its page in Chromium."""

import re
import signal
import subprocess
import sys
import tomllib
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from tests.support.places import ROOT

DESKTOP = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 390, "height": 800}, "has_touch": True, "is_mobile": True}

_SETTLED = """() => new Promise((resolve) => {
  const look = () => document.body.dataset.actions === "0"
    ? requestAnimationFrame(() => requestAnimationFrame(resolve))
    : setTimeout(look, 5);
  look();
})"""


def _hear_interrupts():
    """A shell starts background jobs, and so perhaps these tests, deaf to Ctrl-C."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


@contextmanager
def running_editor(*words, cwd=ROOT):
    """The address of a new `topo serve`. It has to stop cleanly on Ctrl-C, having complained of nothing."""
    command = [sys.executable, "-m", "topo", "serve", "--no-browser", "--port", "0", *words]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=cwd, preexec_fn=_hear_interrupts, **pipes) as process:
        try:
            announced = re.search(r"http://127\.0\.0\.1:\d+/", process.stdout.readline())
            assert announced, process.stderr.read()
            yield announced.group()
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60) == ("", "")
            assert process.returncode == 0
        finally:
            process.kill()


@contextmanager
def visiting(browser, url, **device):
    """The page in a fresh profile. It may log no error, and ask nothing of any other address."""
    context = browser.new_context(**{"reduced_motion": "reduce", **DESKTOP, **device})
    try:
        page = context.new_page()
        page.set_default_timeout(60_000)
        faults = []
        page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("request", lambda request: request.url.startswith((url, f"blob:{url}")) or faults.append(request.url))
        page.goto(url)
        hand = Hand(page)
        hand.settle()
        yield hand
        assert faults == []
    finally:
        context.close()


class Hand:
    def __init__(self, page):
        self.page = page

    def settle(self):
        self.page.evaluate(_SETTLED)

    def press(self, name):
        """Click the one button of that name that is in reach."""
        dialog = self.page.locator("dialog[open]")
        (dialog if dialog.count() else self.page).get_by_role("button", name=name, exact=isinstance(name, str)).click()
        self.settle()

    def tool(self, name):
        self.page.locator(f"[data-tool={name}]").click()
        self.settle()

    def tab(self, name):
        self.page.get_by_role("tab", name=name).click()
        self.settle()

    def keys(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)
        self.settle()

    def pixel(self, *at):
        """Where a point of the model is in the window."""
        return self.page.evaluate(
            """async (at) => {
              const [x, y] = (await import("./picture/camera.js")).toSheet(at);
              const { left, top } = document.getElementById("picture").getBoundingClientRect();
              return [x + left, y + top];
            }""",
            at,
        )

    def click(self, *points):
        """Click at points of the model, a little off, and without waiting in between."""
        for x, y in [self.pixel(*point) for point in points]:
            self.page.mouse.click(x + 2, y - 1)
        self.settle()

    def tap(self, *points):
        for x, y in [self.pixel(*point) for point in points]:
            self.page.touchscreen.tap(x + 2, y - 1)
        self.settle()

    def drag(self, start, end, release=True):
        self.page.mouse.move(*self.pixel(*start))
        self.page.mouse.down()
        x, y = self.pixel(*end)
        self.page.mouse.move(x + 2, y - 2, steps=4)
        if release:
            self.page.mouse.up()
        self.settle()

    def type_into(self, label, value):
        field = self.page.get_by_label(label, exact=True)
        field.fill(value)
        field.press("Enter")
        self.settle()

    def open_case(self, name):
        self.press("Open")
        self.page.get_by_label("Search the cases").fill(name)
        self.page.locator(f'[data-case="{name}"]').click()
        self.settle()

    def open_file(self, name, content):
        self.press("Open")
        with self.page.expect_file_chooser() as chooser:
            self.press("Open a file…")
        content = content.encode() if isinstance(content, str) else content
        chooser.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": content})
        expect(self.page.locator("dialog[open]")).to_have_count(0)
        self.settle()

    def download(self, what):
        """The name and the content of a download."""
        self.press("Download")
        with self.page.expect_download() as download:
            self.press(re.compile(f"^{what}"))
        return download.value.suggested_filename, Path(download.value.path()).read_bytes()

    @property
    def text(self):
        return self.page.locator("#source").input_value()

    @property
    def model(self):
        return tomllib.loads(self.text)

    def sees(self, selector, words):
        expect(self.page.locator(selector)).to_contain_text(words, timeout=60_000)

    def counts(self, selector, count):
        expect(self.page.locator(selector)).to_have_count(count, timeout=60_000)

    def sees_force(self, member, words):
        expect(self.page.locator(f'#answers [data-name="{member}"] b')).to_have_text(words, timeout=60_000)
