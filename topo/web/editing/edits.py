"""An edit as the page sends it, such as {"kind": "delete_joint", "joint": "C"}, applied to a model."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from topo.model.errors import TopoError, quoted
from topo.web.editing import model_text
from topo.web.editing.adding import add_joint, add_member, set_tension_only
from topo.web.editing.draft import Draft
from topo.web.editing.model_text import Model
from topo.web.editing.removing import delete_joint, delete_member
from topo.web.editing.setting import move_joint, set_load, set_support, set_title

_EDITS: tuple[Callable[..., str | None], ...] = (
    *(add_joint, add_member, delete_joint, delete_member, move_joint),
    *(set_load, set_support, set_tension_only, set_title),
)


@dataclass(frozen=True)
class Edited:
    """`joint` is the one that was added, or at which a new member ends."""

    model: Model
    remarks: list[str]
    joint: str | None


def apply_edit(model: Model, edit: Mapping[str, Any]) -> Edited:
    """The model after an edit. One that would leave it invalid is refused."""
    fields = dict(edit)
    kind = fields.pop("kind", None)
    change = next((function for function in _EDITS if function.__name__ == kind), None)
    if change is None:
        raise TopoError(f"there is no edit {quoted(kind)}. Reload the page.")
    draft = Draft(model)
    joint = change(draft, **fields)
    return Edited(model_text.of_data(draft.data), draft.remarks, joint)
