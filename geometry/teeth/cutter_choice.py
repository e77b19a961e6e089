"""Finding a pinion cutter for an internal gear whose spec names none."""

from dataclasses import replace

import numpy as np

from geometry.curves.involute import involute_turn, roll_length
from geometry.curves.tip_paths import TipPaths
from geometry.teeth.involute import InvoluteTeeth
from geometry.tools.pinion_cutter import PinionCutter, TipRound

_SHIFTS = np.array([0.0, 0.25, -0.25, 0.5, -0.5])
_TIP_RADII = (0.2, 0.1, 0.0)
_USUAL_DIAMETER = 100.0


def with_chosen_cutter(ring: InvoluteTeeth, needed_form_roll: float = 0.0) -> InvoluteTeeth:
    """The ring with a cutter that neither trims nor relieves it, and whose involute reaches as far as the
    mate needs. Where there is none, the root is a plain arc, for wire EDM or a broach."""
    cutter = _best_cutter(ring, needed_form_roll)
    if cutter:
        return replace(ring, cutter=cutter)
    root = ring.rack.root_circle_radius(ring.teeth, ring.cut_shift, internal=True)
    thickest = min(ring.base_half_angle, ring.nominal.base_half_angle)
    for radius in np.array(_TIP_RADII[:-1]) * ring.rack.module:
        corner = TipRound(ring.base_radius, thickest, root, radius)
        if corner.center_angle > 0 and corner.flank_roll >= max(needed_form_roll, 3 * radius):
            return replace(ring, formed_root_radius=float(radius))
    return ring


def _best_cutter(ring: InvoluteTeeth, needed_form_roll: float) -> PinionCutter | None:
    rack, module = ring.rack, ring.rack.module
    teeth, shift = (grid.ravel() for grid in np.meshgrid(np.arange(9, min(ring.teeth - 1, 121)), _SHIFTS))
    meshes = rack.working_involute(ring.teeth - teeth, min(ring.shift, ring.cut_shift) - shift) > 1e-3
    teeth, shift = teeth[meshes], shift[meshes]
    distance = rack.center_distance(ring.teeth - teeth, ring.cut_shift - shift)
    base, half_angle = rack.base_radius(teeth), rack.base_half_angle(teeth, shift)
    action = roll_length(distance, ring.base_radius - base)
    tip = rack.root_circle_radius(ring.teeth, ring.cut_shift, internal=True) - distance
    addendum = (tip - rack.reference_radius(teeth)) / module - shift
    dedendum = max(rack.dedendum, rack.addendum + 0.25)
    cutter_root = rack.reference_radius(teeth) + (shift - dedendum) * module
    pitch_turn = involute_turn(distance, ring.base_radius - base)
    paths = TipPaths(
        distance,
        teeth / ring.teeth,
        tip,
        pitch_turn - involute_turn(tip, base),
        ring.tip_radius,
        pitch_turn - involute_turn(ring.tip_radius, ring.base_radius),
    )
    sound = (
        (roll_length(ring.tip_radius, ring.base_radius) >= action)
        & (ring.tip_radius - distance - cutter_root > 0.05 * module)
        & (np.abs(addendum - rack.dedendum) <= 0.25)
        & (tip > base + module / 2)
        & (paths.trimming_gap() >= 0)
    )
    usual_teeth = min(max(_USUAL_DIAMETER / module, 20), 60)
    oddness = np.abs(teeth - usual_teeth) + 100 * np.abs(shift)
    for tip_radius in _TIP_RADII:
        corner = TipRound(base, half_angle, tip, tip_radius * module)
        fits = sound & (corner.center_angle * tip > 0.02 * module)
        fits &= corner.flank_roll + action >= needed_form_roll
        if fits.any():
            best = np.where(fits, oddness, np.inf).argmin()
            return PinionCutter(
                int(teeth[best]), float(shift[best]), float(addendum[best]), tip_radius, dedendum=dedendum
            )
    return None
