"""Each program's way from a dict in memory to its answer. Making one imports it, which is not timed."""

from collections.abc import Callable
from typing import Any

from analysis.benchmarks.structures import Model

Run = Callable[[Any], Any]


def topo_forces() -> Run:
    """The verdict and every force."""
    from topo import analyze, from_dict

    def run(model: Model) -> list[float | None]:
        result = analyze(from_dict(model))
        assert result.constraint == "complete"
        return list(result.forces.values())

    return run


def topo_diagnosis() -> Run:
    """The verdict, the cause, the motions, the self-stresses and the repair."""
    from topo import analyze, from_dict

    def run(model: Model) -> str:
        result = analyze(from_dict(model))
        assert all([result.diagnosis, result.mechanisms, result.self_stresses, result.repair.add])
        counts = result.counts
        return f"{counts.mechanisms:,} / {counts.self_stresses:,}"

    return run


def opensees_forces(solver: str) -> Run:
    """Every force, by a linear static analysis. It gives no verdict."""
    import openseespy.opensees as ops

    def run(model: Model) -> list[float]:
        tags = {name: tag for tag, name in enumerate(model["joints"], 1)}
        dimension = len(next(iter(model["joints"].values())))
        ops.wipe()
        ops.model("basic", "-ndm", dimension, "-ndf", dimension)
        for tag, position in enumerate(model["joints"].values(), 1):
            ops.node(tag, *position)
        for name, kind in model["supports"].items():
            ops.fix(tags[name], *([1] * dimension if kind == "pin" else [0, 1]))
        ops.uniaxialMaterial("Elastic", 1, 1e6)
        for tag, bar in enumerate(model["members"]["bars"], 1):
            first, second = bar.split("-")
            ops.element("Truss", tag, tags[first], tags[second], 1.0, 1)
        ops.timeSeries("Constant", 1)
        ops.pattern("Plain", 1, 1)
        for name, load in model["loads"].items():
            ops.load(tags[name], *load)
        ops.system(solver)
        ops.numberer("Plain")  # the models are in a good order already, and RCM only adds time
        ops.constraints("Plain")
        ops.integrator("LoadControl", 1.0)
        ops.algorithm("Linear")
        ops.analysis("Static")
        if ops.analyze(1):
            raise ArithmeticError("OpenSees did not solve it")
        return [ops.basicForce(tag)[0] for tag in range(1, len(model["members"]["bars"]) + 1)]

    return run


def topo_rigidity() -> Run:
    """The plane rigidity test, reading the model included."""
    from topo import from_dict
    from topo.graph.pebble import is_generically_rigid

    def run(model: Model) -> bool:
        snapshot = from_dict(model).snapshot
        return is_generically_rigid(len(snapshot.joints), snapshot.ends)

    return run


def topo_growth() -> Run:
    from topo import from_dict
    from topo.graph.growth import grow

    return lambda model: grow(from_dict(model).snapshot).simple


def topo_joint_rule() -> Run:
    from topo import from_dict
    from topo.graph.joint_rule import inspect_joints

    return lambda model: len(inspect_joints(from_dict(model).snapshot))


def pyrigi_rigidity() -> Run:
    from pyrigi import Graph

    def run(model: Model) -> bool:
        numbers = {name: number for number, name in enumerate(model["joints"])}
        edges = [[numbers[name] for name in bar.split("-")] for bar in model["members"]["bars"]]
        return bool(Graph(edges).is_rigid(dim=2))

    return run


def topo_exact() -> Run:
    from topo import analyze, from_dict, load

    analyze(load("6-01-wall-bracket"), exact=True)  # loads SymPy

    return lambda model: len(analyze(from_dict(model), exact=True).forces)


def topo_reading() -> Run:
    from topo import load

    return lambda path: len(load(path).snapshot.members)
