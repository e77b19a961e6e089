"""What the sheets of Wolfrom trains, double planets and unequal spacing say."""

import io
import re

import ezdxf
import pytest

import drafting
from drafting.export.drawing_set import make_set
from drafting.views.section import Section
from tests.support import specs
from tests.support.gearbox_sheets import balloons
from tests.support.shapes import read_dxf
from tests.support.sheet_checker import sheet_faults

UNEQUAL = {"planet_spacing": "unequal"}


def words(spec, sheet):
    file = make_set(drafting.check(spec)).files[f"{sheet}.dxf"]
    assert sheet_faults(file) == []
    return " ".join(
        text.dxf.text for text in ezdxf.read(io.StringIO(file.decode())).modelspace().query("TEXT")
    )


def test_the_carrier_states_unequal_angles_and_their_force():
    load = {"input_torque": 6, "speed": 1000}
    said = words(specs.planetary(20, 20, 60, load=load, **UNEQUAL), "carrier")
    # |1 + 2 cos 121.5°| = 0.045 of 100 N / cos 20°
    assert all(part in said for part in ("121.5", "238.5", "4.5 %", "4.8 N"))


def test_unequal_pairs_are_not_called_equally_spaced():
    said = words(specs.double_planet(30, 19, 20, 80, **UNEQUAL), "carrier")
    assert "122.4" in said and "237.6" in said and "equally" not in said


def test_a_wolfrom_carrier_idles():
    assert "Idles" in words(specs.wolfrom(36, 33, 102, 99, 30), "assembly")


def test_a_stepped_planet_is_a_part_and_heads_no_column_of_gears():
    said = words(specs.wolfrom(36, 33, 102, 99, 30), "assembly")
    assert said.count("Stepped planet") == 1 and "Planet gear Planet B" in said


def test_each_timing_has_its_sheet_and_the_assembly_says_where_it_goes():
    spec = specs.wolfrom(21, 20, 60, 61, 20)
    said = words(spec, "planet_3")
    assert all(part in said for part in ("12° ±", "0.6667", "stamp 4", "GD-001-4"))
    said = words(spec, "assembly")
    assert re.search(r"0° 2 \S+ 0° 120° 3 \S+ 6° 240° 4 \S+ 12°", said)


def test_planets_that_the_section_misses_are_numbered_on_the_face():
    file = make_set(drafting.check(specs.wolfrom(21, 20, 60, 61, 20))).files["assembly.dxf"]
    assert {item for item, _ in balloons(read_dxf(file))} == set(range(1, 9))


@pytest.mark.parametrize(
    "spec",
    [
        specs.double_planet(30, 19, 20, 78),
        specs.double_planet(30, 19, 20, 78, planets=4),
        specs.double_planet(20, 18, 18, 92),
    ],
)
def test_the_section_shows_both_planets_of_a_pair(spec):
    assembly = drafting.check(spec).design.assembly
    assert set(Section(assembly.instances).dots()) == set(assembly.parts)


@pytest.mark.parametrize("rims", [(100, 100), (100, 104)])
def test_a_wolfrom_assembly_gives_each_ring_diameter_once(rims):
    ring, output = (
        {"teeth": teeth, "outer_diameter": rim} for teeth, rim in zip((66, 69), rims, strict=True)
    )
    sheet = read_dxf(make_set(drafting.check(specs.wolfrom(18, 24, ring, output))).files["assembly.dxf"])
    given = [round(own.get_measurement(), 3) for own in sheet.query("DIMENSION")]
    assert sorted(size for size in given if size in rims) == sorted(set(rims))
