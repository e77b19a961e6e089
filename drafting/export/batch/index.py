"""The index that lists what became of each design."""

from collections.abc import Iterable
from itertools import chain

from drafting.export.batch.outcome import Outcome
from drafting.export.spreadsheet import csv_bytes

_COLUMNS = (
    "item", "name", "status", "message", "folder", "kind", "title", "number", "sheets", "warnings",
    "source", "row", "column",
)  # fmt: skip


def index_bytes(outcomes: Iterable[Outcome]) -> bytes:
    rows = (
        vars(outcome)
        | {
            "item": item,
            "folder": outcome.folder and outcome.folder.name,
            "sheets": len(outcome.sheets),
            "warnings": " | ".join(outcome.warnings),
        }
        for item, outcome in enumerate(outcomes, 1)
    )
    return csv_bytes(chain([_COLUMNS], ([cells[column] for column in _COLUMNS] for cells in rows)))
