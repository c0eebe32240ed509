"""Why the supports let the whole structure move."""

import numpy as np

from topo.analysis.diagnosis.causes.lines import fault_of
from topo.analysis.diagnosis.motion_words import whole_twist
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Cause
from topo.graph.wording import counted
from topo.model.arrays import norms
from topo.statics.rigidity import whole_motions

_CODES = {
    "parallel": "parallel-reactions",
    "concurrent": "concurrent-reactions",
    "coplanar": "reactions-parallel-to-plane",
    "coaxial": "reactions-meet-line",
    "screw": "reactions-allow-screw",
}


def support_causes(study: Study) -> list[Cause]:
    if not len(study.whole_body):
        return []
    snapshot, phrases = study.snapshot, study.phrases
    given, needed = int(study.ground.sum()), whole_motions(study.system).shape[1]
    if not given:
        shape = " It keeps its shape as it does." * study.working.rigid
        return [Cause("no-supports", f"It has no supports, so it is free to move as a whole.{shape}")]
    contacts = [contact for contact in snapshot.contacts if any(side.kind == "ground" for side in contact.sides)]
    held = [*snapshot.reaction_joints.tolist(), *(contact.at for contact in contacts)]
    where = phrases.list_joints(held)
    causes = {}
    if given < needed:
        message = (
            f"It has too few supports: {counted(given, 'reaction')}, at {where}, and it takes {needed} to hold it."
        )
        causes["too-few"] = Cause("too-few-reactions", message, phrases.joints(held))
    directions = np.vstack([snapshot.reaction_directions, *(contact.forces for contact in contacts)])
    if len(study.whole_body) > needed - given and len(directions):
        at = [*snapshot.reaction_joints.tolist(), *(contact.at for contact in contacts for _ in contact.forces)]
        lines = snapshot.positions[at], directions / norms(directions)[:, None]
        for motion in study.whole_body:
            fault = fault_of(phrases, *lines, whole_twist(study, motion), np.unique(held))
            message, joints = f"The reactions at {where} {fault.words}.", phrases.joints([*held, *fault.joints])
            causes.setdefault(fault.kind, Cause(_CODES[fault.kind], message, joints, point=fault.point))
    return list(causes.values())
