"""Folders that tests read."""

from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CASES = ROOT / "cases"
OUTSIDE = ROOT.parent / "shared" / "outside"
"""Other people's files, which may not be shipped. Their tests skip where the folder is absent."""
