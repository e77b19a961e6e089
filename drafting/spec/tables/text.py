"""The cells of a CSV or TSV file, whichever delimiter it has."""

import csv
import io
from collections.abc import Iterator
from itertools import islice

from drafting.decoding import decode
from drafting.errors import SpecError
from drafting.spec.tables.grid import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_DESIGNS,
    MOST_ROWS_ABOVE_HEADER,
    Grid,
    header_rank,
    too_large,
)
from drafting.spec.values import trimmed

_DELIMITERS = ",;\t|，"
_END = "\x00"  # decoded text has none, so it marks where the file ends
_HEAD_CHARACTERS = 100_000


def read_text_grid(data: bytes, source: str) -> Grid:
    text = decode(data, source)
    delimiter = max(_DELIMITERS, key=lambda delimiter: _best_header(text[:_HEAD_CHARACTERS], delimiter))
    rows: list[tuple[int, list[object]]] = []
    number, cell_count = 0, 0
    try:
        for number, cells in _records(f"{text}\n{_END}", delimiter):
            if cells == [_END]:
                return Grid(source, rows, delimiter, ends_mid_line=not text.endswith("\n"))
            cell_count += len(cells)
            if cell_count > MOST_CELLS:
                raise too_large(source, MOST_CELLS, "cells")
            if any(cells[MOST_COLUMNS:]):
                raise too_large(source, MOST_COLUMNS, "columns")
            if len(rows) > MOST_DESIGNS + MOST_ROWS_ABOVE_HEADER:
                raise too_large(source, MOST_DESIGNS, "rows")
            rows.append((number, [trimmed(cell) for cell in cells[:MOST_COLUMNS]]))
        cause = f"a quotation mark in row {number} is never closed"
    except csv.Error:
        cause = (
            f"a cell below row {number} is over {csv.field_size_limit():,} characters, or its quote is open"
        )
    raise SpecError(source, cause, 'Close the quotation marks; within them, write " as "".')


def _records(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    records = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    return ((number, cells) for number, cells in enumerate(records, 1) if cells and trimmed("".join(cells)))


def _best_header(head: str, delimiter: str) -> int:
    records = islice(_records(head, delimiter), MOST_ROWS_ABOVE_HEADER + 1)
    return max((header_rank(cells) for _, cells in records), default=0)
