"""Applying the repair that the analysis suggests."""

from collections.abc import Sequence
from typing import Literal

from topo.analysis.diagnosis.applying import apply_repair
from topo.analysis.diagnosis.types import Change
from topo.analysis.pipeline import analyze
from topo.graph.wording import listed
from topo.model.errors import TopoError
from topo.web.editing import model_text
from topo.web.editing.draft import Draft, Pair
from topo.web.editing.removing import drop_member_answers, drop_reaction_answers
from topo.web.jobs import Json
from topo.web.jobs.models import rewritten


def repair_model(text: str, side: Literal["add", "remove"]) -> Json:
    structure = model_text.read(text).required()
    repair = analyze(structure).repair
    changes = () if repair is None else repair.add if side == "add" else repair.remove
    if not changes:
        raise TopoError(f"there is nothing to {side}.")
    repaired = apply_repair(structure, add=changes) if side == "add" else apply_repair(structure, remove=changes)
    done = f"{'Added' if side == 'add' else 'Removed'} {listed([change.description for change in changes])}."
    draft = Draft(model_text.of_structure(repaired))
    if side == "remove" and _drop_answers_for(draft, changes):
        done += " The expected answers for what was removed went too."
    return rewritten(model_text.of_data(draft.data), text, [done])


def _drop_answers_for(draft: Draft, removed: Sequence[Change]) -> list[object]:
    dropped = drop_member_answers(draft, {Pair(change.joints) for change in removed if change.kind == "member"})
    for joint in {change.name for change in removed if change.kind == "support"}:
        dropped += drop_reaction_answers(draft, joint)
    return dropped
