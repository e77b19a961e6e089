"""One design's set, drawn into its folder."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import NamedTuple

from drafting.export.drawing_set import make_set
from drafting.export.folder import reserved
from drafting.export.pages import Pages
from drafting.kinds.result import Result
from geometry.messages import Message, Text


class Drawn(NamedTuple):
    paths: list[Path]
    warnings: list[Text]
    notes: list[Message]


def draw_into(
    folder: Path,
    result: Result,
    formats: Iterable[str],
    template: Path | None,
    *,
    force: bool,
    pages: Pages | None = None,
) -> Drawn:
    # Reserved from the start: of two runs at once, one would otherwise wipe out the other's set.
    with reserved(folder) as reservation:
        made = make_set(result, formats, template, force=force, pages=pages)
        earlier = reservation.write(made.files)

    def said(code: str, names: Collection[str]) -> list[Message]:
        return [Message(code, folder=str(folder), names=list(names))] if names else []

    return Drawn(
        [folder / name for name in made.files],
        [*made.warnings, *said("folder.removed", earlier.removed)],
        said("folder.replaced", earlier.replaced) + said("folder.edited", earlier.edited),
    )
