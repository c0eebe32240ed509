"""What the page may ask for. A job is a function from JSON fields to a JSON reply, and it runs in a worker process."""

from importlib import import_module
from inspect import signature
from typing import Any, NamedTuple, TypeAlias

from topo.model.errors import TopoError

Json: TypeAlias = dict[str, Any]


class Job(NamedTuple):
    """Each lane has a process of its own, so that editing never waits for an analysis, nor that for a download."""

    lane: str
    module: str


JOBS = {
    "read_text": Job("editing", "models"),
    "edit_model": Job("editing", "models"),
    "open_blank": Job("editing", "models"),
    "open_file": Job("editing", "models"),
    "open_case": Job("editing", "models"),
    "list_cases": Job("editing", "models"),
    "analyze_model": Job("analysis", "findings"),
    "repair_model": Job("analysis", "repairs"),
    "list_steps": Job("reports", "steps"),
    "export_model": Job("reports", "exports"),
    "pose_problem": Job("reports", "quiz"),
    "mark_answer": Job("reports", "quiz"),
}


def prepare(lane: str) -> None:
    """Import what a lane needs, so that its first job is as quick as the rest."""
    for job in JOBS.values():
        if job.lane == lane:
            import_module(f"{__name__}.{job.module}")


def perform(name: str, fields: Json) -> Json:
    function = getattr(import_module(f"{__name__}.{JOBS[name].module}"), name)
    try:
        signature(function).bind(**fields)
    except TypeError as error:
        raise TopoError(f"the request does not fit ({error}). Reload the page.") from None
    reply: Json = function(**fields)
    return reply
