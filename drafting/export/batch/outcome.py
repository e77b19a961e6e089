"""What became of one design of a batch."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal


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
