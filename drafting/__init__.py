"""Specs in, checked designs and drawings out. The names in __all__ are public; the modules are internal."""

import os
import warnings
from collections.abc import Iterable
from pathlib import Path

from drafting.collector import collector_paused

with collector_paused():
    from drafting.errors import DesignRejectedError, DrawingError, SpecError
    from drafting.export.batch import Outcome, batch
    from drafting.kinds.candidate import Candidate
    from drafting.kinds.loading import SpecSource, load_spec
    from drafting.kinds.result import Result
    from drafting.kinds.solving import solve
    from drafting.wording import ENGLISH, Wording
    from geometry.errors import GeardraftError
    from geometry.messages import Message

__all__ = [
    "Candidate",
    "DesignRejectedError",
    "DrawingError",
    "GeardraftError",
    "Outcome",
    "Result",
    "SpecError",
    "batch",
    "check",
    "draw",
    "solve",
]

Message.spelling = ENGLISH


def check(spec: SpecSource, *, language: str = "en") -> Result:
    """Calculate and check a spec: the path of a TOML file, or the same keys as a mapping.

    `language` is that of the result's messages and notes, and the default of `drawing.language`.
    """
    return Result(load_spec(spec).in_language(language))


def draw(
    spec: "SpecSource | Result",
    folder: str | os.PathLike[str],
    *,
    formats: Iterable[str] = ("dxf",),
    template: str | os.PathLike[str] | None = None,
    force: bool = False,
) -> list[Path]:
    """Write a spec's drawing set into `folder` and return the files' paths.

    A failing design raises DesignRejectedError unless `force`, which marks each sheet as failing.
    A UserWarning tells of title-block fields that find no place in a template, and of files of an earlier
    set that were removed.
    """
    # Imported here, since checking a spec must not wait for ezdxf.
    from drafting.export.draw import draw_into

    result = spec if isinstance(spec, Result) else check(spec)
    drawn = draw_into(Path(folder), result, formats, Path(template) if template else None, force=force)
    for warning in drawn.warnings:
        warnings.warn(Wording(result.spec.language)(warning), stacklevel=2)
    return drawn.paths
