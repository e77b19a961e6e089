"""What a frame's texts need before LibreCAD shows them."""

import re

from ezdxf.document import Drawing
from ezdxf.entities import Attrib, Insert, MText, Text, Textstyle

from drafting.paper.document import FONTS, TEXT_STYLE, style_for
from drafting.paper.framing.copying import copy_style
from drafting.paper.lettering import script_of

TWIN_LAYER = "ATTRIBUTE_TWINS"
_TWIN_PROPERTIES = (
    *("text", "insert", "align_point", "halign", "valign", "height", "width", "rotation", "oblique"),
    *("style", "extrusion", "color", "true_color", "lineweight", "text_generation_flag"),
)
_WESTERN_FONT = r"(?i)arial(?! ?uni)|times|calibri|isocp|verdana|tahoma|liberation|gost"
# LibreCAD's fonts besides "unicode" that go beyond Western letters. A frame that names one was made with it.
_WIDER_FONTS = (
    *("opengost", "lc_opengost", "cyrillic_ii", "greek_ol", "iso3098"),
    *("azomix", "kst32b", "kochi", "amiri"),
)


def add_twin(doc: Drawing, attrib: Attrib, insert: Insert) -> None:
    """LibreCAD shows no ATTRIB, but does show a TEXT marked invisible, which other programs hide."""
    if attrib.is_invisible or not attrib.dxf.text.strip():
        return
    layers = [doc.layers.get(entity.dxf.layer) for entity in (attrib, insert)]
    if any(layer.is_off() or layer.is_frozen() for layer in layers) or not layers[0].dxf.plot:
        return
    if TWIN_LAYER not in doc.layers:
        doc.layers.add(TWIN_LAYER, lineweight=25)
    properties = {key: attrib.dxf.get(key) for key in _TWIN_PROPERTIES if attrib.dxf.hasattr(key)}
    if not attrib.dxf.text.isascii():
        properties["style"] = style_for(doc, attrib.dxf.text)
    layout = insert.get_layout()
    assert layout is not None
    layout.new_entity("TEXT", properties | {"layer": TWIN_LAYER, "invisible": 1})


def use_capable_style(doc: Drawing, text: Text | MText, is_value: bool) -> None:
    """Give text with other than Western letters a style in which LibreCAD has its glyphs.

    Other programs go by the style's font, which is kept if it may have them.
    """
    content = text.text if isinstance(text, MText) else text.dxf.text
    if max(content, default="") <= "\xff":
        return
    if text.dxf.style == TEXT_STYLE:
        text.dxf.style = style_for(doc, content)
        return
    original, script = doc.styles.get(text.dxf.style), script_of(content)
    lacking = script if script != "Western" and not _may_have_asian_letters(original) else None
    font_name = text.dxf.style.lower().split("#")[0]
    # LibreCAD shows an attribute's twin in its place.
    is_shown = font_name == TEXT_STYLE or isinstance(text, Attrib)
    if not lacking and (is_shown or (font_name.startswith(_WIDER_FONTS) and not is_value)):
        return
    # LibreCAD takes the font's name from the style's, up to a "#".
    text.dxf.style = name = "#".join(filter(None, (TEXT_STYLE, text.dxf.style.replace("_", "-"), lacking)))
    if name not in doc.styles:
        style = doc.styles.new(name)
        copy_style(original, style)
        if lacking:
            style.dxf.font, family = FONTS[lacking]
            style.set_extended_font_data(family)


def _may_have_asian_letters(style: Textstyle) -> bool:
    font, family = style.dxf.font, style.get_extended_font_data()[0]
    is_truetype = bool(family) or font.lower().endswith((".ttf", ".ttc", ".otf"))
    return bool(style.dxf.bigfont) or (is_truetype and not re.match(_WESTERN_FONT, family or font))
