"""What is said of machines and frames besides their forces."""

from topo.analysis.working import Working
from topo.model.structure import Structure

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")


def is_working_machine(structure: Structure, working: Working, equilibrium: bool) -> bool:
    """Whether it moves by design: a machine, a tool or a vehicle, loaded and in equilibrium. A plain truss never is."""
    is_machine = not working.snapshot.is_truss or bool(structure.parameters_that_are("unknown"))
    return is_machine and equilibrium and bool(len(working.rank.props)) and bool(working.system.loads.any())


def mechanism_words(mechanisms: int) -> str:
    count = _NUMBERS[mechanisms] if mechanisms < len(_NUMBERS) else f"{mechanisms:,}"
    return f"a mechanism with {count} degree{'s' * (mechanisms != 1)} of freedom"


def machine_words(mechanisms: int) -> str:
    return f"{mechanism_words(mechanisms)}, in equilibrium under these loads"
