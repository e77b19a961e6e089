"""How wide text is, and how to break it into lines, whichever program shows the drawing."""

import re
import unicodedata
from functools import lru_cache
from itertools import chain
from typing import Literal

Script = Literal["Western", "Japanese", "Chinese", "Korean"]

# Advance widths in cap heights: for each character the greatest of LibreCAD's unicode.lff, IPAexGothic,
# DejaVu Sans and Liberation Sans (which has Arial's widths). Japanese Windows fonts draw ± × ÷ full width.
_CHARACTERS_BY_WIDTH = {
    0.40: "i",
    0.42: "I",
    0.44: ",.·",
    0.46: "'l",
    0.48: ":;|¦",
    0.54: "()[]",
    0.56: "!j¡²³¹",
    0.68: "frtªº",
    0.70: "`¨°´¸",
    0.74: '"J',
    0.76: " c",
    0.78: "-/\\sz",
    0.80: "k",
    0.82: "?Lvxy¯",
    0.84: "o§ð",
    0.86: "ae",
    0.88: "$012356789bdghnpqu¢¤µþ",
    0.90: "4FT«»¿ß",
    0.94: "Z",
    0.98: "*BEKPSÞ",
    1.00: "AVXY¥ø",
    1.06: "CDHNRU",
    1.08: "&Ð",
    1.14: "GOQw£Ø",
    1.16: "#+<=>^~¬",
    1.24: "M",
    1.32: "%",
    1.34: "m¼½¾",
    1.38: "W©®¶æ±×÷{}",
    1.46: "Æ",
    1.48: "@",
    1.56: "_",
}
# Likewise for Cyrillic, without the Japanese fonts: text in it is given a Western one.
_CYRILLIC_BY_WIDTH = {
    0.5: "іјІ",
    0.8: "ЇїЈгзсэѓєѕ",
    0.9: "ЃГЗбвеийклнопрухчьяѐёђћќѝўџ",
    1.0: "ЀЁЅЌЎАБВЕКРТУХЧЬадтцъ",
    1.1: "ЄЍЏДИЙЛНПСЦЭЯмы",
    1.2: "ОФЪфю",
    1.3: "ЂЋМЫжшщњ",
    1.5: "љЊЖШЮ",
    1.6: "ЉЩ",
}
_WIDTHS = {
    character: width
    for table in (_CHARACTERS_BY_WIDTH, _CYRILLIC_BY_WIDTH)
    for width, characters in table.items()
    for character in characters
}
_FULL_WIDTH = 1.38
_ACCENT_WIDTH = 0.28
_CAPITAL_WIDTH, _SMALL_LETTER_WIDTH = 1.55, 1.38  # in Greek
_UNKNOWN_WIDTH = 1.85

_SUBSTITUTES = str.maketrans(
    dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("⌀∅", "Ø")
    | {"≤": "<=", "≥": ">=", "≈": "~", "μ": "µ", "•": "·", "〜": "～", "／": "/", "．": ".", "；": ";"}
    | {"＼": "\\", "＾": "^", "„": '"', "‚": "'", "€": "EUR", "™": "(TM)", "№": "No."}
)
# Not a pattern, since one with so wide a range takes long to compile.
_HANGUL = (("\u1100", "\u11ff"), ("\u3130", "\u318f"), ("\uac00", "\ud7a3"))
_CYRILLIC = re.compile("[\u0400-\u052f]")
_HALF_WIDTH_KANA = re.compile("[\uff61-\uff9f]+")
_UNPRINTABLE = {"Cc", "Cf", "Cs", "Cn"}

# The character that would start a formatting code in some CAD program; a space after it disarms the code.
CODE_START = re.compile(r"%(?=[%<])|\^|\\(?=[P~]|[UuMm]\+)|(?<=\{)\\")

_NEVER_FIRST = "、。，．・：；？！）］｝」』】〕〉》ー々ゝゞヽヾぁぃぅぇぉっゃゅょァィゥェォッャュョ,.:;?!)]}"
_NEVER_LAST = "（［｛「『【〔〈《([{"


def plain(text: str) -> str:
    """The text on one line, without control characters, in glyphs that LibreCAD's font has."""
    if text.isascii() and text.isprintable():
        return text
    text = re.sub(r"[^\S ]+", " ", unicodedata.normalize("NFC", text))
    text = _HALF_WIDTH_KANA.sub(lambda run: unicodedata.normalize("NFKC", run[0]), text)
    printable = (character for character in text if unicodedata.category(character) not in _UNPRINTABLE)
    return "".join(printable).translate(_SUBSTITUTES)


def script_of(text: str) -> Script | None:
    """The kind of font that the text needs; None if any will do.

    >>> [script_of(text) for text in ("Ø20", "Шестерня", "歯車 S45C", "齿轮", "기어")]
    [None, 'Western', 'Japanese', 'Chinese', 'Korean']
    """
    if text.isascii():
        return None
    if any(map(_is_hangul, text)):
        return "Korean"
    if wide := "".join(filter(is_wide, text)):
        # What Japanese Windows cannot encode, its fonts need not have. Kana settle the matter.
        kana = any("ぁ" <= character <= "ヺ" for character in wide)
        return "Japanese" if kana or b"?" not in wide.encode("cp932", "replace") else "Chinese"
    return "Western" if _CYRILLIC.search(text) else None


def text_width(text: str, height: float) -> float:
    """An upper bound on the width of one line of text whose capitals are `height` tall."""
    return _unit_width(text) * height


def wrap(text: str, height: float, width: float) -> list[str]:
    """Lines no wider than `width`, broken at spaces, within Japanese and Chinese, or else in a word."""
    rest = plain(text).strip()
    if rest and text_width(rest, height) <= width:
        return [rest]
    lines = []
    while rest:
        end = _line_end(rest, width / height)
        lines.append(rest[:end].rstrip())
        rest = rest[end:].lstrip()
    return lines


@lru_cache(maxsize=4096)
def _unit_width(text: str) -> float:
    text = plain(text)
    return sum(map(_character_width, text)) + len(CODE_START.findall(text)) * _WIDTHS[" "]


def _character_width(character: str) -> float:
    if character in _WIDTHS:
        return _WIDTHS[character]
    base = unicodedata.normalize("NFD", character)[0]
    if base in _WIDTHS:
        return _WIDTHS[base] + _ACCENT_WIDTH
    if "Α" <= character <= "ω":
        return _SMALL_LETTER_WIDTH if character.islower() else _CAPITAL_WIDTH
    return _FULL_WIDTH if is_wide(character) else _UNKNOWN_WIDTH


def is_wide(character: str) -> bool:
    """As the letters of Japanese, Chinese and Korean are."""
    return unicodedata.east_asian_width(character) in "WF"


def _is_hangul(character: str) -> bool:
    return any(first <= character <= last for first, last in _HANGUL)


def _line_end(text: str, room: float) -> int:
    """How many characters go on the first line; at least one."""
    used, fitting, codes = 0.0, 0, {code.start() for code in CODE_START.finditer(text)}
    for character in text:
        used += _character_width(character) + (_WIDTHS[" "] if fitting in codes else 0)
        if used > room + 1e-9:
            break
        fitting += 1
    if fitting == len(text):
        return fitting
    ends = range(fitting, 0, -1)
    natural = (end for end in ends if _is_boundary(text[end - 1], text[end]))
    allowed = (
        end
        for end in chain(natural, ends)
        if text[end] not in _NEVER_FIRST and text[end - 1] not in _NEVER_LAST
    )
    return next(allowed, max(fitting, 1))


def _is_boundary(before: str, after: str) -> bool:
    """Korean has spaces between its words; Japanese and Chinese break anywhere."""
    return any(side == " " or (is_wide(side) and not _is_hangul(side)) for side in (before, after))
