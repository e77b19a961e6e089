"""TOML text to plain data, forgiving what keyboards and word processors do to it."""

import re
import tomllib
import unicodedata
from typing import Any

from drafting.errors import SpecError

_QUOTED_OR_COMMENT = re.compile(
    r'("{3}[\s\S]*?"{3}|\'{3}[\s\S]*?\'{3}|"(?:[^"\\\n]|\\.)*"?|\'[^\'\n]*\'|#.*)'
)
_CURLY_QUOTED = re.compile(r'(?m)^([^"\'#=\n]*=[^\S\n]*)[“„‘]([^"\n]*)[”“’]')
_CAPITAL_FLAG = re.compile(r"(?i)(=[ \t]*)(true|false)\b")
_ONE_BARE_WORD = re.compile(r"(?m)(=[ \t]*+)([\w.,/:+-]{1,40})(?<!,)(?=[ \t]*+$)")
_CODE_FENCE = re.compile(r"(?m)^```\w*[ \t]*$")
_LONGEST_LINE = 20_000


def parse_toml(text: str, field: str) -> dict[str, Any]:
    # The parser's time grows with the square of a dotted key's length.
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > _LONGEST_LINE and not line.lstrip().startswith("#"):
            raise SpecError(field, f"line {number} is longer than {_LONGEST_LINE} characters", "Shorten it.")
    try:
        try:
            return tomllib.loads(text)
        except tomllib.TOMLDecodeError:
            return tomllib.loads(_mended(text))
    except RecursionError:
        raise SpecError(field, "lists or tables are nested too deeply", "Check the brackets.") from None
    except ValueError as error:
        remedy = 'Write each line as key = value, with text in "quotes" and each key once.'
        raise SpecError(field, f"not valid TOML: {str(error)[:200]}", remedy) from None


def _mended(text: str) -> str:
    parts = _QUOTED_OR_COMMENT.split(_CURLY_QUOTED.sub(r'\1"\2"', _CODE_FENCE.sub("", text)))
    for index in range(0, len(parts), 2):
        bare = unicodedata.normalize("NFKC", parts[index]).replace("−", "-")
        bare = re.sub("[\u200b-\u200f\u2060\ufeff]", "", bare)
        bare = _CAPITAL_FLAG.sub(lambda match: match[0].lower(), bare)
        parts[index] = _ONE_BARE_WORD.sub(_quoted_unless_valid, bare)
    return "".join(parts)


def _quoted_unless_valid(match: re.Match[str]) -> str:
    """2,5 or .5 or 20.12.2026 or planetary: as text, it is for the key's own reader to judge."""
    try:
        tomllib.loads(f"key = {match[2]}")
    except tomllib.TOMLDecodeError:
        return f'{match[1]}"{match[2]}"'
    return match[0]
