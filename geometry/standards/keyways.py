"""DIN 6885-1 hub keyways for parallel keys, as tabled in the FLENDER catalogue MD 10.1 (2015), p. 15/3."""

from typing import NamedTuple

SMALLEST_BORE, LARGEST_BORE = 6, 500

# Bore up to and including, key width, key height, depth in the hub.
_ROWS = (
    (8, 2, 2, 1.0), (10, 3, 3, 1.4), (12, 4, 4, 1.8), (17, 5, 5, 2.3), (22, 6, 6, 2.8), (30, 8, 7, 3.3),
    (38, 10, 8, 3.3), (44, 12, 8, 3.3), (50, 14, 9, 3.8), (58, 16, 10, 4.3), (65, 18, 11, 4.4),
    (75, 20, 12, 4.9), (85, 22, 14, 5.4), (95, 25, 14, 5.4), (110, 28, 16, 6.4), (130, 32, 18, 7.4),
    (150, 36, 20, 8.4), (170, 40, 22, 9.4), (200, 45, 25, 10.4), (230, 50, 28, 11.4), (260, 56, 32, 12.4),
    (290, 63, 32, 12.4), (330, 70, 36, 14.4), (380, 80, 40, 15.4), (440, 90, 45, 17.4), (500, 100, 50, 19.4),
)  # fmt: skip


class Keyway(NamedTuple):
    width: float
    key_height: float
    depth: float
    depth_tolerance: float


def keyway_for(bore: float) -> Keyway | None:
    """The hub keyway of a bore in mm; None outside the standard's range."""
    if not SMALLEST_BORE <= bore <= LARGEST_BORE:
        return None
    _, width, height, depth = next(row for row in _ROWS if bore <= row[0])
    return Keyway(width, height, depth, 0.1 if bore <= 22 else 0.2 if bore <= 130 else 0.3)
