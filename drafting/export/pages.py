"""The sheets of one design, laid out and with their title fields. On our own frames this needs no ezdxf."""

import datetime
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import NamedTuple

from drafting.export.stamp import stamp
from drafting.kinds import KINDS
from drafting.kinds.result import Result
from drafting.kinds.title_block import date_text, title_block
from drafting.paper.figure import Figure
from drafting.paper.frame import Frame, load_frames
from drafting.paper.layout import Page, lay_out
from drafting.paper.marks import STYLE, Mark, Text
from drafting.paper.scales import Scale
from drafting.sheets.sheet import Context, Sheet
from drafting.spec.values import as_scale
from drafting.wording import Wording


class ReadyPage(NamedTuple):
    frame: Frame
    scale: Scale
    figures: list[list[Mark]]  # in their places
    fields: dict[str, str]


Pages = dict[str, ReadyPage]  # by file stem


def context_of(result: Result) -> Context:
    spec = result.spec.values
    _, number, _, projection = title_block(spec)
    return Context(
        Wording(spec.drawing.language), projection, number, result.design.assembly, result.cut.kerf
    )


def ready_pages(result: Result, template: Path | None) -> Pages:
    """`template` takes the place of the spec's own."""
    with result.spec.in_its_units():
        context, date, ready = context_of(result), title_block(result.spec.values).date, {}
        pages = _pages(result, context, template or result.spec.template)
        for index, (stem, (sheet, page)) in enumerate(pages.items(), 1):
            fields = _title_fields(result, context, sheet, page, date)
            fields["SHEET"] = context.say("sheet.count", index=index, count=len(pages))
            figures = [figure.moved(offset) for figure, offset in page.figures]
            ready[stem] = ReadyPage(page.frame, page.scale, figures, fields)
    return ready


def _pages(result: Result, context: Context, template: Path | None) -> dict[str, tuple[Sheet, Page]]:
    spec = result.spec.values
    frames = load_frames(template, spec.drawing.sheet)
    scale = as_scale(spec.drawing.scale) if spec.drawing.scale else None
    missed = stamp(result.design.checks, context.wording)
    pages = {}
    own_set = import_module(f"drafting.sheets.sets.{KINDS[spec.kind]}")
    for sheet in own_set.sheets(result.design, context):
        content = replace(sheet.content, stamp=missed)
        if template and not all(frame.shows("SCALE", "NUMBER") for frame in frames):
            views, apart = partial(_identified_views, sheet, context, content.views), content.views_apart
            apart = apart and partial(_identified_views, sheet, context, apart)
            content = replace(content, views=views, views_apart=apart)
        for index, page in enumerate(lay_out(content, frames, scale, sheet.name), 1):
            pages[f"{sheet.name}-{index}" if index > 1 else sheet.name] = sheet, page
    return pages


def _identified_views(
    sheet: Sheet, context: Context, views: Callable[[Scale], list[Figure]], scale: Scale
) -> list[Figure]:
    """For a frame that has no place to say what the sheet shows, or at what scale."""
    how = "sheet.first_angle" if context.projection == "first" else "sheet.third_angle"
    lines = f"{sheet.subtitle}, {context.number(sheet.part)}", context.say(how, scale=scale.label)
    main, *others = views(scale)
    below = complex(main.box.center.real, main.box.bottom - 4)
    main.add(*(Text(line, below - 1j * STYLE.row * index, "center") for index, line in enumerate(lines)))
    return [main, *others]


def _title_fields(
    result: Result, context: Context, sheet: Sheet, page: Page, date: datetime.date
) -> dict[str, str]:
    spec = result.spec.values
    drawing = spec.drawing
    return {tag.upper(): text for tag, text in (drawing.fields or {}).items()} | {
        "TITLE": title_block(spec).title,
        "SUBTITLE": sheet.subtitle,
        "NUMBER": context.number(sheet.part),
        "COMPANY": drawing.company,
        "DRAWN_BY": drawing.drawn_by,
        "APPROVED_BY": drawing.approved_by,
        "DATE": date_text(date, drawing),
        "REVISION": drawing.revision,
        "SCALE": page.scale.label,
        "MATERIAL": sheet.material,
        "DOCUMENT_TYPE": sheet.document_type,
        "GENERAL_TOLERANCE": context.say("sheet.general_tolerance"),
    }
