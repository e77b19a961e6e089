"""Writing the fields of one sheet into the copy of its frame."""

import re
from collections.abc import Mapping

from ezdxf.entities import Attrib, Insert, Text
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import Vec3

from drafting.errors import DrawingError
from drafting.paper.document import dxf_text
from drafting.paper.field_names import PLACEHOLDER, simplified
from drafting.paper.fitting import LINE_PITCH, Setting, fit
from drafting.paper.lettering import plain
from drafting.paper.slots import Slot, slot_fields
from drafting.paper.survey import alignment

_SPEC_KEYS = {
    "TITLE": "drawing.title",
    "NUMBER": "drawing.number",
    "COMPANY": "drawing.company",
    "DRAWN_BY": "drawing.drawn_by",
    "APPROVED_BY": "drawing.approved_by",
    "REVISION": "drawing.revision",
    "DATE": "drawing.date",
    "MATERIAL": "material",
    "SCALE": "drawing.template",
    "SHEET": "drawing.template",
    "DOCUMENT_TYPE": "drawing.template",
}
# Ours to offer; few frames have a place for them.
_EXTRAS = {"SUBTITLE", "GENERAL_TOLERANCE", "PROJECTION", "SIZE", "SHEET_COUNT"}
# What a frame says here holds for every drawing. Any other sample value would pass for this drawing's.
_STANDING = {"COMPANY", "GENERAL_TOLERANCE"}


class Filling:
    """The text for each slot of a frame."""

    def __init__(self, slots: list[Slot], fields: Mapping[str, str], frame_name: str) -> None:
        self._frame_name = frame_name
        self._values = {key: plain(value).strip() for key, value in fields.items()}
        given = {simplified(key): key for key in fields if key not in _SPEC_KEYS and key not in _EXTRAS}
        names = [name for slot in slots for name in slot.names]
        self._fields = slot_fields(slots) | {
            name: given[simplified(name)] for name in names if simplified(name) in given
        }
        placed = set(self._fields.values())
        numbers = re.findall(r"\d+", self._values.get("SHEET", ""))
        if "SHEET_COUNT" in placed and len(numbers) == 2:
            self._values["SHEET"], self._values["SHEET_COUNT"] = numbers
        self._title_alone = self._values
        title, part = self._values.get("TITLE", ""), self._values.get("SUBTITLE", "")
        if "SUBTITLE" not in placed and part not in title:
            self._values = self._values | {"TITLE": f"{title} - {part}" if title else part}
        self.warnings = [
            f"The frame {frame_name} has no place for {key.lower()}: give it one in a mapping file "
            "(see `geardraft template`)."
            for key, value in self._values.items()
            if value and key not in placed and key not in _EXTRAS
        ]

    def write(self, slot: Slot, text: Text, insert: Insert | None) -> list[Text]:
        """Fill `text`, the copy of the slot's entity, and return it with any further lines."""
        fields = [self._fields.get(name) for name in slot.names]
        by_tag = bool(slot.tag) and not PLACEHOLDER.search(slot.label.text)
        empty = not any(self._values.get(field or "") for field in fields)
        unasked = slot.names in ([], [slot.tag]) and not any(fields)
        if by_tag and empty and (unasked or _STANDING.issuperset(fields)):
            return [text]
        self.warnings += [
            f"The frame {self._frame_name} asks for {{{{{name}}}}}, which the spec does not give: left blank."
            for name in slot.names
            if name not in self._fields
        ]
        if text.get_align_enum() in (TextEntityAlignment.FIT, TextEntityAlignment.ALIGNED):
            _unstretch(text)
        setting = self._fit(slot, text, self._values)
        if setting is None and (setting := self._fit(slot, text, self._title_alone)):
            self.warnings.append(
                f"The frame {self._frame_name} has no room for the part's name beside the title."
            )
        if setting is None:
            field = max(filter(None, fields), key=lambda field: len(self._values.get(field, "")), default="")
            own = "drawing.template" if field in _EXTRAS or not field else f"drawing.fields.{field.lower()}"
            raise DrawingError(
                _SPEC_KEYS.get(field, own),
                f"the {field.lower()} does not fit its cell in the frame {self._frame_name}, "
                f"which is {max(slot.room.width, 0):.0f} mm wide, at a readable size",
                "Shorten it, or use a frame with a larger cell.",
            )
        return _set_lines(text, insert, slot, setting)

    def _fit(self, slot: Slot, text: Text, values: Mapping[str, str]) -> Setting | None:
        content = PLACEHOLDER.sub(lambda match: values.get(self._fields.get(match[1], ""), ""), slot.pattern)
        if not content:
            return Setting([""], slot.height, text.dxf.width)
        return fit(content, slot.height, text.dxf.width, (slot.room.width, slot.room.height))


def _unstretch(text: Text) -> None:
    """Fitted between two points, a short value would be drawn out across its whole cell."""
    _, start, end = text.get_placement()
    if end is not None and end != start:
        text.dxf.rotation = (end - start).angle_deg
    text.set_placement(start, align=TextEntityAlignment.LEFT)
    text.dxf.width = 1


def _set_lines(text: Text, insert: Insert | None, slot: Slot, setting: Setting) -> list[Text]:
    units_per_mm = text.dxf.height / slot.height
    text.dxf.height = setting.height * units_per_mm
    text.dxf.width = setting.width_factor
    text.dxf.text = dxf_text(setting.lines[0])
    if len(setting.lines) == 1:
        return [text]
    _, share_below = alignment(text)
    centred = (0.5 - share_below) * slot.height + setting.total_height / 2
    top = min(max(centred, slot.room.bottom + setting.total_height), slot.room.top)
    align, anchor, _ = text.get_placement()
    up = Vec3.from_deg_angle(text.dxf.rotation + 90, units_per_mm)
    lines = [text, *(_further_line(text, insert, number) for number in range(2, len(setting.lines) + 1))]
    for index, (line, content) in enumerate(zip(lines, setting.lines, strict=True)):
        rise = top - setting.height * (1 - share_below + index * LINE_PITCH)
        line.set_placement(anchor + up * rise, align=align)
        line.dxf.text = dxf_text(content)
    return lines


def _further_line(text: Text, insert: Insert | None, number: int) -> Text:
    if isinstance(text, Attrib) and insert is not None:
        attribs = text.dxfattribs(drop={"handle", "owner", "tag", "text"})
        return insert.add_attrib(f"{text.dxf.tag}_{number}", "", text.dxf.insert, attribs)
    layout = text.get_layout()
    assert layout is not None
    return text.copy_to_layout(layout)
