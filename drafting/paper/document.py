"""An empty drawing, text that is safe inside it, and its bytes."""

import datetime
import hashlib
import io
import re
import uuid

import ezdxf
from ezdxf.document import CREATED_BY_EZDXF, WRITTEN_BY_EZDXF, Drawing
from ezdxf.lldxf.tagwriter import TagWriter
from ezdxf.tools.juliandate import juliandate

from drafting.paper.box import Box
from drafting.paper.lettering import CODE_START, Script, plain, script_of
from drafting.paper.repeats import reuse_repeats
from drafting.paper.sizes import PAPER_SIZES, paper_name
from geometry.units import in_inches, unit_length

# LibreCAD picks its font by the style's name, AutoCAD by the style's file and family.
TEXT_STYLE = "unicode"
# File and family of a font that comes with Windows, for each script.
FONTS: dict[Script, tuple[str, str]] = {
    "Western": ("arial.ttf", "Arial"),
    "Japanese": ("msgothic.ttc", "MS PGothic"),
    "Chinese": ("msyh.ttc", "Microsoft YaHei"),
    "Korean": ("malgun.ttf", "Malgun Gothic"),
}

# Dashes (positive) and gaps (negative) in paper mm, after ISO 128-2 for a 0.25 to 0.35 mm line.
# LibreCAD ignores the patterns and knows the types by these names.
_LINETYPES = {
    "CENTER": ("Long dash, dot", (12.0, -1.0, 0.5, -1.0)),
    "CENTER2": ("Short dash, dot", (6.0, -0.75, 0.5, -0.75)),
    "DASHED": ("Dashed", (4.0, -1.0)),
    "HIDDEN": ("Short dashes", (3.0, -0.75)),
    "DIVIDE": ("Long dash, two dots", (9.0, -1.0, 0.5, -1.0, 0.5, -1.0)),
}
_BLANK_GUID = "{00000000-0000-0000-0000-000000000000}"


def new_document(language: str) -> Drawing:
    """An R2010 drawing in the unit in force. Set $LTSCALE to the model units per paper mm."""
    doc = ezdxf.new("R2010", setup=False, units=ezdxf.units.IN if in_inches() else ezdxf.units.MM)
    font_file, family = FONTS["Japanese" if language == "ja" else "Western"]
    doc.styles.add(TEXT_STYLE, font=font_file).set_extended_font_data(family)
    for name, (description, pattern) in _LINETYPES.items():
        doc.linetypes.add(name, [sum(map(abs, pattern)), *pattern], description=description)
    doc.header["$TEXTSTYLE"] = TEXT_STYLE
    doc.header["$LWDISPLAY"] = 1
    return doc


def style_for(doc: Drawing, text: str) -> str:
    """The name of a text style whose font has the text's letters. It is added if need be."""
    script = script_of(text)
    if script is None or FONTS[script][0] == doc.styles.get(TEXT_STYLE).dxf.font:
        return TEXT_STYLE
    # LibreCAD reads the name only up to the "#".
    if (name := f"{TEXT_STYLE}#{script}") not in doc.styles:
        font_file, family = FONTS[script]
        doc.styles.add(name, font=font_file).set_extended_font_data(family)
    return name


def dxf_text(text: str) -> str:
    """Content for a TEXT or ATTRIB that reads as `text`.

    CAD programs share no escape sequence, so a space is put inside whatever one of them takes for a code.
    """
    return CODE_START.sub(r"\g<0> ", plain(text))


def dxf_mtext(text: str) -> str:
    """Content for an MTEXT that reads as `text`, on one line."""
    # LibreCAD prints MTEXT's escaped braces with their backslash, and has the full-width ones.
    escaped = re.sub(r"\\ ?", r"\\\\ ", dxf_text(text))
    return escaped.replace("{", "｛").replace("}", "｝")


def to_bytes(doc: Drawing, extents: Box, date: datetime.date) -> bytes:
    """The DXF file, opening on `extents`. The same drawing and date always give the same bytes."""
    _set_view(doc, extents)
    # Drawing.write() would stamp the time and random GUIDs between these two steps and the export.
    doc.commit_pending_changes()
    doc.update_all()
    _set_metadata(doc, date)
    reuse_repeats(doc)
    stream = io.StringIO()
    doc.export_sections(TagWriter(stream, dxfversion=doc.dxfversion))
    content = doc.encode(stream.getvalue())
    guid = uuid.UUID(bytes=hashlib.sha256(content).digest()[:16], version=4)
    return content.replace(_BLANK_GUID.encode(), f"{{{guid}}}".upper().encode(), 2)


def _set_view(doc: Drawing, extents: Box) -> None:
    low, high = (extents.left, extents.bottom), (extents.right, extents.top)
    model = doc.modelspace()
    model.dxf.limmin, model.dxf.limmax = low, high
    model.dxf.extmin = doc.header["$EXTMIN"] = (*low, 0)
    model.dxf.extmax = doc.header["$EXTMAX"] = (*high, 0)
    view = doc.viewports.get_config("*Active")[0].dxf
    view.center = (extents.center.real, extents.center.imag)
    view.height = 1.05 * max(extents.height, extents.width / view.aspect_ratio)
    # LibreCAD takes its page size, and which way up it prints, from the paper space's limits.
    page = (extents.width / doc.header["$LTSCALE"], extents.height / doc.header["$LTSCALE"])
    if paper_name(*page) in PAPER_SIZES:
        doc.active_layout().dxf.limmax = tuple(side / unit_length() for side in page)


def _set_metadata(doc: Drawing, date: datetime.date) -> None:
    noon = juliandate(datetime.datetime(date.year, date.month, date.day, 12))
    for name in ("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"):
        doc.header[name] = noon
    doc.header["$FINGERPRINTGUID"] = doc.header["$VERSIONGUID"] = _BLANK_GUID
    markers = doc.ezdxf_metadata()
    markers[CREATED_BY_EZDXF] = markers[WRITTEN_BY_EZDXF] = f"{ezdxf.__version__} @ {date.isoformat()}"
    classes = doc.classes.classes
    for key in sorted(classes):
        classes[key] = classes.pop(key)
