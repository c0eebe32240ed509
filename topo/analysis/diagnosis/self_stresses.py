"""The self-stresses, in a basis that a person would choose: those of the supports first, each as local as can be."""

import numpy as np

from topo.analysis.diagnosis.localizing import Localizer, seeded
from topo.analysis.diagnosis.phrases import as_vector
from topo.analysis.diagnosis.picking import Picker
from topo.analysis.diagnosis.study import Study
from topo.analysis.diagnosis.types import SelfStress, Vector
from topo.graph.wording import listed
from topo.model.arrays import Floats


def stress_basis(study: Study) -> Floats:
    """A row of unknowns for each self-stress that is shown."""
    system, places = study.system, _column_places(study)
    seeds, rows = seeded_stresses(study)
    localizer = Localizer(system.matrix, places, np.arange(system.unknowns), study.precision)
    rows = localizer.basis(rows[: study.shown(study.rank.redundancy)], seeds, study.external)
    rows[study.external :, study.ground] = 0
    return rows


def seeded_stresses(study: Study) -> tuple[list[int], Floats]:
    """Some unknowns, reactions first, and for each the self-stress in which it alone of them acts."""
    vectors, order = study.stresses, study.sweep(_column_places(study))
    width = vectors.shape[1]
    picker, seeds = Picker(width), []
    # Once the seeds among the reactions are zero, so are all reactions: the later rows are internal.
    for columns, most in ((order[study.ground[order]], study.external), (order[~study.ground[order]], width)):
        seeds += columns[picker.pick(vectors[columns], min(most, width - picker.count), share=0.2)].tolist()
    return seeds, seeded(vectors, seeds, study.precision)


def as_self_stress(study: Study, unknowns: Floats, is_external: bool) -> SelfStress:
    system, snapshot, readout = study.system, study.snapshot, study.system.readout
    values = system.quantities(unknowns)
    # What is left of forces that cancel at one joint must not be scaled up to 1.
    values[~readout.couples() & (np.abs(values) <= study.precision.round_off * np.abs(unknowns).max())] = 0
    sizes = np.abs(values) * ~readout.couples()
    sizes = sizes if sizes.any() else np.abs(values)
    if sizes.any():  # two reactions along one line at one joint cancel, and leave nothing to scale
        values = values / sizes.max() * np.sign(values[(sizes > (1 - 1e-6) * sizes.max()).argmax()])
        values[~readout.couples() & (np.abs(values) <= study.precision.negligible)] = 0
    members = np.flatnonzero(values[readout.members])
    forces = dict(zip(map(snapshot.members.__getitem__, members.tolist()), values[members].tolist(), strict=True))
    acting = set(snapshot.reaction_joints[unknowns[system.layout.reactions] != 0].tolist())
    by_support = zip(readout.supports, values[readout.reactions].reshape(-1, snapshot.dimension), strict=True)
    reactions = {snapshot.joints[joint]: as_vector(vector) for joint, vector in by_support if joint in acting}
    couples: dict[str, Vector] = {}
    ropes: dict[str, float] = {}
    nested: dict[str, dict[str, dict[str, Vector]]] = {"bodies": {}, "contacts": {}}
    for (table, name, *inner), place in readout.places.items():
        if not values[place].any():
            continue
        if table == "ropes":
            ropes[name] = float(values[place][0])
        elif inner:
            nested[table].setdefault(name, {})[inner[0]] = as_vector(values[place])
        else:
            couples[name] = as_vector(values[place])
    takers = [
        listed(list(forces), most=6),
        _plural("the reaction", "at", list(reactions | couples)),
        _plural("the pin", "of", list(nested["bodies"]), always=True),
        _plural("contact", "", list(nested["contacts"])),
        _plural("rope", "", list(ropes)),
    ]
    first, *rest = filter(None, takers)
    subject = f"{first}, with {listed(rest)}," if rest else first
    return SelfStress(
        "external" if is_external else "internal",
        f"{subject} can balance one another with no load",
        forces,
        reactions,
        couples,
        nested["bodies"],
        nested["contacts"],
        ropes,
    )


def _plural(noun: str, link: str, names: list[str], always: bool = False) -> str:
    words = (noun + "s" * (always or len(names) > 1), link, listed(names, most=6))
    return " ".join(filter(None, words)) if names else ""


def _column_places(study: Study) -> Floats:
    """The middle of what each unknown acts on."""
    snapshot, layout = study.snapshot, study.system.layout
    others = [
        np.mean([study.row_places[layout.first_row(action.side)] for action in connection.actions], axis=0)
        for connection in layout.connections
    ]
    middles = snapshot.positions[snapshot.ends[:, 0]] + snapshot.spans / 2
    return np.vstack([middles, snapshot.positions[snapshot.reaction_joints], *others])
