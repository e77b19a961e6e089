"""Single values as people type them."""

import datetime
import math
import re
import unicodedata
from collections.abc import Mapping

from drafting.decoding import trimmed
from geometry.messages import Message, Text
from geometry.records import record

_TRUE = ("true", "yes", "y", "on", "1", "はい", "有", "あり", "wahr", "ja", "vrai", "oui")
_FALSE = ("false", "no", "n", "off", "0", "いいえ", "無", "なし", "falsch", "nein", "faux", "non")
_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?", re.ASCII)
# Thousands that cannot be decimals: set off by spaces or apostrophes, repeated, or before the other mark.
_GROUPED = (
    r"[+-]?[1-9]\d{0,2}(?:([ '’])\d{3}(?:\1\d{3})*(?:[.,]\d+)?"
    r"|([.,])\d{3}(?:(?:\2\d{3})+|(?:\2\d{3})*(?!\2)[.,]\d+))"
)


class UnusableValueError(ValueError):
    """What each reader of a value raises. Its caller knows the field and what that takes."""

    def __init__(self, cause: Message) -> None:
        super().__init__(cause)
        self.cause = cause


@record
class Spelled:
    """A number or date with the text that was typed or shown for it. A text field takes the text."""

    value: float | datetime.date | datetime.time
    text: str


def unspelled(value: object) -> object:
    return value.value if isinstance(value, Spelled) else value


def shown(value: object) -> Text:
    """A user's value, short enough for a message."""
    if isinstance(value, Mapping | list):
        return Message("value.this_table") if isinstance(value, Mapping) else Message("value.this_list")
    if isinstance(value, int) and abs(value) > 1e30:
        return Message("value.this_number")
    if isinstance(value, Spelled):
        text = value.text
    else:
        text = repr(value) if isinstance(value, str) else str(value).lower()
    return text if len(text) <= 40 else f"{text[:37]}..."


def folded(text: str) -> str:
    """Without full-width forms, invisible characters, letter case or stray spaces."""
    if text.isascii():
        return " ".join(text.lower().split())
    visible = "".join(c for c in unicodedata.normalize("NFKC", text) if unicodedata.category(c) != "Cf")
    return " ".join(visible.replace("−", "-").replace("–", "-").lower().split())


def as_name(text: str) -> str:
    if text.isascii() and text.isidentifier():  # nearly every key
        return text.lower()
    return re.sub(r"[ \-]+", "_", folded(text))


def as_number(value: object) -> float:
    number = unspelled(value)
    if isinstance(number, str):
        number = number_in(number, value)
    if isinstance(number, bool) or not isinstance(number, int | float):
        raise UnusableValueError(Message("value.not_number", value=shown(value)))
    if not abs(number) < 1e300 or math.isnan(number):
        raise UnusableValueError(Message("value.not_finite", value=shown(value)))
    return float(number)


def number_in(digits: str, whole: object) -> float:
    """`digits` is a part of the value `whole`, which a refusal quotes."""
    text = folded(digits)
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        raise UnusableValueError(Message("value.comma", value=shown(whole)))
    if grouped := re.fullmatch(_GROUPED, text):
        text = text.replace(grouped[1] or grouped[2], "")
    text = text.replace(",", ".")
    # Folding makes 10³ into 103.
    if not _NUMBER.fullmatch(text) or any(unicodedata.category(sign) == "No" for sign in digits):
        raise UnusableValueError(Message("value.not_number", value=shown(whole)))
    if not abs(float(text)) < 1e300:
        raise UnusableValueError(Message("value.not_finite", value=shown(whole)))
    return float(text)


def as_flag(value: object) -> bool:
    word = folded(str(unspelled(value))).removesuffix(".0")
    if word not in _TRUE + _FALSE:
        raise UnusableValueError(Message("value.not_flag", value=shown(value)))
    return word in _TRUE


def as_text(value: object) -> str:
    if isinstance(value, Spelled):
        value = value.text
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise UnusableValueError(Message("value.not_text", value=shown(value)))
    text = str(value) if isinstance(value, str | int) else f"{value:.15g}"
    return trimmed(unicodedata.normalize("NFC", text.encode(errors="replace").decode()))


def as_scale(text: str) -> float:
    """Paper size over true size, from "1:2", "1/2" or "0.5"."""
    refusal = UnusableValueError(Message("value.not_scale", value=shown(text)))
    parts = re.split(r"[:/]", folded(text), maxsplit=1)
    try:
        paper, true = map(as_number, (*parts, 1)[:2])
    except UnusableValueError:
        raise refusal from None
    if min(paper, true) <= 0 or not 1e-4 <= paper / true <= 1000:
        raise refusal
    return paper / true
