"""The set of a pair."""

from drafting.sheets.assembly import involute_assembly
from drafting.sheets.cutting import cutting_sheets
from drafting.sheets.part import involute_sheet
from drafting.sheets.sheet import Context, Sheet
from drafting.sheets.sideways import sideways_sheet
from geometry.design import InvoluteDesign


def sheets(design: InvoluteDesign, context: Context) -> list[Sheet]:
    (mesh,) = design.meshes.values()
    if mesh.geometry.teeth_sum:
        assembly = involute_assembly(design, context)
        gears = [involute_sheet(design, name, context) for name in design.gears]
    else:
        notes = [context.say("note.axial_assembly")]
        assembly = involute_assembly(design, context, notes, shifted_sideways=True)
        gears = [sideways_sheet(design, name, context) for name in design.gears]
    return [assembly, *gears, *cutting_sheets(design, context)]
