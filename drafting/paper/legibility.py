"""What a frame's texts need before LibreCAD shows them."""

from ezdxf.document import Drawing
from ezdxf.entities import Attrib, Insert, MText, Text

from drafting.paper.document import JAPANESE_FONT, TEXT_STYLE
from drafting.paper.lettering import is_japanese

TWIN_LAYER = "ATTRIBUTE_TWINS"
_TWIN_PROPERTIES = (
    *("text", "insert", "align_point", "halign", "valign", "height", "width", "rotation", "oblique"),
    *("style", "extrusion", "color", "true_color", "lineweight"),
)


def add_twin(doc: Drawing, attrib: Attrib, insert: Insert) -> None:
    """LibreCAD shows no ATTRIB, but does show a TEXT marked invisible, which other programs hide."""
    if attrib.is_invisible or not attrib.dxf.text.strip():
        return
    layer = doc.layers.get(attrib.dxf.layer)
    if layer.is_off() or layer.is_frozen():
        return
    if TWIN_LAYER not in doc.layers:
        doc.layers.add(TWIN_LAYER, lineweight=25)
    properties = {key: attrib.dxf.get(key) for key in _TWIN_PROPERTIES if attrib.dxf.hasattr(key)}
    if not attrib.dxf.text.isascii():
        properties["style"] = TEXT_STYLE
    layout = insert.get_layout()
    assert layout is not None
    layout.new_entity("TEXT", properties | {"layer": TWIN_LAYER, "invisible": 1})


def use_japanese_font(doc: Drawing, text: Text | MText) -> None:
    """Give Japanese or Chinese text a style that has its glyphs, keeping the font if that may have them."""
    content = text.text if isinstance(text, MText) else text.dxf.text
    if text.dxf.style == TEXT_STYLE or not any(map(is_japanese, content)):
        return
    original = doc.styles.get(text.dxf.style)
    font, bigfont = original.dxf.font, original.dxf.bigfont
    family, italic, bold = original.get_extended_font_data()
    capable = bool(bigfont or family) or font.lower().endswith((".ttf", ".ttc", ".otf"))
    if capable and isinstance(text, Attrib):
        return
    # LibreCAD takes the font's name from the style's, up to a "#".
    text.dxf.style = name = f"{TEXT_STYLE}#{text.dxf.style.replace('_', '-')}"
    if name not in doc.styles:
        if not capable:
            font, family = JAPANESE_FONT
        style = doc.styles.add(name, font=font, dxfattribs={"bigfont": bigfont, "width": original.dxf.width})
        if family:
            style.set_extended_font_data(family, italic=italic, bold=bold)
