"""The analysis as the page shows it."""

from collections.abc import Sequence

from topo.analysis.diagnosis.types import Change
from topo.analysis.findings import components_of
from topo.analysis.pipeline import analyze
from topo.analysis.result import Analysis
from topo.graph.wording import counted
from topo.report import numbers
from topo.report.drawing.amounts import Amounts, typeset
from topo.report.text.answers import write_answers
from topo.report.text.grounds import write_grounds
from topo.report.text.verdict import is_loaded, verdict_label, verdict_sentence
from topo.web.blocks import Blocks
from topo.web.editing import model_text
from topo.web.editing.edits import apply_edit
from topo.web.jobs import Json
from topo.web.scene import arrows, scene_of

# These of the report's grounds come after the forces, which would otherwise be out of sight.
_FURTHER = ("Rank", "Growth", "Shape", "Critical", "Zero force", "Left out")


def analyze_model(text: str, edit: Json | None = None) -> Json:
    """With an `edit`, of the model as it would be after it: a joint is being dragged."""
    model = model_text.read(text)
    analysis = analyze((apply_edit(model, edit).model if edit else model).required())
    solved = scene_of(analysis.structure, _amounts(analysis)) if analysis.unknowns else None
    return findings_of(analysis) | _report(analysis) | {"scene": solved}


def findings_of(analysis: Analysis) -> Json:
    """What goes on the picture."""
    # A machine is meant to move, and slack counters are meant to be there.
    faulty = not analysis.working_machine
    repair = analysis.repair if faulty else None
    shows_forces = analysis.equilibrium and (is_loaded(analysis) or bool(analysis.unknowns))
    return {
        "label": verdict_label(analysis),
        "sentence": verdict_sentence(analysis),
        "tone": _tone(analysis),
        "warnings": _warnings(analysis),
        "members": _members(analysis) if shows_forces else [],
        "reactions": _reactions(analysis) if shows_forces else [],
        "points": [cause.point for cause in analysis.diagnosis or () if cause.point and faulty],
        "machine": analysis.working_machine,
        "mechanisms": [
            {"description": mechanism.description, "motion": list(mechanism.motion.items())}
            for mechanism in analysis.mechanisms or ()
        ],
        "repair": {
            "add": _changes(repair.add if repair else ()),
            "remove": _changes(repair.remove if repair and not len(analysis.working.slack) else ()),
        },
    }


def _report(analysis: Analysis) -> Json:
    grounds, answers = Blocks(), Blocks()
    write_grounds(grounds, analysis, everything=True, repair=False)
    if not analysis.equilibrium:
        answers.prose("No forces are given, since none can hold it in equilibrium under these loads.")
    elif is_loaded(analysis) or analysis.unknowns:
        write_answers(answers, analysis)
    else:
        answers.prose("There are no loads, so there are no forces to find.")
    leading = [block for block in grounds.blocks if block["label"] not in ("Model", *_FURTHER)]
    return {
        "grounds": sorted(leading, key=lambda block: block["label"] == "Count"),
        "answers": answers.blocks,
        "further": [block for block in grounds.blocks if block["label"] in _FURTHER],
    }


def _tone(analysis: Analysis) -> str:
    if not analysis.equilibrium:
        return "failing"
    return "sound" if analysis.constraint == "complete" or analysis.working_machine else "loose"


def _warnings(analysis: Analysis) -> str:
    if any(notice.code == "near-degenerate" for notice in analysis.warnings):
        return "nearly improper"
    return counted(len(analysis.warnings), "warning") if analysis.warnings else ""


def _amounts(analysis: Analysis) -> Amounts:
    return Amounts(analysis.structure, analysis.working.snapshot, analysis.unknowns, analysis.structure.units)


def _members(analysis: Analysis) -> list[Json]:
    unit = numbers.unit_of(analysis.structure.units, "force")
    return [
        {
            "name": name,
            "state": state,
            "label": numbers.member_force(force, state, unit),
            "brief": "?" if force is None else typeset(numbers.member_force(force, state)),
        }
        for (name, force), state in zip(analysis.forces.items(), analysis.states.values(), strict=True)
    ]


def _reactions(analysis: Analysis) -> list[Json]:
    amounts = _amounts(analysis)
    couples = {joint: components_of(couple) for joint, couple in analysis.reaction_couples.items()}
    return [
        {
            "joint": joint,
            "forces": arrows(amounts.components(force, "force")),
            "couples": arrows(amounts.components(couples.get(joint, ()), "moment")),
        }
        for joint, force in analysis.reactions.items()
    ]


def _changes(changes: Sequence[Change]) -> list[Json]:
    return [
        {"kind": change.kind, "description": change.description, "joints": change.joints, "along": change.along}
        for change in changes
    ]
