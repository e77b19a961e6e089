"""Numbers with their units: "3/4 in", "14°30'", "5:1", "1450 rpm".

A key declares one of the units below, and takes any other of the same dimension. A declared unit that is
not listed, such as HV, takes only itself.
"""

import math
import re
import unicodedata
from functools import cache
from typing import NamedTuple

from drafting.spec.values import Spelled, UnusableValueError, as_number, number_in, shown
from geometry.messages import Message
from geometry.units import INCH

RATIO = ":1"
COUNT = "pcs"
# The exact definitions, as in NIST Special Publication 811.
_POUND, _GRAVITY = 0.45359237, 9.80665
_POUND_FORCE = _POUND * _GRAVITY
_POUND_INCH = _POUND_FORCE * INCH / 1000

# By dimension: the spellings of each unit, and its size. Spaces, dots and hyphens in a spelling do not count.
_SIZES: dict[str, dict[str, float]] = {
    "dimension.length": {
        "mm millimeter millimeters millimetre millimetres ミリ": 1,
        "µm um micron microns": 0.001,
        "cm": 10,
        "m": 1000,
        "in inch inches \" ″ ” '' インチ": INCH,
        "thou": INCH / 1000,
        "ft": 12 * INCH,
    },
    "dimension.angle": {"° deg degree degrees 度": 1, "rad": 180 / math.pi},
    "dimension.number": {"%": 0.01},
    "dimension.ratio": {RATIO: 1},
    "dimension.count": {f"{COUNT} T teeth 枚 個": 1},
    "dimension.modules": {"modules module": 1},
    "dimension.per_length": {"1/inch 1/in /inch /in DP": 1},
    "dimension.torque": {
        "N·m": 1,
        "N·mm mN·m": 0.001,
        "N·cm": 0.01,
        "kN·m": 1000,
        "MN·m": 1e6,
        "kgf·m kg·m": _GRAVITY,
        "kgf·cm kg·cm": _GRAVITY / 100,
        "lbf·in lb·in in·lbf in·lb in·lbs": _POUND_INCH,
        "lbf·ft lb·ft ft·lbf ft·lb ft·lbs": 12 * _POUND_INCH,
        "ozf·in oz·in in·oz": _POUND_INCH / 16,
    },
    "dimension.power": {
        "kW": 1,
        "mW": 1e-6,
        "W": 0.001,
        "MW": 1000,
        "hp": 550 * 12 * _POUND_INCH / 1000,
        "PS": 75 * _GRAVITY / 1000,
    },
    "dimension.speed": {
        "1/min /min min⁻¹ min^-1 rpm r/min rev/min U/min": 1,
        "1/s /s s⁻¹ rps rev/s": 60,
        "rad/s": 30 / math.pi,
    },
    # Days and years are left out: they may be of running or of the calendar.
    "dimension.time": {"h hr hrs hour hours 時間": 1, "min": 1 / 60, "s": 1 / 3600},
    "dimension.stress": {
        "MPa N/mm² N/mm^2": 1,
        "GPa": 1000,
        "kgf/mm²": _GRAVITY,
        "psi": _POUND_FORCE / INCH**2,
        "ksi": 1000 * _POUND_FORCE / INCH**2,
    },
    "dimension.force": {"N": 1, "kN": 1000, "kgf": _GRAVITY, "lbf": _POUND_FORCE},
    "dimension.mass": {"kg": 1, "g": 0.001, "lb": _POUND},
    "dimension.density": {"kg/m³ kg/m^3": 1, "g/cm³ g/cm^3 kg/dm³": 1000},
    "dimension.viscosity": {"mm²/s cSt": 1},
}
_LOOK_ALIKES = str.maketrans("º˚−–⁄∶", "°°--/:")
_UNIT_START = r"(?<=\s)1/(?=[^\W\d])|/(?=[^\W\d])|[eE](?![-+]?\d)|''|[^\d\s.,'’+\-/:eE¼-¾⅐-⅞]"
_SIMPLE = re.compile(r"[0-9]{1,20}(\.[0-9]+)?")  # nearly every cell of a large table
_FRACTION = r"([+-]?)(?:(\d{1,6})[ -]+)?(\d{1,6}) ?/ ?([1-9]\d{0,5})"
_MINUTES = r"(?:°|度) ?([0-5]?\d(?:\.\d+)?) ?['′’分](?: ?([0-5]?\d(?:\.\d+)?) ?(?:\"|′′|''|”|秒))?"
_LONGEST_QUANTITY = 400


class Unit(NamedTuple):
    dimension: str  # the code of its name
    size: float


def as_quantity(value: object, declared: str) -> float:
    """`value` in the unit that its key declares; a bare number is in that unit already.

    >>> as_quantity("1 1/2 in", "mm"), as_quantity("14°30'", "°"), as_quantity("9:2", ":1")
    (38.1, 14.5, 4.5)
    """
    if isinstance(value, Spelled):
        # A cell may show a unit that its number format adds. The number is the cell's, not the rounded one.
        name = split_unit(value.text)[1]
        given, wanted = unit_named(name), unit_named(declared)
        converts = given and wanted and given.dimension == wanted.dimension and name != "m"  # module's symbol
        return _converted(as_number(value), name if converts else "", declared, value)
    if not isinstance(value, str) or len(value) > _LONGEST_QUANTITY:
        return as_number(value)
    if _SIMPLE.fullmatch(value):
        return float(value)
    digits, name = split_unit(value)
    if minutes := re.fullmatch(_MINUTES, name):
        size = abs(number_in(digits, value)) + float(minutes[1]) / 60 + float(minutes[2] or 0) / 3600
        return _converted(-size if digits.startswith("-") else size, "°", declared, value)
    return _converted(_number(digits, name or declared, value), name, declared, value)


def inches_as_mm(inches: float) -> float:
    """Rounded, so that a size which was given in mm comes back as it was.

    >>> inches_as_mm(0.75), inches_as_mm(as_quantity("2 mm", "in"))
    (19.05, 2.0)
    """
    return float(f"{inches * INCH:.13g}")


def split_unit(text: str) -> tuple[str, str]:
    """The number and what follows it."""
    plain = _plain(text)
    start = re.search(_UNIT_START, plain)
    if not start or not start.start():
        return plain.strip(), ""
    return plain[: start.start()].strip(), plain[start.start() :].strip()


def unit_named(name: str) -> Unit | None:
    """Letter case counts only where it tells two units apart, as in mW and MW."""
    spelling, units = _spelling(name), _units()
    if spelling in units:
        return units[spelling]
    alike = {unit for other, unit in units.items() if other.lower() == spelling.lower()}
    return alike.pop() if len(alike) == 1 else None


@cache
def _units() -> dict[str, Unit]:
    return {
        _spelling(name): Unit(dimension, size)
        for dimension, sizes in _SIZES.items()
        for names, size in sizes.items()
        for name in names.split()
    }


def _spelling(name: str) -> str:
    return re.sub(r"[\s.·⋅・*-]", "", unicodedata.normalize("NFKC", _plain(name)).replace("−", "-"))


def _plain(text: str) -> str:
    """Without full-width forms and invisible characters. ½ and ² stay, or 1½ would become 11/2."""
    if text.isascii():
        return text.strip()
    return "".join(
        sign if category == "No" else unicodedata.normalize("NFKC", sign)
        for sign in text.translate(_LOOK_ALIKES)
        if (category := unicodedata.category(sign)) != "Cf"
    ).strip()


def _number(digits: str, unit_name: str, whole: str) -> float:
    if unit_name == RATIO and len(terms := re.split("[:/]", digits)) == 2:
        first, second = (number_in(term, whole) for term in terms)
        if second <= 0:
            raise UnusableValueError(Message("value.not_number", value=shown(whole)))
        return first / second
    spelled_out = re.sub("[¼-¾⅐-⅞]", lambda sign: f" {unicodedata.normalize('NFKC', sign[0])}", digits)
    fraction = re.fullmatch(_FRACTION, spelled_out.replace("⁄", "/").strip())
    if not fraction:
        return number_in(digits, whole)
    # Elsewhere a stroke parts two values: 10/12 is a stub tooth's two pitches, and 20/25 two widths.
    unit = unit_named(unit_name)
    if unit != unit_named("in") and not (unit == unit_named("°") and fraction[2]):
        raise UnusableValueError(Message("value.fraction", value=shown(whole)))
    size = int(fraction[2] or 0) + int(fraction[3]) / int(fraction[4])
    return -size if fraction[1] == "-" else size


def _converted(number: float, name: str, declared: str, whole: object) -> float:
    if not name or (_spelling(name).lower() == _spelling(declared).lower() and not unit_named(declared)):
        return number
    given, wanted = unit_named(name), unit_named(declared) if declared else Unit("dimension.number", 1)
    if given is None or wanted is None:
        raise UnusableValueError(Message("value.unknown_unit", value=shown(whole), unit=shown(name)))
    if given.dimension != wanted.dimension:
        dimensions = {"given": Message(given.dimension), "wanted": Message(wanted.dimension)}
        raise UnusableValueError(Message("value.wrong_dimension", value=shown(whole), **dimensions))
    # Rounded, so that 3/4 in is 19.05 and not 19.049999999999997.
    return number if given == wanted else float(f"{number * given.size / wanted.size:.15g}")
