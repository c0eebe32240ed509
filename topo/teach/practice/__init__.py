"""New practice problems, with their answers and the reasons for them."""

from topo.teach.practice.making import make_problems
from topo.teach.practice.problem import Problem
from topo.teach.practice_levels import KINDS, LEVELS

__all__ = ["KINDS", "LEVELS", "Problem", "make_problems"]
