"""Where values would go in a frame that has only captions, for its user to check."""

import re

import numpy as np
from ezdxf.entities import Attrib

from drafting.paper.box import Box
from drafting.paper.field_names import PLACEHOLDER, fields_for
from drafting.paper.own_frames.mapping import Position, Replacement
from drafting.paper.own_frames.reading import OwnFrame
from drafting.paper.slots import slot_fields
from drafting.paper.survey import Label, bounds

# In paper mm.
_GAP = 1.0
_HEIGHTS = (3.5, 2.5)
_ROOMY = 5
_LEAST_WIDTH = 12
_LEAST_TITLE_WIDTH = 50
_LARGEST_CELL = 60
_LARGEST_TITLE_BLOCK = 150


def fixed_texts(frame: OwnFrame) -> list[Label]:
    return [
        label
        for label in frame.survey.labels
        if label.text.strip() and not isinstance(label.entity, Attrib) and not PLACEHOLDER.search(label.text)
    ]


def suggest(frame: OwnFrame) -> list[Position | Replacement]:
    """For each field that has a caption but no slot: the sample value to replace, or else an empty place."""
    area = frame.artwork.paper.to_file(frame.area.grown(1))
    texts = [label for label in fixed_texts(frame) if area.overlaps(label.box)]
    # "Approved by - date" goes by its first part.
    names = [re.split(r"[/(](?!.*,)| - ", label.text)[0].strip() for label in texts]
    fields = fields_for(names)
    captions = [(label, fields[name]) for label, name in zip(texts, names, strict=True) if name in fields]
    captions = [(label, field) for label, field in captions if label.direction.real > 0.99]
    if not captions:
        return []
    # A revision table has a Date too; the title block's is the one among the other captions.
    centre = complex(*np.median([(label.anchor.real, label.anchor.imag) for label, _ in captions], axis=0))
    reach = _LARGEST_TITLE_BLOCK * frame.artwork.paper.units_per_mm
    # Of several in the title block, the first in reading order is that of the drawing's making.
    captions.sort(
        key=lambda item: (abs(item[0].anchor - centre) > reach, item[0].box.left - 20 * item[0].box.top)
    )

    cells = _Cells(frame, texts, area)
    placed = set(slot_fields(frame.artwork.slots).values())
    suggestions = []
    for caption, field in captions:
        samples = [
            label
            for label, name in zip(texts, names, strict=True)
            if fields.get(name, field) == field and not label.text.rstrip().endswith((":", "："))
        ]
        if field not in placed and (found := cells.beside(caption, field, samples)):
            suggestions.append(found)
            placed.add(field)
    if "TITLE" not in placed and (
        found := cells.largest_empty(Box.union(label.box for label, _ in captions))
    ):
        suggestions.append(found)
    return suggestions


def _replacing(label: Label, field: str) -> Replacement:
    return Replacement(label.text.strip(), field.lower(), (label.anchor.real, label.anchor.imag))


class _Cells:
    """The title block's cells, each of which is given out once."""

    def __init__(self, frame: OwnFrame, texts: list[Label], area: Box) -> None:
        self._lines = bounds(frame.survey.segments)
        self._mm = frame.artwork.paper.units_per_mm
        self._area = area
        self._texts = texts + [slot.label for slot in frame.artwork.slots]
        self._given: list[complex] = []

    def beside(self, caption: Label, field: str, samples: list[Label]) -> Position | Replacement | None:
        """Under the caption, in the next cell to the right or below, or else after the caption."""
        gap, box = _GAP * self._mm, caption.box
        own = self._around(complex(box.left + caption.height / 2, box.center.imag))
        if own is None:
            return None
        under = own._replace(top=box.bottom - gap / 2)
        floors = [label.box.top for label in self._texts if _starts_in(label, under) and label not in samples]
        under = under._replace(bottom=max(floors, default=own.bottom))
        right = self._around(complex(own.right + gap, box.center.imag))
        below = self._around(complex(box.center.real, own.bottom - gap))
        after = own._replace(left=box.right + gap)
        first_choices = (under, right) if under.height > _ROOMY * self._mm else (right, under)
        for room in filter(None, (*first_choices, below, after)):
            inside = [label for label in self._texts if label is not caption and _starts_in(label, room)]
            if self._is_given(room) or any(label not in samples for label in inside):
                continue
            if inside:
                sample = max(inside, key=lambda label: label.box.top)
                self._given.append(sample.box.center)
                return _replacing(sample, field)
            if found := self._position(room, field):
                return found
        return None

    def largest_empty(self, around: Box) -> Position | None:
        """The title's cell often has no caption."""
        xs, ys = np.linspace(around.left, around.right, 12), around.bottom + np.arange(60) * self._mm
        cells = {cell for x in xs for y in ys if (cell := self._around(complex(x, y + 0.01 * self._mm)))}
        empty = [
            cell
            for cell in sorted(cells)
            if cell.width > _LEAST_TITLE_WIDTH * self._mm
            and not self._is_given(cell)
            and not any(_starts_in(label, cell) for label in self._texts)
        ]
        return (
            self._position(max(empty, key=lambda cell: cell.width * cell.height), "TITLE") if empty else None
        )

    def _is_given(self, room: Box) -> bool:
        return any(room.contains(Box.around([point])) for point in self._given)

    def _position(self, room: Box, field: str) -> Position | None:
        heights = [height * self._mm for height in _HEIGHTS if (height + _GAP / 2) * self._mm <= room.height]
        if not heights or room.width < _LEAST_WIDTH * self._mm:
            return None
        self._given.append(room.center)
        return Position(
            field.lower(), (room.left + 1.5 * _GAP * self._mm, room.center.imag - heights[0] / 2), heights[0]
        )

    def _around(self, point: complex) -> Box | None:
        lefts, bottoms, rights, tops = self._lines.T
        x, y = point.real, point.imag
        level, plumb = (bottoms <= y) & (tops >= y), (lefts <= x) & (rights >= x)
        cell = Box(
            float(rights[level & (rights < x)].max(initial=-np.inf)),
            float(tops[plumb & (tops < y)].max(initial=-np.inf)),
            float(lefts[level & (lefts > x)].min(initial=np.inf)),
            float(bottoms[plumb & (bottoms > y)].min(initial=np.inf)),
        )
        return cell if cell.height < _LARGEST_CELL * self._mm and self._area.contains(cell) else None


def _starts_in(label: Label, room: Box) -> bool:
    left, bottom, _, top = label.box
    return room.left <= max(left + label.height / 2, label.anchor.real) < room.right and (
        room.bottom <= (bottom + top) / 2 < room.top
    )
