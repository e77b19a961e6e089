"""The strength classes of ISO 6336-5 table 1, at material quality MQ.

The standard rates a class of treatment, not a grade: all grades of a class have the same limits at the
same hardness. The lines come from public transcriptions of that table.
"""

from typing import Literal, NamedTuple

from geometry.records import keyword_record
from geometry.standards.materials.notation import BRINELL_PER_VICKERS

# The standard's groups, which set how a material ages and how it feels notches: normalised, through
# hardened, grey iron, carburised, induction hardened, nitrided and nitrocarburised. "other" is outside it.
Group = Literal["St", "V", "GG", "Eh", "IF", "NT", "NC", "other"]
SURFACE_HARDENED: tuple[Group, ...] = ("Eh", "IF", "NT", "NC")


class Elasticity(NamedTuple):
    modulus: float  # MPa
    poisson_ratio: float
    density: float  # kg/m³


STEEL = Elasticity(206_000, 0.3, 7830)
NODULAR_IRON = Elasticity(173_000, 0.3, 7200)  # typical, as is the next
GREY_IRON = Elasticity(118_000, 0.3, 7200)


class Line(NamedTuple):
    """A limit in MPa that grows with the hardness, up to `hardest`."""

    slope: float
    offset: float
    hardest: float

    def at(self, hardness: float) -> float:
        return self.slope * min(hardness, self.hardest) + self.offset


class StrengthClass(NamedTuple):
    """Hardness is on the class's own `scale`. `usual_hardness` and `yield_strength` are typical values."""

    name: str
    group: Group
    scale: Literal["HV", "HB"]
    softest: float
    usual_hardness: float
    pitting: Line
    bending: Line
    yield_strength: float = 0.0  # MPa; only the groups St and V use it
    elasticity: Elasticity = STEEL

    def on_scale(self, vickers: float) -> float:
        return vickers * BRINELL_PER_VICKERS if self.scale == "HB" else vickers

    def in_vickers(self, hardness: float) -> float:
        return hardness / BRINELL_PER_VICKERS if self.scale == "HB" else hardness


CASE_HARDENED = StrengthClass("case_hardened", "Eh", "HV", 660, 720, Line(0, 1500, 800), Line(0, 425, 800))
ALLOY_THROUGH_HARDENED = StrengthClass(
    "alloy_through_hardened", "V", "HV", 200, 260, Line(1.313, 373, 360), Line(0.425, 187, 360), 550
)
CARBON_THROUGH_HARDENED = StrengthClass(
    "carbon_through_hardened", "V", "HV", 135, 200, Line(0.925, 360, 210), Line(0.24, 163, 210), 370
)
NITRIDING_STEEL = StrengthClass(
    "nitriding_steel", "NT", "HV", 650, 800, Line(0, 1250, 900), Line(0, 420, 900)
)
NITRIDED = StrengthClass("nitrided", "NT", "HV", 450, 550, Line(0, 998, 650), Line(0, 363, 650))
NITROCARBURISED = StrengthClass(
    "nitrocarburised", "NC", "HV", 300, 300, Line(1.167, 425, 450), Line(0.653, 94, 450)
)
INDUCTION_HARDENED = StrengthClass(
    "induction_hardened", "IF", "HV", 500, 550, Line(0.541, 882, 615), Line(0.138, 290, 570)
)
NORMALISED = StrengthClass("normalised", "St", "HB", 110, 150, Line(1, 190, 210), Line(0.455, 69, 210), 285)
# Pearlitic grades, which behave as through-hardened steel does.
NODULAR = StrengthClass(
    "nodular_iron", "V", "HB", 175, 210, Line(1.434, 211, 300), Line(0.35, 119, 300), 370, NODULAR_IRON
)
GREY = StrengthClass(
    "grey_iron", "GG", "HB", 150, 180, Line(1.033, 132, 240), Line(0.256, 8, 240), 0, GREY_IRON
)
# Plastics and metals that the standard leaves out. Their limits are the user's.
OTHER = StrengthClass("other", "other", "HV", 0, 0, Line(0, 0, 0), Line(0, 0, 0))


@keyword_record
class Material:
    """What a rating needs to know of a material in its treatment. Stresses are in MPa."""

    flank: StrengthClass
    root: StrengthClass  # the core's class where only the flanks are hardened
    hardness: float  # of the flanks, in HV
    pitting_limit: float  # σHlim
    bending_limit: float  # σFlim
    yield_strength: float
    elasticity: Elasticity

    @property
    def surface_hardened(self) -> bool:
        return self.flank.group in SURFACE_HARDENED


def material_of_class(strength: StrengthClass, hardness: float | None = None) -> Material:
    """A class at a hardness on its own scale, or at its usual one.

    >>> steel = material_of_class(ALLOY_THROUGH_HARDENED, 280)
    >>> round(steel.pitting_limit), round(steel.bending_limit)
    (741, 306)
    """
    hardness = strength.usual_hardness if hardness is None else hardness
    return Material(
        flank=strength,
        root=strength,
        hardness=strength.in_vickers(hardness),
        pitting_limit=strength.pitting.at(hardness),
        bending_limit=strength.bending.at(hardness),
        yield_strength=strength.yield_strength,
        elasticity=strength.elasticity,
    )
