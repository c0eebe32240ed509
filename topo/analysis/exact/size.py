"""The limits that can be checked before any exact arithmetic is done."""

from collections.abc import Mapping

from topo.model.expression import Node, parse
from topo.model.reading.parameters import role_of
from topo.model.structure import Structure
from topo.statics.exact.effort import MAX_LEAVES, MAX_NESTING, MAX_UNKNOWNS, too_hard
from topo.statics.layout import Layout


def check_size(structure: Structure) -> None:
    layout = Layout(structure.snapshot)
    if max(layout.equations, layout.unknowns) > MAX_UNKNOWNS:
        raise too_hard(f"the model has over {MAX_UNKNOWNS:,} equations or unknowns")
    # Each parameter can double the one above it, or nest it deeper, which costs floats nothing.
    sizes: dict[str, tuple[int, int]] = {}
    for name, typed in structure.document.get("parameters", {}).items():
        if isinstance(typed, str) and role_of(typed) == "value":
            leaves, depth = sizes[name] = _size(parse(typed), sizes)
            if leaves > MAX_LEAVES or depth > MAX_NESTING:
                limits = f"over {MAX_LEAVES:,} numbers and names, or nests over {MAX_NESTING} deep"
                raise too_hard(f"written out in full, parameter {name} has {limits}")


def _size(tree: Node, parameters: Mapping[str, tuple[int, int]]) -> tuple[int, int]:
    """The leaves of the tree, and how deep its functions, powers and divisors nest."""
    if not tree.operands:
        return parameters.get(tree.text, (1, 0))
    leaves, depths = zip(*(_size(operand, parameters) for operand in tree.operands), strict=True)
    return sum(leaves), max(depths) + (tree.kind in ("call", "power", "invert"))
