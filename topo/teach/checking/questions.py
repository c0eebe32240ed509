"""The tables of [expect]: which quantity each entry is an answer to."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from operator import getitem
from typing import Any

from topo.analysis.result import Analysis
from topo.model.document import keywords
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.structure import Structure
from topo.teach.checking.grade import Kind

TABLES = ("forces", "reactions", "reaction_couples", "displacements", "unknowns", "bodies", "contacts", "ropes")

_KINDS: dict[str, Kind] = {"forces": "member", "reaction_couples": "moment", "displacements": "length"}


@dataclass(frozen=True)
class Question:
    """`path` leads to the quantity in the analysis, and `key` to the answer as it was typed.

    `right` is the quantity, or words where the analysis has none.
    """

    key: str
    path: tuple[str, ...]
    kind: Kind
    is_vector: bool
    typed: Any
    right: Any

    @property
    def place(self) -> str:
        return f"expect.{self.key}"


def questions_in(expect: Mapping[str, Any], analysis: Analysis) -> Iterator[Question]:
    structure = analysis.structure
    for table in (table for table in expect if table in TABLES):
        for key, path, typed in _entries(table, expect[table], structure):
            kind = _kind(path, structure)
            if kind == "moment":
                is_vector = structure.snapshot.dimension == 3
            else:
                is_vector = table not in ("forces", "unknowns", "ropes")
            yield Question(key, path, kind, is_vector, typed, _right(path, analysis))


def _entries(table: str, entries: object, structure: Structure) -> Iterator[tuple[str, tuple[str, ...], Any]]:
    snapshot = structure.snapshot
    noun, known = _known(table, structure)
    for spelling, typed in _table(entries, table).items():
        key = f"{table}.{spelling}"
        if table == "forces":
            name = snapshot.members[structure.finder.member(spelling, f"expect.{key}")]
        else:
            name = _one_of(spelling, known, noun, key)
        if table == "contacts":
            for part, inner in keywords(typed, ("force", "couple"), f"expect.{key}").items():
                yield f"{key}.{part}", (table, name, part), inner
        elif table == "bodies":
            pins = [snapshot.joints[joint] for body in snapshot.bodies if body.name == name for joint in body.joints]
            for pin, inner in _table(typed, key).items():
                yield f"{key}.{pin}", (table, name, _one_of(pin, pins, f"pin on {name} at", f"{key}.{pin}")), inner
        else:
            yield key, (table, name), typed


def _known(table: str, structure: Structure) -> tuple[str, Iterable[str]]:
    """What the names in a table are of, and those that the model has."""
    snapshot = structure.snapshot
    match table:
        case "reactions":
            return "support at", dict.fromkeys(snapshot.joints[joint] for joint in snapshot.reaction_joints)
        case "reaction_couples":
            return '"fixed" support at', [snapshot.joints[joint] for joint in snapshot.fixed]
        case "unknowns":
            return '"unknown" parameter', structure.parameters_that_are("unknown")
        case "bodies":
            return "body", [body.name for body in snapshot.bodies]
        case "contacts":
            return "contact", [contact.name for contact in snapshot.contacts]
        case "ropes":
            return "rope of unknown tension", [rope.name for rope in snapshot.ropes if rope.tension is None]
        case _:
            return "joint", snapshot.joint_index


def _table(typed: object, key: str) -> Mapping[str, Any]:
    if not isinstance(typed, Mapping):
        raise TopoError(f"expected the table [expect.{key}], but found {quoted(typed)}.", f"expect.{key}")
    return typed


def _one_of(spelling: str, known: Iterable[str], noun: str, key: str) -> str:
    for name in (spelling, spelling.strip()):
        if name in known:
            return name
    raise TopoError(f"there is no {noun} {quoted(spelling)}. {did_you_mean(spelling, known)}", f"expect.{key}")


def _kind(path: tuple[str, ...], structure: Structure) -> Kind:
    if path[0] == "unknowns":
        return "angle" if structure.is_angle(path[1]) else "number"
    return "moment" if path[0] == "contacts" and path[2] == "couple" else _KINDS.get(path[0], "force")


def _right(path: tuple[str, ...], analysis: Analysis) -> Any:
    if not analysis.equilibrium:
        return "none: the structure cannot carry these loads"
    if path[0] == "displacements" and path[1] not in analysis.displacements:
        return "none: displacements need [stiffness] and complete constraint"
    return reduce(getitem, path[1:], getattr(analysis, path[0]))
