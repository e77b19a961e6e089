"""A frame's linework and slots, ready to be drawn onto any number of sheets."""

from collections.abc import Mapping

from ezdxf.document import Drawing
from ezdxf.entities import Attrib, DXFGraphic, Text
from ezdxf.math import Matrix44

from drafting.paper.box import Box
from drafting.paper.field_names import CAPTIONS
from drafting.paper.framing.copying import Copier
from drafting.paper.framing.filling import Filling
from drafting.paper.framing.legibility import add_twin, use_capable_style
from drafting.paper.framing.setting import define_attribute
from drafting.paper.framing.slots import Slot, slot_fields
from drafting.paper.sizes import Paper
from drafting.wording import ENGLISH, Wording
from geometry.messages import Message
from geometry.records import record

PROJECTION_BLOCKS = {"first": "FIRST_ANGLE", "third": "THIRD_ANGLE"}
_PROJECTION_NAMES = {"first": Message("title_block.first_angle"), "third": Message("title_block.third_angle")}
YEAR_FIRST, DAY_FIRST = "%y-%m-%d", "%d.%m.%y"


@record
class Artwork:
    """Shared between sheets and threads, so drawing it never changes it."""

    file_name: str
    source: Drawing
    entities: list[DXFGraphic]
    slots: list[Slot]
    paper: Paper
    warnings: tuple[Message, ...] = ()
    border: Box | None = None  # to be added, in paper mm, around a title block that has none
    short_date: str = YEAR_FIRST  # for a cell that is too narrow for an ISO date

    @property
    def fields(self) -> set[str]:
        """Those that it has a place for."""
        return set(slot_fields(self.slots).values())

    def draw(
        self,
        doc: Drawing,
        factor: float,
        fields: Mapping[str, str],
        wording: Wording,
        projection: str,
        twins: bool,
        fixed_date: bool,
    ) -> list[Message]:
        symbol = PROJECTION_BLOCKS[projection]
        swaps = dict.fromkeys(PROJECTION_BLOCKS.values(), symbol) if symbol in self.source.blocks else {}
        filled = {slot.label.entity.dxf.handle for slot in self.slots}
        captions = {ENGLISH(caption): wording(caption) for caption in CAPTIONS.values()}
        copier = Copier(self.source, doc, self.paper.units_per_mm, swaps, filled, captions)
        copier.copy(self.entities, doc.modelspace(), self._matrix(factor))
        if self.border:
            copier.add_rectangle(Box(*(side * factor for side in self.border)))

        known = {"SIZE": self.paper.name, "PROJECTION": wording(_PROJECTION_NAMES[projection])}
        short_date = None if fixed_date else self.short_date
        filling = Filling(self.slots, known | dict(fields), self.file_name, short_date)
        for handle, (text, insert) in copier.texts.items():
            lines = [text]
            if isinstance(text, Text) and handle in filling.slots:
                lines = [*filling.write(filling.slots[handle], text, insert)]
            for line in lines:
                use_capable_style(doc, line, is_value=handle in filling.slots)
                if isinstance(line, Attrib) and insert is not None:
                    line.dxf.owner = insert.dxf.handle
                    define_attribute(line, insert, line.dxf.tag)
                    if twins:
                        add_twin(doc, line, insert)
        return list(dict.fromkeys([*self.warnings, *filling.warnings]))

    def _matrix(self, factor: float) -> Matrix44 | None:
        corner, scale = self.paper.corner, factor / self.paper.units_per_mm
        if corner == 0 and scale == 1:
            return None
        return Matrix44.translate(-corner.real, -corner.imag, 0) @ Matrix44.scale(scale)
