"""A design's notes, and what its rating assumes."""

from collections.abc import Iterator

from drafting.kinds.result import Result
from geometry.messages import Message
from geometry.reports import Json

# Without these a strength figure is not shown.
_MAIN_ASSUMPTIONS = (
    "assumed.method",
    "assumed.duty",
    "assumed.not_rated",
    "assumed.chosen_material",
    "gearbox.not_built",
)


def note_lines(result: Result) -> list[Message]:
    return [Message("cli.note", text=note) for note in result.design.notes]


def assumed_lines(result: Result, *, everything: bool = True) -> list[Message]:
    """Those of a gearbox's stages come before its own. What is left out is counted."""
    if not result.design.rated:
        return []
    shared, own = result.figures
    report = shared | own
    with result.spec.in_its_units():
        assumed = list({repr(own): own for own in _assumptions([report.get("stages"), report])}.values())
    shown = [own for own in assumed if everything or own.code in _MAIN_ASSUMPTIONS]
    left = len(assumed) - len(shown)
    lines = [Message("rating_text.assumed", text=own) for own in shown]
    return [*lines, Message("overview.more_assumptions", count=left)] if left else lines


def _assumptions(part: Json) -> Iterator[Message]:
    match part:
        case {"rating": {"assumptions": [*assumed]}}:
            yield from (own for own in assumed if isinstance(own, Message))
        case list():
            for item in part:
                yield from _assumptions(item)
