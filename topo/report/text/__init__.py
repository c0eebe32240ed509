"""The plain-text report of an analysis."""
