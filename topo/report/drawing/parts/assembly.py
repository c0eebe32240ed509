"""The whole structure as it is built, which most views start from."""

from collections.abc import Mapping

from topo.report.drawing.figure import Figure
from topo.report.drawing.parts.bodies import draw_bodies
from topo.report.drawing.parts.contacts import draw_contacts
from topo.report.drawing.parts.loads import draw_loads
from topo.report.drawing.parts.members import Groups, by_kind, draw_joints, draw_members
from topo.report.drawing.parts.ropes import draw_pulls, draw_ropes
from topo.report.drawing.parts.supports import draw_supports


def draw_assembly(
    figure: Figure,
    members: Groups | None = None,
    loaded: bool = True,
    remarks: Mapping[int, str] | None = None,
    tensions: Mapping[str, str] | None = None,
) -> None:
    """`members` chooses their pens; `remarks` follow the joints' names; `tensions` label ropes."""
    draw_bodies(figure)
    draw_members(figure, by_kind(figure) if members is None else members)
    draw_ropes(figure, tensions=tensions)
    draw_pulls(figure, loaded)
    draw_contacts(figure)
    draw_joints(figure, remarks=remarks)
    draw_supports(figure)
    if loaded:
        draw_loads(figure)
