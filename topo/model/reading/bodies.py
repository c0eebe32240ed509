"""The [bodies], [couples] and [body_loads] tables."""

from collections.abc import Mapping
from typing import Any

from topo.model.arrays import Values, rotations
from topo.model.document import Document, keywords
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.names import find_joint
from topo.model.reading.middles import middle_of
from topo.model.reading.values import ValueReader
from topo.model.snapshot import Body, BodyLoad


class BodyReader:
    """Reads the bodies of a document, each with its couple and its own loads."""

    def __init__(self, document: Document, joints: Mapping[str, int], positions: Values, values: ValueReader) -> None:
        self.document = document
        self.joints = joints
        self.positions = positions
        self.values = values

    def read(self) -> tuple[Body, ...]:
        table, couples, loads = (self.document.get(key, {}) for key in ("bodies", "couples", "body_loads"))
        for key, entries in (("couples", couples), ("body_loads", loads)):
            for name in entries:
                if name not in table:
                    cause = "is a joint, not a body" if name in self.joints else "is not in [bodies]"
                    raise TopoError(f"{quoted(name)} {cause}. {did_you_mean(name, table)}", f"{key}.{name}")
        bodies = []
        for name, typed in table.items():
            joints = self._joints(name, typed)
            entries = loads.get(name, [])
            entries = entries if isinstance(entries, list) else [entries]
            own = tuple(self._load(entry, joints, f"body_loads.{name}") for entry in entries)
            bodies.append(Body(name, joints, self._couple(couples.get(name), f"couples.{name}"), own))
        return tuple(bodies)

    def _joints(self, name: str, typed: object) -> tuple[int, ...]:
        place = f"bodies.{name}"
        if name in self.joints or name.casefold() == "ground":
            owner = "a joint" if name in self.joints else "the ground"
            raise TopoError(f"{quoted(name)} is the name of {owner}. Give the body another.", place)
        if not isinstance(typed, list) or not typed:
            raise TopoError(f'expected the joints on the body, such as ["A", "B"], but found {quoted(typed)}.', place)
        joints = tuple(find_joint(joint, self.joints, place) for joint in typed)
        if len(set(joints)) < len(joints):
            raise TopoError("a joint is listed twice. List each once.", place)
        return joints

    def _couple(self, typed: object, place: str) -> Values:
        if typed is None:
            return self.values.zeros(rotations(self.values.dimension))
        if self.values.dimension == 3:
            return self.values.vector(typed, place, "moment")
        return self.values.array([self.values.number(typed, place, "moment")])

    def _load(self, typed: object, body: tuple[int, ...], place: str) -> BodyLoad:
        entry = keywords(typed, ("at", "force", "from", "to", "per_length", "weight", "along"), place)
        if "force" in entry:
            keywords(entry, ("at", "force"), place, required=["at"])
            at = find_joint(entry["at"], self.joints, f"{place}.at")
            return BodyLoad("point", self.positions[at], self.values.force(entry["force"], f"{place}.force"), (at,))
        if "per_length" in entry:
            return self._uniform(keywords(entry, ("from", "to", "per_length"), place, ["from", "to"]), place)
        if "weight" in entry:
            return self._weight(keywords(entry, ("weight", "at", "along"), place), body, place)
        raise TopoError("a body load needs force (with at), per_length (with from and to) or weight.", place)

    def _uniform(self, entry: dict[str, Any], place: str) -> BodyLoad:
        first, last = (find_joint(entry[key], self.joints, f"{place}.{key}") for key in ("from", "to"))
        length = self.values.length(self.positions[last] - self.positions[first])
        if length == 0:
            raise TopoError("from and to are at one point. Give the two ends of the loaded length.", place)
        force = self.values.force(entry["per_length"], f"{place}.per_length", "force per length") * length
        return BodyLoad("uniform", (self.positions[first] + self.positions[last]) / 2, force, (first, last))

    def _weight(self, entry: dict[str, Any], body: tuple[int, ...], place: str) -> BodyLoad:
        if "along" not in entry and self.values.dimension == 3:
            raise TopoError("say which way is down in space, as in along = [0, 0, -1].", place)
        down = self.values.unit(entry.get("along", [0, -1]), f"{place}.along")
        force = down * self.values.number(entry["weight"], f"{place}.weight", "force")
        if "at" in entry:
            at = find_joint(entry["at"], self.joints, f"{place}.at")
            return BodyLoad("weight", self.positions[at], force, (at,))
        middle = middle_of(self.document, body, self.positions[list(body)], self.values, place)
        return BodyLoad("weight", middle, force, ())
