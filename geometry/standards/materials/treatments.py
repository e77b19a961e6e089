"""Reading a drawing's words for a heat treatment, in English and Japanese, and the case depth to ask for."""

import re
from typing import Literal, NamedTuple

import numpy as np

from geometry.standards.materials.notation import BRINELL_PER_VICKERS, plain_text
from geometry.standards.sizes import round_step, round_up

Surface = Literal["carburised", "nitrided", "nitrocarburised", "induction"]
Core = Literal["tempered", "normalised"]

_QUENCH = r"焼き?入れ?(?:[・、,/ ]*焼き?(?:戻|もど)し?)?"
_HARDEN = r"HARDEN(?:ED|ING)?"
_TEMPER = r"TEMPER(?:ED|ING)?"
_AND = r"(?: ?[&+,/-] ?| AND | )"
# Longer phrases come first: each is taken out of the text once it is found.
_SURFACES: dict[Surface, str] = {
    "nitrocarburised": r"(?:NITRO-?CARBURI[SZ]|SOFT NITRID|TUFFTRID)(?:ED?|ING)|軟窒化|タフトライド",
    "carburised": rf"CASE[ -]?{_HARDEN}|(?:CASE[ -]?)?CARBURI[SZ](?:ED?|ING)|浸炭(?!窒化)|肌焼き?(?:入れ?)?",
    "nitrided": r"NITRID(?:ED?|ING)|窒化",
    "induction": rf"(?:INDUCTION|FLAME)[ -]?{_HARDEN}|{_HARDEN} BY INDUCTION|高周波|火炎",
}
_CORES: dict[Core, str] = {
    "tempered": rf"(?:QUENCH(?:ED|ING)?|{_HARDEN}){_AND}{_TEMPER}|(?:THROUGH|PRE)[ -]?{_HARDEN}"
    r"|\+?\bQ ?[&+/]? ?T\b|調質|焼き?入れ?[・、,/ ]*焼き?(?:戻|もど)し?",
    "normalised": r"NORMALI[SZ](?:ED?|ING)|^\+?N$|^NONE$|^-$|UNTREATED|AS[ -](?:CAST|ROLLED)"
    r"|焼き?(?:ならし|準し?)|^(?:熱処理)?(?:なし|無し)$|生材|鋳放し",
}
_FLANKS = r"FLANKS?(?: ONLY)?|歯面(?:のみ)?"
_ROOTS = r"ROOTS?|CONTOUR|歯底|歯元"
_NUMBER = r"(\d+(?:\.\d+)?|\.\d+)"
_SPAN = rf"{_NUMBER}(?: ?(-|–|~|〜|TO|\.\.\.?|±|\+/-|\+) ?{_NUMBER})?"
_DEPTH = re.compile(
    rf"(?:DEPTH|\b(?:CHD|EHT|NHD|NHT|SHD|ECD)\b|深さ)(?: ?\(?\d{{3}} ?HV\d*\)?)?[^\d,;]{{0,12}}?"
    rf"{_SPAN} ?(?:MM|IN\b)?(?: AT \d+ ?H(?:V|RC))?|{_SPAN} ?(?:MM|IN\b)(?: DEEP)?"
)
_SCALE = r"(HRC|HBW|HBS?|BHN|HV)"
_HARDNESS = re.compile(
    rf"(CORE\D{{0,12}}?|[心芯]部\D{{0,6}}?)?(?:{_SPAN} ?{_SCALE}(?:\d+\b)?|{_SCALE}[ :]*{_SPAN})"
)
# Words that say nothing about the class. Any other word makes the text unknown.
_ASIDES = (
    rf"\b(?:{_HARDEN}|{_TEMPER}|QUENCH(?:ED|ING)?|AND|THEN|TO|AT|OF|ON|WITH|MIN(?:IMUM)?|SURFACE|HARDNESS|CASE"
    r"|EFFECTIVE|(?:TEETH|TOOTH)(?: ONLY)?|GROUND|GRIND|LAPPED|HONED|SHAVED|SHOT|PEEN(?:ED|ING)?"
    r"|GAS|PLASMA|ION|VACUUM|OIL|ALL OVER|AFTER|GRINDING|BLACK OXIDE)\b"
    rf"|{_QUENCH}|焼き?(?:戻|もど)し?|処理|表面|硬さ|硬度|有効|硬化層?|以上|歯部(?:のみ)?|研削|研磨|ショットピーニング"
    r"|ガス|イオン|プラズマ|真空|塩浴|黒染め?|全体|及び|および|後|を?(?:施す|行う)(?:こと)?|のこと|[\W_]"
)
_HARDENING = rf"{_HARDEN}|{_TEMPER}|QUENCH|焼"  # with no word for how
# ISO 18265's conversion for steel, in typical values.
_ROCKWELL = (15, 20, 25, 30, 35, 40, 45, 50, 55, 58, 60, 62, 65, 68)
_VICKERS = (213, 238, 266, 302, 345, 392, 446, 513, 595, 653, 697, 746, 832, 940)
_SOFTEST_CASE = 420  # HV


class Treatment(NamedTuple):
    """Hardness is in HV, at the soft end of its range."""

    surface: Surface | None = None
    core: Core | None = None
    surface_hardness: float | None = None
    core_hardness: float | None = None
    flanks_only: bool = False
    states_depth: bool = False
    understood: bool = True  # False if the text holds other words, or treatments that exclude each other


def read_treatment(text: str) -> Treatment:
    """
    >>> read_treatment("Case hardened, 58-62 HRC") == read_treatment("浸炭焼入れ HRC58～62")
    True
    >>> read_treatment("Not case hardened").understood
    False
    """
    rest, depths = _DEPTH.subn(" ", " ".join(plain_text(text).split()))
    figures = list(_HARDNESS.finditer(rest))
    rest = _HARDNESS.sub(" ", rest).strip(" ,")
    surfaces, cores = [], []
    for surface, words in _SURFACES.items():
        rest, count = _without(rf"(?:{words})(?:[ ・]*{_QUENCH})?", rest)
        surfaces += [surface] * bool(count)
    for core, words in _CORES.items():
        rest, count = _without(words, rest)
        cores += [core] * bool(count)
    rest, flanks = _without(_FLANKS, rest)
    rest, roots = _without(_ROOTS, rest)
    on_surface: list[float] = []
    in_core: list[float] = []
    for figure in figures:
        (on_surface if surfaces and not _of_core(figure) else in_core).append(_vickers(figure))
    hard = any(hardness >= _SOFTEST_CASE for hardness in in_core)
    return Treatment(
        surface=surfaces[0] if len(surfaces) == 1 else None,
        core=cores[0] if cores else None,
        surface_hardness=min(on_surface, default=None),
        core_hardness=min(in_core, default=None),
        flanks_only=surfaces == ["induction"] and bool(flanks) and not roots,
        states_depth=bool(depths),
        understood=len(surfaces) < 2
        and not _without(_ASIDES, rest)[0].strip()
        and bool(surfaces or cores or not (re.search(_HARDENING, rest) or hard)),
    )


def _without(words: str, text: str) -> tuple[str, int]:
    """With how often they stood in it. Once nothing is left, no further pattern need be compiled."""
    return re.subn(words, " ", text) if text.strip() else (text, 0)


def _of_core(found: re.Match[str]) -> bool:
    """Whether a hardness is the core's: it says so, or it is low and follows the word for tempering."""
    if found[1] or _vickers(found) >= _SOFTEST_CASE:
        return bool(found[1])
    before = found.string[: found.start()]
    surface, core = (
        max((word.start() for word in re.finditer("|".join(table.values()), before)), default=-1)
        for table in (_SURFACES, _CORES)
    )
    return core > surface


def _vickers(found: re.Match[str]) -> float:
    first, link, second, scale = found.group(2, 3, 4, 5) if found[2] else found.group(7, 8, 9, 6)
    if link in ("±", "+/-"):
        least = float(first) - float(second)
    else:
        least = min(float(first), float(second)) if link and link != "+" else float(first)
    if scale == "HRC":
        return float(np.interp(least, _ROCKWELL, _VICKERS, left=0.0))
    return least if scale == "HV" else least / BRINELL_PER_VICKERS


def case_depth(surface: Surface, module: float) -> tuple[float, float] | None:
    """The least and greatest depth of the hardened layer on the finished flank, in mm.

    A carburised case is 0.15 modules deep for modules of 2 to 10, as ISO 6336-5 advises against pitting.
    The other depths are typical values. Nitrocarburising leaves a compound layer, and has no such depth.

    >>> case_depth("carburised", 4)
    (0.6, 0.9)
    """
    if surface == "nitrocarburised":
        return None
    least = {
        "carburised": min(max(0.15 * module, 0.3), 0.083 * module + 0.67, 0.2 * module),
        "nitrided": min(0.1 + 0.05 * module, 0.6, 0.15 * module),
        "induction": min(0.25 * module, 0.1 * module + 1.5),
    }[surface]
    step = round_step(min(least / 4, 0.1))
    least = round_up(least, step)
    return least, round_up(1.5 * least, step)
