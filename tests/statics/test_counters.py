import numpy as np
import pytest

import topo
from tests.support.evidence import by_trying_every_taut_set, imbalance
from tests.support.layouts import layout
from tests.support.notices import codes


def crossed_panels(panels, loads, **tables):
    joints = {f"{row}{x}": [4 * x, y] for x in range(panels + 1) for row, y in (("L", 0), ("U", 3))}
    chords = ["-".join(f"{row}{x}" for x in range(panels + 1)) for row in "LU"]
    counters = [f"{a}{x}-{b}{x + 1}" for x in range(panels) for a, b in ("LU", "UL")]
    members = {"bars": chords + [f"L{x}-U{x}" for x in range(panels + 1)], "tension_only": counters}
    model = {"joints": joints, "members": members, "supports": {"L0": "pin", f"L{panels}": "roller"}, "loads": loads}
    return topo.analyze(topo.from_dict(model | tables))


def hung(ropes, load, **joints):
    model = layout("", dict.fromkeys(joints, "pin"), {"D": load}, D=(0, 0), **joints)
    return model | {"members": {"tension_only": ropes.split()}}


@pytest.mark.parametrize("panels", [3, 8, 150])
def test_in_each_panel_the_counter_that_the_shear_stretches_carries_it(panels):
    loads = np.random.default_rng(panels).uniform(-10, 5, panels + 1)
    result = crossed_panels(panels, {f"L{x}": [0, load] for x, load in enumerate(loads.tolist())})
    shears = np.cumsum(loads) - loads @ np.linspace(1, 0, panels + 1)
    for x, shear in enumerate(shears[:-1]):
        taut, slack = (f"U{x}-L{x + 1}", f"L{x}-U{x + 1}")[:: 1 if shear > 0 else -1]
        assert result.forces[taut] == pytest.approx(abs(shear) * 5 / 3)
        assert (result.forces[slack], result.states[slack]) == (0, "slack")
    assert (result.working.acting.redundancy, codes(result)) == (0, [])


@pytest.mark.parametrize("tables", [{}, {"stiffness": {"default": 1e5}}])
def test_a_panel_without_shear_has_two_slack_counters(tables):
    result = crossed_panels(3, {"U1": [0, 6], "U2": [0, 6], "U0": [500, 0], "U3": [-500, 0]}, **tables)
    assert [result.states[name] for name in ("L1-U2", "U1-L2")] == ["slack", "slack"]
    assert not {"L1-U2", "U1-L2"} & {zero.member for zero in result.zero_force}
    assert codes(result) == (["slack-play"] if tables else [])


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("tables", [{}, {"stiffness": {"default": 1e5}}])
def test_a_tension_far_below_the_programmes_tolerance_is_found(sign, tables):
    loads = {"U1": [0, -1 - sign * 3e-11], "U2": [0, -1], "U0": [50, 0], "U3": [-50, 0]}
    result = crossed_panels(3, loads, **tables)
    taut, slack = ("L1-U2", "U1-L2")[::sign]
    assert result.forces[taut] == pytest.approx(5e-11 / 3, rel=1e-4, abs=0)
    assert result.states[slack] == "slack"


@pytest.mark.parametrize("seed", range(25))
def test_with_stiffness_the_taut_set_is_the_one_that_trying_all_finds(seed):
    generator = np.random.default_rng(seed)
    loads = {f"{row}{x}": generator.normal(0, [30, 5]).tolist() for x in range(4) for row in "LU"}
    supports = {"L0": "pin", "L3": "pin", "L1": "roller"}
    result = crossed_panels(3, loads, stiffness={"default": 1e4, "L1-U2": 3e2, "U0-L1": 1e5}, supports=supports)
    assert list(result.forces.values()) == pytest.approx(by_trying_every_taut_set(result.structure.snapshot), abs=1e-8)
    assert imbalance(result) < 1e-14


@pytest.mark.parametrize("tables", [{}, {"stiffness": {"default": 1}}])
def test_ropes_cannot_hold_a_load_that_pushes_on_them(tables):
    result = topo.analyze(topo.from_dict(hung("A-D B-D C-D", [0, 1], A=(-1, 1), B=(0, 1), C=(1, 1)) | tables))
    assert (result.constraint, result.equilibrium, result.forces) == ("complete", False, {})
    assert codes(result) == ["no-taut-set"]


def test_least_tension_among_ropes_that_could_share_comes_with_a_warning():
    result = topo.analyze(topo.from_dict(hung("A-D B-D C-D", [0, -7], A=(-1, 1), B=(0, 1), C=(1, 1))))
    assert result.forces == pytest.approx({"A-D": 0, "B-D": 7, "C-D": 0})
    assert codes(result) == ["counters-could-share"]


def test_a_tie_for_the_least_tension_is_indeterminate_not_a_guess():
    ropes = hung("A-D B-D C-D E-D", [0, 0, -8], A=(1, 0, 1), B=(0, 1, 1), C=(-1, 0, 1), E=(0, -1, 1))
    ropes["joints"]["D"] = (0, 0, 0)
    assert set(topo.analyze(topo.from_dict(ropes)).states.values()) == {"indeterminate"}


def test_without_loads_every_counter_is_slack():
    result = crossed_panels(2, {})
    assert list(result.states.values()).count("slack") == 4
