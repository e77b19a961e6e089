"""Threads of set screws, as drawings name them: ISO metric, and unified inch."""

import re
import unicodedata
from typing import NamedTuple

from geometry.units import INCH

_METRIC = r"M(\d{1,2}(?:\.\d)?)(?:X(\d(?:\.\d{1,2})?))?"
_UNIFIED = r"(?:#?(\d{1,2})|(\d{1,2})/(2|4|8|16))-(\d{1,2})(UNC|UNF)?"
_METRIC_SIZES = (1.6, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 14, 16, 20, 24)
_LARGEST_NUMBER = 12


class Thread(NamedTuple):
    designation: str
    diameter: float  # nominal, in mm


def thread_named(text: str) -> Thread | None:
    """None if it is no set screw's thread. A numbered size is 0.060 in, and 0.013 in more for each number.

    >>> thread_named("m8 x 1"), thread_named("#10-32"), thread_named("1/4-20 UNC").diameter
    (Thread(designation='M8x1', diameter=8.0), Thread(designation='#10-32', diameter=4.826), 6.35)
    """
    plain = re.sub(r'[\s"]', "", unicodedata.normalize("NFKC", text)).upper().replace("×", "X")
    if found := re.fullmatch(_METRIC, plain.replace(",", ".")):
        diameter, pitch = float(found[1]), found[2]
        known = diameter in _METRIC_SIZES and (pitch is None or 0 < float(pitch) <= diameter / 4)
        return Thread(f"M{diameter:g}" + (f"x{pitch}" if pitch else ""), diameter) if known else None
    if not (found := re.fullmatch(_UNIFIED, plain)):
        return None
    number, above, below, count, series = found.groups()
    inches = 0.060 + 0.013 * int(number) if number else int(above) / int(below)
    if int(number or 0) > _LARGEST_NUMBER or inches > 1 or inches * int(count) < 4:
        return None
    size = f"#{number}" if number else f"{above}/{below}"
    return Thread(f"{size}-{count} {series or ''}".strip(), round(inches * INCH, 6))


def smaller_threads(thread: Thread) -> list[str]:
    """The usual ones of its kind, largest first."""
    unified = ("#0-80", "#2-56", "#4-40", "#6-32", "#8-32", "#10-32", "1/4-20", "5/16-18", "3/8-16", "1/2-13")
    names = [f"M{size:g}" for size in _METRIC_SIZES] if thread.designation.startswith("M") else unified
    return [name for name in names[::-1] if (own := thread_named(name)) and own.diameter < thread.diameter]
