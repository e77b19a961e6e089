"""The cells of an XLSX workbook's visible sheets.

Calamine reads the values. It shows errors and uncalculated formulas as empty cells, and allocates a sheet's
whole rectangle, so the XML is surveyed first.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable
from xml.parsers import expat

from python_calamine import CalamineError, CalamineWorkbook

from drafting.errors import SpecError
from drafting.spec.tables.grid import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_DESIGNS,
    MOST_ROWS_ABOVE_HEADER,
    Grid,
    Unreadable,
    too_large,
)
from drafting.spec.values import trimmed

LARGEST_UNPACKED_BYTES = 40_000_000
_MOST_PARTS = 2000
_PLACE = re.compile(r"([A-Z]{1,3})([1-9]\d{0,6})")
_UNCALCULATED = Unreadable(
    "its formula has no stored result", "Open the workbook in a spreadsheet program and save it again."
)
_DAMAGE = (zipfile.BadZipFile, zlib.error, expat.ExpatError, CalamineError, EOFError, OSError)
_Attributes = dict[str, str]


def read_workbook_grids(data: bytes, source: str) -> list[Grid]:
    try:
        parts = _unpacked(data, source)
        lengths = _string_lengths(parts.get("xl/sharedstrings.xml"), source)
        surveys, cells, characters = {}, 0, 0
        for name, part in _visible_sheets(parts).items():
            survey = surveys[name] = _Survey(parts[part], f"{source}, sheet {name}", lengths)
            cells, characters = cells + survey.height * survey.width, characters + survey.characters
            if cells > MOST_CELLS:
                raise too_large(source, MOST_CELLS, "cells from A1 to the last in use")
            if characters > LARGEST_UNPACKED_BYTES:
                raise too_large(source, LARGEST_UNPACKED_BYTES, "characters")
        workbook = CalamineWorkbook.from_filelike(_repacked(parts))
        return [_grid(workbook, name, survey) for name, survey in surveys.items()]
    except (*_DAMAGE, LookupError, ValueError, RuntimeError, OverflowError):
        cause = "it is damaged, or is not an XLSX workbook"
        raise SpecError(source, cause, "Save it again as XLSX or CSV, without a password.") from None


def _unpacked(data: bytes, source: str) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = [info for info in archive.infolist() if info.filename.lower().endswith((".xml", ".rels"))]
        if len(members) > _MOST_PARTS:
            raise too_large(source, _MOST_PARTS, "parts")
        if sum(info.file_size for info in members) > LARGEST_UNPACKED_BYTES:
            raise too_large(source, LARGEST_UNPACKED_BYTES // 1_000_000, "MB when unpacked")
        if any(info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for info in members):
            raise ValueError("XLSX allows no other compression")
        return {
            info.filename.replace("\\", "/").lower(): archive.open(info).read(info.file_size)
            for info in members
        }


def _repacked(parts: dict[str, bytes]) -> io.BytesIO:
    """So that calamine gets just the bytes that were surveyed, whatever sizes the file declared."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    packed.seek(0)
    return packed


def _parse(
    xml: bytes,
    start: Callable[[str, _Attributes], None],
    text: Callable[[str], None] | None = None,
    end: Callable[[str], None] | None = None,
) -> None:
    def refuse_entities(*_: object) -> None:
        raise ValueError("XLSX has no document type")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_entities
    parser.StartElementHandler = lambda tag, attributes: start(tag.rpartition(":")[2], attributes)
    parser.CharacterDataHandler = text
    if end:
        parser.EndElementHandler = lambda tag: end(tag.rpartition(":")[2])
    parser.Parse(xml, True)


def _elements(xml: bytes, wanted: str) -> list[_Attributes]:
    found: list[_Attributes] = []
    _parse(xml, lambda tag, attributes: found.append(attributes) if tag == wanted else None)
    return [{key.rpartition(":")[2]: value for key, value in attributes.items()} for attributes in found]


def _visible_sheets(parts: dict[str, bytes]) -> dict[str, str]:
    """Each one's part, by its name."""
    targets = {
        link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"])).lstrip("/").lower()
        for link in _elements(parts["xl/_rels/workbook.xml.rels"], "Relationship")
        if link["Type"].endswith("/worksheet")
    }
    sheets = _elements(parts["xl/workbook.xml"], "sheet")
    if any(len({sheet[key] for sheet in sheets}) < len(sheets) for key in ("name", "id")):
        raise ValueError("a sheet is listed twice")
    return {
        sheet["name"]: targets[sheet["id"]]
        for sheet in sheets
        if sheet.get("state", "visible") == "visible" and sheet["id"] in targets
    }


def _string_lengths(xml: bytes | None, source: str) -> list[int]:
    lengths: list[int] = []

    def start(tag: str, attributes: _Attributes) -> None:
        if tag == "si":
            lengths.append(0)
        if max(len(lengths), int(attributes.get("uniqueCount", 0))) > MOST_CELLS:
            raise too_large(source, MOST_CELLS, "cells")

    def text(characters: str) -> None:
        if lengths:
            lengths[-1] += len(characters)

    if xml:
        _parse(xml, start, text)
    return lengths


def _position(place: str) -> tuple[int, int]:
    """Row and column, counted from 0."""
    match = _PLACE.fullmatch(place.upper())
    if not match:
        raise ValueError(place)
    column = 0
    for letter in match[1]:
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(match[2]) - 1, column - 1


class _Survey:
    """A sheet's extent, its merged ranges and the cells that have no usable value."""

    def __init__(self, xml: bytes, source: str, string_lengths: list[int]) -> None:
        self.source, self._string_lengths = source, string_lengths
        self.height = self.width = self.characters = 0
        self.unreadable: dict[tuple[int, int], Unreadable] = {}
        self.merged: list[tuple[int, ...]] = []
        self._used_rows: set[int] = set()
        self._row = self._column = -1
        self._type, self._value, self._children = "", "", set[str]()
        self._in_value = False
        _parse(xml, self._start, self._text, self._end)

    def _start(self, tag: str, attributes: _Attributes) -> None:
        if tag == "c":
            place = attributes.get("r")
            self._row, self._column = _position(place) if place else (self._row, self._column + 1)
            self._type, self._value, self._children = attributes.get("t", "n"), "", set()
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 2)) - 1, -1
        elif tag == "mergeCell":
            corners = attributes["ref"].split(":")
            self.merged.append((*_position(corners[0]), *_position(corners[-1])))
        else:
            self._children.add(tag)
        self._in_value = tag == "v"

    def _text(self, characters: str) -> None:
        if self._in_value:
            self._value = (self._value + characters)[:40]

    def _end(self, tag: str) -> None:
        self._in_value = False
        if tag != "c" or not self._children:
            return
        place = self._row, self._column
        if self._type == "e":
            self.unreadable[place] = Unreadable(f"it holds the error {self._value}", "Correct the formula.")
        elif "f" in self._children and not (self._value or (self._type == "str" and "v" in self._children)):
            self.unreadable[place] = _UNCALCULATED
        elif self._type == "s" and self._value:
            self.characters += self._string_lengths[int(self._value)]
        self.height, self.width = max(self.height, self._row + 1), max(self.width, self._column + 1)
        self._used_rows.add(self._row)
        if len(self._used_rows) > MOST_DESIGNS + MOST_ROWS_ABOVE_HEADER + 1:
            raise too_large(self.source, MOST_DESIGNS, "rows")
        if self.width > MOST_COLUMNS:
            raise too_large(self.source, MOST_COLUMNS, "columns")


def _grid(workbook: CalamineWorkbook, name: str, survey: _Survey) -> Grid:
    rows: dict[int, list[object]] = {}
    for index, cells in enumerate(workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)):
        values: list[object] = [trimmed(cell) if isinstance(cell, str) else cell for cell in cells]
        if any(value != "" for value in values):
            rows[index] = values + [""] * (survey.width - len(values))
    for (row, column), fault in survey.unreadable.items():
        rows.setdefault(row, [""] * survey.width)[column] = fault
    # A merged cell shows its value in every row that it spans.
    budget = MOST_CELLS
    for top, left, bottom, right in survey.merged:
        spanned = range(top, min(bottom + 1, survey.height))
        columns = range(left, min(right + 1, survey.width))
        budget -= len(spanned) * max(len(columns), 1)
        if budget < 0:
            raise too_large(survey.source, MOST_CELLS, "merged cells")
        if top not in rows or not columns:
            continue
        for row in spanned:
            if row in rows:
                rows[row][left : columns.stop] = [rows[top][left]] * len(columns)
    return Grid(survey.source, [(index + 1, rows[index]) for index in sorted(rows)])
