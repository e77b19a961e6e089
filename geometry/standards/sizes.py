"""Preferred modules, and round numbers for the sizes that a spec leaves open."""

import math

# ISO 54 series I, continued below 1 by JIS B 1701-2.
PREFERRED_MODULES = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20, 25, 32, 40, 50)  # fmt: skip  # noqa: E501

_SHAFT_STEPS = (1, 1.2, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8)


def round_step(largest: float) -> float:
    """The largest of 1, 2 or 5 times a power of ten that does not pass `largest`."""
    return _series_value_below(largest, (1, 2, 5))


def round_up(size: float, step: float) -> float:
    return round(math.ceil(size / step - 1e-9) * step, 9)


def round_down(size: float, step: float) -> float:
    return round(math.floor(size / step + 1e-9) * step, 9)


def shaft_size_below(largest: float) -> float:
    """A usual shaft diameter (… 8, 10, 12, 15, 20, 25 …) that does not pass `largest`."""
    return _series_value_below(largest, _SHAFT_STEPS)


def _series_value_below(largest: float, steps: tuple[float, ...]) -> float:
    decade = 10.0 ** math.floor(math.log10(largest) + 1e-12)
    return round(decade * max(step for step in steps if step * decade <= largest * (1 + 1e-9)), 9)


def run_out_width(module: float) -> float:
    """A groove into which a pinion cutter can overrun and drop its chips, in mm."""
    return max(1.5 * module, min(3 + module, 6 * module))


def default_backlash(module: float) -> float:
    """Least normal backlash in mm: 0.04 of the module, growing half as fast above module 2."""
    return round(min(0.04 * module, 0.04 + 0.02 * module), 3)
