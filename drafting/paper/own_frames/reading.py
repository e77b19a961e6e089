"""From a user's template to frames that can be drawn on."""

import datetime
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import msgspec
import numpy as np
from ezdxf.document import Drawing
from ezdxf.entities import DXFGraphic
from ezdxf.layouts import BaseLayout, Layout

from drafting.errors import DrawingError
from drafting.paper.artwork import Artwork
from drafting.paper.box import Box
from drafting.paper.document import new_document, to_bytes
from drafting.paper.field_names import simplified
from drafting.paper.own_frames import free_area
from drafting.paper.own_frames.edits import add_positions, replace_texts
from drafting.paper.own_frames.frame_file import FIELD, damaged, read_frame_file
from drafting.paper.own_frames.mapping import MAX_PAPER_SIDE, FrameMapping
from drafting.paper.own_frames.template_files import MAX_FRAME_FILES, template_files
from drafting.paper.own_frames.tidying import tidy
from drafting.paper.sizes import ISO_SIZES, Paper, guess_paper, guess_units, iso_border, iso_paper, paper_name
from drafting.paper.slots import find_slots, slot_fields
from drafting.paper.survey import Survey, bounds, hull
from geometry.errors import GeardraftError

# In paper mm.
_LARGEST_TITLE_BLOCK = (260, 160)
_LEAST_FREE_SIDE = 50
_DESCRIBE_IT = "Erase all but the frame, or give paper, units_per_mm, corner and area in a mapping file."


@dataclass(frozen=True)
class OwnFrame:
    path: Path
    mapping: FrameMapping
    layout: str
    survey: Survey
    artwork: Artwork
    area: Box
    reserved: tuple[Box, ...]

    def get_artwork(self) -> Artwork:
        return self.artwork


def read_own_frames(template: Path) -> list[OwnFrame]:
    frames: list[OwnFrame] = []
    for path, mapping in template_files(template):
        status = path.stat()
        version = (status.st_mtime_ns, status.st_ctime_ns, status.st_size)
        frames += _read_file(path.absolute(), version, msgspec.json.encode(mapping))
    return frames


@lru_cache(maxsize=MAX_FRAME_FILES)
def _read_file(path: Path, version: tuple[int, ...], encoded_mapping: bytes) -> list[OwnFrame]:
    mapping = msgspec.json.decode(encoded_mapping, type=FrameMapping)
    try:
        doc = read_frame_file(path, mapping.encoding)
        layouts = _frame_layouts(path, doc, mapping)
        frames = [frame for layout, warnings in layouts for frame in _frames(path, layout, mapping, warnings)]
        _try_out(frames[0].artwork)
    except GeardraftError:
        raise
    except Exception as error:  # ezdxf meets a broken file with errors of every type
        raise damaged(path, str(error)[:200] or type(error).__name__) from error
    return frames


def _try_out(artwork: Artwork) -> None:
    """So that a frame that cannot be copied is refused here, not halfway through a set."""
    doc = new_document("en")
    bare = Artwork(artwork.file_name, artwork.source, artwork.entities, [], artwork.paper)
    bare.draw(doc, 2, {}, "en", "first", twins=True)
    to_bytes(doc, Box(0, 0, 1, 1), datetime.date.min)


def _frame_layouts(path: Path, doc: Drawing, mapping: FrameMapping) -> list[tuple[Layout, list[str]]]:
    """The paper-space layouts that have a frame, or else the model space; tidied, each with its warnings."""
    wanted = [replacement.text.strip() for replacement in mapping.replace]
    names = doc.layouts.names_in_taborder()
    if mapping.layout:
        if mapping.layout.lower() not in map(str.lower, names):
            raise DrawingError(
                FIELD, f"{path.name} has no layout {mapping.layout!r}", f"It has {', '.join(names)}."
            )
        layout = doc.layouts.get(mapping.layout)
        return [(layout, tidy(path, layout, wanted))]
    sheets = [
        (sheet, tidy(path, sheet, wanted)) for sheet in map(doc.layouts.get, names) if not sheet.is_modelspace
    ]
    sheets = [(sheet, warnings) for sheet, warnings in sheets if len(Survey.of(sheet).segments) >= 4]
    if not any(_has_fields(sheet) for sheet, _ in sheets):
        model = doc.modelspace()
        if not sheets and not len(model):
            _insert_unused_block(model)
        if not sheets or len(model.query("INSERT ATTDEF TEXT MTEXT")):
            warnings = tidy(path, model, wanted)
            if not sheets or _has_fields(model):
                return [(model, warnings)]
    if len(sheets) > 1 and (mapping.replace or mapping.place or mapping.area or mapping.keep_clear):
        remedy = f'Say which one the mapping is for: layout = "{sheets[0][0].name}".'
        raise DrawingError(FIELD, f"{path.name} has frames in several layouts", remedy)
    return sheets


def _has_fields(layout: Layout) -> bool:
    return bool(slot_fields(find_slots(Survey.of(layout), 1, {})))


def _insert_unused_block(model: BaseLayout) -> None:
    """Some files define the frame as a block and leave it to the user to insert it."""
    assert model.doc is not None
    blocks = [block for block in model.doc.blocks if not block.name.startswith(("*", "_", "$"))]
    nested = {insert.dxf.name for block in blocks for insert in block.query("INSERT")}
    if outermost := [block for block in blocks if block.name not in nested]:
        model.add_blockref(max(outermost, key=len).name, (0, 0))


def _frames(path: Path, layout: Layout, mapping: FrameMapping, warnings: list[str]) -> list[OwnFrame]:
    survey = Survey.of(layout)
    extents = _extents(path, survey)
    borderless = _is_title_block(survey, extents, mapping)
    papers = _papers_around(survey, extents, mapping) if borderless else [_paper(survey, extents, mapping)]
    if not papers or max(papers[0].width, papers[0].height) > MAX_PAPER_SIDE:
        raise DrawingError(FIELD, f"{path.name} fits no paper", _DESCRIBE_IT)
    replace_texts(path.name, survey.labels, mapping.replace)
    add_positions(layout, mapping.place, papers[0].units_per_mm)
    entities = _on_sheet(path, layout, papers[0])
    if strays := len(layout) - len(entities):
        warnings = [*warnings, f"{path.name}: left out {strays} × entity outside the {papers[0].name} sheet."]
    survey = Survey.of(entities)
    slots = find_slots(survey, papers[0].units_per_mm, mapping.tags)
    tags = {simplified(slot.tag) for slot in slots}
    unknown = [tag for tag in mapping.tags if simplified(tag) not in tags]
    warnings = [
        *warnings,
        *(f"{path.name} has no attribute {tag}, which its mapping names." for tag in unknown),
    ]

    taken = np.vstack([survey.boxes(), *(slot.box for slot in slots)])
    frames = []
    for paper in papers:
        border = iso_border(paper) if borderless else None
        area, reserved = _room(paper, border, survey, taken, _extents(path, survey), mapping)
        hole = free_area.largest_hole(np.array(reserved).reshape(-1, 4), area)
        if min(hole.width, hole.height) >= _LEAST_FREE_SIDE:
            artwork = Artwork(path.name, layout.doc, entities, slots, paper, tuple(warnings), border)
            frames.append(OwnFrame(path, mapping, layout.name, survey, artwork, area, reserved))
    if not frames:
        raise DrawingError(FIELD, f"{path.name}, taken as {papers[0].name}, has no free area", _DESCRIBE_IT)
    return frames


def _extents(path: Path, survey: Survey) -> Box:
    if not np.isfinite(survey.boxes()).all():
        raise damaged(path, "some coordinates are not numbers")
    extents = free_area.extents(survey) if len(survey.segments) else Box(0, 0, 0, 0)
    if min(extents.width, extents.height) < 1e-6:
        remedy = "Draw the border and title block with lines, on layers that are switched on."
        raise DrawingError(FIELD, f"{path.name} holds no frame", remedy)
    return extents


def _on_sheet(path: Path, layout: Layout, paper: Paper) -> list[DXFGraphic]:
    sheet = Box(0, 0, paper.width, paper.height).grown(2)
    entities = []
    for entity in layout:
        boxes = Survey.of([entity]).boxes()
        box = paper.to_mm(hull(boxes)).grown(0.01) if len(boxes) else sheet
        if box.overlaps(sheet):
            if not sheet.grown(MAX_PAPER_SIDE).contains(box):
                cause = f"a {entity.dxftype()} in {path.name} reaches far beyond the {paper.name} sheet"
                raise DrawingError(FIELD, cause, _DESCRIBE_IT)
            entities.append(entity)
    return entities


def _is_title_block(survey: Survey, extents: Box, mapping: FrameMapping) -> bool:
    """True for a title block without a border: small for its lettering, or without a large empty space."""
    if mapping.corner or mapping.area:
        return False
    units_per_mm = mapping.units_per_mm or guess_units(extents, survey.lettering)
    hole = free_area.largest_hole(survey.boxes(), extents)
    crowded = hole.width * hole.height < 0.5 * extents.width * extents.height
    sides = sorted((extents.width / units_per_mm, extents.height / units_per_mm), reverse=True)
    small = all(side < limit for side, limit in zip(sides, _LARGEST_TITLE_BLOCK, strict=True))
    return small and (crowded or sides[1] < 0.4 * sides[0])


def _paper(survey: Survey, extents: Box, mapping: FrameMapping) -> Paper:
    size = mapping.paper_size(upright=extents.height > extents.width)
    paper = guess_paper(extents, survey.lettering, size, mapping.units_per_mm)
    return paper._replace(corner=complex(*mapping.corner)) if mapping.corner else paper


def _papers_around(survey: Survey, title_block: Box, mapping: FrameMapping) -> list[Paper]:
    """Sheets that have the title block in the lower right corner of their border."""
    units_per_mm = mapping.units_per_mm or guess_units(title_block, survey.lettering)
    papers = [iso_paper(name) for name in ISO_SIZES]
    if size := mapping.paper_size(upright=False):
        papers = [Paper(paper_name(*size), *size, 1)]
    return [
        paper._replace(
            units_per_mm=units_per_mm,
            corner=complex(title_block.right, title_block.bottom)
            - complex(border.right, border.bottom) * units_per_mm,
        )
        for paper in papers
        if (border := iso_border(paper)).width > title_block.width / units_per_mm - 0.5
    ]


def _room(
    paper: Paper, border: Box | None, survey: Survey, taken: np.ndarray, extents: Box, mapping: FrameMapping
) -> tuple[Box, tuple[Box, ...]]:
    """The drawing area and what is to be kept clear in it, in paper mm."""

    def in_mm(boxes: np.ndarray) -> np.ndarray:
        return (boxes - [paper.corner.real, paper.corner.imag] * 2) / paper.units_per_mm

    sheet = Box(0, 0, paper.width, paper.height)
    if mapping.area:
        area = paper.to_mm(Box(*mapping.area))
        if not sheet.grown(1).contains(area):
            limits = ", ".join(f"{side:g}" for side in paper.to_file(sheet))
            raise DrawingError(FIELD, "the mapping's area leaves the sheet", f"Keep it within [{limits}].")
    else:
        area = border or free_area.border(in_mm(bounds(survey.segments)), paper.to_mm(extents))
        # A frame that is only the paper's edge still needs a margin that a printer can leave.
        area = free_area.clipped(area, sheet.grown(-5))
    if mapping.keep_clear is not None:
        return area, tuple(paper.to_mm(Box(*box)) for box in mapping.keep_clear)
    if border:
        return area, (free_area.clipped(paper.to_mm(hull(taken)), area),)
    return area, tuple(free_area.occupied(in_mm(taken), area))
