"""A group of marks that is measured and placed as one, and that keeps its lettering clear."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from drafting.paper.box import Box
from drafting.paper.marks import Dimension, Mark, Path, Text

_CLEARANCE = 0.15
_FRAME_CLEARANCE = 0.6  # around a boxed tolerance, datum or size
_MOST_POINTS_TRACED = 24


class Figure:
    def __init__(self, marks: Iterable[Mark] = ()) -> None:
        self.marks: list[Mark] = []
        self._box: Box | None = None
        self.add(*marks)

    @property
    def box(self) -> Box:
        if self._box is None:
            self._box = Box.union(mark.box for mark in self.marks)
        return self._box

    def add(self, *marks: Mark) -> None:
        self.marks += marks
        self._box = None

    def moved(self, offset: complex) -> list[Mark]:
        return [mark.moved(offset) for mark in self.marks]

    def add_clear(self, choices: Iterable[Sequence[Mark]]) -> None:
        """Add the first choice in which no text touches anything; failing that, the last."""
        present = _Footprint(self.marks)
        choice: Sequence[Mark] = ()
        for choice in choices:
            new = _Footprint(choice)
            if not (present.touches(new.labels) or new.touches(present.labels)):
                break
        self.add(*choice)


class _Footprint:
    def __init__(self, marks: Iterable[Mark]) -> None:
        self.labels: list[Box] = []
        self.areas: list[Box] = []
        self.segments: list[tuple[complex, complex]] = []
        for mark in _simple(marks):
            if isinstance(mark, Text):
                self.labels.append(mark.box.grown(_CLEARANCE))
            elif isinstance(mark, Path) and mark.closed and mark.layer == "DIMENSION":
                self.labels.append(mark.box.grown(_FRAME_CLEARANCE))
            elif isinstance(mark, Path) and len(mark.points) <= _MOST_POINTS_TRACED:
                self.segments += pairwise([*mark.points, mark.points[0]] if mark.closed else mark.points)
            else:
                self.areas.append(mark.box)

    def touches(self, labels: list[Box]) -> bool:
        return any(
            any(map(label.overlaps, (*self.labels, *self.areas)))
            or any(_crosses(label, *segment) for segment in self.segments)
            for label in labels
        )


def _simple(marks: Iterable[Mark]) -> Iterator[Mark]:
    for mark in marks:
        yield from mark.parts if isinstance(mark, Dimension) else (mark,)


def _crosses(box: Box, start: complex, end: complex) -> bool:
    if max(start.real, end.real) < box.left or min(start.real, end.real) > box.right:
        return False
    if max(start.imag, end.imag) < box.bottom or min(start.imag, end.imag) > box.top:
        return False
    along = (end - start).conjugate()
    sides = [
        ((complex(x, y) - start) * along).imag for x in (box.left, box.right) for y in (box.bottom, box.top)
    ]
    return min(sides) <= 0 <= max(sides)


def beside(left: Figure, right: Figure, gap: float) -> Figure:
    """Both on their common horizontal axis."""
    return Figure([*left.marks, *right.moved(left.box.right + gap - right.box.left)])
