"""What a view is made of. Lengths are paper mm."""

import cmath
import math
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from drafting.paper.box import Box
from drafting.paper.lettering import text_width

# Line weight in 1/100 mm, linetype and colour index.
LAYERS = {
    "OUTLINE": (50, "CONTINUOUS", 7),
    "THIN": (25, "CONTINUOUS", 7),
    "CENTER": (25, "CENTER2", 1),
    "HIDDEN": (25, "HIDDEN", 4),
    "PHANTOM": (25, "DIVIDE", 6),
    "HATCH": (18, "CONTINUOUS", 8),
    "DIMENSION": (25, "CONTINUOUS", 3),
    "TEXT": (25, "CONTINUOUS", 7),
    "TABLE": (25, "CONTINUOUS", 7),
}


class Style(NamedTuple):
    """The sizes that all annotation shares."""

    text: float = 2.5
    heading: float = 3.5
    arrow: float = 2.5
    text_gap: float = 1.0
    extension_gap: float = 1.0
    overshoot: float = 1.5
    first_lane: float = 10.0
    lane: float = 7.0
    row: float = 4.5


STYLE = Style()
_SHARE_LEFT = {"left": 0.0, "center": 0.5, "right": 1.0}  # of a text's width, from its anchor


class Path(NamedTuple):
    points: Sequence[complex] | np.ndarray
    layer: str = "OUTLINE"
    closed: bool = False
    bulges: Sequence[float] | np.ndarray | None = None

    @property
    def box(self) -> Box:
        if not isinstance(self.points, np.ndarray):
            return Box.around(self.points)
        x, y = self.points.real, self.points.imag
        return Box(float(x.min()), float(y.min()), float(x.max()), float(y.max()))

    def moved(self, offset: complex) -> "Path":
        points = self.points
        points = points + offset if isinstance(points, np.ndarray) else [p + offset for p in points]
        return Path(points, self.layer, self.closed, self.bulges)


class Arc(NamedTuple):
    """Counter-clockwise from `start` radians; a circle by default."""

    center: complex
    radius: float
    layer: str = "OUTLINE"
    start: float = 0.0
    sweep: float = math.tau

    @property
    def box(self) -> Box:
        quarters = range(
            math.ceil(self.start / (math.pi / 2)), math.floor((self.start + self.sweep) / (math.pi / 2)) + 1
        )
        angles = [self.start, self.start + self.sweep, *(quarter * math.pi / 2 for quarter in quarters)]
        return Box.around(self.center + cmath.rect(self.radius, angle) for angle in angles)

    def moved(self, offset: complex) -> "Arc":
        return self._replace(center=self.center + offset)


class Text(NamedTuple):
    """One line. `at` lies halfway up its capitals; upright text reads from the right."""

    text: str
    at: complex
    align: Literal["left", "center", "right"] = "left"
    height: float = STYLE.text
    upright: bool = False
    layer: str = "TEXT"

    @property
    def box(self) -> Box:
        width, x, y = text_width(self.text, self.height), self.at.real, self.at.imag
        start, below, above = -width * _SHARE_LEFT[self.align], 0.8 * self.height, 0.7 * self.height
        if self.upright:
            return Box(x - above, y + start, x + below, y + (start + width))
        return Box(x + start, y - below, x + (start + width), y + above)

    def moved(self, offset: complex) -> "Text":
        return Text(self.text, self.at + offset, self.align, self.height, self.upright, self.layer)


class Fill(NamedTuple):
    """A polygon: a solid triangle, or hatched at 45° one way or the other, at this share of the usual
    `spacing` and around any `holes`."""

    points: Sequence[complex]
    pattern: Literal["solid", "rising", "falling"]
    layer: str = "HATCH"
    spacing: float = 1.0
    holes: Sequence[Sequence[complex]] = ()

    @property
    def box(self) -> Box:
        return Box.around(self.points)

    def moved(self, offset: complex) -> "Fill":
        outer, *holes = ([point + offset for point in ring] for ring in (self.points, *self.holes))
        return self._replace(points=outer, holes=holes)


class Dimension(NamedTuple):
    """A horizontal or vertical dimension. Its points and settings alone give `strokes` and `text` again."""

    first: complex
    second: complex
    line_at: complex
    vertical: bool
    value: float  # true, in mm
    template: str  # the text, with <> for the value
    strokes: tuple[Path | Fill, ...]
    text: Text
    centred: bool  # or else the text stands beyond an end
    gap: float  # between the line and the text; negative for text in a box, as in DIMGAP
    # LibreCAD moves long text, and draws no box and no line under text that stands outside.
    librecad_strokes: tuple[Path, ...]
    librecad_text: Text

    @property
    def parts(self) -> tuple[Path | Fill | Text, ...]:
        """All that any program shows of it, so that all is kept clear."""
        moved_text = () if self.librecad_text == self.text else (self.librecad_text,)
        return (*self.strokes, *self.librecad_strokes, *moved_text, self.text)

    @property
    def box(self) -> Box:
        return Box.union(part.box for part in self.parts)

    def moved(self, offset: complex) -> "Dimension":
        return self._replace(
            first=self.first + offset,
            second=self.second + offset,
            line_at=self.line_at + offset,
            strokes=tuple(stroke.moved(offset) for stroke in self.strokes),
            text=self.text.moved(offset),
            librecad_strokes=tuple(stroke.moved(offset) for stroke in self.librecad_strokes),
            librecad_text=self.librecad_text.moved(offset),
        )


Mark: TypeAlias = Path | Arc | Text | Fill | Dimension


def rectangle(box: Box, layer: str) -> Path:
    return Path([complex(*corner) for corner in box.corners], layer, True)
