"""The structure that users hold: immutable, and checked when it is made."""

import random
from collections.abc import Hashable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from topo.model.arithmetic import FLOATS, Arithmetic
from topo.model.document import Document, plain, to_document
from topo.model.errors import Notice, TopoError, did_you_mean, quoted
from topo.model.names import MemberFinder
from topo.model.reading.members import typed_stiffness
from topo.model.reading.parameters import Role, guess_of, role_of, used_as_angles
from topo.model.reading.whole import read_snapshot, read_units, value_reader
from topo.model.snapshot import Snapshot

if TYPE_CHECKING:
    import networkx as nx

_SAMPLE_TRIES = 60
_MANY_JOINTS = 1000


class Structure:
    """A truss, frame or machine. Make one with `topo.load` or `topo.from_dict`.

    Public: `title`, `units`, `graph`, `to_dict` and `with_parameters`. The rest serves topo's own layers.
    """

    def __init__(
        self, document: Document, nodes: tuple[Hashable, ...] | None = None, notices: tuple[Notice, ...] = ()
    ) -> None:
        """`nodes` are a user's own graph nodes, by joint; `notices` are what a file's reader has to say."""
        self.document = document
        self.nodes = nodes
        self.notices = notices
        self.snapshot = self.sample()

    @property
    def title(self) -> str:
        return str(self.document.get("title", ""))

    @property
    def units(self) -> dict[str, str]:
        """The names of the "length" and "force" units, where the model gives them."""
        return read_units(self.document)

    @cached_property
    def graph(self) -> "nx.Graph[Any]":
        """The structure as a networkx graph. Editing it does not edit the structure: analyze the graph itself."""
        from topo.model.networks import to_graph

        return to_graph(self.document, self.snapshot, self.nodes)

    def to_dict(self) -> dict[str, Any]:
        """A fresh copy of the model, shaped like the file, with its expressions as typed."""
        return {key: plain(value) for key, value in self.document.items()}

    def with_parameters(self, values: Mapping[str, float | str]) -> "Structure":
        """The structure with other values for some parameters. A plain number given for an angle is in degrees."""
        table = dict(self.document.get("parameters", {}))
        reader = value_reader(self.document, self.snapshot.parameters, FLOATS)
        for name, value in values.items():
            place = f"parameters.{name}"
            if name not in table:
                raise TopoError(f"there is no parameter {quoted(name)}. {did_you_mean(name, table)}", place)
            typed = table[name] = plain(value, place)
            if role_of(typed) == "value" and self.is_angle(name):
                reader.number(typed, place, "any")
                if reader.angle_power(typed) == 0:
                    table[name] = f"({typed}) deg" if isinstance(typed, str) else f"{typed} deg"
        return Structure({**self.document, "parameters": table}, self.nodes, self.notices) if values else self

    def is_angle(self, parameter: str) -> bool:
        """Whether a parameter holds radians: its value is an angle, or it has none yet and is used as one."""
        typed = self.document["parameters"][parameter]
        if role_of(typed) != "value" and guess_of(parameter, typed) is None:
            return parameter in used_as_angles(self.document)
        return value_reader(self.document, self.snapshot.parameters, FLOATS).angle_powers[parameter] == 1

    def parameters_that_are(self, role: Role) -> tuple[str, ...]:
        return tuple(name for name, typed in self.document.get("parameters", {}).items() if role_of(typed) == role)

    def free_values(self, snapshot: Snapshot) -> dict[str, Any]:
        """The values of the symbols and the unknowns in one of its snapshots, as `evaluate` takes them."""
        names = (*self.parameters_that_are("symbol"), *self.parameters_that_are("unknown"))
        return {name: snapshot.parameters[name] for name in names}

    @cached_property
    def finder(self) -> MemberFinder:
        return MemberFinder(self.snapshot.joint_index, self.snapshot.ends, self.nodes)

    def evaluate(self, given: Mapping[str, Any], arithmetic: Arithmetic = FLOATS) -> Snapshot:
        """The arrays at the `given` values of every symbol and unknown."""
        return read_snapshot(self.document, given, arithmetic)

    def sample(self, seed: int = 0) -> Snapshot:
        """The arrays in floats, with unknowns at their guesses and symbols at values that have nothing special."""
        table = self.document.get("parameters", {})
        free = [name for name, typed in table.items() if role_of(typed) != "value" and guess_of(name, typed) is None]
        if not free:
            return self.evaluate({})
        generator = random.Random(seed)
        refusals = []
        large = len(self.document.get("joints", ())) > _MANY_JOINTS  # a plain typo there must be refused soon
        for attempt in range(0, _SAMPLE_TRIES, 15 if large else 1):
            # Values near 1 draw well and make acute angles; a root such as sqrt(L^2 - 900) needs a wider search.
            spread = attempt / 15
            given = {name: generator.uniform(0.6, 1.4) * 10 ** generator.uniform(-spread, spread) for name in free}
            try:
                return self.evaluate(given)
            except TopoError as refusal:
                refusals.append(refusal)
        raise refusals[0]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Structure) and not self.differences(other)

    def differences(self, other: "Structure") -> list[str]:
        """The tables in which two models differ."""
        own, others = self._content(), other._content()
        return [key for key in own | others if own.get(key) != others.get(key)]

    def __hash__(self) -> int:
        return hash((self.title, len(self.snapshot.joints), len(self.snapshot.members)))

    def _content(self) -> dict[str, Any]:
        """The model as typed, but for the ways in which members, supports and units can be spelled."""
        data, snapshot = self.to_dict(), self.snapshot
        stiffness = typed_stiffness(data.pop("stiffness", {}), snapshot)
        properties = zip(snapshot.tension_only.tolist(), stiffness, strict=True)
        data["members"] = dict(zip(snapshot.members, properties, strict=True))
        data["supports"] = {
            name: typed.strip().casefold() if isinstance(typed, str) else typed
            for name, typed in data.get("supports", {}).items()
        }
        data["units"] = self.units
        return {key: value for key, value in data.items() if key != "format" and value != {}}

    def __repr__(self) -> str:
        title = f" {self.title!r}" if self.title else ""
        return f"<Structure{title}: {len(self.snapshot.joints)} joints, {len(self.snapshot.members)} members>"


def from_dict(data: Mapping[str, Any]) -> Structure:
    """A structure from data shaped like the model file. The data is copied, never changed.

    >>> from_dict({"joints": {"A": [0, 0], "B": [3, 4]}, "members": {"bars": ["A-B"]}})
    <Structure: 2 joints, 1 members>
    """
    return Structure(to_document(data))


def as_structure(model: "Structure | nx.Graph[Any]") -> Structure:
    """A structure as it is, or one made from a user's graph."""
    if isinstance(model, Structure):
        return model
    from topo.model.networks import from_graph

    data, nodes = from_graph(model)
    return Structure(to_document(data), nodes)
