"""Where a frame's lines and texts lie, with all its blocks unfolded."""

import cmath
import math
import statistics
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf import path
from ezdxf.entities import DXFGraphic, Insert, MText, Text
from ezdxf.entities.polygon import DXFPolygon
from ezdxf.math import Matrix44, Vec3

from drafting.paper.box import Box
from drafting.paper.field_names import PLACEHOLDER
from drafting.paper.paragraphs import COLUMN_PITCH, as_lines, is_vertical, usual_width
from geometry.records import record

# The share of a TEXT's width left of its anchor, and of its height below it, by DXF alignment code.
_SHARE_LEFT = {1: 0.5, 2: 1.0, 4: 0.5}
_SHARE_BELOW = {1: -0.3, 2: 0.5, 3: 1.0}


@dataclass(frozen=True, eq=False)
class Label:
    """One line of text as it appears on the frame."""

    entity: Text | MText
    text: str
    anchor: complex
    direction: complex
    height: float
    extent: Box  # from the anchor, along the direction
    alignment: tuple[float, float]
    vertical: bool = False  # its letters stand upright, one under another

    def corners(self, extent: Box | None = None) -> list[complex]:
        left, bottom, right, top = extent or self.extent
        return [self.anchor + complex(x, y) * self.direction for x in (left, right) for y in (bottom, top)]

    @property
    def box(self) -> Box:
        return Box.around(self.corners())


@record
class Survey:
    segments: np.ndarray  # one row of two complex ends for each
    labels: list[Label]

    @classmethod
    def of(cls, entities: Iterable[DXFGraphic]) -> "Survey":
        segments: list[tuple[complex, complex]] = []
        labels = []
        for entity, matrix in _unfolded(entities, Matrix44(), None):
            if isinstance(entity, MText):
                labels += [_label(line, entity, matrix) for line, _ in as_lines(entity)]
            elif isinstance(entity, Text):
                labels.append(_label(entity, entity, matrix))
            else:
                segments += _segments(entity, matrix)
        return cls(np.array(segments, dtype=complex).reshape(-1, 2), labels)

    @property
    def lettering(self) -> float | None:
        """The typical text height."""
        return statistics.median(label.height for label in self.labels) if self.labels else None

    def boxes(self) -> np.ndarray:
        """Left, bottom, right and top of every segment and every label that is not blank."""
        texts = np.array([label.box for label in self.labels if label.text.strip()]).reshape(-1, 4)
        return np.vstack([bounds(self.segments), texts])


def bounds(shapes: np.ndarray) -> np.ndarray:
    """Left, bottom, right and top of each row of points."""
    x, y = shapes.real, shapes.imag
    return np.column_stack([x.min(axis=1), y.min(axis=1), x.max(axis=1), y.max(axis=1)])


def hull(boxes: np.ndarray) -> Box:
    return Box(*boxes[:, :2].min(axis=0).tolist(), *boxes[:, 2:].max(axis=0).tolist())


def alignment(text: Text) -> tuple[float, float]:
    """The shares of a TEXT's width and height that lie left of and below its anchor."""
    below = 0.5 if text.dxf.halign == 4 else _SHARE_BELOW.get(text.dxf.valign, 0.0)
    return _SHARE_LEFT.get(text.dxf.halign, 0.0), below


def _unfolded(
    entities: Iterable[DXFGraphic], matrix: Matrix44, holder: Insert | None
) -> Iterator[tuple[DXFGraphic, Matrix44]]:
    for entity in entities:
        # In a block, layer 0 stands for the layer of the INSERT.
        if not (_is_shown(entity) or (holder and entity.dxf.layer == "0")):
            continue
        if isinstance(entity, Insert):
            yield from _unfolded((one for one in entity.attribs if not one.is_invisible), matrix, entity)
            for insert in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _unfolded(entity.block() or (), insert.matrix44() @ matrix, entity)
        elif entity.dxftype() != "ATTDEF":
            yield entity, matrix


def _is_shown(entity: DXFGraphic) -> bool:
    if entity.doc is None or entity.dxf.layer not in entity.doc.layers:
        return True
    layer = entity.doc.layers.get(entity.dxf.layer)
    return layer.is_on() and not layer.is_frozen()


def _segments(entity: Any, matrix: Matrix44) -> Iterator[tuple[complex, complex]]:
    chains: Iterable[Iterable[Vec3]]
    if entity.dxftype() == "LINE":
        chains = [(entity.dxf.start, entity.dxf.end)]
    elif entity.dxftype() == "POINT":
        chains = []
    else:
        outlines = path.from_hatch(entity) if isinstance(entity, DXFPolygon) else [path.make_path(entity)]
        # Four chords to a curve piece are enough to tell where there is ink.
        chains = (outline.flattening(math.inf, segments=4) for outline in outlines)
    for chain in chains:
        points = [complex(point.x, point.y) for point in matrix.transform_vertices(chain)]
        yield from pairwise(points)


def _label(text: Text, entity: Text | MText, matrix: Matrix44) -> Label:
    content = text.plain_text()
    _, start, end = text.get_placement()
    span = end - start if end is not None and end != start else None
    vertical = is_vertical(text, entity.doc)
    heading = Vec3.from_deg_angle(text.dxf.rotation - (90 if vertical else 0))
    along = text.ocs().to_wcs(heading if span is None else span.normalize())
    point, ahead = matrix.transform(text.ocs().to_wcs(start)), matrix.transform_direction(along)
    size = text.dxf.height
    length = usual_width(content, size) * text.dxf.width if span is None else span.magnitude
    left, below = alignment(text)
    if vertical:
        length, left, below = len(content) * size * COLUMN_PITCH, 0.0, 0.5
    if PLACEHOLDER.search(content):
        length = 0  # it says nothing of the value's
    width = max(length, size) * ahead.magnitude
    height = size * matrix.transform_direction(along.orthogonal()).magnitude
    extent = Box(-left * width, -below * height, (1 - left) * width, (1 - below) * height)
    anchor, direction = complex(point.x, point.y), cmath.rect(1, ahead.angle)
    return Label(entity, content, anchor, direction, height, extent, (left, below), vertical)
