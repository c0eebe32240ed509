"""A whole deck to a truss."""

from collections import Counter
from pathlib import Path

import numpy as np

from topo.formats.deck.cards import Card, read_cards
from topo.formats.deck.mesh import Mesh
from topo.formats.deck.steps import Actions, Step, choose_step
from topo.formats.draft import AXES, Draft, Value
from topo.formats.options import Reading, listed
from topo.model.document import tidy

_READ_WITH_STEPS = ("BOUNDARY", "CLOAD", "STATIC", "ENDSTEP", "HEADING", "ASSEMBLY", "ENDASSEMBLY", "SYSTEM")
_GENERATORS = ("NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "INCLUDE", "LOADCASE")
_HARMLESS = ("OUTPUT", "PRINT", "FILE", "FILEFORMAT", "RESTART", "DENSITY", "MONITOR", "CONTROLS", "MATRIXGENERATE")


def read_deck(text: str, folder: Path | None, reading: Reading) -> Draft:
    """The truss of an Abaqus or CalculiX deck, at the end of one step."""
    mesh = Mesh(reading)
    cards = _without_unused_parts(read_cards(text, folder, reading), reading)
    initial: list[Card] = []
    steps: list[Step] = []
    for card in cards:
        if card.keyword in _GENERATORS or (card.keyword == "SYSTEM" and card.lines):
            raise card.head.refusal(f"{card.label} is not read, and the truss depends on it. Write out what it makes.")
        if card.keyword in mesh.readers:
            mesh.readers[card.keyword](card)
        elif card.keyword == "STEP":
            steps.append(Step(len(steps) + 1, card))
        else:
            (steps[-1].cards if steps else initial).append(card)
    draft, joints = mesh.draft()
    if steps and not steps[-1].has("ENDSTEP"):
        reading.tell("not-read", "The last step has no *END STEP. If the deck is cut short, loads may be missing.")
    actions = _actions(mesh, initial, steps, reading)
    _add_supports(draft, joints, actions, reading)
    _add_loads(draft, joints, actions, reading)
    if title := next((card.lines[0].text for card in cards if card.keyword == "HEADING" and card.lines), ""):
        draft.rest["title"] = title
    _tell_of_unread([card for card in cards if card.keyword not in (*mesh.readers, *_READ_WITH_STEPS, "STEP")], reading)
    return draft


def _without_unused_parts(cards: list[Card], reading: Reading) -> list[Card]:
    """A part with no instance is not in the solver's model either."""
    used = {card.parameters.get("PART") for card in cards if card.keyword == "INSTANCE"}
    kept, unused, skipping = [], [], False
    for card in cards:
        if card.keyword == "PART" and (skipping := bool(used) and card.parameters.get("NAME") not in used):
            unused.append(card.parameters.get("NAME"))
        if not skipping:
            kept.append(card)
        skipping &= card.keyword != "ENDPART"
    if unused:
        reading.tell("not-read", f"Not read, as parts with no instance: {listed(unused)}.")
    return kept


def _actions(mesh: Mesh, initial: list[Card], steps: list[Step], reading: Reading) -> Actions:
    mesh.node_sets.in_part = False
    actions = Actions(mesh, reading)
    actions.take_step(initial)
    if chosen := choose_step(steps, reading):
        for step in steps[: chosen.number - 1]:
            if not step.is_perturbation:
                actions.take_step(step.cards)
        if chosen.is_perturbation:
            actions.forces.clear()
        actions.take_step(chosen.cards)
        if chosen.opening.parameters.get("NLGEOM", "NO") != "NO":
            reading.tell("not-read", "Not read: NLGEOM. Equilibrium is taken in the shape before loading.")
    return actions


def _add_supports(draft: Draft, joints: dict[int, int], actions: Actions, reading: Reading) -> None:
    size = len(draft.axes)
    held = {key: value for key, value in actions.displacements.items() if key[0] in joints and key[1] <= size}
    for node, freedom in held:
        draft.hold(joints[node], AXES[freedom - 1])
    for node, axes in actions.mesh.local_axes.items():
        if node in joints and 0 < len(word := draft.supports.get(joints[node], "")) < size:
            draft.supports[joints[node]] = {"along": [tidy(axes[AXES.index(axis), :size].tolist()) for axis in word]}
    if moved := [key for key, value in held.items() if value]:
        places = listed(f"node {node} along {AXES[freedom - 1]}" for node, freedom in moved)
        reading.tell(
            "not-read",
            f"Not read: the prescribed displacement of {places}. It is held still there instead, which changes the "
            "forces of an indeterminate truss.",
        )


def _add_loads(draft: Draft, joints: dict[int, int], actions: Actions, reading: Reading) -> None:
    size, lost = len(draft.axes), []
    for (node, freedom), value in actions.forces.items():
        if value and node in joints and 0 < freedom <= size:
            force: list[Value] = [value if axis == freedom - 1 else 0.0 for axis in range(size)]
            if node in actions.mesh.local_axes:
                force = np.multiply(actions.mesh.local_axes[node][freedom - 1, :size], float(value)).tolist()
            draft.add_load(joints[node], force)
        elif value:
            lost.append(f"node {node} in degree of freedom {freedom}")
    if lost:
        reading.tell("not-read", f"Not read, as the truss cannot take them: the loads on {listed(lost)}.")


def _tell_of_unread(cards: list[Card], reading: Reading) -> None:
    harmless = Counter(card.label for card in cards if card.keyword.endswith(_HARMLESS))
    others = {card.label: card.head.number for card in reversed(cards) if card.label not in harmless}
    if others:
        places = listed((f"{label} (line {line})" for label, line in reversed(others.items())), most=100)
        reading.tell("not-read", f"Not read, so the solver's forces may differ: {places}.")
    if harmless:
        reading.tell("not-read", f"Not read, and of no effect on the forces: {listed(harmless, most=100)}.")
