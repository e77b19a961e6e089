"""The sentences of one language: `<language>.toml` beside this file."""

import re
import tomllib
from functools import cache
from pathlib import Path

from geometry.units import in_inches

INCH_VARIANT = "_inch"
_FOLDER = Path(__file__).parent
_SECTION = re.compile(r"(?m)^\[(\w+)\]\n")


@cache
def languages() -> tuple[str, ...]:
    names = (file.name for file in _FOLDER.iterdir())
    return tuple(sorted(name.removesuffix(".toml") for name in names if name.endswith(".toml")))


def template(language: str, code: str) -> str:
    """In English where the language lacks it. In inches, an entry `<key>_inch` takes the place of `<key>`."""
    return _template(language, code, in_inches())


@cache
def _template(language: str, code: str, inches: bool) -> str:
    section, key = code.split(".")
    if inches and key + INCH_VARIANT in sentences("en", section):
        key += INCH_VARIANT
    own = sentences(language, section)
    return own[key] if key in own else sentences("en", section)[key]


@cache
def sentences(language: str, section: str) -> dict[str, str]:
    # Only the sections in use are parsed: a whole catalogue would take longer than a check.
    return tomllib.loads(sections(language).get(section, ""))


@cache
def sections(language: str) -> dict[str, str]:
    """The text of each section."""
    _, *parts = _SECTION.split((_FOLDER / f"{language}.toml").read_text("utf-8"))
    return dict(zip(parts[::2], parts[1::2], strict=True))
