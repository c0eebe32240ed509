"""What a whole header row means, given what the name of its sheet suggests."""

from collections.abc import Sequence

from topo.formats.draft import AXES
from topo.formats.tables.grid import Cell
from topo.formats.tables.table import FLAG_ROLES, FORCE_ROLES, STIFFNESS_ROLES
from topo.formats.tables.vocabulary import read_header


def roles_of(row: Sequence[Cell], hint: str) -> list[str]:
    """The role of each cell of a header. Under "loads", a plain x is a force; under "supports", a flag."""
    roles = [read_header(cell).role if isinstance(cell, str) and cell else "" for cell in row]
    keyed = "joint" in roles or "id" in roles
    if hint == "loads" and keyed and "magnitude" not in roles:
        roles = _standing_in(roles, FORCE_ROLES, ("along ", ""))
    if (hint == "supports" and "support" not in roles) or set(roles) - {""} == {"joint", "type"}:
        roles = ["support" if role == "type" else role for role in roles]
    if hint == "supports" and keyed and not {"support", "direction"} & set(roles):
        roles = _standing_in(roles, FLAG_ROLES, ("along ", "", "r", "f"))
    # Rx is a restraint, unless there is also a Ux: then it is a rotation.
    return _standing_in(roles, FLAG_ROLES, ("r",))


def _standing_in(roles: list[str], wanted: Sequence[str], prefixes: Sequence[str]) -> list[str]:
    """Where none of the wanted roles is there, the first family of columns that is there takes them."""
    for prefix in prefixes:
        if not set(wanted) & set(roles):
            renamed = {prefix + axis: role for axis, role in zip(AXES, wanted, strict=False)}
            roles = [renamed.get(role, role) for role in roles]
    return roles


def kind_of(roles: Sequence[str], hint: str) -> str:
    """What a header with these roles stands over, or "" if it is no header."""
    present = set(roles)
    placed = len(present & set(AXES)) > 1 or "position" in present
    keyed = bool(present & {"joint", "id"})
    if present - {""} == {"key", "magnitude"}:
        return "model"
    if hint in ("supports", "loads") and (keyed or placed):
        return hint
    if placed:
        return "joints"
    if {"start", "end"} <= present or {"x1", "x2"} <= present or ("member" in present and hint == "members"):
        return "members"
    if keyed and (present & set(FORCE_ROLES) or "magnitude" in present):
        return "loads"
    if keyed and present & {*FLAG_ROLES, "support"}:
        return "supports"
    if present & set(STIFFNESS_ROLES) and (present & {"member", "section", "material"} or hint == "properties"):
        return "properties"
    return ""
