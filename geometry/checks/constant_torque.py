"""Conditions on a constant-torque pair."""

import math

from geometry.checks.check import TIP_CLEARANCE, TIP_LAND, Check, Condition
from geometry.standards.sizes import round_down, round_up
from geometry.teeth.constant_torque import ConstantTorqueTeeth
from geometry.teeth.constant_torque_mesh import DRIVER, FOLLOWER, ConstantTorqueMesh
from geometry.teeth.constant_torque_motion import Motion, longer_side

# Our fit to Kuno's verdicts on which cases are usable: φ* within this share of the recess limit.
USABLE_SHARE = 7 / 8
# In modules.
LEAST_DIG = 1e-4
LEAST_FILLET = 0.05
LEAST_NECK = 0.5

_MESH = ConstantTorqueMesh.name


def constant_torque_checks(mesh: ConstantTorqueMesh) -> list[Check]:
    """Teeth that have no hand-over have no true tips or roots either, so those are not judged."""
    checks = _hand_over_checks(mesh.motion, mesh.follower.teeth)
    if not mesh.motion.continuous:
        return checks
    checks += [_corner_contact(mesh.motion), *map(_tip_land, mesh.gears)]
    if any(check.rejects for check in checks):
        return checks
    fault = "The spaces are too narrow for deeper roots. Lower flank_angle or k."
    clearance = Condition("tip_clearance", _MESH, "The tip clearance", fault, "flank_angle")
    checks += [check for gear in mesh.gears for check in _root_checks(gear)]
    checks.append(clearance.graded(mesh.tip_clearance, TIP_CLEARANCE.times(mesh.module)))
    fault = "The teeth collide away from the path of contact. Lower k, or raise flank_angle."
    dig = Condition("fillet_interference", _MESH, "The depth to which the teeth dig in", fault, "k")
    return [*checks, dig.at_most(max(map(mesh.dig_depth, mesh.gears)), LEAST_DIG * mesh.module)]


def _hand_over_checks(motion: Motion, teeth: int) -> list[Check]:
    flanks, fewest = motion.flanks, motion.flanks.minimum_teeth
    fault = (
        f"One pair of teeth cannot hand over to the next without a jump. Give {FOLLOWER} {fewest} teeth "
        f"or more at this ratio, or raise k to {round_up(flanks.k_for(motion.pitch / 2), 0.0001):g}."
    )
    count = Condition("minimum_teeth", FOLLOWER, "The number of teeth", fault, f"{FOLLOWER}.teeth", "")
    checks = [count.at_least(teeth, fewest)]
    if teeth >= fewest:
        fault = f"Contact runs off the root of the flank of {FOLLOWER}. {_shorter_recess(motion)}"
        recess = Condition("recess", _MESH, "The recess", fault, "flank_angle", "degrees")
        fault = f"Contact runs off the root of the flank of {DRIVER}. Raise flank_angle, or use more teeth."
        approach = Condition("approach", _MESH, "The approach", fault, "flank_angle", "degrees")
        checks += [
            recess.at_most(math.degrees(motion.end), math.degrees(flanks.recess_limit)),
            approach.at_most(math.degrees(-motion.start), math.degrees(flanks.approach_limit)),
        ]
    usable = USABLE_SHARE * flanks.recess_limit
    angle = round_up(math.degrees(flanks.error_free_turn / USABLE_SHARE + flanks.friction_angle), 0.1)
    fault = (
        "The paper counts such a case as impractical, since little of the flank is to spare in recess. "
        + _either(angle, flanks.k_for(usable))
    )
    paper = Condition("usable_range", _MESH, "Half the error's wavelength", fault, "k", "degrees")
    return [*checks, paper.at_most(math.degrees(flanks.error_free_turn), math.degrees(usable), "warning")]


def _shorter_recess(motion: Motion) -> str:
    """The changes that let the recess be the longer side."""
    flanks, pitch = motion.flanks, motion.pitch
    angle = round_up(math.degrees(longer_side(flanks, pitch) + flanks.friction_angle), 0.1)
    if pitch / 2 > flanks.recess_limit:
        teeth = math.ceil(math.pi / flanks.recess_limit)
        return _either(angle, None).removesuffix(".") + f", or use {teeth} teeth or more and a lower k."
    return _either(angle, flanks.k_for(pitch / 2), rounding_up=True)


def _either(flank_angle: float, k: float | None, *, rounding_up: bool = False) -> str:
    wider = f"Raise flank_angle to {flank_angle:g}°" if flank_angle <= 45 else "Raise flank_angle"
    if k is None:
        return f"{wider}."
    return f"{wider}, or lower k to {(round_up if rounding_up else round_down)(k, 0.0001):g}."


def _corner_contact(motion: Motion) -> Check:
    swapped = motion.end < motion.pitch / 2
    remedy = _shorter_recess(motion) if swapped else "Add a tooth to each gear, or raise k slightly."
    fault = f"There the torque ratio is not constant. {remedy}"
    what = "The part of a pitch for which a tip's corner carries the load"
    condition = Condition("corner_contact", _MESH, what, fault, "flank_angle", "%")
    return condition.at_most(100 * motion.corner_share, 0.0, "warning")


def _tip_land(gear: ConstantTorqueTeeth) -> Check:
    form = gear.form
    state = "come to a point" if form.tip_land <= 0 else "are almost pointed"
    fault = f"The teeth {state}. Lower flank_angle, backlash or k, or use more teeth."
    condition = Condition("tip_land", form.name, "The tip land", fault, "flank_angle")
    return condition.graded(form.tip_land, TIP_LAND.times(form.module))


def _root_checks(gear: ConstantTorqueTeeth) -> list[Check]:
    name, module = gear.form.name, gear.form.module
    fault = "No round root fits the space and clears the mate's tips. Lower flank_angle or k."
    fillet = Condition("root_fillet", name, "The fillet radius", fault, "flank_angle")
    fault = "The teeth are too thin at the root. Raise flank_angle, lower k, or use more teeth."
    neck = Condition("tooth_neck", name, "The tooth's thickness below the flank", fault, f"{name}.teeth")
    thinnest = min(piece.sampled(20).imag.min() for piece in gear.pieces[: 1 + bool(gear.root.fillet_radius)])
    return [
        fillet.at_least(gear.root.fillet_radius, LEAST_FILLET * module),
        neck.at_least(2 * thinnest, LEAST_NECK * module),
    ]
