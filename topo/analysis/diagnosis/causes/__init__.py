"""The causes, one kind a file. Their codes are listed in docs/verdicts.md."""
