"""What a whole header row means, given what the name of its sheet suggests."""

from collections.abc import Sequence
from itertools import zip_longest

from topo.formats.draft import AXES
from topo.formats.tables.grid import Cell
from topo.formats.tables.table import FLAG_ROLES, FORCE_ROLES, STIFFNESS_ROLES
from topo.formats.tables.vocabulary import read_header
from topo.model.units import find_unit


def roles_of(row: Sequence[Cell], hint: str) -> list[str]:
    """The role of each cell of a header. Under "loads", a plain x is a force; under "supports", a flag."""
    roles = [read_header(cell).role if isinstance(cell, str) and cell else "" for cell in row]
    if hint == "members" and not {"start", "end", "x1"} & set(roles):
        roles = _with_ends(row, roles)
    keyed = "joint" in roles or "id" in roles
    if hint == "loads" and keyed and "magnitude" not in roles:
        roles = _standing_in(roles, FORCE_ROLES, ("along ", ""))
    if (hint == "supports" and "support" not in roles) or set(roles) - {""} == {"joint", "type"}:
        roles = ["support" if role == "type" else role for role in roles]
    if hint == "supports" and keyed and not {"support", "direction"} & set(roles):
        roles = _standing_in(roles, FLAG_ROLES, ("along ", "", "r", "f"))
    # Rx is a restraint, unless there is also a Ux: then it is a rotation.
    return _standing_in(roles, FLAG_ROLES, ("r",))


def _with_ends(row: Sequence[Cell], roles: list[str]) -> list[str]:
    """In a table of members, "Nodes" holds both ends; "A" and "B" after "Member", or "Node" twice, hold one each."""
    names = [str(cell).casefold() for cell in row]
    if "member" in roles and "a" in names and "b" in names:
        pair = [names.index("a"), names.index("b")]
    else:
        pair = [index for index, role in enumerate(roles) if role == "joint"]
    renamed = dict(zip(pair, {1: ["ends"], 2: ["start", "end"]}.get(len(pair), []), strict=False))
    if len(pair) == 1 and not names[pair[0]].endswith("s"):
        return roles
    return [renamed.get(index, role) for index, role in enumerate(roles)]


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
    if "ends" in present and ("member" in present or hint == "members"):
        return "members"
    if keyed and (present & set(FORCE_ROLES) or "magnitude" in present):
        return "loads"
    if keyed and present & {*FLAG_ROLES, "support"}:
        return "supports"
    if present & set(STIFFNESS_ROLES) and (present & {"member", "section", "material"} or hint == "properties"):
        return "properties"
    return ""


def joined_header(upper: Sequence[Cell], lower: Sequence[Cell]) -> list[Cell] | None:
    """One header for two rows such as "Node, Load (kN)," over ", x, y", as merged cells leave them."""
    pairs = [(str(over), str(under)) for over, under in zip_longest(upper, lower, fillvalue="")]
    if not any(read_header(over).role in ("joint", "id", "member") for over, under in pairs if not under):
        return None
    if sum(bool(over) for over, _ in pairs) < 2 or not any(under for over, under in pairs if not over):
        return None
    joined: list[Cell] = []
    group = ""
    for over, under in pairs:
        group = over or group
        if under and (find_unit(under) or not (name := _under_group(group, under))):
            return None
        joined.append(name if under else over)
    return joined


def _under_group(group: str, text: str) -> str:
    """The header that `text` makes with the one that spans it; "" if they make none."""
    note = read_header(group).note
    stem = group.rpartition(note)[0].rstrip("[(_/, ").removesuffix(" in") if note else group
    name = f"{stem} {text}"
    if not read_header(name).role:
        # Under a word that is not known, a bare x could be a position, a force or a flag.
        role = read_header(text).role
        name = text if role and (role not in AXES or read_header(group).role == "position") else ""
    return f"{name} [{note}]" if name and note and not read_header(name).note else name
