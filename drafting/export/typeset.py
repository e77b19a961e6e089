"""Where each piece of a TEXT goes, in fonts that are installed with the package."""

from collections.abc import Iterator
from functools import cache
from importlib.util import find_spec
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import matplotlib
import numpy as np
from ezdxf.entities import Text
from ezdxf.math import Vec3
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D

from drafting.paper.lettering import plain
from drafting.paper.survey import alignment

# Both fonts' capitals are 1493/2048 of their size.
FONT_SIZE = 10.0
_CAP_HEIGHT = FONT_SIZE * 1493 / 2048
_NO_GLYPH = "〓"


class Run(NamedTuple):
    """Characters in one font, and the way from that font's points to model units."""

    content: str
    font: FontProperties
    placement: Affine2D


def runs(text: Text) -> Iterator[Run]:
    content = plain(text.plain_text()).rstrip()
    if not content:
        return
    glyphs = groupby(map(_glyph, content), key=lambda glyph: glyph[1])
    pieces = [("".join(character for character, _ in piece), _fonts()[font][0]) for font, piece in glyphs]
    widths = [text_to_path.get_text_width_height_descent(piece, font, False)[0] for piece, font in pieces]
    line = _placement(text, sum(widths))
    for (piece, font), start in zip(pieces, np.cumsum([0, *widths]), strict=False):
        yield Run(piece, font, Affine2D(line @ Affine2D().translate(start, 0).get_matrix()))


def _placement(text: Text, width: float) -> np.ndarray:
    align, start, end = text.get_placement()
    along, up = Vec3.from_deg_angle(text.dxf.rotation), text.dxf.height / _CAP_HEIGHT
    across = up * text.dxf.width
    if end is not None and end != start and width > 0:
        along, across = (end - start).normalize(), start.distance(end) / width
        up = across if align == align.ALIGNED else up
    ocs = text.ocs()
    x_axis, y_axis = ocs.to_wcs(along * across), ocs.to_wcs(along.orthogonal() * up)
    left, below = alignment(text)
    origin = ocs.to_wcs(start) - x_axis * (left * width) - y_axis * (below * _CAP_HEIGHT)
    return np.array([[x_axis.x, y_axis.x, origin.x], [x_axis.y, y_axis.y, origin.y], [0, 0, 1]])


@cache
def _glyph(character: str) -> tuple[str, int]:
    """The character as it can be shown, and which of the fonts has it."""
    having = (index for index, (_, characters) in enumerate(_fonts()) if ord(character) in characters)
    index = next(having, None)
    return (_NO_GLYPH, 0) if index is None else (character, index)


@cache
def _fonts() -> list[tuple[FontProperties, set[int]]]:
    # Importing matplotlib_fontja would change the whole process's default font.
    package = find_spec("matplotlib_fontja")
    assert package is not None and package.origin is not None
    files = (
        Path(package.origin).parent / "fonts" / "ipaexg.ttf",
        Path(matplotlib.get_data_path()) / "fonts" / "ttf" / "DejaVuSans.ttf",
    )
    return [(FontProperties(fname=file, size=FONT_SIZE), set(get_font(file).get_charmap())) for file in files]
