import csv
import io
import math
import re
from functools import cache
from itertools import pairwise

import pytest

import drafting
from drafting.export.calculation.gearbox import of_gearbox
from drafting.export.drawing_set import make_set
from drafting.export.parts_list import parts_csv
from drafting.paper.figure import Figure
from drafting.paper.marks import Arc, Path, Text
from drafting.sheets.sheet import Context
from drafting.views.part_faces import PartFaces
from drafting.wording import Wording
from geometry.parts.centre_hole import centre_size
from geometry.parts.dimensions import runouts
from geometry.parts.envelope import envelope
from geometry.rating.elements.joints import tightening_torque
from tests.support.gearbox_sheets import balloons, set_faults
from tests.support.gearboxes import gearbox_spec
from tests.support.machinist import faults_in, size_faults
from tests.support.shapes import read_dxf
from tests.support.sheet_checker import texts
from tests.support.sheet_reading import Reading

SPECS = {
    "two stages": gearbox_spec(25, 400, 1450),
    "oil and a keyed motor": gearbox_spec(4, 300, 2900, motor="IEC 132 B5"),
}


@cache
def drawn(name):
    result = drafting.check(SPECS[name])
    return result, make_set(result)


@pytest.mark.parametrize("name", SPECS)
def test_every_sheet_is_clean_and_gives_each_size_once(name):
    result, made = drawn(name)
    assert set_faults(made, result.design.assembly) == []


def sheet(spec, name):
    """A fresh copy, with its part."""
    result, made = drawn(spec)
    return read_dxf(made.files[f"{name}.dxf"]), result.design.assembly.parts[name]


READ = [("two stages", name) for name in ("output_housing", "output_shaft", "ring_1")]
READ += [("oil and a keyed motor", "input_shaft")]


@pytest.mark.parametrize(("spec", "name"), READ)
def test_the_machinist_misses_any_dimension_or_its_limits_and_notices_a_second(spec, name):
    doc, part = sheet(spec, name)
    reading = Reading(doc, "en")
    stated = list(reading.sizes)

    def kinds(sizes):
        reading.sizes = sizes
        return {fault.split()[0].strip(":") for fault in faults_in(reading, part)}

    assert len(stated) > 5 and not kinds(stated)
    for index, size in enumerate(stated):
        others = stated[:index] + stated[index + 1 :]
        assert "missing" in kinds(others), size
        assert "twice" in kinds([*stated, size]), size
        assert kinds([*others, size._replace(value=size.value + 0.01)]), size
        if size.limits or size.code:
            assert "missing" in kinds([*others, size._replace(limits=None, code="")]), size


def test_the_machinist_notices_a_reference_diameter_without_its_brackets():
    doc, part = sheet("two stages", "planet_1")
    for block in doc.blocks:
        for label in block.query("MTEXT"):
            label.text = label.text.strip("()") if "%%c" in label.text else label.text
    diameter = 2 * part.toothings[0].pitch_radius
    assert f"twice or wrong: Ø{diameter:g}" in size_faults(doc, part)


@pytest.mark.parametrize(
    ("name", "written", "instead", "fault"),
    [
        ("carrier_1", "^0°$", "1°", "missing: a hole"),
        ("carrier_1", r"thread [\d.]+", "thread 1", "missing: a hole"),
        ("carrier_1", r"^Ø0\.2$", "Ø0.3", "wrong: the position"),
        ("output_shaft", r"A, \d+ N9", "A, 1 N9", "wrong: the keyseat's width"),
        ("output_shaft", "^Keyseat", "Slot", "missing: the keyseat's width"),
        ("output_shaft", "^Undercut", "Groove", "missing: the undercut"),
        ("output_shaft", r"E 0\.8x0\.3", "E 0.4x0.2", "twice or wrong: the undercut"),
        ("output_shaft", r"^\+0\.002$", "+0.003", "wrong: the limits"),
        ("output_housing", r"^0\.3×45°", "0.5×45°", "twice: the chamfer"),
        ("output_housing", "^Chamfers", "Edges", "missing: the chamfer"),
    ],
)
def test_the_machinist_reads_the_tables_and_the_notes(name, written, instead, fault):
    doc, part = sheet("two stages", name)
    for own in doc.modelspace().query("TEXT"):
        own.dxf.text = re.sub(written, instead, own.dxf.text.replace("%%c", "Ø"))
    assert any(found.startswith(fault) for found in size_faults(doc, part))


def test_one_joint_face_is_the_first_datum_and_the_other_runs_true_to_it():
    parts = drawn("two stages")[0].design.assembly.parts
    for name in ("ring_1", "adapter_2", "output_housing"):
        part = parts[name]
        ((corner, _),) = runouts(part, part.toothings).axial
        labels = [text for text, _ in Reading(sheet("two stages", name)[0], "en").labels]
        # Each frame names both datums, and each datum has its own box.
        assert corner.real != part.datum_face and labels.count("B") == labels.count("A") > 2, name


def test_a_shaft_tables_the_finishes_of_its_bearing_seats_and_its_seal_land():
    bore = drawn("two stages")[0].design.sizes.output.bearing.bore
    rows = {row[0]: row[-1] for row in Reading(sheet("two stages", "output_shaft")[0], "en").rows}
    assert (rows[f"Ø{bore:g}k6"], rows[f"Ø{bore:g}h9"]) == ("Ra0.8", "Ra0.4")


def test_the_depth_that_the_fitter_measures_is_that_of_the_parts_pushed_together():
    result, made = drawn("two stages")
    at = {own.part.name: own for own in result.design.assembly.instances}
    collar = at["output_shaft"].z + at["output_shaft"].part.spans[0].start
    shoulder = at["sun_2"].z + at["sun_2"].part.spans[0].start
    gaps = (
        (collar - at["carrier_2"].end) + (at["disc_2"].z - at["sun_2"].end) + (shoulder - at["carrier_1"].end)
    )
    depth = at["disc_1"].z + gaps - at["ring_1"].z
    said = re.search(r"must be ([\d.]+) to ([\d.]+),", " ".join(texts(made.files["fitting.dxf"])))
    play = result.design.sizes.end_play
    assert [float(own) - depth for own in said.groups()] == pytest.approx(
        [play.least - play.nominal, play.most - play.nominal], abs=1e-3
    )


def test_the_tables_of_a_sheet_have_one_width():
    for name in ("outline", "carrier_1", "ring_2", "output_shaft"):
        borders = (
            read_dxf(drawn("two stages")[1].files[f"{name}.dxf"])
            .modelspace()
            .query("LWPOLYLINE[layer=='TABLE']")
        )
        widths = [abs(own[2][0] - own[0][0]) for own in borders]
        assert widths[2:] and widths == pytest.approx(widths[:1] * len(widths)), name


def test_the_section_takes_half_the_width_of_the_assembly_and_no_housing_takes_an_a1():
    result, made = drawn("two stages")
    for name in ("assembly", "input_housing", "adapter_2", "output_housing"):
        header = read_dxf(made.files[f"{name}.dxf"]).header
        if name == "assembly":
            assert result.design.sizes.length > 0.45 * header["$EXTMAX"][0]
        else:
            assert header["$EXTMAX"][0] / header["$LTSCALE"] < 600, name


def test_balloons_rise_from_left_to_right_with_few_exceptions():
    found = balloons(read_dxf(drawn("two stages")[1].files["assembly.dxf"]))
    rows = [
        [item for item, at in sorted(found, key=lambda own: own[1].x) if at.y == y]
        for y in {at.y for _, at in found}
    ]
    steps = [second > first for row in rows for first, second in pairwise(row)]
    assert len(steps) > 30 and sum(steps) >= 0.85 * len(steps)


def test_the_assembly_gives_fits_torques_and_lubricant_and_the_outline_what_a_customer_needs():
    result, made = drawn("two stages")
    box, sizes = result.report()["gearbox"], result.design.sizes
    said = " ".join(texts(made.files["assembly.dxf"]))
    bearing, spigot = sizes.output.bearing, sizes.stages[0].joint.spigot
    for words in (
        f"Ø{bearing.bore:g} k6",
        f"Ø{bearing.diameter:g} H7",
        f"Ø{spigot:g} H7/h6",
        f"Ø{sizes.stages[0].carrier.seat.pin_end:g} H6/g6",
        f"Ø{sizes.stages[0].carrier.seat.pin_end:g} H6/p6",
        "NLGI",
    ):
        assert words in said
    screw = sizes.stages[0].joint.screw
    assert f"{screw.thread} to {tightening_torque(screw):.2g} N·m" in " ".join(
        texts(made.files["fitting.dxf"])
    )
    outline, mounting = texts(made.files["outline.dxf"]), box["mounting"]
    assert outline.count(f"Ø{mounting['bolt_circle']:g}") == 1
    for size in (
        f"({box['length']:g})",
        f"{box['mass']:.3g} kg",
    ):
        assert size in outline
    assert any(text.startswith(box["output"]["key"]) for text in outline)
    assert any(text.startswith(f"Ø{mounting['spigot']:g} h7") for text in outline)


def test_the_parts_list_agrees_with_the_report_and_names_files_that_exist():
    result, made = drawn("two stages")
    rows = list(csv.DictReader(io.StringIO(made.files["parts.csv"].decode("utf-8-sig"))))
    report = result.report()
    assert [(row["name"], row["designation"] or None, row["sheet"] or None) for row in rows] == [
        (own["name"], own["designation"], own["sheet"]) for own in report["parts"]
    ]
    assert all(row["sheet"] in made.files for row in rows if row["made"] == "true")
    mass = sum(int(row["quantity"]) * float(row["mass"]) for row in rows)
    assert mass == pytest.approx(report["gearbox"]["mass"], abs=2e-3)
    assert {f"profiles/{gear}_{n}.dxf" for gear in ("sun", "planet", "ring") for n in (1, 2)} <= set(
        made.files
    )


def test_a_drawing_number_cannot_become_a_formula():
    context = Context(Wording("en"), "first", "=1+1;@x", drawn("two stages")[0].design.assembly)
    rows = csv.DictReader(io.StringIO(parts_csv(context).decode("utf-8-sig")))
    assert all(row["drawing"].startswith("'=1+1;'@x-") for row in rows if row["made"] == "true")


def test_the_calculation_covers_the_whole_and_each_stage():
    result = drawn("two stages")[0]
    context = Context(Wording("en"), "first", "1", result.design.assembly)
    blocks = of_gearbox(result.design, [], Figure(), context)
    said = [mark.text for block in blocks for mark in block.marks if isinstance(mark, Text)]
    assert said.index("The bearing's life") < said.index("Stage 1") < said.index("Stage 2")
    lives = [own.value for own in result.design.checks if own.name == "bearing_life"]
    assert len(lives) == 4 and all(f"{life:.0f} h" in said for life in lives)
    for index, stage in enumerate(result.report()["stages"], 1):
        safety = math.floor(100 * stage["rating"]["gears"]["sun"]["bending_safety"]) / 100
        assert f"{safety:.2f}" in said[said.index(f"Stage {index}") :][:60]


def test_a_japanese_set_in_third_angle_is_clean_and_gives_each_size_once():
    spec = gearbox_spec(4, 6, 1000, motor="NEMA 23", drawing={"language": "ja", "projection": "third"})
    result = drafting.check(spec)
    made = make_set(result)
    assert set_faults(made, result.design.assembly, "ja", "third") == []
    assert any(text.startswith("組立順序 1～") for text in texts(made.files["fitting.dxf"]))


def test_the_outline_gives_the_diameter_of_every_stage():
    result, made = drawn("two stages")
    given = {
        round(own.get_measurement(), 3) for own in read_dxf(made.files["outline.dxf"]).query("DIMENSION")
    }
    assert {own.joint.diameter for own in result.design.sizes.stages} <= given


def test_the_outline_shows_each_end_alone_with_the_centre_hole_and_the_depth_for_a_motor():
    result = drafting.check(gearbox_spec(57, 135, 1380, motor="IEC 71 B14"))
    design, file = result.design, make_set(result).files["outline.dxf"]
    assert {"A3", "1:2"} <= set(texts(file))  # at 1:1 it would leave an A1 two thirds empty
    body, sizes = envelope(design.assembly, "outline"), design.sizes
    shaft = next(own for own in design.assembly.instances if own.part.name == "input_shaft")
    floor = shaft.z + max(own.end for own in shaft.shape.surfaces if own.inside and own.cylinder.diameter)
    depth = floor - min(own.z for own in design.assembly.instances)
    outline = read_dxf(file)
    assert depth > sizes.motor_plate.motor.shaft_length
    assert round(depth, 3) in {round(own.get_measurement(), 3) for own in outline.query("DIMENSION")}

    faces = PartFaces(body, Wording("en"), dots=False, near_ends=True)
    front, back = (faces.bare(1.0, back=side).marks for side in (False, True))
    thread = centre_size(sizes.output.end.diameter).thread
    assert [own.layer for own in front if isinstance(own, Arc) and own.radius == thread / 2] == ["THIN"]
    keyways, keys = (
        [sum(isinstance(own, Path) and is_it(own) for own in marks) for marks in (front, back)]
        for is_it in (lambda own: own.closed, lambda own: not own.closed and len(own.points) == 4)
    )
    assert (keyways, keys) == ([0, 1], [1, 0])


def test_a_ring_s_root_has_limits_about_the_drawn_one_and_within_its_recess():
    part = drawn("two stages")[0].design.assembly.parts["ring_1"]
    (limits,) = (own.values for own in part.notes if own.code == "making.root_limits")
    root = 2 * part.toothings[0].gear.teeth.root_radius
    assert limits["least"] < root < limits["most"] < part.inside[0].diameter
