"""A drawing reduced to strokes, fills and lines of text."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from ezdxf.addons.drawing.backend import BackendInterface, BkPath2d, BkPoints2d
from ezdxf.addons.drawing.config import Configuration, ImagePolicy
from ezdxf.addons.drawing.frontend import Frontend
from ezdxf.addons.drawing.properties import BackendProperties, LayoutProperties, Properties, RenderContext
from ezdxf.document import Drawing
from ezdxf.entities import DXFGraphic, MText, Text
from ezdxf.math import Vec2
from ezdxf.npshapes import to_matplotlib_path
from matplotlib.colors import to_rgb
from matplotlib.path import Path

from drafting.paper.paragraphs import as_lines

_THINNEST_LINE = 0.13  # mm
_PALE = 0.6


@dataclass
class Ink:
    """In model units. Fills lie under strokes, and strokes under texts."""

    fills: list[tuple[Path, float]] = field(default_factory=list)  # with their grey, 0 for black
    strokes: dict[float, list[Path]] = field(default_factory=dict)  # by line weight in paper mm
    texts: list[Text] = field(default_factory=list)


def trace(doc: Drawing, factor: float) -> Ink:
    """What the model space puts on paper, at `factor` model units to the mm."""
    ink = Ink()
    config = Configuration(
        min_dash_length=0.1 * factor,
        max_flattening_distance=0.01 * factor,
        min_hatch_line_distance=0.05 * factor,
        image_policy=ImagePolicy.IGNORE,
    )
    page = LayoutProperties.from_layout(doc.modelspace())
    page.set_colors("#ffffff")
    frontend = _TextKeepingFrontend(RenderContext(doc, export_mode=True), _Collector(ink), config)
    frontend.texts = ink.texts
    frontend.draw_layout(doc.modelspace(), layout_properties=page)
    return ink


class _TextKeepingFrontend(Frontend):
    """ezdxf would turn text into outlines, in whatever font the machine has."""

    texts: list[Text]

    def draw_text_entity(self, entity: DXFGraphic, properties: Properties) -> None:
        if isinstance(entity, Text) and entity.dxftype() != "ATTDEF":
            self.texts.append(entity)

    def draw_mtext_entity(self, entity: DXFGraphic, properties: Properties) -> None:
        if isinstance(entity, MText):
            self.texts += [line for line, _ in as_lines(entity)]


class _Collector(BackendInterface):
    def __init__(self, ink: Ink) -> None:
        self._ink = ink

    def draw_point(self, pos: Vec2, properties: BackendProperties) -> None:
        self.draw_line(pos, pos, properties)

    def draw_line(self, start: Vec2, end: Vec2, properties: BackendProperties) -> None:
        self.draw_solid_lines([(start, end)], properties)

    def draw_solid_lines(self, lines: Iterable[tuple[Vec2, Vec2]], properties: BackendProperties) -> None:
        ends = np.array([(point.x, point.y) for line in lines for point in line])
        if len(ends):
            self._stroke(Path(ends, np.resize([Path.MOVETO, Path.LINETO], len(ends))), properties)

    def draw_path(self, path: BkPath2d, properties: BackendProperties) -> None:
        if len(path):
            self._stroke(to_matplotlib_path([path]), properties)

    def draw_filled_paths(self, paths: Iterable[BkPath2d], properties: BackendProperties) -> None:
        if outlines := [path for path in paths if len(path)]:
            self._fill(to_matplotlib_path(outlines, detect_holes=True), properties)

    def draw_filled_polygon(self, points: BkPoints2d, properties: BackendProperties) -> None:
        self._fill(Path(points.np_vertices()), properties)

    def _stroke(self, path: Path, properties: BackendProperties) -> None:
        self._ink.strokes.setdefault(max(properties.lineweight, _THINNEST_LINE), []).append(path)

    def _fill(self, path: Path, properties: BackendProperties) -> None:
        # A tint behind a caption has to stay light, or the caption is lost.
        lightness = min(to_rgb(properties.color[:7]))
        self._ink.fills.append((path, lightness if lightness > _PALE else 0))

    def _ignore(self, *args: Any, **kwargs: Any) -> None:
        pass

    configure = enter_entity = exit_entity = set_background = draw_image = clear = finalize = _ignore
