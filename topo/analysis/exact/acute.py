"""Forces as a textbook writes them, which takes for granted that an angle is acute."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import sympy


@dataclass(frozen=True)
class AcuteForces:
    """By member, the force and its state while each of `angles` is between 0 and 90°."""

    angles: tuple[str, ...]
    forces: Mapping[str, tuple[Any, str]]


def acute_forces(forces: Mapping[str, Any]) -> AcuteForces:
    """Those of the formulas that then have a sense, or lose an absolute value."""
    angles, found = set[str](), {}
    for member, force in forces.items():
        ratios = [ratio for ratio in force.atoms(sympy.sin, sympy.cos, sympy.tan) if _is_of_one_angle(ratio)]
        positives = {ratio: sympy.Dummy(positive=True) for ratio in ratios}
        acute = force.xreplace(positives)
        state = "tension" if acute.is_positive else "compression" if acute.is_negative else "symbolic"
        if ratios and (state != "symbolic" or acute.count(sympy.Abs) < force.count(sympy.Abs)):
            angles.update(symbol.name for ratio in ratios for symbol in ratio.free_symbols)
            found[member] = acute.xreplace({dummy: ratio for ratio, dummy in positives.items()}), state
    return AcuteForces(tuple(sorted(angles)), found)


def _is_of_one_angle(ratio: Any) -> bool:
    """Of a symbol alone, in radians or in degrees."""
    (angle,) = ratio.args
    return bool(angle.is_Symbol or (angle * 180 / sympy.pi).is_Symbol)
