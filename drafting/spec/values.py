"""Single values as people type them. Each reader raises ValueError with the cause."""

import datetime
import math
import re
import unicodedata

_MONTHS = ["january", "february", "march", "april", "may", "june", "july", "august"]
_MONTHS += ["september", "october", "november", "december"]
_GERMAN_MONTHS = ["januar", "februar", "märz", "april", "mai", "juni", "juli", "august"]
_GERMAN_MONTHS += ["september", "oktober", "november", "dezember"]
_TRUE = ("true", "yes", "y", "on", "1", "はい", "有", "あり", "wahr", "ja", "vrai", "oui")
_FALSE = ("false", "no", "n", "off", "0", "いいえ", "無", "なし", "falsch", "nein", "faux", "non")
_NUMBER = re.compile(r"[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?", re.ASCII)
# Thousands that cannot be decimals: set off by spaces or apostrophes, repeated, or before the other mark.
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?:([ '’])\d{3}(?:\1\d{3})*(?:[.,]\d+)?"
    r"|([.,])\d{3}(?:(?:\2\d{3})+|(?:\2\d{3})*(?!\2)[.,]\d+))"
)
_BLANKS = "".join(filter(str.isspace, map(chr, range(0x3001)))) + "\u200b\u200e\u200f\u2060\ufeff"
_BLANKS += "\u202a\u202b\u202c\u202d\u202e"
_WEEKDAY = re.compile(r"\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b\.?")
_REIWA_BEFORE_FIRST_YEAR = 2018
_FIRST_YEAR_OF_LAST_CENTURY = 69  # as POSIX reads two digits


def trimmed(text: str) -> str:
    """Without the spaces and invisible characters around it that copying and pasting leave."""
    return text.strip(_BLANKS)


def folded(text: str) -> str:
    """Without full-width forms, invisible characters, letter case or stray spaces."""
    if text.isascii():
        return " ".join(text.lower().split())
    visible = "".join(c for c in unicodedata.normalize("NFKC", text) if unicodedata.category(c) != "Cf")
    return " ".join(visible.replace("−", "-").replace("–", "-").lower().split())


def as_name(text: str) -> str:
    return re.sub(r"[ \-]+", "_", folded(text))


def as_number(value: object) -> float:
    if isinstance(value, str):
        if any(unicodedata.category(sign) == "No" for sign in value):  # folding would make 10³ into 103
            raise ValueError("is not a number")
        text = folded(value)
        if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
            raise ValueError("is ambiguous: its comma may mark decimals or thousands")
        if grouped := _GROUPED.fullmatch(text):
            text = text.replace(grouped[1] or grouped[2], "")
        text = text.replace(",", ".")
        if not _NUMBER.fullmatch(text):
            raise ValueError("is not a number")
        value = float(text)
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise ValueError("is not a number")
    if not abs(value) < 1e300 or math.isnan(value):
        raise ValueError("is not a finite number")
    return float(value)


def as_whole_number(value: object) -> int:
    number = as_number(value)
    if not number.is_integer():
        raise ValueError("is not a whole number")
    return int(number)


def as_flag(value: object) -> bool:
    word = folded(str(value)).removesuffix(".0")
    if word not in _TRUE + _FALSE:
        raise ValueError("is not true or false")
    return word in _TRUE


def as_text(value: object) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("is not text")
    text = str(value) if isinstance(value, str | int) else f"{value:.15g}"
    return trimmed(unicodedata.normalize("NFC", text.encode(errors="replace").decode()))


def as_date(value: object) -> datetime.date:
    if isinstance(value, datetime.date):
        return datetime.date(value.year, value.month, value.day)
    text = re.sub(r"(t|,? )\d{1,2}:\d\d.*$", "", folded(as_text(value)))
    try:
        return datetime.date(*_year_month_day(text))
    except (TypeError, OverflowError):
        raise ValueError("is not a date") from None
    except ValueError as error:
        raise ValueError(str(error) if str(error).startswith("is ") else "is not a date") from None


def _year_month_day(text: str) -> tuple[int, ...]:
    if re.fullmatch(r"\d{8}", text):
        return int(text[:4]), int(text[4:6]), int(text[6:])
    if re.fullmatch(r"\d{5}(\.\d+)?", text):
        raise ValueError("is a spreadsheet's day number, whose starting year is ambiguous")
    text = _WEEKDAY.sub("", text).replace("元年", "1年").strip(" ,")
    parts = re.findall(r"\d+", text)
    numbers = tuple(map(int, parts))
    if len(numbers) == 3 and re.match(r"令和|r\d", text):
        return numbers[0] + _REIWA_BEFORE_FIRST_YEAR, *numbers[1:]
    words = re.findall(r"[a-zä]{3,}", text)
    months = [
        index
        for index, names in enumerate(zip(_MONTHS, _GERMAN_MONTHS, strict=True), 1)
        for word in words
        if any(name.startswith(word) for name in names)
    ]
    if len(parts) in (2, 3) and max(map(len, parts)) != 4:
        return _with_short_year(numbers, months, len(parts[-1]) == 2 and len(words) == len(months))
    if len(months) == 1 and len(numbers) == 2:
        return max(numbers), months[0], min(numbers)
    if len(numbers) != 3 or words:
        raise ValueError("is not a date")
    if len(parts[0]) == 4:
        return numbers
    first, second, year = numbers
    if first > 12 or first == second or ("." in text and second <= 12):
        return year, second, first
    if second > 12:
        return year, first, second
    raise ValueError("is ambiguous: day and month could be either way round")


def _with_short_year(numbers: tuple[int, ...], months: list[int], year_is_last: bool) -> tuple[int, ...]:
    """20-Dec-26 and 12/20/26 can be read one way only; 20/12/26 is 26 December 2020 in Japan."""
    if year_is_last and numbers[-1] < _FIRST_YEAR_OF_LAST_CENTURY:
        if len(months) == 1 and len(numbers) == 2:
            return 2000 + numbers[1], months[0], numbers[0]
        if not months and len(numbers) == 3 and numbers[1] > 12:
            return 2000 + numbers[2], *numbers[:2]
    raise ValueError("is ambiguous without a four-digit year")


def as_scale(text: str) -> float:
    """Paper size over true size, from "1:2", "1/2" or "0.5"."""
    parts = re.split(r"[:/]", folded(text), maxsplit=1)
    paper = as_number(parts[0])
    true = as_number(parts[1]) if len(parts) == 2 else 1.0
    if min(paper, true) <= 0 or not 1e-4 <= paper / true <= 1000:
        raise ValueError("is not a scale from 1:10000 to 1000:1")
    return paper / true
