"""An MTEXT as single lines of TEXT."""

from collections.abc import Iterator

from ezdxf.entities import MText, Text
from ezdxf.enums import TextEntityAlignment
from ezdxf.math import OCS
from ezdxf.tools.text import MTextContext, MTextParser, TokenType

from drafting.paper.lettering import text_width, wrap

_PITCH = 5 / 3
# text_width() is an upper bound; a frame's own text is better judged by the width it usually has.
_USUAL_SHARE = 0.8
_ALIGNMENTS = (TextEntityAlignment.LEFT, TextEntityAlignment.CENTER, TextEntityAlignment.RIGHT)
_SPACES = (TokenType.SPACE, TokenType.NBSP, TokenType.TABULATOR)
_BREAKS = (TokenType.NEW_PARAGRAPH, TokenType.NEW_COLUMN)


def usual_width(text: str, height: float) -> float:
    return _USUAL_SHARE * text_width(text, height)


def as_lines(mtext: MText) -> list[tuple[Text, MTextContext]]:
    """Each line that is not blank, with the format of its first word, which the whole line takes."""
    rows: list[tuple[str, MTextContext]] = []
    for content, style in _paragraphs(mtext):
        room = mtext.dxf.get("width", 0) / _USUAL_SHARE
        # CAD programs let a word run past the column rather than break it.
        longest = max((text_width(word, style.cap_height) for word in content.split()), default=0)
        wraps = room > 0 and longest > 0 and "{{" not in content
        lines = wrap(content, style.cap_height, max(room, longest)) if wraps else []
        rows += [(line, style) for line in (lines if len(lines) > 1 else [content])]

    pitch = _PITCH * mtext.dxf.get("line_spacing_factor", 1)
    depths = [rows[0][1].cap_height]
    for _, style in rows[1:]:
        depths.append(depths[-1] + pitch * style.cap_height)
    row, column = divmod(mtext.dxf.attachment_point - 1, 3)
    ocs = OCS(mtext.dxf.extrusion)
    anchor, along = ocs.from_wcs(mtext.dxf.insert), ocs.from_wcs(mtext.get_text_direction()).normalize()
    shared = mtext.graphic_properties() | {"style": mtext.dxf.style, "extrusion": mtext.dxf.extrusion}
    texts = []
    for (content, style), depth in zip(rows, depths, strict=True):
        if content.strip():
            size = {"height": style.cap_height, "width": style.width_factor, "rotation": along.angle_deg}
            text = Text.new(dxfattribs=shared | size | {"text": content.replace("^", "^ ")})
            start = anchor + along.orthogonal() * (depths[-1] * row / 2 - depth)
            texts.append((text.set_placement(start, align=_ALIGNMENTS[column]), style))
    return texts


def _paragraphs(mtext: MText) -> Iterator[tuple[str, MTextContext]]:
    usual = MTextContext()
    usual.cap_height = mtext.dxf.char_height
    content, first = "", None
    for token in MTextParser(mtext.text, usual):
        if token.type in _BREAKS:
            yield content, first or usual
            content, first = "", None
        elif token.type in _SPACES:
            content += " "
        elif token.type in (TokenType.WORD, TokenType.STACK):
            content += token.data if token.type == TokenType.WORD else "/".join(filter(None, token.data[:2]))
            first = first or (token.ctx if token.ctx.cap_height > 0 else None)
    yield content, first or usual
