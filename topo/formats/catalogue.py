"""The shipped cases."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]


@cache
def shipped_cases() -> dict[str, Path]:
    """Each case's file by its name. Its folder is its subject."""
    folder = _PACKAGE / "_cases"
    if not folder.is_dir():  # a checkout rather than an installed wheel
        folder = _PACKAGE.parent / "cases"
    return {path.stem: path for path in sorted(folder.glob("*/*.toml"))}
