"""The sheet that shows how a pinion cutter makes an internal gear."""

import math

import numpy as np

from drafting.annotate.tables import Row, column_of_tables
from drafting.paper.layout import Content
from drafting.sheets.cutting.views import FLANK_PIECES, CuttingViews
from drafting.sheets.sheet import Context, Sheet
from drafting.sheets.tables.gear import hand_name, pitch_text
from drafting.wording.numbers import degrees, number
from geometry.curves.arcs import Piece
from geometry.teeth.gear import InvoluteGear
from geometry.tools.shaping import Shaping

_FILLET_POINTS, _INVOLUTE_POINTS, _RELIEF_POINTS = 3, 6, 7


def cutting_sheet(gear: InvoluteGear, shaping: Shaping, context: Context) -> Sheet:
    say, views = context.say, CuttingViews(gear, shaping, context)
    details = [views.relief_detail] if gear.teeth.relief else []
    content = Content(
        size=views.size,
        wanted_size=55.0,
        views=lambda scale: [views.generation(scale)],
        details=[views.engagement, *details, views.whole_cutter],
        tables=column_of_tables(
            (say("cutting_sheet.cutting_data"), _cutting_rows(gear, shaping, context)),
            (say("cutting_sheet.space_flank"), _coordinates(gear, context)),
        ),
        notes=context.notes(_notes(gear, context)),
    )
    return Sheet(
        name=f"{gear.name}-cutting",
        part=gear.name,
        subtitle=say("sheet.cutting_of", part=context.name(gear.name)),
        document_type=say("sheet.cutting_drawing"),
        material=gear.blank.material,
        content=content,
    )


def _cutting_rows(gear: InvoluteGear, shaping: Shaping, context: Context) -> list[Row]:
    say, ring, cutter, tip = context.say, gear.teeth, shaping.cutter, shaping.tip
    exact = context.exact
    rack, root = ring.rack, shaping.cutter_flank[0]
    rows: list[Row] = [
        ("", say("cutting_sheet.cutter"), say("cutting_sheet.ring")),
        (say("gear_table.tooth_count"), str(cutter.tooth_count), str(ring.tooth_count)),
        (say("cutting_sheet.shift_as_cut"), number(cutter.shift, 4), number(ring.cut_shift, 4)),
        (say("cutting_sheet.tip_diameter"), exact(2 * tip.outer_radius), exact(2 * ring.tip_radius)),
        (say("gear_table.base_diameter"), exact(2 * tip.base_radius), exact(2 * ring.base_radius)),
        (
            say("cutting_sheet.root_diameter"),
            exact(2 * abs(root.at(root.start))),
            exact(2 * ring.root_radius),
        ),
        (
            say("cutting_sheet.rolling_diameter"),
            exact(2 * shaping.pitch_radius),
            exact(2 * (shaping.pitch_radius + shaping.center_distance)),
        ),
        (
            say("cutting_sheet.module_pressure_angle"),
            f"{pitch_text(rack.module)} / {degrees(math.degrees(rack.pressure_angle))}",
        ),
        (say("cutting_sheet.cutter_tip_radius"), context.size(tip.radius)),
        (say("cutting_sheet.lean"), degrees(math.degrees(cutter.lean))),
        (say("cutting_sheet.center_distance"), exact(shaping.center_distance)),
        (say("cutting_sheet.cutting_pressure_angle"), degrees(math.degrees(shaping.working_pressure_angle))),
        (say("cutting_sheet.infeed"), exact(gear.tooth_depth)),
    ]
    if gear.hand:
        helix = f"{degrees(math.degrees(rack.helix_angle))} {hand_name(gear, context)}"
        rows.append((say("cutting_sheet.common_helix"), helix))
    if ring.side_turn:
        rows.append((say("cutting_sheet.side_cuts"), f"±{degrees(abs(math.degrees(ring.side_turn)))}"))
    if relief := ring.relief:
        return [
            *rows,
            (say("cutting_sheet.tip_relief"), exact(relief.amount, 4)),
            (say("gear_table.relief_start_diameter"), exact(2 * relief.start_radius)),
            (say("cutting_sheet.relief_length"), exact(relief.length)),
        ]
    return [*rows, (say("cutting_sheet.tip_relief"), say("cutting_sheet.none"))]


def _coordinates(gear: InvoluteGear, context: Context) -> list[Row]:
    """In the axes of the paper's tables 2 and 3."""
    say, exact, ring = context.say, context.exact, gear.teeth
    names = [say(code) for code in FLANK_PIECES]
    counts = _FILLET_POINTS, _INVOLUTE_POINTS, _RELIEF_POINTS
    rows: list[Row] = [("", "R", "x", "y", say("cutting_sheet.relief_amount"))]
    for index, piece in enumerate(ring.flank):
        for point in _points(piece, counts[index], with_end=index == len(ring.flank) - 1):
            radius = abs(point)
            behind = radius * (np.angle(point) - ring.flank_angle(radius))
            place = exact(radius, 4), exact(point.imag, 4), exact(ring.root_radius - point.real, 4)
            rows.append(
                (names[index], *place, context.wording.fine_size(1000 * behind, 1) if index == 2 else "")
            )
    return rows


def _points(piece: Piece, count: int, with_end: bool) -> np.ndarray:
    return piece.sampled(count) if with_end else piece.sampled(count + 1)[:-1]


def _notes(gear: InvoluteGear, context: Context) -> list[str]:
    say, cut_file = context.say, f"profiles/{gear.name}-cutter.dxf"
    notes = [
        say("note.cutting_sizes"),
        say("note.cutting_axes"),
        say("note.cutting_contact"),
        say("note.cutter_file", file=cut_file),
    ]
    if gear.teeth.relief:
        notes.append(say("note.relief_flank"))
    if gear.teeth.relief and (estimate := gear.teeth.relief.paper_estimate):
        notes.append(say("note.relief_estimate", amount=context.exact(estimate, 4)))
    if gear.hand:
        notes.append(say("note.transverse_views"))
    return notes
