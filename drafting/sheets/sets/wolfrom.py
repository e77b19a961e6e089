"""The set of a Wolfrom train."""

from drafting.sheets.carrier import carrier_assembly, carrier_sheets
from drafting.sheets.cutting import cutting_sheets
from drafting.sheets.part import involute_sheet
from drafting.sheets.sheet import Context, Sheet
from drafting.sheets.stepped_planets import planet_sheets, timed_assembly
from geometry.layouts.wolfrom import WolfromDesign


def sheets(design: WolfromDesign, context: Context) -> list[Sheet]:
    bearings = context.say("wolfrom.bearings")
    if planets := design.stepped_planets:
        assembly, planet = timed_assembly(planets, context, bearings), planet_sheets(planets, context)
    else:
        assembly = carrier_assembly(design, context, [context.say("wolfrom.no_timing"), bearings])
        planet = [involute_sheet(design, "planet", context)]
    return [
        assembly,
        involute_sheet(design, "sun", context),
        *planet,
        *(involute_sheet(design, name, context) for name in ("ring", "output_ring")),
        *carrier_sheets(design, context),
        *cutting_sheets(design, context),
    ]
