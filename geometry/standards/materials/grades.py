"""Grades by their EN, JIS and AISI names. Names in one row are rated alike, but are no substitutes."""

import re
from functools import cache
from typing import Literal, NamedTuple

from geometry.standards.materials.classes import GREY_IRON, NODULAR_IRON, STEEL, Elasticity
from geometry.standards.materials.notation import plain_text

Family = Literal[
    "case_hardening", "alloy", "carbon", "nitriding", "mild", "nodular", "grey", "plastic", "other_metal"
]


class Grade(NamedTuple):
    """Typical values: the core's hardness on its class's scale, and its yield strength in MPa.

    They hold for the quenched and tempered state of an alloy or carbon steel.
    """

    family: Family
    hardness: float = 0.0
    yield_strength: float = 0.0
    elasticity: Elasticity = STEEL


_GRADES = {
    "16MnCr5 16MnCrS5 1.7131 1.7139 5115 20MnCr5 20MnCrS5 1.7147 1.7149 SMnC420 5120 18CrNiMo7-6 17CrNiMo6 "
    "1.6587 4320 SNCM420 SNCM415 15CrMo5 18CrMo4 1.7243 SCM415 SCM418 SCM420 4118 SCr415 SCr420 20NiCrMo2-2 "
    "1.6523 SNCM220 8620 9310 15CrNi6 15NiCr13 SNC415 SNC815 20MoCr4 4620 4820": Grade("case_hardening"),
    "42CrMo4 42CrMoS4 1.7225 1.7227 SCM440 4140 4142 SCM445 4145 50CrMo4 4150": Grade("alloy", 280, 650),
    "34CrMo4 1.7220 SCM435 4135 4137 41Cr4 1.7035 SCr440 5140": Grade("alloy", 260, 550),
    "34CrNiMo6 1.6582 30CrNiMo8 1.6580 SNCM439 4340": Grade("alloy", 300, 800),
    "31CrMoV9 1.8519 41CrAlMo7-10 1.8509 34CrAlNi7-10 SACM645 Nitralloy135M Nitralloy135": Grade("nitriding"),
    "C45 C45E C45R Ck45 1.0503 1.1191 S45C 1045 S48C C50 C50E S50C 1050 C55 C55E S55C 1055": Grade(
        "carbon", 200, 370
    ),
    "S235 S235JR 1.0038 St37 SS400 A36 1018 1020 S20C C22": Grade("mild", 120, 225),
    "E295 1.0050 St50 S355 S355JR S355J2 St52": Grade("mild", 150, 285),
    "GJS-600-3 GJS-600 GGG60 FCD600 FCD600-3 80-55-06": Grade("nodular", 210, 370, NODULAR_IRON),
    "GJS-700-2 GJS-700 GGG70 FCD700 FCD700-2 100-70-03": Grade("nodular", 245, 420, NODULAR_IRON),
    "GJL-200 GG20 FC200 Class30 A48Class30": Grade("grey", 180, 0, GREY_IRON),
    "GJL-250 GG25 FC250 Class35 A48Class35": Grade("grey", 210, 0, GREY_IRON),
}
# Materials outside ISO 6336-5, by a word in their name. Their elasticity and density are typical values.
_OUTSIDE = (
    (r"POM|ACETAL|DELRIN|DURACON|ポリアセタール|ジュラコン", "plastic", (3200, 0.35, 1410)),
    (r"PA ?\d*|NYLON\d*|POLYAMIDE|MC90\d|(?:MC|\d+)?ナイロン\d*|ポリアミド", "plastic", (1850, 0.3, 1140)),
    (r"PEEK|PPS|PLA", "plastic", (3600, 0.37, 1300)),
    (r"ABS|ASA|PETG?|PBT|PC|PLASTICS?|RESIN|POLYMER|樹脂|プラスチック", "plastic", (2300, 0.37, 1200)),
    (r"BRONZE|BRASS|CU(?:SN|ZN|AL)\w*|CAC ?\d+|C\d{4,5}|青銅|黄銅|真鍮", "other_metal", (105e3, 0.34, 8600)),
    (r"ALUMINI?UM|AW-?\d{4}|A?(?:2017|2024|5052|6061|6082|7075)|アルミ", "other_metal", (70e3, 0.33, 2750)),
    (r"STAINLESS|SUS ?\d+\w*|1\.4\d{3}|X\d+CR\w*|30[34]|316L?|ステンレス", "other_metal", (2e5, 0.3, 7900)),
)  # fmt: skip
# Words that may stand beside a name without changing it.
_STANDARD = (
    r"(?:JIS ?G ?\d{4}|(?:DIN )?EN ?10\d{3}(?:-\d)?|EN ?156[13]|ISO ?683(?:-\d+)?|ASTM A ?(?:536|29|322))"
)
_ASIDE = (
    rf"{_STANDARD}|\b(?:AISI|SAE|JIS|DIN|EN|ASTM|ALLOY|CARBON|STEEL|FORGED|BAR|GRADE|TO|PER)(?![A-Z])"
    r"|\b(?:DUCTILE|NODULAR|GR[AE]Y|CAST) IRON|\bOR (?:EQUIVALENT|EQUAL)|相当[品材]?|鋼材?|材"
)
_STATE = r"(?:\+ ?| (?=QT))(QT|N)\b"


def _squeezed(name: str) -> str:
    return re.sub(r"[\s\-‐–]", "", name)


@cache
def _by_name() -> dict[str, Grade]:
    return {_squeezed(name.upper()): grade for names, grade in _GRADES.items() for name in names.split()}


def delivery_state(name: str) -> str:
    """The treatment that an EN name carries: "QT" for "42CrMo4+QT"."""
    state = re.search(_STATE, plain_text(name))
    return state[1] if state else ""


def grade_named(name: str) -> Grade | None:
    """None unless the text is one known grade, or several that are rated alike.

    >>> grade_named("AISI 4140") == grade_named("ＳＣＭ４４０Ｈ") == grade_named("42CrMo4 (1.7225)")
    True
    >>> grade_named("42CrMo4 or C45") is None
    True
    """
    text = plain_text(name)
    bare = re.sub(_ASIDE, " ", re.sub(_STATE, " ", text))
    parts = filter(None, map(_squeezed, re.split(r"[(),/、]|\bOR\b|又は|または", bare)))
    # A closing H promises hardenability, and leaves the class as it is.
    grades = {_by_name().get(part) or _by_name().get(re.sub(r"\+?H$", "", part)) for part in parts}
    if grades != {None}:
        return grades.pop() if len(grades) == 1 else None
    for words, family, elasticity in _OUTSIDE:
        if re.search(rf"(?<![A-Z0-9])(?:{words})(?![A-Z0-9])", text):
            return Grade(
                "plastic" if family == "plastic" else "other_metal", elasticity=Elasticity(*elasticity)
            )
    return None
