"""The set of a train with stepped planets."""

from drafting.sheets.carrier import carrier_sheets
from drafting.sheets.cutting import cutting_sheets
from drafting.sheets.part import involute_sheet
from drafting.sheets.sheet import Context, Sheet
from drafting.sheets.stepped_planets import planet_sheets, timed_assembly
from geometry.layouts.stepped import SteppedDesign


def sheets(design: SteppedDesign, context: Context) -> list[Sheet]:
    planets = design.stepped_planets
    return [
        timed_assembly(planets, context, context.say("planet_timing.train_type", type=design.train_type)),
        involute_sheet(design, "gear_a", context),
        *planet_sheets(planets, context),
        involute_sheet(design, "gear_b", context),
        *carrier_sheets(design, context),
        *cutting_sheets(design, context),
    ]
