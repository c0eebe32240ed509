"""What is being drawn, and the choices that hold for all its panels."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from topo.model.arrays import Flags
from topo.model.snapshot import Snapshot
from topo.model.structure import Structure
from topo.report.drawing.amounts import Amounts
from topo.report.drawing.camera import Camera, camera_for
from topo.report.drawing.parts.outlines import Outline, outline_of

if TYPE_CHECKING:
    from topo.analysis.result import Analysis

LABELLED_UP_TO = 150
"""The most members, and the most joints, that get labels unasked."""


@dataclass(frozen=True, eq=False)
class Subject:
    """`solved` is None for a problem, which must show no answer."""

    structure: Structure
    solved: "Analysis | None"
    labels: bool | None = None
    view: tuple[float, float] | None = None
    width: float | None = None
    animate: bool = False

    @property
    def result(self) -> "Analysis":
        assert self.solved is not None
        return self.solved

    @property
    def snapshot(self) -> Snapshot:
        return self.structure.snapshot if self.solved is None else self.solved.working.snapshot

    @property
    def size(self) -> int:
        return max(len(self.snapshot.members), len(self.snapshot.joints))

    @property
    def labelled(self) -> bool:
        return self.size <= LABELLED_UP_TO if self.labels is None else self.labels

    @cached_property
    def camera(self) -> Camera:
        return camera_for(self.snapshot, self.view)

    @cached_property
    def amounts(self) -> Amounts:
        return Amounts(self.structure, self.snapshot, self.solved.unknowns if self.solved else {}, self.structure.units)

    @cached_property
    def outlines(self) -> list[Outline]:
        return [outline_of(self.snapshot, body) for body in range(len(self.snapshot.bodies))]

    @cached_property
    def owners(self) -> dict[int, list[int]]:
        """The bodies that list each joint that any does."""
        owners: dict[int, list[int]] = {}
        for index, body in enumerate(self.snapshot.bodies):
            for joint in body.joints:
                owners.setdefault(joint, []).append(index)
        return owners

    def is_bare(self, joint: int) -> bool:
        """Whether no member, support, contact or rope acts on its pin."""
        return not self._attached[joint]

    @cached_property
    def _attached(self) -> Flags:
        snapshot = self.snapshot
        attached = np.zeros(len(snapshot.joints), dtype=bool)
        attached[snapshot.ends.ravel()] = attached[snapshot.reaction_joints] = True
        attached[[joint for rope in snapshot.ropes for joint, _ in rope.pulls()]] = True
        attached[[side.index for contact in snapshot.contacts for side in contact.sides if side.kind == "joint"]] = True
        return attached

    @cached_property
    def member_index(self) -> dict[str, int]:
        return {name: member for member, name in enumerate(self.snapshot.members)}

    @cached_property
    def body_index(self) -> dict[str, int]:
        return {body.name: index for index, body in enumerate(self.snapshot.bodies)}
