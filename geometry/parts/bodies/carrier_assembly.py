"""The assembly of a train with planets on a carrier, and the planets' pins."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from geometry.messages import Message
from geometry.parts.assembly import Assembly, Instance, Plane, overall_length
from geometry.parts.bodies.carrier import Carrier
from geometry.parts.bodies.gears import center_distance, centered
from geometry.parts.part import Part
from geometry.parts.shapes import DATUM, Cylinder, diameter_at, station
from geometry.standards import fits
from geometry.standards.sizes import round_step
from geometry.teeth.gear import Gear
from geometry.trains.placement import Placement
from geometry.trains.train import CARRIER

PIN = "pin"
_LARGEST_FITTED_PIN = 500.0


def carrier_assembly(
    carrier: Carrier,
    planets: Sequence[Part],
    meshes: Sequence[tuple[Gear, str]],
    placements: Sequence[Placement],
    captions: Mapping[str, Message] | None = None,
    seats: Mapping[str, float] | None = None,
) -> Assembly:
    """The widest planet's first face lies at z = 0, and the carrier before it.

    `planets` has the part on each pin, row after row.
    `meshes` pairs each central gear, the one to be item 1 first, with the name of the planet's gear that it
    meshes. It is centred on that gear, unless `seats` gives its middle another z. Where there are several
    planes, `captions` names each by a gear in it.
    """
    middle = max(planet.toothings[0].middle for planet in planets)
    firsts = {planet.toothings[0].gear.name for planet in planets}
    orbiting = [
        Instance(planet, place, station(middle - planet.toothings[0].middle))
        for planet, place in zip(planets, (own for own in placements if own.gear in firsts), strict=True)
    ]
    middles = {teeth.gear.name: own.z + teeth.middle for own in orbiting for teeth in own.part.toothings}
    middles |= {gear.name: middles[mate] for gear, mate in meshes} | dict(seats or {})
    first, *others = (
        replace(centered(gear, placements, middles[gear.name]), off_middle=middles[gear.name] - middles[mate])
        for gear, mate in meshes
    )
    radius, leading = carrier.pins.pitch_radius, planets[0].toothings[0].gear
    first = _with_hub_clear(first, others, planets[0], radius)
    gap, turning = round_step(leading.tooth_depth / 2), orbiting[0].place.orbit
    start = station(min(0.0, *(central.z for central in (first, *others))) - gap - carrier.part.length)
    plate = Instance(carrier.part, Placement(CARRIER, spin=turning), start)
    bore = min(planet.inside[0].diameter if planet.inside else 0.0 for planet in planets)
    longest = max(orbiting, key=lambda own: own.end)
    pin = _pin(carrier.pins.diameter, carrier.part.length, bore, (longest.end if bore else 0.0) - start)
    pins = [Instance(pin, Placement(PIN, own.place.center, 0.0, turning, turning), start) for own in orbiting]
    distance = center_distance(0j, complex(radius), carrier.center_fit)
    rings = [own for own in (first, *others) if own.part.toothings[0].gear.teeth.internal]
    rims = {ring.part.radius: ring.z for ring in rings}  # rings of one size share their dimension
    planes = [Plane(middles[gear], distance, caption) for gear, caption in (captions or {}).items()]
    return Assembly(
        (first, *orbiting, *others, plate, *pins),
        tuple(planes or [Plane(middle, distance)]),
        (
            diameter_at(start, radius),
            *(diameter_at(z, rim) for rim, z in rims.items()),
            overall_length([first, orbiting[0], longest, *others, plate]),
        ),
    )


def _with_hub_clear(gear: Instance, others: Sequence[Instance], planet: Part, distance: float) -> Instance:
    """Turned round, with its hub toward the carrier, if the hub would strike the gears of a later plane."""
    (toothing,) = gear.part.toothings
    hub = max((own.radius for own in gear.part.outside[1:]), default=0.0)
    teeth_end = gear.z + toothing.end
    openings = [(own.z, own.part.steps[0].inner.radius) for own in others]
    openings += [(step.start, distance - step.outer.radius) for step in planet.steps]
    if any(teeth_end <= z < gear.end and radius < hub for z, radius in openings):
        part = replace(gear.part, toothings=(toothing.with_helices_exchanged(),))
        return replace(gear, part=part, z=station(teeth_end - gear.part.length), flipped=True)
    return gear


def _pin(diameter: float, pressed: float, bore: float, length: float) -> Part:
    """It runs through a planet of this `bore`, with the length `pressed` in the carrier. A solid planet has
    a journal in its place; that, and a pin beyond the table of fits, are given in words alone."""
    length = station(length)
    if not bore or diameter > _LARGEST_FITTED_PIN:
        words = Message("bought.pin" if bore else "bought.journal", diameter=diameter, length=length)
        return Part(name=PIN, outside=(Cylinder(diameter, length),), designation=words, look="whole")
    chamfer = round_step(min(diameter, 2 * pressed, 2 * (length - pressed)) / 20)
    bare = math.isclose(bore, diameter)  # otherwise a bearing goes between them
    running, runout = fits.fit(diameter, "f7" if bare else "h6"), fits.tolerance_grade(diameter, 6)
    held = Cylinder(diameter, pressed, fits.fit(diameter, "p6"), (chamfer, 0.0), runout=runout)
    seat = Cylinder(diameter, station(length - pressed), running, (0.0, chamfer), datum=DATUM)
    return Part(name=PIN, outside=(held, seat), fitted_finish=0.8, look="whole")
