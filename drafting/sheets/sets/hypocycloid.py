"""The set of a hypocycloid reducer. The planet and its coupling ring are one part on two sheets."""

from drafting.sheets.assembly import involute_assembly
from drafting.sheets.cutting import cutting_sheets
from drafting.sheets.part import part_sheet
from drafting.sheets.sheet import Context, Sheet
from drafting.sheets.sideways import sideways_sheet
from drafting.sheets.tables.gear import carried_row
from geometry.layouts.hypocycloid.layout import OUTPUT, HypocycloidDesign
from geometry.parts.bodies.hypocycloid import BEARING, ECCENTRIC, Eccentric
from geometry.standards.sizes import round_step, round_up


def sheets(design: HypocycloidDesign, context: Context) -> list[Sheet]:
    say, item = context.say, design.assembly.item
    items = {name: item(name) for name in ("planet", "ring", OUTPUT, ECCENTRIC, BEARING)}
    notes = [
        say("note.hypocycloid_order", **items),
        say("note.swept_diameter", diameter=round_up(design.body.swept_diameter, round_step(0.1))),
        say("note.no_housing"),
    ]
    cup_cutting = (
        "note.shape_into_recess" if design.gears["coupling_ring"].teeth.cutter else "note.blind_ring"
    )
    return [
        involute_assembly(design, context, notes, shifted_sideways=True),
        sideways_sheet(design, "planet", context, "note.one_body", "note.shape_into_neck"),
        sideways_sheet(design, "coupling_ring", context, "note.one_body", cup_cutting),
        sideways_sheet(design, "ring", context),
        sideways_sheet(design, OUTPUT, context),
        _eccentric_sheet(design.eccentric, context),
        *cutting_sheets(design, context),
    ]


def _eccentric_sheet(eccentric: Eccentric, context: Context) -> Sheet:
    say = context.say
    rows = [
        (say("part_table.parallelism"), context.size(eccentric.parallelism)),
        carried_row("planet", context),
    ]
    notes = [say("note.eccentricity"), *([say("note.keyway_at_throw")] if eccentric.keyed else [])]
    return part_sheet(eccentric.part, context, say("part_table.eccentric_data"), rows, notes)
