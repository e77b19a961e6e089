"""The set of one gear."""

from drafting.sheets.cutting import cutting_sheets
from drafting.sheets.part import involute_sheet
from drafting.sheets.sheet import Context, Sheet
from geometry.design import InvoluteDesign


def sheets(design: InvoluteDesign, context: Context) -> list[Sheet]:
    return [involute_sheet(design, "gear", context), *cutting_sheets(design, context)]
