"""How names and hardness scales are written, for the grades, the classes and the treatments alike."""

import unicodedata

BRINELL_PER_VICKERS = 0.95


def plain_text(text: str) -> str:
    """In capitals, with full-width letters and digits as ordinary ones."""
    return unicodedata.normalize("NFKC", text).upper()
