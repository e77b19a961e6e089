"""Layers, materials and a frame's captions are alike in most files, so ezdxf spells each out only once."""

import io
from collections.abc import Callable
from functools import partial

from ezdxf import entities
from ezdxf.document import Drawing
from ezdxf.lldxf.tagwriter import AbstractTagWriter, TagWriter

# In R2010, their DXF attributes are all that they say. Handle, owner and XDATA are written apart from that.
_KINDS = {
    entities.AttDef,
    entities.Attrib,
    entities.Block,
    entities.BlockRecord,
    entities.DimStyle,
    entities.DXFLayout,
    entities.Layer,
    entities.Material,
    entities.MLeaderStyle,
    entities.Text,
}
_MOST_KEPT = 5000
_kept: dict[str, str] = {}


def reuse_repeats(doc: Drawing) -> None:
    """Call it just before the export, whose bytes it does not change."""
    if len(_kept) > _MOST_KEPT:
        _kept.clear()
    for style in doc.dimstyles:
        style.set_handles()  # its export would look them up in the document
    for entity in doc.entitydb.values():
        if type(entity) in _KINDS and not entity.proxy_graphic:
            vars(entity)["export_entity"] = partial(_export, type(entity).export_entity, entity)
    for entry in doc.classes:
        vars(entry)["export_dxf"] = partial(_export, entities.DXFClass.export_dxf, entry)


def _export(spell: Callable[..., None], entity: entities.DXFEntity, writer: AbstractTagWriter) -> None:
    # As text, since 0.0 equals -0.0 but is written otherwise.
    key = f"{entity.DXFTYPE}{entity.dxfattribs(drop={'handle', 'owner'})}"
    if (tags := _kept.get(key)) is None:
        stream = io.StringIO()
        spell(entity, TagWriter(stream, writer.dxfversion))
        tags = _kept[key] = stream.getvalue()
    writer.write_str(tags)
