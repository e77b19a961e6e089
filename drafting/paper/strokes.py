"""The plain entities that make up most of a file, written straight as DXF tags.

As ezdxf objects they took half the time of a whole set. ezdxf still owns the document, its handles and
every entity with structure to it.
"""

from collections.abc import Sequence
from functools import lru_cache

import msgspec
import numpy as np
from ezdxf.entities import DXFGraphic
from ezdxf.layouts import BaseLayout
from ezdxf.lldxf.tagwriter import AbstractTagWriter


@lru_cache(maxsize=4096)  # the lines and texts of tables and frames share most of their coordinates
def _spelled(value: float) -> str:
    return repr(round(float(value), 9) + 0.0)


def _real(code: int, value: float) -> str:
    return f" {code}\n{_spelled(value)}\n"


def _point(index: int, point: complex) -> str:
    return f" 1{index}\n{_spelled(point.real)}\n 2{index}\n{_spelled(point.imag)}\n 3{index}\n0.0\n"


def _reprs(numbers: np.ndarray) -> tuple[str, ...]:
    """`repr` of each. msgspec is several times as fast, and writes the same unless there is an exponent."""
    texts = msgspec.json.encode(numbers.tolist()).decode()[1:-1].split(",")
    sizes = abs(numbers)
    for index in np.flatnonzero(~((sizes >= 1e-4) & (sizes < 1e16)) & (sizes != 0)):
        texts[index] = repr(float(numbers[index]))
    return tuple(texts) if numbers.size else ()


class _Tags(DXFGraphic):
    """Stands in a layout for the entities in `chunks`."""

    def __init__(self) -> None:
        super().__init__()
        self.chunks: list[str] = []

    def export_dxf(self, tagwriter: AbstractTagWriter) -> None:
        tagwriter.write_str("".join(self.chunks))


class Strokes:
    """Adds entities to a model space or a block. Angles are in degrees."""

    def __init__(self, layout: BaseLayout) -> None:
        tags = _Tags.new()
        layout.add_entity(tags)
        self._chunks, self._owner = tags.chunks, layout.block_record_handle
        self._next_handle = layout.entitydb.next_handle

    def _add(self, kind: str, layer: str, subclass: str, body: str) -> None:
        self._chunks.append(
            f"  0\n{kind}\n  5\n{self._next_handle()}\n330\n{self._owner}\n"
            f"100\nAcDbEntity\n  8\n{layer}\n100\n{subclass}\n{body}"
        )

    def line(self, layer: str, start: complex, end: complex) -> None:
        self._add("LINE", layer, "AcDbLine", _point(0, start) + _point(1, end))

    def circle(self, layer: str, center: complex, radius: float) -> None:
        self._add("CIRCLE", layer, "AcDbCircle", _point(0, center) + _real(40, radius))

    def arc(self, layer: str, center: complex, radius: float, start: float, end: float) -> None:
        angles = f"100\nAcDbArc\n{_real(50, start)}{_real(51, end)}"
        self._add("ARC", layer, "AcDbCircle", _point(0, center) + _real(40, radius) + angles)

    def solid(self, layer: str, corners: Sequence[complex]) -> None:
        """Three corners, or four in the order of a Z."""
        self._add("SOLID", layer, "AcDbTrace", "".join(map(_point, range(4), [*corners, corners[-1]])))

    def polyline(
        self, layer: str, points: np.ndarray, bulges: Sequence[float] | np.ndarray | None, closed: bool
    ) -> None:
        columns = [points.real, points.imag] if bulges is None else [points.real, points.imag, bulges]
        numbers = np.column_stack(columns).round(10).ravel() + 0.0
        vertex = " 10\n%s\n 20\n%s\n" if bulges is None else " 10\n%s\n 20\n%s\n 42\n%s\n"
        head = f" 90\n{len(points)}\n 70\n{int(closed)}\n"
        self._add("LWPOLYLINE", layer, "AcDbPolyline", head + vertex * len(points) % _reprs(numbers))

    def text(
        self,
        layer: str,
        content: str,
        style: str,
        at: complex,
        height: float,
        angle: float,
        align: int,
        middle: bool = False,
    ) -> None:
        """`content` must already be safe for a DXF. `align` is 0 for left, 1 for centre and 2 for right.
        `at` is on the baseline, or half way up the letters with `middle`."""
        body = f"{_point(0, at)}{_real(40, height)}  1\n{content}\n{_real(50, angle)}  7\n{style}\n"
        aligned = f" 72\n{align}\n{_point(1, at)}" if align else ""
        raised = " 73\n2\n" if middle else ""
        self._add("TEXT", layer, "AcDbText", f"{body}{aligned}100\nAcDbText\n{raised}")
