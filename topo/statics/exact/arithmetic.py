"""The arithmetic in which a model is evaluated for exact answers."""

from typing import Any

import sympy

from topo.model.exact_arithmetic import ExactArithmetic


def held(function: Any, angle: Any) -> Any:
    """SymPy writes cos(6 deg) in nested roots. Only multiples of 15 degrees are plainer that way."""
    share = angle / sympy.pi
    return function(angle, evaluate=not share.is_Rational or 12 % share.q == 0)


class AngleKeepingArithmetic(ExactArithmetic):
    def call(self, function: str, *arguments: Any) -> Any:
        if function in ("sin", "cos", "tan"):
            return held(getattr(sympy, function), *arguments)
        return super().call(function, *arguments)


KEEPING_ANGLES = AngleKeepingArithmetic()
