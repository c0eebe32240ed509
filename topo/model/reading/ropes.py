"""The [ropes] table: a path over pulleys, from which the tangent points follow."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

from topo.model.arithmetic import FLOATS
from topo.model.arrays import Values
from topo.model.document import keywords
from topo.model.errors import TopoError, did_you_mean, quoted
from topo.model.names import find_joint
from topo.model.reading.values import ValueReader
from topo.model.snapshot import Rope, RopeRun

# A rope that passes on the left of a centre, looking along it, goes round clockwise.
_SIDES = {"left": -1, "clockwise": -1, "right": 1, "counterclockwise": 1}


class RopeReader:
    """Reads ropes. A stop on a path is a joint with a signed radius, which is zero at an anchor or a ring."""

    def __init__(self, joints: Mapping[str, int], positions: Values, values: ValueReader) -> None:
        self.joints = joints
        self.positions = positions
        self.values = values

    def read(self, name: str, typed: object) -> Rope:
        place = f"ropes.{name}"
        entry = keywords(typed, ("path", "pull"), place, required=["path"])
        path, free = entry["path"], "pull" in entry
        if not isinstance(path, list) or len(path) < 2:
            raise TopoError("list the joint that the rope starts at, then its pulleys, then its end.", f"{place}.path")
        if isinstance(path[0], Mapping):
            raise TopoError("start the path at the joint that the rope is tied to.", f"{place}.path")
        if isinstance(path[-1], Mapping) and not free:
            raise TopoError("end the path at a joint, or give the pull on the free end: pull = [0, -300].", place)
        stops = [self._stop(stop, f"{place}.path") for stop in path]
        runs = [self._run(first, second, place) for first, second in pairwise(stops)]
        if not free:
            return Rope(name, tuple(runs), tuple(stops[1:-1]), None)
        tension, direction = self._pull(entry["pull"], f"{place}.pull")
        runs.append(RopeRun((stops[-1][0], None), direction, self._touch(stops[-1], direction), None))
        return Rope(name, tuple(runs), tuple(stops[1:]), tension)

    def _stop(self, typed: object, place: str) -> tuple[int, Any]:
        if not isinstance(typed, Mapping):
            return find_joint(typed, self.joints, place), self.values.arithmetic.number(0)
        if self.values.dimension == 3:
            raise TopoError("pulleys with a radius are for plane models. In space, name the joint alone.", place)
        keys = ("centre", "radius", "side")
        spelled = {"centre" if key.casefold() == "center" else key: value for key, value in typed.items()}
        entry = keywords(spelled, keys, place, required=keys)
        side = str(entry["side"]).strip().casefold()
        if side not in _SIDES:
            raise TopoError(f"there is no side {quoted(side)}. {did_you_mean(side, _SIDES)}", place)
        radius = self.values.number(entry["radius"], f"{place}.radius", "length")
        if self.values.arithmetic is FLOATS and radius < 0:
            raise TopoError("a radius cannot be negative. Change side instead.", f"{place}.radius")
        return find_joint(entry["centre"], self.joints, place), _SIDES[side] * radius

    def _pull(self, typed: object, place: str) -> tuple[Any, Values]:
        if isinstance(typed, Mapping):
            return self.values.polar(typed, place, "force")
        force = self.values.vector(typed, place, "force")
        tension = self.values.length(force)
        if tension == 0:
            raise TopoError("a pull of zero has no direction. Write { magnitude = 0, angle = -90 }.", place)
        return tension, force / tension

    def _run(self, first: tuple[int, Any], second: tuple[int, Any], place: str) -> RopeRun:
        """The common tangent of two stops."""
        between = self.positions[second[0]] - self.positions[first[0]]
        offset = second[1] - first[1]
        square = (between * between).sum()
        if self.values.arithmetic is FLOATS and square <= offset**2:
            names = " and ".join(list(self.joints)[stop[0]] for stop in (first, second))
            raise TopoError(f"no straight run fits between {names}. Check the radii and the sides.", place)
        direction = between * self.values.arithmetic.call("sqrt", square - offset**2)
        direction = (direction - self._left_of(between) * offset) / square
        return RopeRun((first[0], second[0]), direction, self._touch(first, direction), self._touch(second, direction))

    def _touch(self, stop: tuple[int, Any], direction: Values) -> Values:
        point: Values = self.positions[stop[0]] - self._left_of(direction) * stop[1]
        return point

    def _left_of(self, vector: Values) -> Values:
        return self.values.array([-vector[1], vector[0], *vector[2:]])
