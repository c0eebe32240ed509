"""Finding props: equations that, each given an unknown of its own, stop every free motion and nothing else.

There are as many as there are mechanisms, so they count those without a basis.
"""

import numpy as np

from topo.model.arrays import Floats, Indices
from topo.model.errors import LimitError
from topo.statics.factors import SingularError, propped
from topo.statics.ordering import dissected_rows
from topo.statics.pivots import WeakMotions, best_rows, orthonormal
from topo.statics.round_off import RoundOff
from topo.statics.solver import Solver
from topo.statics.transversal import has_transversal
from topo.statics.weak_motions import WEAK_STRAIN, careful_step

NO_PROPS: Indices = np.zeros(0, dtype=np.intp)

_GIVE = 1e-14
_FIRST_BLOCK = 4
_BLOCK_ENTRIES = 10_000_000
_MOST_ROUNDS = 40


def dense_props(round_off: RoundOff) -> Indices:
    """By the singular value decomposition, for a small structure."""
    matrix = round_off.system.matrix.toarray()
    equations, unknowns = matrix.shape
    sound = round_off.sound_strain
    if unknowns >= equations and np.linalg.svd(matrix, compute_uv=False)[-1] > sound:
        return NO_PROPS
    motions, strains, _ = np.linalg.svd(matrix, full_matrices=unknowns < equations)
    free = [k >= len(strains) or (strains[k] <= sound and round_off.is_free(motions[:, k])) for k in range(equations)]
    return best_rows(motions[:, free])


def sparse_props(round_off: RoundOff) -> Solver:
    """For a large structure: one factorisation props every weak motion, and then the props are checked both ways.

    A slender structure bends almost freely, so some props may be needless. Releasing those may free a true mechanism
    as well, which inverse iteration finds again.
    """
    system = round_off.system
    try:
        bound = max(WEAK_STRAIN, round_off.sound_strain / 32)
        props = WeakMotions(system.matrix, np.ones(system.unknowns), bound, dissected_rows(system.snapshot)).rows()
    except SingularError:
        props = NO_PROPS
    guessed = props
    for _ in range(_MOST_ROUNDS):
        solver = Solver(system, props)
        needless = _needless(round_off, solver) if len(guessed) else NO_PROPS
        if needless is not None and len(needless):
            props, guessed = np.setdiff1d(props, needless), np.setdiff1d(guessed, needless)
        elif is_clearly_held(round_off, solver) or not len(added := best_rows(_free_motions(round_off, props))):
            if needless is None:
                raise SingularError
            return solver
        else:
            props = np.union1d(props, added)
    raise LimitError(
        "the rank could not be decided: the structure has too many motions that are almost free. "
        "Analyze a part of it, or move its origin closer to it."
    )


def is_clearly_held(round_off: RoundOff, solver: Solver) -> bool:
    equations, columns = solver.matrix.shape
    if columns < equations or (solver.is_square and not has_transversal(solver.matrix)):
        return False
    try:
        return round_off.is_clearly_held(solver)
    except SingularError:
        return False


def _needless(round_off: RoundOff, solver: Solver) -> Indices | None:
    """The props that resist being moved at random, unless that is a free motion. None where too few hold it to tell."""
    props, unknowns = solver.props, round_off.system.unknowns
    if solver.matrix.shape[1] <= solver.matrix.shape[0]:  # no column to spare
        return NO_PROPS
    moves = np.random.default_rng(0).standard_normal(len(props))
    try:
        with np.errstate(all="ignore"):
            solved = solver.move_props(moves)
    except SingularError:
        return None
    if round_off.is_free(solved.motion):
        return NO_PROPS
    resistance = np.abs(solved.forces[unknowns:])
    return props.compress(resistance >= 1e-6 * resistance.max())


def _free_motions(round_off: RoundOff, props: Indices) -> Floats:
    """Some of the motions that the props leave free, and none only if there is none."""
    matrix = propped(round_off.system.matrix, props)
    equations, columns = matrix.shape
    step = careful_step(matrix, np.ones(columns), round_off.system.snapshot, _GIVE)
    generator = np.random.default_rng(len(props))

    # A motion that is free within the coordinates' round-off can strain more than many sound bending modes. It is the
    # one that grows when the geometry is shaken.
    sensitivity = round_off.sensitivity
    shaken = generator.standard_normal(equations)
    for _ in range(3):
        stretch = sensitivity.stretch(sensitivity.noise * generator.standard_normal(sensitivity.shape), shaken)
        shaken = step(np.zeros((equations, 1)), np.pad(stretch, (0, len(props)))[:, None])[1][:, 0]
        shaken /= np.linalg.norm(shaken) or 1.0

    size = _FIRST_BLOCK
    while True:
        block = generator.standard_normal((size, equations)).T
        for _ in range(3):
            block = orthonormal(step(block, np.zeros((columns, size)))[1])
        block[props] = shaken[props] = 0
        block = orthonormal(np.column_stack([block, shaken]))
        strains = np.pad(matrix.T @ block, ((0, size + 1), (0, 0)))
        motions: Floats = block @ np.linalg.svd(strains, full_matrices=False)[2].T
        free = np.array([round_off.is_free(motion) and np.linalg.norm(motion[props]) < 0.01 for motion in motions.T])
        if free.sum() < size or 4 * size > min(equations - len(props), _BLOCK_ENTRIES // equations):
            return motions[:, free]
        size *= 4
