"""Paper sizes, and the sheet that a frame of unknown units was drawn for."""

import math
from typing import NamedTuple

from drafting.paper.box import Box

# Long and short side in mm.
ISO_SIZES = {"A4": (297, 210), "A3": (420, 297), "A2": (594, 420), "A1": (841, 594), "A0": (1189, 841)}
PAPER_SIZES: dict[str, tuple[float, float]] = {
    **ISO_SIZES,
    "ANSI A": (279.4, 215.9),
    "ANSI B": (431.8, 279.4),
    "ANSI C": (558.8, 431.8),
    "ANSI D": (863.6, 558.8),
    "ANSI E": (1117.6, 863.6),
    "ARCH C": (609.6, 457.2),
    "ARCH D": (914.4, 609.6),
    "JIS B4": (364, 257),
    "JIS B3": (515, 364),
}
TITLE_BLOCK_WIDTH = 180
TITLE_BLOCK_HEIGHT = 50

_INCH = 25.4
_UNITS = (1, _INCH, 10, 1000)
_ENLARGEMENTS = (2, 2.5, 3, 4, 5, 8, 10, 15, 20, 25, 30, 40, 50, 100, 200, 500, 1000, 0.5, 0.2, 0.1, 0.05)
_USUAL_LETTERING = (1.7, 4.5)


class Paper(NamedTuple):
    name: str
    width: float
    height: float
    units_per_mm: float
    corner: complex = 0j  # the lower left one, in the frame file's coordinates

    def to_mm(self, box: Box) -> Box:
        return Box(*(side / self.units_per_mm for side in box.moved(-self.corner)))

    def to_file(self, box: Box) -> Box:
        return Box(*(side * self.units_per_mm for side in box)).moved(self.corner)


def iso_paper(name: str) -> Paper:
    """The sheet as ISO 5457 turns it: A4 upright, the others lying."""
    long, short = ISO_SIZES[name]
    return Paper(name, short, long, 1) if name == "A4" else Paper(name, long, short, 1)


def iso_border(paper: Paper) -> Box:
    return Box(20, 10, paper.width - 10, paper.height - 10)


def paper_name(width: float, height: float) -> str:
    for name, size in PAPER_SIZES.items():
        if math.dist(size, (max(width, height), min(width, height))) < 2:
            return name
    return f"{width:.0f}x{height:.0f}"


def guess_paper(
    extents: Box,
    lettering: float | None,
    size: tuple[float, float] | None = None,
    units_per_mm: float | None = None,
) -> Paper:
    """The likeliest sheet for linework of these extents and this typical text height.

    A file's declared units are too often wrong to be asked. `size` and `units_per_mm` are the user's.
    """
    scales = {units_per_mm: 0.0} if units_per_mm else _scale_costs()
    sizes = [size] if size else [_turned(sides, extents) for sides in PAPER_SIZES.values()]
    options = []
    for scale, cost in scales.items():
        cost += _lettering_cost(lettering, scale)
        width, height = extents.width / scale, extents.height / scale
        options += [(cost + _fit_cost(width, height, sides), scale, sides) for sides in sizes]
        if size is None:
            plausible = min(width, height) > 100 and max(width, height) < 2600
            options.append((cost + (2.1 if plausible else 50), scale, (width + 20, height + 20)))
    _, scale, (width, height) = min(options)
    paper = Paper(paper_name(width, height), width, height, scale)
    return paper._replace(corner=_corner(paper, extents))


def guess_units(extents: Box, lettering: float | None) -> float:
    """File units per mm for a title block that comes without a border."""
    height = lettering or extents.width / 60
    return min((cost + _lettering_cost(height, scale), scale) for scale, cost in _scale_costs().items())[1]


def _scale_costs() -> dict[float, float]:
    """Each scale that frames are drawn at, and how unusual it is."""
    enlarged = {factor / unit: 0.7 if unit == 1 else 1.0 for unit in (1, _INCH) for factor in _ENLARGEMENTS}
    return enlarged | {1 / unit: cost for unit, cost in zip(_UNITS, (0, 0.1, 0.7, 0.5), strict=True)}


def _lettering_cost(height: float | None, scale: float) -> float:
    if not height:
        return 0
    least, greatest = _USUAL_LETTERING
    return 3 * max(0, math.log(least * scale / height), math.log(height / scale / greatest))


def _fit_cost(width: float, height: float, paper: tuple[float, float]) -> float:
    """Nothing when the linework is the paper's edge, more when it is a border with margins around it."""
    margins = (paper[0] - width, paper[1] - height)
    if max(map(abs, margins)) < 1.5:
        return 0
    if min(margins) < -1.5 or max(margins) > 30 + 0.06 * max(paper):
        return 100 + sum(
            abs(math.log(max(side, 1e-9) / full)) for side, full in zip((width, height), paper, strict=True)
        )
    round_margins = all(abs(margin - 5 * round(margin / 5)) < 0.3 for margin in margins)
    return (0.5 if round_margins else 1) + 2 * sum(margins) / sum(paper)


def _turned(sides: tuple[float, float], extents: Box) -> tuple[float, float]:
    return sides if extents.width >= extents.height else (sides[1], sides[0])


def _corner(paper: Paper, extents: Box) -> complex:
    drawn = paper.to_mm(extents)
    if Box(0, 0, paper.width, paper.height).grown(-2).contains(drawn):
        return 0j
    across, up = paper.width - drawn.width, paper.height - drawn.height
    # What the sides have to spare beyond top and bottom is the filing margin, on the left.
    left = across - up / 2 if across > up > 2 else across / 2
    return complex(drawn.left - left, drawn.bottom - up / 2) * paper.units_per_mm
