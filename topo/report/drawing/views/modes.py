"""What the views of mechanisms and self-stresses share."""

from collections.abc import Sequence
from typing import TypeVar

from topo.analysis.diagnosis.types import Mechanism, SelfStress
from topo.model.errors import TopoError
from topo.report.drawing.subject import Subject

Mode = TypeVar("Mode", Mechanism, SelfStress)

_MOST_PANELS = 6


def chosen_modes(
    subject: Subject, view: str, modes: Sequence[Mode] | None, count: int, which: str
) -> tuple[list[tuple[str, Mode]], list[str]]:
    """The modes to draw, each with its caption, and a note of any that are left out."""
    modes = modes or ()
    numbers = range(1, min(len(modes), _MOST_PANELS if subject.labelled else 2) + 1)
    if which:
        if not (which.isdecimal() and len(which) < 10 and 1 <= int(which) <= len(modes)):
            choice = f"Give a number from 1 to {len(modes)}." if modes else f"There is no {view} to draw."
            raise TopoError(f"there is no {view} with that number. {choice}", f"{view}={which}")
        numbers = range(int(which), int(which) + 1)
    notes = []
    if not which and len(numbers) < count:
        more = f' Ask for another by its number, as in "{view}={len(numbers) + 1}".' * (len(modes) > len(numbers))
        notes.append(f"This shows {len(numbers)} of {count:,}.{more}")
    heading = view.capitalize()
    captions = [f"{heading}{f' {number}' if count > 1 else ''}: {modes[number - 1].description}" for number in numbers]
    return [(caption, modes[number - 1]) for caption, number in zip(captions, numbers, strict=True)], notes
