"""Reducing a foreign layout to plain entities that can be copied, and that every CAD program shows."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from ezdxf.entities import AttDef, DXFGraphic, Hatch, Insert, MText, Polyline, Text
from ezdxf.layouts import BaseLayout
from ezdxf.lldxf.const import DXFError
from ezdxf.protocols import SupportsVirtualEntities
from ezdxf.tools.text import MTextContext

from drafting.errors import DrawingError
from drafting.paper.legibility import TWIN_LAYER
from drafting.paper.own_frames.frame_file import FIELD, damaged
from drafting.paper.paragraphs import as_lines

MAX_ENTITIES = 20_000
MAX_NESTING = 20
_PLAIN_TYPES = {
    *("LINE", "ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE", "SPLINE", "POINT"),
    *("SOLID", "TRACE", "3DFACE", "HATCH", "TEXT", "MTEXT", "INSERT", "ATTDEF"),
}
_NO_INK = {"VIEWPORT", "WIPEOUT", "XLINE", "RAY"}
_HANDLES = ("material_handle", "visualstyle_handle", "plotstyle_handle", "plotstyle_enum", "color_name")
_ATTRIBUTE_ONLY = {
    "handle",
    "owner",
    "tag",
    "prompt",
    "flags",
    "field_length",
    "lock_position",
    "attribute_type",
}


def tidy(path: Path, layout: BaseLayout, wanted_texts: Sequence[str]) -> list[str]:
    """Change the layout and its blocks, and return warnings. `wanted_texts` end up in TEXT, not MTEXT."""
    _gather_loose_attdefs(layout)
    tidier = _Tidier(path, wanted_texts)
    tidier.tidy(layout, 0)
    return [
        f"{path.name}: left out {count} × {kind}. Redraw or explode it as lines and text."
        for kind, count in sorted(tidier.dropped.items())
    ]


class _Tidier:
    def __init__(self, path: Path, wanted_texts: Sequence[str]) -> None:
        self._path = path
        self._wanted_texts = ("{{", *wanted_texts)
        self._sizes: dict[str, int] = {}
        self.dropped: Counter[str] = Counter()

    def tidy(self, layout: BaseLayout, depth: int) -> int:
        """Returns how many entities the layout has with all blocks unfolded."""
        if depth > MAX_NESTING:
            raise damaged(
                self._path, f"its blocks contain themselves, or are nested more than {MAX_NESTING} deep"
            )
        self._check_size(len(layout))
        for entity in list(layout):
            self._make_plain(entity, layout)
        size = 0
        for entity in list(layout):
            _cut_ties(entity)
            size += 1 + (self._tidy_insert(entity, layout, depth) if isinstance(entity, Insert) else 0)
            self._check_size(size)
        return size

    def _check_size(self, size: int) -> None:
        if size > MAX_ENTITIES:
            cause = f"{self._path.name} has more than the limit of {MAX_ENTITIES:,} entities"
            raise DrawingError(FIELD, cause, "Erase all but the frame, and simplify its logo.")

    def _make_plain(self, entity: DXFGraphic, layout: BaseLayout) -> None:
        kind = entity.dxftype()
        if kind == "TEXT" and entity.dxf.layer == TWIN_LAYER:  # the frame was cut out of a sheet of ours
            layout.delete_entity(entity)
        elif isinstance(entity, MText):
            self._split_mtext(entity, layout)
        elif isinstance(entity, AttDef) and entity.is_const:
            if not entity.is_invisible:
                attribs = entity.dxfattribs(drop=_ATTRIBUTE_ONLY)
                layout.new_entity("TEXT", {key: attribs[key] for key in attribs if key in Text.DXFATTRIBS})
            layout.delete_entity(entity)
        elif kind not in _PLAIN_TYPES or (isinstance(entity, Polyline) and _is_mesh(entity)):
            parts = _plain_parts(entity)
            layout.delete_entity(entity)
            for part in parts:
                layout.add_entity(part)
                self._make_plain(part, layout)
            if not parts and kind not in _NO_INK:
                self.dropped[kind] += 1

    def _split_mtext(self, mtext: MText, layout: BaseLayout) -> None:
        """LibreCAD prints MTEXT's format codes and does not wrap it; only TEXT can be fitted to a cell."""
        raw = re.sub(r"\\p(?![^;]*;)", r"\\P", mtext.text)
        # Typed into the file unescaped, a placeholder's braces would be taken for a group.
        mtext.text = re.sub(r"\{\{([^{}\\]+)\}\}", r"\\{\\{\1\\}\\}", raw)
        lines = as_lines(mtext)
        simple = not re.search(r"[{}]|\\[^P]", mtext.text) and len(lines) <= mtext.text.count("\\P") + 1
        if simple and not mtext.has_columns and not any(text in raw for text in self._wanted_texts):
            return
        for line, style in lines:
            layout.add_entity(line)
            _take_format(line, style)
        layout.delete_entity(mtext)

    def _tidy_insert(self, insert: Insert, layout: BaseLayout, depth: int) -> int:
        block = insert.block()
        if block is None or block.block is None or block.block.is_xref:
            self.dropped[f"external reference {insert.dxf.name}"] += 1
            layout.delete_entity(insert)
            return 0
        if block.name not in self._sizes:
            self._sizes[block.name] = self.tidy(block, depth + 1)
        if not insert.attribs:
            insert.add_auto_attribs({attdef.dxf.tag: attdef.dxf.text for attdef in block.attdefs()})
        for attrib in insert.attribs:
            _cut_ties(attrib)
            attrib.dxf.owner = insert.dxf.handle
        return self._sizes[block.name] * insert.mcount


def _is_mesh(polyline: Polyline) -> bool:
    return polyline.is_polygon_mesh or polyline.is_poly_face_mesh


def _plain_parts(entity: DXFGraphic) -> list[DXFGraphic]:
    """What a table, dimension, leader or proxy is drawn with."""
    if not isinstance(entity, SupportsVirtualEntities):
        return []
    try:
        return [part for part in entity.__virtual_entities__() if part.dxftype() in _PLAIN_TYPES]
    except DXFError:
        return []


def _cut_ties(entity: DXFGraphic) -> None:
    """Drop what points at objects that stay behind, and what R2010 cannot hold."""
    for name in _HANDLES:
        entity.dxf.discard(name)
    if isinstance(entity, Hatch):
        entity.remove_association()
    if getattr(entity, "has_embedded_mtext_entity", False):
        entity.dxf.text = entity.plain_mtext().replace("\n", " ")  # type: ignore[attr-defined]
        entity.discard_mtext()  # type: ignore[attr-defined]
    if isinstance(entity, Text) and not entity.dxf.height > 0:
        entity.dxf.height = 2.5


def _take_format(line: Text, style: MTextContext) -> None:
    if 0 < style.aci < 256 and style.aci != MTextContext().aci:
        line.dxf.color = style.aci
    face = style.font_face
    if face == MTextContext().font_face or not face.family or line.doc is None:
        return
    variant = (" Bold" if face.is_bold else "") + (" Italic" if face.is_italic else "")
    line.dxf.style = name = re.sub(r"[^\w -]", "", face.family) + variant or line.dxf.style
    if name not in line.doc.styles:
        is_file = face.family.lower().endswith(".shx")
        entry = line.doc.styles.add(name, font=face.family if is_file else "")
        if not is_file:
            entry.set_extended_font_data(face.family, italic=face.is_italic, bold=face.is_bold)


def _gather_loose_attdefs(layout: BaseLayout) -> None:
    """A frame that is meant to be inserted as a block has its attribute definitions lying loose."""
    attdefs = [entity for entity in layout if isinstance(entity, AttDef)]
    if attdefs and layout.doc is not None:
        name = "FRAME_FIELDS"
        while name in layout.doc.blocks:
            name += "_"
        block = layout.doc.blocks.new(name)
        for attdef in attdefs:
            layout.move_to_layout(attdef, block)
        layout.add_blockref(name, (0, 0))
