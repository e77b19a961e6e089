"""The tables of a whole gearbox."""

import math
from collections.abc import Callable, Iterator

from drafting.annotate.tables import Row, Table
from drafting.sheets.sheet import Context
from drafting.sheets.tables.gear import pitch_text
from drafting.sheets.tables.rating import figure, torque_at
from drafting.wording.numbers import number, percent
from geometry.layouts.gearbox.design import GearboxDesign
from geometry.layouts.gearbox.stage import StageDesign
from geometry.parts.centre_hole import centre_size
from geometry.parts.fitted import seats
from geometry.parts.gearbox.making.shafts import key_start
from geometry.parts.gearbox.sizes.shaft_unit import ShaftUnit
from geometry.rating.elements.joints import tightening_torque
from geometry.trains.train import PLANETARY_GEARS

_MOST_STEPS = 14  # in one table, which then fits above the title block of an A3 sheet


def duty_table(design: GearboxDesign, context: Context) -> Table:
    say, duty, service = context.say, design.duty, design.sizes.input.usage.service
    output, axial = design.sizes.output, design.sizes.output.load.axial

    def torque(size: float) -> str:
        return say("rating_table.torque", torque=figure(size))

    def force(size: float) -> str:
        return say("gearbox_sheet.newtons", force=int(size))

    return say("gearbox_sheet.rating"), [
        _ratio_row(design, context),
        (say("gearbox_sheet.duty_input"), torque_at(duty.input_torque, duty.input_speed, context)),
        (say("gearbox_sheet.duty_output"), torque_at(duty.output_torque, duty.output_speed, context)),
        (say("gearbox_sheet.rated_torque"), torque(design.rated_output_torque)),
        (say("gearbox_sheet.peak_torque"), torque(service.peak_factor * duty.output_torque)),
        (say("gearbox_sheet.life"), say("gearbox_sheet.hours", hours=figure(service.life))),
        (say("gearbox_sheet.factors"), number(service.application_factor)),
        (say("gearbox_sheet.radial_force"), force(output.allowed_radial_force)),
        (say("gearbox_sheet.axial_force"), force(axial) if axial else say("gearbox_sheet.no_axial_force")),
        (say("gearbox_sheet.tooth_efficiency"), percent(design.drive.efficiency)),
        (say("gearbox_sheet.whole_efficiency"), percent(design.warmth.efficiency)),
        (say("gearbox_sheet.needed_torque"), torque(design.needed_input_torque)),
        *_mass_and_lubricant(design, context),
    ]


def data_table(design: GearboxDesign, context: Context) -> Table:
    say, sizes = context.say, design.sizes
    size = f"Ø{context.size(sizes.outer_diameter)} × {context.size(sizes.length)}"
    rows = [_ratio_row(design, context), (say("gearbox_sheet.size"), size)]
    return say("gearbox_sheet.data"), [*rows, *_mass_and_lubricant(design, context)]


def _ratio_row(design: GearboxDesign, context: Context) -> Row:
    return context.say("assembly_table.ratio"), f"{number(design.drive.ratio, 4)} : 1"


def _mass_and_lubricant(design: GearboxDesign, context: Context) -> list[Row]:
    return [
        (context.say("gearbox_sheet.mass"), kilograms(design.mass, context)),
        (context.say("gearbox_sheet.lubricant"), context.wording(design.lubricant)),
    ]


def seat_table(context: Context) -> Table:
    """The parts that share a fit share its row."""
    say, item = context.say, context.assembly.item
    pairs: dict[str, list[str]] = {}
    for own in sorted(seats(context.assembly.instances), key=lambda own: (item(own.shaft), item(own.hub))):
        fit = (
            f"Ø{context.size(own.diameter)} {'/'.join(own.codes)}"
            if own.diameter
            else say("gearbox_sheet.spline")
        )
        pairs.setdefault(fit, []).append(say("gearbox_sheet.in", shaft=item(own.shaft), hub=item(own.hub)))
    rows = [(", ".join(items), fit) for fit, items in pairs.items()]
    return say("fit_table.title"), [(say("gearbox_sheet.seat"), say("gearbox_sheet.fit")), *rows]


def order_tables(context: Context) -> Iterator[Table]:
    """Each step with the items that it is the first to take up. A long order comes in even parts, so that it
    can run on in a further column or on a further page."""
    say, assembly, taken = context.say, context.assembly, set[int]()
    rows: list[Row] = []
    for index, step in enumerate(assembly.order, 1):
        new = [own for move in step.moves for own in move.instances if id(own) not in taken]
        taken |= set(map(id, new))
        items = sorted({assembly.item(own.part.name) for own in new})
        rows.append((str(index), context.wording(step.words), ", ".join(map(str, items))))
    head = "", say("gearbox_sheet.work"), say("gearbox_sheet.items")
    each = math.ceil(len(rows) / math.ceil(len(rows) / _MOST_STEPS))
    for start in range(0, len(rows), each):
        part = rows[start : start + each]
        yield say("gearbox_sheet.order", first=start + 1, last=start + len(part)), [head, *part]


def kilograms(mass: float, context: Context) -> str:
    """To three figures, and in grams below 0.1 kg."""
    if mass < 0.1:
        return context.say("gearbox_sheet.grams", mass=float(f"{1000 * mass:.2g}"))
    return context.say("gearbox_sheet.kilograms", mass=float(f"{mass:.3g}"))


def connection_table(design: GearboxDesign, context: Context) -> Table:
    say, sizes = context.say, design.sizes
    screw = sizes.output_housing.mounting.screw
    tightened = say(
        "gearbox_sheet.mounting_torque", thread=screw.thread, torque=_torque(tightening_torque(screw))
    )
    rows: list[Row] = [(say("gearbox_sheet.mounting_screws"), tightened)]
    if plate := sizes.motor_plate:
        motor = plate.motor
        shaft = {"diameter": motor.shaft, "length": motor.shaft_length}
        rows += [(say("gearbox_sheet.motor"), motor.name)] if motor.name else []
        rows.append((say("gearbox_sheet.motor_shaft"), say("gearbox_sheet.shaft_size", **shaft)))
    for label, unit in (("gearbox_sheet.input_key", sizes.input), ("gearbox_sheet.output_key", sizes.output)):
        rows += [(say(label), key)] if (key := _key(unit, context)) else []
    if centre := centre_size(sizes.output.end.diameter):
        rows.append((say("gearbox_sheet.output_centre"), f"DIN 332-D M{centre.thread:g}"))
    return say("gearbox_sheet.connections"), rows


def _key(unit: ShaftUnit, context: Context) -> str:
    end = unit.end
    if end.key and end.motor:
        return context.say("gearbox_sheet.motors_key", width=end.key.width)
    if not end.key:
        return ""
    margin = unit.land_end + end.length - key_start(unit) - end.key.length
    return context.say("gearbox_sheet.key_place", key=end.key.designation, margin=margin)


def _torque(torque: float) -> float:
    return float(f"{torque:.2g}")


def stage_table(design: GearboxDesign, context: Context) -> Table:
    say, stages = context.say, design.stages

    def row(code: str, value: Callable[[StageDesign], str]) -> Row:
        return (say(code), *map(value, stages))

    return say("gearbox_sheet.stages"), [
        ("", *(say("plane.stage", stage=number) for number in range(1, len(stages) + 1))),
        row("assembly_table.ratio", lambda own: number(own.drive.ratio, 4)),
        row("gear_table.module", lambda own: pitch_text(own.gears["sun"].teeth.rack.module)),
        row(
            "gearbox_sheet.teeth",
            lambda own: " / ".join(str(own.gears[n].teeth.tooth_count) for n in PLANETARY_GEARS),
        ),
        row("gearbox_sheet.planets", lambda own: str(own.carrier.stage.planets)),
        row(
            "gearbox_sheet.sun_backlash",
            lambda own: context.between(*own.meshes["sun-planet"].backlash_limits),
        ),
        row(
            "gearbox_sheet.ring_backlash",
            lambda own: context.between(*own.meshes["planet-ring"].backlash_limits),
        ),
    ]
