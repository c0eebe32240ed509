import pytest
from playwright.sync_api import sync_playwright

from tests.support.editor import PHONE, running_editor, visiting
from tests.support.tools import require_tool


@pytest.fixture(scope="session")
def editor_url():
    with running_editor() as url:
        yield url


@pytest.fixture(scope="module")
def browser():
    """Not for the whole session: Playwright runs an event loop, which would be in the way of other tests."""
    chromium = require_tool("chromium")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield browser
        browser.close()


@pytest.fixture
def hand(browser, editor_url):
    with visiting(browser, editor_url) as hand:
        yield hand


@pytest.fixture
def finger(browser, editor_url):
    with visiting(browser, editor_url, **PHONE) as hand:
        yield hand
