"""Outside programs that some tests need."""

import os
import shutil

import pytest


def require_tool(name):
    """The program's path. Without it the test skips, or fails if TOPO_REQUIRE_TOOLS=1 (as in CI)."""
    path = shutil.which(name)
    if path is None:
        if os.environ.get("TOPO_REQUIRE_TOOLS") == "1":
            pytest.fail(f"{name} is not on the PATH, and TOPO_REQUIRE_TOOLS=1 forbids skipping", pytrace=False)
        pytest.skip(f"{name} is not on the PATH")
    return path
