"""A frame's linework and slots, ready to be drawn onto any number of sheets."""

from collections.abc import Mapping
from dataclasses import dataclass

from ezdxf.document import Drawing
from ezdxf.entities import Attrib, DXFGraphic, Text
from ezdxf.math import Matrix44

from drafting.paper.box import Box
from drafting.paper.copying import Copier
from drafting.paper.field_names import CAPTION_LAYER, CAPTIONS
from drafting.paper.filling import Filling
from drafting.paper.legibility import add_twin, use_japanese_font
from drafting.paper.sizes import Paper
from drafting.paper.slots import Slot

PROJECTION_BLOCKS = {"first": "FIRST_ANGLE", "third": "THIRD_ANGLE"}
_PROJECTION_NAMES = {
    "first": {"en": "First angle", "ja": "第一角法"},
    "third": {"en": "Third angle", "ja": "第三角法"},
}
_TRANSLATIONS = {captions["en"]: captions for captions in CAPTIONS.values()}


@dataclass(frozen=True)
class Artwork:
    """Shared between sheets and threads, so drawing it never changes it."""

    file_name: str
    source: Drawing
    entities: list[DXFGraphic]
    slots: list[Slot]
    paper: Paper
    warnings: tuple[str, ...] = ()
    border: Box | None = None  # to be added, in paper mm, around a title block that has none

    def draw(
        self,
        doc: Drawing,
        factor: float,
        fields: Mapping[str, str],
        language: str,
        projection: str,
        twins: bool,
    ) -> list[str]:
        symbol = PROJECTION_BLOCKS[projection]
        swaps = dict.fromkeys(PROJECTION_BLOCKS.values(), symbol) if symbol in self.source.blocks else {}
        copier = Copier(self.source, doc, self.paper.units_per_mm, swaps)
        copier.copy(self.entities, doc.modelspace(), self._matrix(factor))
        if self.border:
            copier.add_rectangle(Box(*(side * factor for side in self.border)))

        known = {"SIZE": self.paper.name, "PROJECTION": _PROJECTION_NAMES[projection][language]}
        filling = Filling(self.slots, known | dict(fields), self.file_name)
        slots = {slot.label.entity.dxf.handle: slot for slot in self.slots}
        for handle, (text, insert) in copier.texts.items():
            lines = [text]
            if isinstance(text, Text) and handle in slots:
                lines = [*filling.write(slots[handle], text, insert)]
            elif (
                isinstance(text, Text) and text.dxf.layer == CAPTION_LAYER and text.dxf.text in _TRANSLATIONS
            ):
                text.dxf.text = _TRANSLATIONS[text.dxf.text][language]
            for line in lines:
                use_japanese_font(doc, line)
                if isinstance(line, Attrib) and insert is not None:
                    line.dxf.owner = insert.dxf.handle
                    if twins:
                        add_twin(doc, line, insert)
        return list(dict.fromkeys([*self.warnings, *filling.warnings]))

    def _matrix(self, factor: float) -> Matrix44 | None:
        corner, scale = self.paper.corner, factor / self.paper.units_per_mm
        if corner == 0 and scale == 1:
            return None
        return Matrix44.translate(-corner.real, -corner.imag, 0) @ Matrix44.scale(scale)
