"""What became of each design, and the index that lists it."""

import csv
import io
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

_COLUMNS = (
    "item", "name", "status", "message", "folder", "kind", "title", "number", "sheets", "warnings",
    "source", "row", "column",
)  # fmt: skip
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029]+")
# Where the list separator is a semicolon, a spreadsheet starts a new cell after each one.
_FORMULA_START = re.compile(r'(^|;)(?=[\s"]*[=+\-@＝＋－＠])')


@dataclass(frozen=True)
class Outcome:
    """One design of a batch, and one line of its index."""

    name: str
    status: Literal["ok", "failed"]
    message: str = ""  # why it failed, with its row and column
    folder: Path | None = None  # of its set, if it is ok
    drawn: bool = False  # in this run; an unchanged set is left as it is
    kind: str = ""
    title: str = ""
    number: str = ""
    sheets: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    source: str = ""
    row: int | None = None
    column: str = ""


def one_line(text: str) -> str:
    return _CONTROL.sub(" ", text)


def index_bytes(outcomes: Iterable[Outcome]) -> bytes:
    """Excel needs the byte-order mark. A script that overlooks it loses only the item number."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(_COLUMNS)
    for item, outcome in enumerate(outcomes, 1):
        cells = vars(outcome) | {
            "item": item,
            "folder": outcome.folder and outcome.folder.name,
            "sheets": len(outcome.sheets),
            "warnings": " | ".join(outcome.warnings),
        }
        writer.writerow(_as_plain_text(str(cells[column] or "")) for column in _COLUMNS)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _as_plain_text(text: str) -> str:
    return _FORMULA_START.sub(r"\1'", one_line(text))
