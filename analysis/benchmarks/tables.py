"""The benchmark's tables. Each yields its heading row, then a row for each structure as it is measured."""

import statistics
import tempfile
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path

from analysis.benchmarks import contestants, files
from analysis.benchmarks.measuring import Measurement, command_seconds, large_command_seconds, measure
from analysis.benchmarks.structures import (
    Model,
    broken,
    grid,
    irregular_warren,
    roof,
    symbolic_warren,
    turned,
    warren,
    warren_forces,
    with_stiffness,
)

Rows = Iterator[list[str]]

_SIZES = {
    warren: {10**3: 250, 10**4: 2500, 10**5: 25_000, 10**6: 250_000},
    grid: {10**3: 18, 10**4: 57, 10**5: 182, 10**6: 577},
    roof: {10**3: 11, 10**4: 35, 10**5: 112, 10**6: 354},
}
_PEER_SOLVERS = {warren: ["ProfileSPD"], grid: ["UmfPack", "Mumps"], roof: ["UmfPack", "Mumps"]}
_PYRIGI_MEMBERS = {warren: 10**5, grid: 10**4}


def forces(most: int) -> Rows:
    """From a dict in memory to every force, against OpenSees with its fastest solver"""
    yield ["Structure", "Members", "topo", "Memory", "Error", "OpenSees", "Memory", "Error", "topo is"]
    for family, size in _structures(most, warren, grid, roof):
        build = partial(warren, size) if family is warren else partial(_stiff, family, size)
        ours = measure(contestants.topo_forces, build)
        assert ours is not None
        truth = list(warren_forces(size).values()) if family is warren else ours.answer
        row = [f"{family.__name__} {size}", f"{len(truth):,}", *_cost(ours)]
        row.append(_error(ours.answer, truth) if family is warren else "")
        peers = [(peer, solver) for solver in _PEER_SOLVERS[family] if (peer := _opensees(solver, build)) is not None]
        if not peers:
            yield [*row, "not run", "", "", ""]
            continue
        peer, solver = min(peers, key=lambda pair: pair[0].seconds)
        seconds, memory = _cost(peer)
        yield [*row, f"{seconds} ({solver})", memory, _error(peer.answer, truth), _ratio(peer, ours)]


def unsound(most: int) -> Rows:
    """From a dict in memory to the verdict, the cause, the motions and the repair"""
    yield ["Structure", "Mechanisms / self-stresses", "topo", "Memory"]
    panels, cells = (_SIZES[family][min(most, 10**5)] for family in (warren, grid))
    builds = {
        f"broken {panels}": partial(broken, panels),
        f"broken {panels}, turned 17°": partial(_turned_broken, panels),
        f"grid {cells}, 3 rows unbraced": partial(grid, cells, (1, cells // 3, cells // 2)),
        f"grid {cells}, every other row unbraced": partial(grid, cells, tuple(range(0, cells, 2))),
    }
    for name, build in builds.items():
        ours = measure(contestants.topo_diagnosis, build)
        assert ours is not None
        yield [name, ours.answer, *_cost(ours)]


def graphs(most: int) -> Rows:
    """Graph algorithms, reading the model included, against PyRigi's is_rigid"""
    yield ["Structure", "Growth", "Joint rule", "Rigidity", "PyRigi", "Rigidity is"]
    for family, size in _structures(most, warren, grid):
        build = partial(family, size)
        ours = [
            run
            for each in (contestants.topo_growth, contestants.topo_joint_rule, contestants.topo_rigidity)
            if (run := measure(each, build))
        ]
        peer = measure(contestants.pyrigi_rigidity, build) if size <= _SIZES[family][_PYRIGI_MEMBERS[family]] else None
        assert peer is None or peer.answer == ours[-1].answer
        against = [_cost(peer)[0], _ratio(peer, ours[-1])] if peer else ["not run", ""]
        yield [f"{family.__name__} {size}", *(_cost(run)[0] for run in ours), *against]


def reading(most: int) -> Rows:
    """Reading the Warren truss from a file"""
    yield ["Format", "Members", "topo.load", "Memory"]
    model = warren(most // 4)
    with tempfile.TemporaryDirectory() as folder:
        for kind, name in files.NAMES.items():
            files.write(model, Path(folder, name))
            run = measure(contestants.topo_reading, partial(Path, folder, name))
            assert run is not None
            yield [kind, f"{run.answer:,}", *_cost(run)]


def everyday(most: int) -> Rows:
    """Small models, exact arithmetic and whole commands"""
    import topo

    yield ["Task", "Time"]
    model = topo.load("6-09-pratt-roof").to_dict()
    tasks = {
        "verdict and forces": lambda result: result.forces,
        "the whole JSON result": lambda result: result.to_dict(),
    }
    for task, read in tasks.items():
        times = timeit.repeat(lambda read=read: read(topo.analyze(topo.from_dict(model))), number=1, repeat=200)
        yield [f"6-09-pratt-roof in the library, {task}", f"{1000 * statistics.median(times):.1f} ms"]
    coordinates = {"whole numbers": warren, "irregular decimals": irregular_warren, "two symbols": symbolic_warren}
    for (kind, family), panels in product(coordinates.items(), (25, 250)):
        run = measure(contestants.topo_exact, partial(family, panels))
        assert run is not None
        yield [f"exact forces of {run.answer} members, in {kind}", _cost(run)[0]]
    for arguments in (["--help"], ["analyze", "6-09-pratt-roof"]):
        yield [
            f"`topo {' '.join(arguments)}`",
            f"{statistics.median(command_seconds(*arguments) for _ in range(5)):.2f} s",
        ]
    for options in ([], ["--json"]):
        seconds = large_command_seconds(most // 4, *options)
        yield [f"`{' '.join(['topo analyze big.json', *options])}`, warren {most // 4}", f"{seconds:.1f} s"]


def _structures(most: int, *families: Callable[[int], Model]) -> list[tuple[Callable[[int], Model], int]]:
    return [(family, size) for family in families for members, size in _SIZES[family].items() if members <= most]


def _opensees(solver: str, build: Callable[[], Model]) -> Measurement | None:
    try:
        return measure(partial(contestants.opensees_forces, solver), build)
    except ArithmeticError:
        return None


def _stiff(family: Callable[[int], Model], size: int) -> Model:
    return with_stiffness(family(size))


def _turned_broken(panels: int) -> Model:
    return turned(broken(panels), 17)


def _cost(run: Measurement) -> list[str]:
    return [f"{run.seconds:.3g} s", f"{run.megabytes:,} MB"]


def _error(forces: list[float], truth: list[float]) -> str:
    """The largest error, as a share of the largest force."""
    return f"{max(abs(force - right) for force, right in zip(forces, truth, strict=True)) / max(map(abs, truth)):.1e}"


def _ratio(peer: Measurement, ours: Measurement) -> str:
    return f"{peer.seconds / ours.seconds:.1f}× as fast"
