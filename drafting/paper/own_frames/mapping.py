"""The mapping file: what a user says about a frame. Coordinates and heights are the frame file's own."""

import difflib
import re
import tomllib
from pathlib import Path
from typing import Annotated, Any, Literal

import msgspec

from drafting.decoding import read_text
from drafting.errors import DrawingError
from drafting.paper.field_names import simplified
from drafting.paper.sizes import PAPER_SIZES

MAX_MAPPING_BYTES = 100_000
MAX_PAPER_SIDE = 5000  # mm
_Coordinate = Annotated[float, msgspec.Meta(ge=-1e12, le=1e12)]
_Positive = Annotated[float, msgspec.Meta(ge=1e-6, le=1e6)]
_PaperSide = Annotated[float, msgspec.Meta(ge=50, le=MAX_PAPER_SIDE)]
_Text = Annotated[str, msgspec.Meta(min_length=1)]
_Point = tuple[_Coordinate, _Coordinate]
_Rectangle = tuple[_Coordinate, _Coordinate, _Coordinate, _Coordinate]


class Replacement(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    text: _Text
    field: str
    near: _Point | None = None


class Position(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    field: _Text
    at: _Point
    height: _Positive | None = None
    align: Literal["left", "center", "right"] = "left"


class FrameMapping(msgspec.Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    frame: _Text | None = None
    layout: _Text | None = None
    encoding: _Text | None = None
    paper: str | tuple[_PaperSide, _PaperSide] | None = None
    units_per_mm: _Positive | None = None
    corner: _Point | None = None
    area: _Rectangle | None = None
    keep_clear: tuple[_Rectangle, ...] | None = None
    tags: dict[str, str] = {}
    replace: tuple[Replacement, ...] = ()
    place: tuple[Position, ...] = ()

    def paper_size(self, upright: bool) -> tuple[float, float] | None:
        if not isinstance(self.paper, str):
            return self.paper
        long, short = _SIZES[simplified(self.paper)]
        return (short, long) if upright else (long, short)


_SIZES = {simplified(name): size for name, size in PAPER_SIZES.items()}
_KEYS = sorted({key for kind in (FrameMapping, Replacement, Position) for key in kind.__struct_fields__})


def read_table(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_text(path, "drawing.template", MAX_MAPPING_BYTES))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        remedy = "Put text in straight double quotes, and write paths with / between folders."
        raise DrawingError(path.name, f"not valid TOML: {error}", remedy) from error


def as_mapping(path: Path, table: dict[str, Any]) -> FrameMapping:
    try:
        mapping = msgspec.convert(table, FrameMapping, strict=False)
    except msgspec.ValidationError as error:
        unknown = re.search(r"unknown field `(.+?)`", str(error))
        near = difflib.get_close_matches(unknown[1].lower(), _KEYS, 1) if unknown else []
        remedy = (
            f"Did you mean {near[0]}?"
            if near
            else "`geardraft template FRAME.dxf` prints a file to start from."
        )
        raise DrawingError(path.name, str(error).replace("`$.", "`"), remedy) from error
    if isinstance(mapping.paper, str) and simplified(mapping.paper) not in _SIZES:
        remedy = f"Use one of {', '.join(PAPER_SIZES)}, or [width, height] in mm."
        raise DrawingError(f"{path.name}: paper", f"{mapping.paper!r} is no known size", remedy)
    for key, rectangles in (
        ("area", [mapping.area] if mapping.area else []),
        ("keep_clear", mapping.keep_clear or ()),
    ):
        if any(box[0] >= box[2] or box[1] >= box[3] for box in rectangles):
            raise DrawingError(f"{path.name}: {key}", "not a rectangle", "Write [left, bottom, right, top].")
    try:
        b"0".decode(mapping.encoding or "ascii", errors="replace")
    except (LookupError, ValueError) as error:
        remedy = "Use a name such as cp932, gbk, cp1252 or utf-8."
        raise DrawingError(f"{path.name}: encoding", f"{mapping.encoding!r} is not known", remedy) from error
    return mapping
