"""The set of a simple planetary train."""

from collections.abc import Sequence

from drafting.sheets.carrier import carrier_assembly, carrier_sheets
from drafting.sheets.cutting import cutting_sheets
from drafting.sheets.part import involute_sheet
from drafting.sheets.sheet import Context, Sheet
from geometry.layouts.carrier import CarrierDesign


def sheets(design: CarrierDesign, context: Context, notes: Sequence[str] = ()) -> list[Sheet]:
    return [
        carrier_assembly(design, context, notes),
        *(involute_sheet(design, name, context) for name in design.gears),
        *carrier_sheets(design, context),
        *cutting_sheets(design, context),
    ]
