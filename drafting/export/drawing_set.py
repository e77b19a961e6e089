"""All the files of one design, in memory."""

import datetime
from collections.abc import Iterable
from pathlib import Path

from drafting.errors import DesignRejectedError, SpecError
from drafting.export.dxf.cut_files import cut_files
from drafting.export.dxf.entities import Draughtsman
from drafting.export.pages import Pages, ReadyPage, context_of, ready_pages
from drafting.export.solids import SOLID_FORMATS, require_kernel
from drafting.kinds.result import Result, as_json
from drafting.kinds.title_block import title_block
from drafting.paper.box import Box
from drafting.paper.document import new_document, to_bytes
from drafting.paper.plotting import set_up_plot
from drafting.sheets.sheet import Context
from drafting.spec.conform import shown
from drafting.spec.drawing import DrawingTable
from drafting.spec.values import folded
from geometry.messages import Message
from geometry.records import record
from geometry.units import unit_length

SHEET_FORMATS = ("dxf", "pdf", "svg", "png")
FORMATS = (*SHEET_FORMATS, *SOLID_FORMATS)


@record
class DrawingSet:
    files: dict[str, bytes]  # by path within the set's folder, with forward slashes
    sheets: list[str]  # the sheets' file stems, in order
    warnings: list[Message | str]


def known_formats(formats: Iterable[str]) -> list[str]:
    """Each item may itself be a list with commas."""
    words = [
        folded(word)
        for item in ([formats] if isinstance(formats, str) else formats)
        for word in item.split(",")
    ]
    for word in words or [""]:
        if word not in FORMATS:
            cause = Message("drawing_set.unknown_format", format=shown(word))
            raise SpecError("format", cause, Message("drawing_set.unknown_format_remedy", formats=FORMATS))
    if set(words) & set(SOLID_FORMATS):
        require_kernel()
    return [name for name in FORMATS if name in words]


def make_set(
    result: Result,
    formats: Iterable[str] = ("dxf",),
    template: Path | None = None,
    *,
    force: bool = False,
    pages: Pages | None = None,
) -> DrawingSet:
    """`template` takes the place of the spec's own. `pages` are its sheets, if they are laid out already."""
    formats = known_formats(formats)
    if not (result.passed or force):
        first = next(finding for finding in result.findings if finding.verdict.rejects)
        raise DesignRejectedError(
            first.verdict.condition.field, first.said("drawing_set.check_fails"), Message("drawing_set.force")
        )
    if not set(formats) & set(SHEET_FORMATS):
        pages = {}
    with result.spec.in_its_units():
        return _made_set(result, formats, ready_pages(result, template) if pages is None else pages)


def _made_set(result: Result, formats: list[str], pages: Pages) -> DrawingSet:
    drawing, date, context = (
        result.spec.values.drawing,
        title_block(result.spec.values).date,
        context_of(result),
    )
    sheet_formats = [name for name in formats if name in SHEET_FORMATS]
    files: dict[str, bytes] = {}
    warnings: list[Message | str] = []
    for stem, page in pages.items():
        dxf, frame_warnings = _page_dxf(page, drawing, context, date)
        forms, misprints = _converted(dxf, page, sheet_formats)
        warnings += [*frame_warnings, *misprints]
        files |= {f"{stem}.{name}": content for name, content in forms.items()}
    if "pdf" in formats:
        from drafting.export.render import merge_pdfs

        files["set.pdf"] = merge_pdfs((stem, files[f"{stem}.pdf"]) for stem in pages)
    if "pdf" in formats and result.design.rated:
        from drafting.export.calculation import calculation_pdf

        files["rating.pdf"] = calculation_pdf(result, context)
    if result.design.assembly.order:  # a whole machine
        from drafting.export.parts_list import parts_csv

        files["parts.csv"] = parts_csv(context)
    files |= {f"profiles/{stem}.dxf": content for stem, content in cut_files(result, date).items()}
    if step := result.cut.flank_step:
        from drafting.export.flank_tables import flank_tables

        files |= {f"profiles/{stem}.csv": table for stem, table in flank_tables(result.design, step).items()}
    if formats != sheet_formats:
        from drafting.export.solids.files import solid_files

        solids, left_out = solid_files(result.design.assembly, formats, date)
        files |= {f"solids/{name}": content for name, content in solids.items()}
        warnings += left_out
    files["report.json"] = as_json(result.report()).encode()
    return DrawingSet(files, list(pages), list(dict.fromkeys(warnings)))


def _units_per_paper_mm(page: ReadyPage) -> float:
    return 1 / page.scale.ratio / unit_length()


def _page_dxf(
    page: ReadyPage, drawing: DrawingTable, context: Context, date: datetime.date
) -> tuple[bytes, list[Message]]:
    """The part stays at 1:1, so frame and lettering are enlarged by the inverse of the scale."""
    factor, doc = _units_per_paper_mm(page), new_document(drawing.language)
    doc.header["$LTSCALE"] = factor
    draughtsman = Draughtsman(doc, factor * page.scale.zoom)
    for marks in page.figures:
        draughtsman.draw(marks)
    warnings = page.frame.place(
        doc,
        factor,
        page.fields,
        language=drawing.language,
        projection=context.projection,
        twins=drawing.attribute_twins,
        fixed_date=bool(drawing.date_format),
    )
    set_up_plot(doc, page.frame.width, page.frame.height, factor)
    return to_bytes(doc, Box(0, 0, page.frame.width * factor, page.frame.height * factor), date), warnings


def _converted(dxf: bytes, page: ReadyPage, formats: list[str]) -> tuple[dict[str, bytes], list[Message]]:
    """The sheet in each format, and warnings of letters that do not print."""
    if formats == ["dxf"]:
        return {"dxf": dxf}, []
    # Imported here, since a run that writes only DXF needs no fonts.
    from drafting.export.render import Printout

    printout = Printout(dxf, (page.frame.width, page.frame.height), _units_per_paper_mm(page))
    return {name: dxf if name == "dxf" else printout.file(name) for name in formats}, printout.warnings
