"""Worked solutions: a plan is made in floats, then its equations are written and solved one after another."""

from topo.teach.solution.solving import explain

__all__ = ["explain"]
