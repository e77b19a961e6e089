"""The frames that sheets are drawn on: ours, or a user's."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import field
from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING

from drafting.errors import DrawingError
from drafting.paper.box import Box
from drafting.paper.field_names import simplified
from drafting.paper.sizes import (
    ANSI_SIZES,
    ISO_SIZES,
    TITLE_BLOCK_HEIGHT,
    TITLE_BLOCK_WIDTH,
    standard_sheet,
)
from drafting.wording import Wording
from geometry.messages import Message
from geometry.records import record
from geometry.units import in_inches, working_in

if TYPE_CHECKING:
    from ezdxf.document import Drawing

    from drafting.paper.framing.artwork import Artwork


@record
class Frame:
    """Lengths are paper mm, from the paper's lower left corner."""

    name: str
    width: float
    height: float
    area: Box  # inside the border
    reserved: tuple[Box, ...]  # the title block, and whatever else the views must keep clear of
    artwork: Callable[[], Artwork] = field(repr=False)

    def shows(self, *tags: str) -> bool:
        """Whether the title block has a place for each of these fields."""
        return set(tags) <= self.artwork().fields

    def place(
        self,
        doc: Drawing,
        factor: float,
        fields: Mapping[str, str],
        *,
        language: str,
        projection: str,
        twins: bool = True,
        fixed_date: bool = False,
    ) -> list[Message]:
        """Draw the frame in model space, `factor` units to the paper mm, fill it in, and return warnings.

        A date is shortened for a narrow cell unless it is a `fixed_date`, whose form the user chose.
        """
        return self.artwork().draw(doc, factor, fields, Wording(language), projection, twins, fixed_date)


def load_frames(template: Path | None, sheet: str | None) -> Sequence[Frame]:
    """The frames to choose from, smallest first. `template` is a frame, a mapping or a folder of them."""
    ansi = sheet in ANSI_SIZES if sheet else in_inches()
    frames = _own_frames(template) if template else _ANSI_FRAMES if ansi else _ISO_FRAMES
    chosen = [frame for frame in frames if sheet is None or simplified(frame.name) == simplified(sheet)]
    if not chosen:
        sizes = list(dict.fromkeys(frame.name for frame in frames))
        cause = Message("frame.no_such_size", sheet=sheet or "")
        raise DrawingError("drawing.sheet", cause, Message("frame.choose_size", sizes=sizes))
    return chosen


def _own_frames(template: Path) -> list[Frame]:
    # Imported here, so that a run on our own frames does not wait for all that reads foreign ones.
    from drafting.paper.own_frames.reading import read_own_frames

    with working_in(inches=False):  # what is read is kept for other sets, and a mapping's sizes are in mm
        own_frames = read_own_frames(template)
    frames = []
    for own in own_frames:
        paper = own.artwork.paper
        frames.append(Frame(paper.name, paper.width, paper.height, own.area, own.reserved, own.get_artwork))
    return sorted(frames, key=lambda frame: frame.width * frame.height)


@cache
def _standard_artwork(name: str) -> Artwork:
    # Imported here, so that sheets can be laid out before ezdxf has loaded.
    from drafting.paper.framing.standard import standard_artwork

    with working_in(inches=False):  # it is kept for other sets
        return standard_artwork(name)


def _standard_frame(name: str) -> Frame:
    paper, area = standard_sheet(name)
    title_block = Box(
        area.right - TITLE_BLOCK_WIDTH, area.bottom, area.right, area.bottom + TITLE_BLOCK_HEIGHT
    )
    return Frame(name, paper.width, paper.height, area, (title_block,), partial(_standard_artwork, name))


_ISO_FRAMES = [_standard_frame(name) for name in ISO_SIZES]
_ANSI_FRAMES = [_standard_frame(name) for name in ANSI_SIZES]
