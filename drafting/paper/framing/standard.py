"""Our own ISO 5457 and ANSI frames. `templates/` has the same as files, for users to copy."""

from itertools import pairwise, product

from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import BaseLayout

from drafting.paper.box import Box
from drafting.paper.document import TEXT_STYLE, new_document
from drafting.paper.field_names import CAPTION_LAYER, CAPTIONS
from drafting.paper.framing.artwork import PROJECTION_BLOCKS, Artwork
from drafting.paper.framing.slots import find_slots
from drafting.paper.sizes import (
    ANSI_SIZES,
    TITLE_BLOCK_HEIGHT,
    TITLE_BLOCK_WIDTH,
    standard_sheet,
)
from drafting.paper.survey import Survey
from drafting.wording import ENGLISH

BORDER, THIN, FIELD = "FRAME", "FRAME_THIN", "FRAME_FIELD"
LINE_WEIGHTS = {BORDER: 70, THIN: 35, CAPTION_LAYER: 18, FIELD: 25}
BAND = 5
ZONE = 50
ANSI_ZONES = {"ANSI A": (2, 2), "ANSI B": (4, 2), "ANSI C": (4, 4), "ANSI D": (8, 4), "ANSI E": (8, 8)}
ZONE_LETTERS = "ABCDEFGHJKLMNPQR"

# The title block from the bottom up: each row's height, and each cell's tag, width and text height.
ROWS = (
    (11.5, (("COMPANY", 82, 3.5), ("NUMBER", 60, 3.5), ("REVISION", 16, 3.5), ("SHEET", 22, 3.5))),
    (15.5, (("TITLE", 126, 5), ("SUBTITLE", 54, 5))),
    (11.5, (("DRAWN_BY", 54, 3.5), ("APPROVED_BY", 54, 3.5), ("DATE", 34, 3.5), ("DOCUMENT_TYPE", 38, 2.5))),
    (
        11.5,
        (("MATERIAL", 82, 3.5), ("GENERAL_TOLERANCE", 48, 3.5), ("SCALE", 24, 3.5), ("PROJECTION", 26, 0)),
    ),
)


def standard_artwork(name: str) -> Artwork:
    source = standard_drawing(name)
    entities = list(source.modelspace())
    title_block = Survey.of(own for own in entities if own.dxftype() == "INSERT")
    return Artwork(name, source, entities, find_slots(title_block, 1, {}), standard_sheet(name)[0])


def standard_drawing(name: str) -> Drawing:
    paper, border = standard_sheet(name)
    sheet = Box(0, 0, paper.width, paper.height)
    doc = new_document("en")
    for layer, weight in LINE_WEIGHTS.items():
        doc.layers.add(layer, lineweight=weight)
    model = doc.modelspace()
    _rectangle(model, border, BORDER)
    _rectangle(model, border.grown(BAND), THIN)
    if name in ANSI_SIZES:
        _ansi_zones(model, border, *ANSI_ZONES[name])
        _centring_marks(model, sheet, border)
        _band_text(model, name, border.right - 12, border.bottom - BAND / 2)
    else:
        _zones(model, sheet, border, all_sides=name != "A4")
        _centring_marks(model, sheet, border)
        _trimming_marks(model, sheet)
        _band_text(model, name, border.right - 8, border.bottom - BAND / 2)
    for projection, block_name in PROJECTION_BLOCKS.items():
        _projection_symbol(doc.blocks.new(block_name), projection)
    corner = (border.right - TITLE_BLOCK_WIDTH, border.bottom)
    insert = model.add_blockref(_title_block(doc), corner, dxfattribs={"layer": FIELD})
    for attrib in insert.add_auto_attribs({}).attribs:
        attrib.dxf.owner = insert.dxf.handle
    return doc


def _rectangle(layout: BaseLayout, box: Box, layer: str) -> None:
    layout.add_lwpolyline(box.corners, close=True, dxfattribs={"layer": layer})


def _line(layout: BaseLayout, start: tuple[float, float], end: tuple[float, float], layer: str) -> None:
    layout.add_line(start, end, dxfattribs={"layer": layer})


def _band_text(layout: BaseLayout, content: str, x: float, y: float) -> None:
    text = layout.add_text(content, height=3.5, dxfattribs={"layer": THIN, "style": TEXT_STYLE})
    text.set_placement((x, y), align=TextEntityAlignment.MIDDLE_CENTER)


def _zone_edges(low: float, high: float, side: float) -> list[float]:
    """Zones are counted out from the middle of the sheet's side; the corner ones take what is left."""
    half = round(side / 2 / ZONE)
    return [low, *(side / 2 + step * ZONE for step in range(1 - half, half)), high]


def _zones(layout: BaseLayout, sheet: Box, border: Box, all_sides: bool) -> None:
    columns = _zone_edges(border.left, border.right, sheet.width)
    for y in (border.top, border.bottom - BAND) if all_sides else (border.top,):
        for number, (left, right) in enumerate(pairwise(columns), start=1):
            _band_text(layout, str(number), (left + right) / 2, y + BAND / 2)
            if right not in (border.right, sheet.width / 2):
                _line(layout, (right, y), (right, y + BAND), THIN)
    rows = _zone_edges(border.bottom, border.top, sheet.height)[::-1]
    for x in (border.right, border.left - BAND) if all_sides else (border.right,):
        for letter, (top, bottom) in zip(ZONE_LETTERS, pairwise(rows), strict=False):
            _band_text(layout, letter, x + BAND / 2, (top + bottom) / 2)
            if bottom not in (border.bottom, sheet.height / 2):
                _line(layout, (x, bottom), (x + BAND, bottom), THIN)


def _ansi_zones(layout: BaseLayout, border: Box, columns: int, rows: int) -> None:
    """Equal zones, counted from the title block's corner."""
    width, height = border.width / columns, border.height / rows
    for y, column in product((border.top, border.bottom - BAND), range(columns)):
        right = border.right - column * width
        _band_text(layout, str(column + 1), right - width / 2, y + BAND / 2)
        if column not in (0, columns / 2):
            _line(layout, (right, y), (right, y + BAND), THIN)
    for x, row in product((border.right, border.left - BAND), range(rows)):
        bottom = border.bottom + row * height
        _band_text(layout, ZONE_LETTERS[row], x + BAND / 2, bottom + height / 2)
        if row not in (0, rows / 2):
            _line(layout, (x, bottom), (x + BAND, bottom), THIN)


def _centring_marks(layout: BaseLayout, sheet: Box, border: Box) -> None:
    """They end at the border, which leaves the whole drawing space to the views."""
    x, y = sheet.center.real, sheet.center.imag
    _line(layout, (x, border.bottom - 9), (x, border.bottom), BORDER)
    _line(layout, (x, border.top + 9), (x, border.top), BORDER)
    _line(layout, (border.left - 9, y), (border.left, y), BORDER)
    _line(layout, (border.right + 9, y), (border.right, y), BORDER)


def _trimming_marks(layout: BaseLayout, sheet: Box) -> None:
    for x, right in ((sheet.left, 1), (sheet.right, -1)):
        for y, up in ((sheet.bottom, 1), (sheet.top, -1)):
            for width, height in ((10, 5), (5, 10)):
                far_x, far_y = x + right * width, y + up * height
                layout.add_solid([(x, y), (far_x, y), (x, far_y), (far_x, far_y)], dxfattribs={"layer": THIN})


def _projection_symbol(block: BaseLayout, projection: str) -> None:
    """A cone from the side, and the view of its small end, which is beyond the large end in first angle."""
    cone, circles = (-5, 5) if projection == "first" else (5, -5)
    outline = [(cone - 3.5, -1.75), (cone + 3.5, -3.5), (cone + 3.5, 3.5), (cone - 3.5, 1.75)]
    block.add_lwpolyline(outline, close=True, dxfattribs={"layer": THIN})
    for radius in (1.75, 3.5):
        block.add_circle((circles, 0), radius, dxfattribs={"layer": THIN})
    _line(block, (-10, 0), (10, 0), CAPTION_LAYER)
    _line(block, (circles, -4.5), (circles, 4.5), CAPTION_LAYER)


def _title_block(doc: Drawing) -> str:
    block = doc.blocks.new("TITLE_BLOCK")
    _rectangle(block, Box(0, 0, TITLE_BLOCK_WIDTH, TITLE_BLOCK_HEIGHT), BORDER)
    bottom = 0.0
    for row_height, cells in ROWS:
        left, top = 0, bottom + row_height
        if bottom:
            _line(block, (0, bottom), (TITLE_BLOCK_WIDTH, bottom), THIN)
        for tag, width, text_height in cells:
            if left:
                _line(block, (left, bottom), (left, top), THIN)
            _cell(block, tag, Box(left, bottom, left + width, top), text_height)
            left += width
        bottom = top
    return block.name


def _cell(block: BaseLayout, tag: str, cell: Box, text_height: float) -> None:
    if tag == "PROJECTION":
        center = (cell.center.real, cell.center.imag)
        block.add_blockref(PROJECTION_BLOCKS["first"], center, dxfattribs={"layer": THIN})
        return
    caption, caption_base = ENGLISH(CAPTIONS[tag]), cell.top - 3.4
    text = block.add_text(caption, height=2.5, dxfattribs={"layer": CAPTION_LAYER, "style": TEXT_STYLE})
    text.set_placement((cell.left + 1.5, caption_base))
    start = (cell.left + 1.5, round((cell.bottom + caption_base - text_height) / 2, 2))
    properties = {"layer": FIELD, "style": TEXT_STYLE, "prompt": caption}
    block.add_attdef(tag, start, height=text_height, dxfattribs=properties)
