"""A pinion cutter, and the envelope that it leaves in an internal gear (Morozumi 1977).

Cutter points belong to the upper flank of a cutter tooth centred on +x; the points that they cut belong
to the upper flank of a tooth space centred on +x. A helical cutter is taken in its transverse section.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.curves.arcs import Piece
from geometry.curves.involute import Number, involute_turn, roll_length
from geometry.curves.roots import first_crossing
from geometry.tools.rack import Rack


@dataclass(frozen=True)
class PinionCutter:
    """Heights and the tip radius in modules. `lean` is the angle, in radians, by which the straight
    flank below the base circle flares out from radial."""

    teeth: int
    shift: float = 0.0
    addendum: float = 1.25
    tip_radius: float = 0.0
    lean: float = 0.0
    dedendum: float = 1.25


@dataclass(frozen=True)
class TipRound:
    """An arc that joins an involute flank to the circle that ends it. Takes floats or arrays."""

    base_radius: Number
    base_half_angle: Number
    outer_radius: Number
    radius: Number

    @property
    def center_angle(self) -> Number:
        """Negative when the rounds of both flanks would cross."""
        inner_turn = involute_turn(self.outer_radius - self.radius, self.base_radius)
        return self.base_half_angle - self.radius / self.base_radius - inner_turn

    @property
    def flank_roll(self) -> Number:
        """The roll length at which the involute ends."""
        return roll_length(self.outer_radius - self.radius, self.base_radius) + self.radius

    @property
    def sweep(self) -> float:
        return math.asin(min(self.base_radius / (self.outer_radius - self.radius), 1.0))

    def normal(self, turn: Number) -> Number:
        """`turn` runs from 0 on the outer circle to `sweep` on the flank."""
        return np.exp(1j * (self.center_angle + turn))

    def point(self, turn: Number) -> Number:
        return (self.outer_radius - self.radius) * self.normal(0.0) + self.radius * self.normal(turn)


@dataclass(frozen=True)
class TipRelief:
    """Metal that the cutter's straight flank takes from an internal gear's tip, in mm."""

    amount: float  # along the tip circle
    start_radius: float
    length: float  # radial
    curve: Piece  # from its start to the tip circle


@dataclass(frozen=True)
class Shaping:
    """A cutter at full depth in a ring."""

    rack: Rack
    cutter: PinionCutter
    ring_teeth: int
    ring_shift: float

    @cached_property
    def center_distance(self) -> float:
        teeth, shift = self.ring_teeth - self.cutter.teeth, self.ring_shift - self.cutter.shift
        return float(self.rack.center_distance(teeth, shift))

    @cached_property
    def pitch_radius(self) -> float:
        """The cutter's rolling circle."""
        return self.center_distance * self.cutter.teeth / (self.ring_teeth - self.cutter.teeth)

    @cached_property
    def working_pressure_angle(self) -> float:
        return math.acos(min(self.tip.base_radius / self.pitch_radius, 1.0))

    @cached_property
    def tip(self) -> TipRound:
        rack, cutter = self.rack, self.cutter
        return TipRound(
            rack.base_radius(cutter.teeth),
            rack.base_half_angle(cutter.teeth, cutter.shift),
            rack.reference_radius(cutter.teeth) + (cutter.addendum + cutter.shift) * rack.module,
            cutter.tip_radius * rack.module,
        )

    @property
    def cutter_root_radius(self) -> float:
        cutter = self.cutter
        return self.rack.reference_radius(cutter.teeth) + (cutter.shift - cutter.dedendum) * self.rack.module

    @property
    def ring_form_roll(self) -> float:
        """The ring's roll length at which its involute gives way to the root fillet."""
        return float(self.tip.flank_roll + self.center_distance * math.sin(self.working_pressure_angle))

    def cut_by(self, point: Number, normal: Number) -> Number:
        """The ring's point that a cutter's point leaves: it cuts as its normal meets the pitch point."""
        local = point * np.conj(normal)
        along = np.sqrt(np.maximum(self.pitch_radius**2 - local.imag**2, 0.0))
        turn = np.angle((along + 1j * local.imag) * normal)
        ring_turn = turn * self.cutter.teeth / self.ring_teeth
        return (self.center_distance + point * np.exp(-1j * turn)) * np.exp(1j * ring_turn)

    def fillet_point(self, turn: Number) -> Number:
        return self.cut_by(self.tip.point(turn), self.tip.normal(turn))

    def straight_flank_point(self, depth: Number) -> Number:
        """The cutter's point `depth` mm down its straight flank from the base circle."""
        local = self.tip.base_radius - depth * np.exp(-1j * self.cutter.lean)
        return local * np.exp(1j * self.tip.base_half_angle)

    def relief_point(self, depth: Number) -> Number:
        normal = 1j * np.exp(1j * (self.tip.base_half_angle - self.cutter.lean))
        return self.cut_by(self.straight_flank_point(depth), normal)

    def relief_depth(self, point: Number) -> Number:
        """How far a ring's point lies behind the plain involute, along its circle."""
        radius = np.abs(point)
        half_angle = self.rack.base_half_angle(self.ring_teeth, self.ring_shift)
        plain = half_angle - involute_turn(radius, self.rack.base_radius(self.ring_teeth))
        return radius * (np.angle(point) - plain)

    def relief(self, ring_tip_radius: float) -> TipRelief | None:
        """None when the cutter's involute makes the whole flank."""
        deepest = self.tip.base_radius * math.cos(self.cutter.lean)
        end = first_crossing(lambda depth: np.abs(self.relief_point(depth)) - ring_tip_radius, 0.0, deepest)
        amount = float(self.relief_depth(self.relief_point(end)))
        if end == 0 or amount <= 1e-9 * self.rack.module:
            return None
        start = 0.0
        if self.cutter.lean:
            # A leaning flank meets the involute in a corner, so their envelopes cross.
            start = first_crossing(lambda depth: self.relief_depth(self.relief_point(depth)), end, 0.0)
        start_radius = float(abs(self.relief_point(start)))
        curve = Piece(self.relief_point, start, end)
        return TipRelief(amount, start_radius, start_radius - ring_tip_radius, curve)
