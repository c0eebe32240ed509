"""The mechanisms, in a basis that a person would choose: the whole first, then each inner one as local as can be."""

import numpy as np
from scipy.sparse import csc_array

from topo.analysis.diagnosis.localizing import Localizer, seeded
from topo.analysis.diagnosis.motion_words import describe_motion
from topo.analysis.diagnosis.phrases import as_vector
from topo.analysis.diagnosis.picking import Picker, orthonormal
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import Mechanism, Mobility
from topo.model.arrays import Floats, norms


def mechanism_basis(study: Study) -> Floats:
    """A row for each mechanism that is shown."""
    whole, shown = study.whole_body, study.shown(study.freedoms)
    if len(whole) == shown:
        return whole
    vectors = orthonormal(study.motions(shown))
    order = study.sweep(study.row_places)
    seeds = order[Picker(shown).pick(vectors[order], shown, share=0.2)].tolist()
    localizer = Localizer(csc_array(study.system.matrix.T), study.row_places, study.row_owners, study.precision)
    local = localizer.basis(seeded(vectors, seeds, study.precision), seeds)
    if len(whole):
        local = local[sorted(range(shown), key=lambda row: localizer.size(local[row]))]
        axes = orthonormal(whole.T)
        inner = (local - local @ axes @ axes.T) / norms(local)[:, None]
        local = local[Picker(shown).pick(inner @ orthonormal(inner.T), shown - len(whole), share=1e-3)]
    return np.vstack([whole, local[np.argsort((local != 0).argmax(axis=1), kind="stable")]])


def as_mechanism(study: Study, motion: Floats, is_whole: bool, mobility: Mobility, prop_forces: Floats) -> Mechanism:
    """`prop_forces` are those of the solution under the loads."""
    system, snapshot = study.system, study.snapshot
    work = _work(study, motion, prop_forces)
    motion = motion * np.sign(work or motion[(np.abs(motion) > 0.5).argmax()])
    velocities, turns = system.joint_motion(motion), system.body_motion(motion)[1]
    speeds = norms(velocities)
    scale = float(speeds.max()) or float(norms(turns).max()) or 1.0
    moving = np.flatnonzero(speeds)
    vectors = map(tuple, (velocities[moving] / scale + 0.0).tolist())
    return Mechanism(
        "whole-body" if is_whole else "inner",
        describe_motion(study, motion, is_whole),
        dict(zip(map(snapshot.joints.__getitem__, moving.tolist()), vectors, strict=True)),
        {body.name: as_vector(turn / scale) for body, turn in zip(snapshot.bodies, turns, strict=True) if turn.any()},
        mobility,
        bool(work),
        _pushing_loads(study, motion) if work else (),
    )


def _work(study: Study, motion: Floats, prop_forces: Floats) -> float:
    """That of the loads is the opposite of that of the props, whose forces are already free of round-off."""
    works = -prop_forces * motion[study.rank.props]
    return float(works.sum()) if abs(works.sum()) > study.precision.negligible * np.abs(works).sum() else 0.0


def _pushing_loads(study: Study, motion: Floats) -> tuple[str, ...]:
    """The joints and bodies whose loads do positive work."""
    snapshot, loads, owners = study.snapshot, study.system.loads, study.row_owners
    reach = np.sqrt(np.bincount(owners, loads**2)) * np.sqrt(np.bincount(owners, motion**2))
    pushing = np.flatnonzero(np.bincount(owners, loads * motion) > study.precision.round_off * reach).tolist()
    joints = len(snapshot.joints)
    return tuple(snapshot.joints[at] if at < joints else snapshot.bodies[at - joints].name for at in pushing)
