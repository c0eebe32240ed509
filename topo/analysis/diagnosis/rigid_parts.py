"""The largest parts that keep their shape when the structure is taken off its supports."""

import numpy as np

from topo.analysis.diagnosis.grouping import group
from topo.analysis.diagnosis.sets import row_of
from topo.analysis.diagnosis.study import Study, sample_motions
from topo.analysis.diagnosis.types import RigidPart


def rigid_parts(study: Study) -> tuple[RigidPart, ...]:
    """Largest first. It is geometry that decides, so a part in a special position falls into its pieces."""
    snapshot = study.snapshot
    bodies = [body.name for body in snapshot.bodies]
    if not study.inner_freedoms:
        joints = tuple(map(snapshot.joints.__getitem__, np.flatnonzero(snapshot.pins).tolist()))
        return (RigidPart(joints, tuple(snapshot.members), tuple(bodies)),) if len(snapshot.ends) or bodies else ()
    alone = study.working.alone[0]
    groups = group(alone.system, sample_motions(alone, study.precision), study.precision.negligible)
    firsts = groups.joints.indices[groups.joints.indptr[:-1]]
    return tuple(
        RigidPart(
            tuple(map(snapshot.joints.__getitem__, groups.joints_of(part).tolist())),
            tuple(map(snapshot.members.__getitem__, row_of(groups.members, part).tolist())),
            tuple(bodies[body] for body in groups.bodies_of(part)),
        )
        for part in np.lexsort((firsts, -groups.sizes)).tolist()
    )
