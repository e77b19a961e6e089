"""The sheets that show the gearbox as a whole: its assembly, its fitting, its stages and its outline."""

from functools import cache

from drafting.annotate.tables import Row, column_of_tables, folded_table
from drafting.paper.figure import Figure, in_grid
from drafting.paper.layout import Content
from drafting.paper.scales import Scale
from drafting.sheets.assembly import skeleton_detail
from drafting.sheets.gearbox import results, tables
from drafting.sheets.projected import ProjectedViews
from drafting.sheets.sheet import ASSEMBLY, Context, Sheet
from drafting.sheets.tables.fits import fit_table
from drafting.sheets.tables.holes import hole_table
from drafting.views.long_section import LongSection
from drafting.views.outside import OutsideViews
from geometry.layouts.gearbox.design import GearboxDesign
from geometry.parts.envelope import envelope
from geometry.parts.gearbox.sizes.shaft_end import HUB_YIELD

# In paper mm: the least that shows the thinnest washer or circlip, and the least height of the section.
_THINNEST, _LEAST_HEIGHT = 0.75, 110.0
_LEAST_OUTLINE, _LEAST_PLANET, _LEAST_STAGE = 55.0, 80.0, 100.0
_OUTLINE_SHRINKS = 0.75  # to this share, where it would leave a large sheet half empty


def assembly_sheet(design: GearboxDesign, views: LongSection, context: Context) -> Sheet:
    say, assembly, play = context.say, design.assembly, design.sizes.end_play
    thinnest, size = min(part.length for part in assembly.parts.values()), assembly.height
    said = [
        say("gearbox_sheet.section"),
        say("gearbox_sheet.stacked"),
        say("gearbox_sheet.see_fitting", sheet=say("gearbox_sheet.fitting")),
        say("gearbox_sheet.end_play", least=play.least, most=play.most),
        say("gearbox_sheet.bought"),
    ]
    wanted = min(max(_LEAST_HEIGHT, _THINNEST * size / thinnest), 1.4 * _LEAST_HEIGHT)
    content = Content(
        size=size,
        wanted_size=wanted,
        least_size=wanted,
        extent=complex(design.sizes.length, size),
        views=lambda scale: [views.section(scale.factor)],
        tables=column_of_tables(
            tables.data_table(design, context), tables.seat_table(context), widest_cell=46.0
        ),
        parts_lists=_parts_lists(context),
        notes=context.notes(said),
    )
    return _sheet(ASSEMBLY, say("assembly_table.assembly"), say("assembly_table.assembly_drawing"), content)


def fitting_sheet(design: GearboxDesign, views: LongSection, context: Context) -> Sheet:
    say, planets = context.say, cache(views.planets)
    said = [say("gearbox_sheet.fitting_items"), say("gearbox_sheet.clean"), say("gearbox_sheet.compounds")]
    said += [] if design.sizes.output_housing.plug else [say("gearbox_sheet.pack_bearings")]
    content = Content(
        size=views.planet_size,
        wanted_size=_LEAST_PLANET,
        least_size=_LEAST_PLANET,
        extent=views.planet_size / 2 * (1 + 1j),
        views=lambda scale: [in_grid(planets(scale), 2)],
        views_apart=lambda scale: [in_grid(planets(scale), 1)],
        tables=column_of_tables(*tables.order_tables(context), widest_cell=115.0),
        notes=context.notes([*said, say("gearbox_sheet.protect")]),
    )
    return _sheet("fitting", say("gearbox_sheet.fitting"), say("assembly_table.assembly_drawing"), content)


def stages_sheet(design: GearboxDesign, views: LongSection, context: Context) -> Sheet:
    say, sizes = context.say, [own.joint.diameter for own in design.sizes.stages]

    @cache
    def sections(main: Scale) -> list[Figure]:
        """The small stages are enlarged to about the size of the largest."""
        scales = (max(main, main.fitting(size, 1.1 * max(sizes) * main.factor)) for size in sizes)
        return [views.cross_section(index, main, own) for index, own in enumerate(scales)]

    content = Content(
        size=max(sizes),
        wanted_size=_LEAST_STAGE,
        least_size=_LEAST_STAGE,
        extent=complex(max(sizes), max(sizes)),
        views=lambda scale: [in_grid(sections(scale), 2)],
        views_apart=lambda scale: [in_grid(sections(scale), 1)],
        tables=column_of_tables(
            tables.stage_table(design, context),
            results.safety_table(design, context),
            results.worst_elements(design, context),
        ),
        details=[skeleton_detail(design, context)],
        notes=context.notes(
            [say("note.assembly_sizes"), say("gearbox_sheet.planes"), say("gearbox_sheet.see_report")]
        ),
    )
    return _sheet("stages", say("gearbox_sheet.stages"), say("assembly_table.assembly_drawing"), content)


def outline_sheet(design: GearboxDesign, context: Context) -> Sheet:
    say, body, sizes = context.say, envelope(design.assembly, "outline"), design.sizes
    start = min(own.z for own in design.assembly.instances)
    mounting_face = sizes.stages[-1].end + sizes.output_housing.flange - start
    views = OutsideViews(body, mounting_face, context.wording)
    arranged = ProjectedViews(views.side, views.face, views.faces.views, context)
    said = [
        say("gearbox_sheet.outline"),
        *([say("gearbox_sheet.plugs")] if sizes.output_housing.plug else []),
        *([] if sizes.motor_plate else [say("gearbox_sheet.no_input_force")]),
        say("gearbox.assumed_hub", strength=HUB_YIELD),
        say("gearbox_sheet.see_report"),
        say("gearbox.not_built"),
    ]
    wanted = _LEAST_OUTLINE * 2 * body.radius / sizes.output_housing.diameter
    content = Content(
        size=2 * body.radius,
        wanted_size=wanted,
        least_size=_OUTLINE_SHRINKS * wanted,
        extent=complex(body.length + 2 * body.radius, 2 * body.radius),
        views=arranged.in_a_row,
        views_apart=arranged.apart,
        tables=column_of_tables(
            tables.duty_table(design, context),
            tables.connection_table(design, context),
            *([hole_table(views.faces.lettered, context)] if views.faces.lettered else []),
            fit_table(views.sizes, context),
        ),
        notes=context.notes(said),
    )
    return _sheet(
        "outline", say("gearbox_sheet.outline_title"), say("gearbox_sheet.outline_drawing"), content
    )


def _sheet(name: str, subtitle: str, document_type: str, content: Content) -> Sheet:
    return Sheet(name=name, part=ASSEMBLY, subtitle=subtitle, document_type=document_type, content=content)


def _parts_lists(context: Context) -> list[Figure]:
    say, assembly = context.say, context.assembly
    head = ["assembly_table.item", "assembly_table.quantity", "assembly_table.part"]
    head += ["gearbox_sheet.drawing_or_type", "assembly_table.material"]
    rows: list[Row] = []
    for item, (name, part) in enumerate(assembly.parts.items(), 1):
        source = context.wording(part.designation) if part.designation else context.number(name)
        rows.append(
            (str(item), str(assembly.quantity(name)), context.name(name), source, part.material or "-")
        )
    return folded_table([say(code) for code in head], rows, widest_cell=62.0)
