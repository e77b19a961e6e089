"""How a pinion cutter makes an internal gear."""

from drafting.sheets.sheet import Context, Sheet
from geometry.design import InvoluteDesign


def cutting_sheets(design: InvoluteDesign, context: Context) -> list[Sheet]:
    """One for each gear whose cutter is named, or chosen for a wanted relief."""
    if not (cutters := design.named_cutters):
        return []
    # Imported here, since most sets have no such sheet.
    from drafting.sheets.cutting.sheet import cutting_sheet

    return [cutting_sheet(design.gears[name], shaping, context) for name, shaping in cutters.items()]
