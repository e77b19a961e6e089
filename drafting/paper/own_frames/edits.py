"""Turning a mapping's replacements and positions into placeholders in the frame."""

import difflib
from collections.abc import Sequence

from ezdxf.entities import Text
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout

from drafting.errors import DrawingError
from drafting.paper.document import TEXT_STYLE, dxf_text
from drafting.paper.own_frames.frame_file import FIELD
from drafting.paper.own_frames.mapping import Position, Replacement
from drafting.paper.slots import as_pattern
from drafting.paper.survey import Label

_USUAL_HEIGHT = 3.5  # mm


def replace_texts(file_name: str, labels: list[Label], replacements: Sequence[Replacement]) -> None:
    texts = [label for label in labels if isinstance(label.entity, Text)]
    edited: dict[str, str] = {}
    for replacement in replacements:
        wanted = replacement.text.strip()
        found = [label for label in texts if label.text.strip() == wanted]
        found = found or [label for label in texts if wanted and wanted in label.text]
        if not found:
            near = difflib.get_close_matches(wanted, [label.text.strip() for label in labels], 1)
            remedy = f"Did you mean {near[0]!r}?" if near else "`geardraft template` lists the frame's texts."
            raise DrawingError(FIELD, f"{file_name} has no text {wanted!r} to replace", remedy)
        if replacement.near:
            point = complex(*replacement.near)
            found = [min(found, key=lambda label: _distance(label, point))]
        for label in found:
            handle = label.entity.dxf.handle
            edited[handle] = edited.get(handle, label.text).replace(wanted, as_pattern(replacement.field))
            label.entity.dxf.text = dxf_text(edited[handle])


def add_positions(layout: BaseLayout, positions: Sequence[Position], units_per_mm: float) -> None:
    for position in positions:
        text = layout.add_text(
            dxf_text(as_pattern(position.field)),
            height=position.height or _USUAL_HEIGHT * units_per_mm,
            dxfattribs={"layer": "FRAME_FIELD", "style": TEXT_STYLE},
        )
        text.set_placement(position.at, align=TextEntityAlignment[position.align.upper()])


def _distance(label: Label, point: complex) -> float:
    return min(abs(label.anchor - point), abs(label.box.center - point))
