"""TOML text to plain data, forgiving what keyboards and word processors do to it."""

import re
import tomllib
import unicodedata
from typing import Any

from drafting.errors import SpecError

_QUOTED_OR_COMMENT = re.compile(r'("""[\s\S]*?"""|"(?:[^"\\\n]|\\.)*"|\'[^\'\n]*\'|#.*)')
_CURLY_QUOTED = re.compile(r'(?m)^([^"\'#\n]*=\s*)[“„‘]([^"\n]*)[”“’]')
_CAPITAL_FLAG = re.compile(r"(?i)(=[ \t]*)(true|false)\b")
_DECIMAL_COMMA_OR_DATE = re.compile(
    r"(?m)(=[ \t]*)([+-]?\d{1,9},\d{1,15}|\d{1,4}([./-])\d\d?\3\d{1,4})(?=[ \t]*$)"
)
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
    parts = _QUOTED_OR_COMMENT.split(_CURLY_QUOTED.sub(r'\1"\2"', text))
    for index in range(0, len(parts), 2):
        bare = unicodedata.normalize("NFKC", parts[index]).replace("−", "-")
        bare = _CAPITAL_FLAG.sub(lambda match: match[0].lower(), bare)
        parts[index] = _DECIMAL_COMMA_OR_DATE.sub(r'\1"\2"', bare)
    return "".join(parts)
