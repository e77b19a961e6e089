"""The entities of a frame that have only a layer and a place. Most are such, and as strokes they are
copied several times as fast."""

import numpy as np
from ezdxf.entities import Circle, DXFGraphic, Line, LWPolyline, Solid, Text
from ezdxf.math import Matrix44, UVec

from drafting.paper.document import TEXT_STYLE
from drafting.paper.field_names import CAPTION_LAYER
from drafting.paper.strokes import Strokes

_PLAIN_ATTRIBUTES = {
    kind: {"handle", "owner", "layer", *names.split()}
    for kind, names in {
        "CIRCLE": "center radius",
        "LINE": "start end",
        "LWPOLYLINE": "flags count",
        "SOLID": "vtx0 vtx1 vtx2 vtx3",
        "TEXT": "text style height insert align_point halign valign",
    }.items()
}
_ON_BASELINE, _IN_MIDDLE = (0, 0), (1, 2)


def is_plain(entity: DXFGraphic) -> bool:
    """Of texts, only those like our captions and the numbers and letters of zones."""
    own = entity.dxf
    if not own.all_existing_dxf_attribs().keys() <= _PLAIN_ATTRIBUTES.get(entity.dxftype(), set()):
        return False
    if isinstance(entity, LWPolyline):
        return len(entity) > 1 and own.flags == 1 and not (entity.has_width or entity.has_arc)
    if isinstance(entity, Solid):
        return own.hasattr("vtx3")
    if not isinstance(entity, Text):
        return True
    if (own.halign, own.valign) == _ON_BASELINE:
        return (own.layer, own.style) == (CAPTION_LAYER, TEXT_STYLE)
    centred = (own.halign, own.valign) == _IN_MIDDLE and own.hasattr("align_point")
    return centred and own.text.isascii() and own.text.isalnum()


def add_plain_shape(entity: DXFGraphic, strokes: Strokes, layer: str, matrix: Matrix44) -> None:
    """`matrix` only moves and enlarges."""
    own = entity.dxf
    if isinstance(entity, Line):
        strokes.line(layer, _placed(own.start, matrix), _placed(own.end, matrix))
    elif isinstance(entity, Circle):
        strokes.circle(layer, _placed(own.center, matrix), own.radius * matrix.ux.magnitude)
    elif isinstance(entity, LWPolyline):
        strokes.polyline(
            layer, np.array([_placed(at, matrix) for at in entity.vertices()]), None, closed=True
        )
    else:
        strokes.solid(layer, [_placed(at, matrix) for at in (own.vtx0, own.vtx1, own.vtx2, own.vtx3)])


def add_plain_text(
    text: Text, content: str, strokes: Strokes, layer: str, style: str, matrix: Matrix44
) -> None:
    own, centred = text.dxf, bool(text.dxf.halign)
    at = _placed(own.align_point if centred else own.insert, matrix)
    strokes.text(layer, content, style, at, own.height * matrix.ux.magnitude, 0, own.halign, middle=centred)


def _placed(point: UVec, matrix: Matrix44) -> complex:
    x, y, _ = matrix.transform(point)
    return complex(x, y)
