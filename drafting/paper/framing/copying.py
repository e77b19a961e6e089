"""Copying a tidied frame into a drawing, with the layers, fonts, linetypes and blocks that it uses.

ezdxf.xref is not used: it renames a clashing linetype, which LibreCAD then draws solid, drops the font of
the style Standard, and does not say which copy belongs to which original.
"""

import re
from collections.abc import Container, Iterable, Mapping

from ezdxf.document import Drawing
from ezdxf.entities import AttDef, DXFGraphic, Insert, MText, Text, Textstyle
from ezdxf.entities.copy import CopySettings, CopyStrategy
from ezdxf.layouts import BaseLayout
from ezdxf.math import Matrix44
from ezdxf.sections.blocks import BlocksSection
from ezdxf.sections.table import Table

from drafting.paper.box import Box
from drafting.paper.document import FONTS, TEXT_STYLE, style_for
from drafting.paper.field_names import CAPTION_LAYER
from drafting.paper.framing.plain import add_plain_shape, add_plain_text, is_plain
from drafting.paper.strokes import Strokes

_BARE_COPY = CopyStrategy(
    CopySettings(copy_extension_dict=False, copy_xdata=False, copy_appdata=False, set_source_of_copy=False)
)
_LAYER_PROPERTIES = ("color", "true_color", "lineweight", "plot", "flags")
_STYLE_PROPERTIES = ("font", "bigfont", "width", "oblique", "height", "generation_flags")
_SOLID_LINETYPES = ("bylayer", "byblock", "continuous")
_OUR_FONTS = ("", TEXT_STYLE, *(font for font, _ in FONTS.values()))


class Copier:
    """Names are kept unless the drawing has them already; then they get FRAME_ before or #frame after."""

    def __init__(
        self,
        source: Drawing,
        target: Drawing,
        units_per_mm: float,
        swaps: Mapping[str, str],
        slots: Container[str],
        captions: Mapping[str, str],
    ) -> None:
        """`slots` are the handles of the texts that will be filled in. `captions` translates our own."""
        self._source, self._target = source, target
        self._dash_scale = source.header.get("$LTSCALE", 1) / units_per_mm
        self._swaps, self._slots, self._captions = swaps, slots, captions
        self._layers: dict[str, str] = {}
        self._styles: dict[str, str] = {}
        self._blocks: dict[str, str] = {}
        self._linetypes: dict[str, str] = {}
        # By the original's handle: each copied text, and the INSERT that it is an attribute of.
        self.texts: dict[str, tuple[Text | MText, Insert | None]] = {}

    def copy(
        self, entities: Iterable[DXFGraphic], layout: BaseLayout, matrix: Matrix44 | None = None
    ) -> None:
        strokes = None
        for entity in entities:
            if is_plain(entity) and entity.dxf.handle not in self._slots:
                strokes = strokes or Strokes(layout)
                self._add_plain(entity, strokes, Matrix44() if matrix is None else matrix)
                continue
            if not isinstance(entity, AttDef):  # which a block does not show
                strokes = None  # the next run starts anew, to keep the drawing order
            clone = entity.copy(_BARE_COPY)
            if matrix is not None:
                clone.transform(matrix)
            clone.doc = None
            self._adopt(entity, clone, None)
            if isinstance(entity, Insert) and isinstance(clone, Insert):
                clone.dxf.name = self._block(self._swaps.get(entity.dxf.name, entity.dxf.name))
                for attrib, copied in zip(entity.attribs, clone.attribs, strict=True):
                    self._adopt(attrib, copied, clone)
            layout.add_entity(clone)

    def add_rectangle(self, box: Box) -> None:
        style = {"layer": self._layer("FRAME"), "lineweight": 70}
        self._target.modelspace().add_lwpolyline(box.corners, close=True, dxfattribs=style)

    def _add_plain(self, entity: DXFGraphic, strokes: Strokes, matrix: Matrix44) -> None:
        if isinstance(entity, Text):
            content, style = self._worded(entity), self._style(entity.dxf.style)
            style = style_for(self._target, content) if style == TEXT_STYLE else style
            add_plain_text(entity, content, strokes, self._layer(entity.dxf.layer), style, matrix)
        else:
            add_plain_shape(entity, strokes, self._layer(entity.dxf.layer), matrix)

    def _worded(self, text: Text) -> str:
        own = text.dxf
        is_caption = own.layer == CAPTION_LAYER and own.handle not in self._slots
        return self._captions.get(own.text, own.text) if is_caption else own.text

    def _adopt(self, entity: DXFGraphic, clone: DXFGraphic, insert: Insert | None) -> None:
        # Most names stay, and ezdxf takes long to validate one.
        if (layer := self._layer(entity.dxf.layer)) != clone.dxf.get("layer"):
            clone.dxf.layer = layer
        if clone.dxf.hasattr("linetype"):
            clone.dxf.linetype = self._linetype(entity.dxf.linetype)
        if isinstance(entity, Text) and (content := self._worded(entity)) != entity.dxf.text:
            clone.dxf.text = content
        if isinstance(clone, Text | MText):
            clone.dxf.style = self._style(entity.dxf.style)
            self.texts[entity.dxf.handle] = clone, insert

    def _layer(self, name: str) -> str:
        if name.lower() not in self._layers:
            layers = self._target.layers
            # Nothing of ours takes its looks from layer 0, so the frame's settings for it can stand.
            shared = name.lower() in ("0", "defpoints")
            layer = layers.get(name) if shared else layers.add(_free_name(name, layers))
            if name in self._source.layers:
                original = self._source.layers.get(name).dxf
                layer.update_dxf_attribs(
                    {key: original.get(key) for key in _LAYER_PROPERTIES if original.hasattr(key)}
                )
                layer.dxf.flags &= layer.FROZEN | layer.LOCK
                if layer.is_off() and not shared:
                    layer.freeze()  # LibreCAD prints a layer that is merely off
                layer.dxf.linetype = self._linetype(original.linetype)
            self._layers[name.lower()] = layer.dxf.name
        return self._layers[name.lower()]

    def _style(self, name: str) -> str:
        if name not in self._source.styles:
            return TEXT_STYLE
        if name.lower() not in self._styles:
            styles, original = self._target.styles, self._source.styles.get(name)
            if name.lower() == TEXT_STYLE and original.dxf.font.lower() in _OUR_FONTS:
                return TEXT_STYLE
            own_name = _legal_name(name)
            # LibreCAD finds the font by the start of the name, so a prefix would change it.
            while own_name in styles and name.lower() != "standard":
                own_name += "#frame"
            style = styles.get(own_name) if own_name in styles else styles.new(own_name)
            copy_style(original, style)
            self._styles[name.lower()] = style.dxf.name
        return self._styles[name.lower()]

    def _linetype(self, name: str) -> str:
        """A linetype that the drawing has already is shared: the name says how it looks."""
        linetypes = self._target.linetypes
        if name.lower() in _SOLID_LINETYPES or name in linetypes:
            return name
        if name not in self._source.linetypes:
            return "Continuous"
        if name.lower() not in self._linetypes:
            original = self._source.linetypes.get(name)
            dashes = [tag.value * self._dash_scale for tag in original.pattern_tags.tags if tag.code == 49]
            self._linetypes[name.lower()] = _free_name(name, linetypes)
            pattern = [sum(map(abs, dashes)), *dashes]
            linetypes.add(self._linetypes[name.lower()], pattern, description=original.dxf.description)
        return self._linetypes[name.lower()]

    def _block(self, name: str) -> str:
        if name.lower() not in self._blocks:
            original, blocks = self._source.blocks[name], self._target.blocks
            block = blocks.new(_free_name(name, blocks), original.base_point)
            self._blocks[name.lower()] = block.name
            self.copy(original, block)
        return self._blocks[name.lower()]


def copy_style(original: Textstyle, style: Textstyle) -> None:
    style.update_dxf_attribs({key: original.dxf.get_default(key) for key in _STYLE_PROPERTIES})
    style.is_vertical_stacked = original.is_vertical_stacked
    family, italic, bold = original.get_extended_font_data()
    if family:
        style.set_extended_font_data(family, italic=italic, bold=bold)


def _legal_name(name: str) -> str:
    return re.sub(r'[<>/\\":;?*|=`,]', "_", name).strip() or "_"


def _free_name(name: str, taken: Table | BlocksSection) -> str:
    name = _legal_name(name)
    while name in taken:
        name = f"FRAME_{name}"
    return name
