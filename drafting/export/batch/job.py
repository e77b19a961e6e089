"""One design's work, as it is sent to an executor, and the fingerprint that says when to redo it."""

import hashlib
import json
from dataclasses import asdict, dataclass
from functools import cache
from importlib import import_module
from pathlib import Path

from drafting.errors import DesignRejectedError, DrawingError
from drafting.export.drawing_set import DrawingSet, make_set
from drafting.export.folder import digest_of, intact_stamp
from drafting.kinds.loading import Spec
from drafting.kinds.result import Result
from drafting.paper.own_frames.template_files import template_files


@dataclass(frozen=True)
class Record:
    """A set's stamp. It holds what the index needs, so that a rerun need not calculate anything."""

    fingerprint: str
    sheets: list[str]
    warnings: list[str]

    def stamp(self) -> str:
        return json.dumps(asdict(self))

    @staticmethod
    def of_intact_set(folder: Path) -> "Record | None":
        try:
            return Record(**json.loads(intact_stamp(folder) or ""))
        except (ValueError, TypeError):
            return None


def draw_design(spec: Spec, formats: list[str], template: Path | None) -> DrawingSet:
    result = Result(spec)
    if failed := [check for check in result.checks if check.rejects]:
        causes = (f"{check.name} fails for {check.subject}. {check.message}" for check in failed)
        raise DesignRejectedError(failed[0].field, " ".join(causes))
    made = make_set(result, formats, template)
    doubts = [
        f"{check.name} ({check.subject}): {check.message}" for check in result.checks if not check.passed
    ]
    return DrawingSet(made.files, made.sheets, doubts + made.warnings)


class Fingerprints:
    """Of all that a set depends on, but for today's date. Frames count by content, not by path."""

    def __init__(self, formats: list[str]) -> None:
        self._formats = formats
        self._templates: dict[Path | None, list[str]] = {None: []}

    def of(self, spec: Spec, template: Path | None) -> str:
        if template and template not in self._templates:
            try:
                frames = [f"{digest_of(frame)} {mapping!r}" for frame, mapping in template_files(template)]
            except (OSError, ValueError) as error:
                raise DrawingError(
                    "drawing.template", f"cannot read it: {error}", "Check the path."
                ) from None
            self._templates[template] = frames
        parts = [spec.given, self._formats, self._templates[template], _program()]
        return hashlib.sha256(json.dumps(parts, sort_keys=True, default=str).encode()).hexdigest()


@cache
def _program() -> str:
    """The program's own files: an install from git changes without a new version number."""
    files = []
    for package, pattern in (("geometry", "*.py"), ("drafting", "*.py"), ("drafting.templates", "*.dxf")):
        files += sorted(Path(import_module(package).__path__[0]).rglob(pattern))
    return hashlib.sha256("".join(map(digest_of, files)).encode()).hexdigest()
