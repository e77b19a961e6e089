"""A machine from outside, with the sizes that its user needs to mount it."""

from dataclasses import replace

from drafting.paper.figure import Figure
from drafting.paper.marks import Path
from drafting.views.dimensioning import CodesAlone
from drafting.views.part_faces import PartFaces
from drafting.views.part_section import SectionNotes
from drafting.views.section import Section
from drafting.wording import Wording
from geometry.parts.assembly import Instance
from geometry.parts.part import Part, Surface
from geometry.parts.shapes import Distance, diameter_at, station
from geometry.trains.placement import Placement


class OutsideViews:
    """`body` is the envelope of an assembly. Its lengths run from the `mounting_face`, before its spigot."""

    def __init__(self, body: Part, mounting_face: float, wording: Wording) -> None:
        self.body, self.wording, self.sizes = body, wording, _sizes(body, mounting_face)
        self.faces = PartFaces(body, wording, dots=False, always_lettered=True, near_ends=True)
        plain = replace(body, features=tuple(own for own in body.features if not own.callout))
        self.cut = Section([Instance(plain, Placement(body.name))])

    def face(self, scale: float, back: bool) -> Figure:
        figure = self.faces.bare(scale, back=back)
        self.faces.add_callouts(figure, scale, back=back)
        return figure

    def side(self, scale: float) -> Figure:
        figure, codes = Figure(self.cut.marks(scale)), CodesAlone(self.wording.language)
        for holes in (own for own in self.body.features if own.pitch_radius):
            for ends in holes.center_lines:
                figure.add(Path([end * scale for end in ends], "CENTER"))
        notes = SectionNotes(figure, self.body, (), self.cut.box(scale), scale, codes)
        notes.add_buried(notes.add_sizes(self.sizes))
        return figure


def _sizes(body: Part, mounting_face: float) -> list[Distance]:
    outside = [own for own in body.surfaces if not own.inside]
    hollow = [own for own in body.surfaces if own.inside and own.cylinder.diameter]
    bores = [own for own in hollow if own.cylinder.fit]
    index = [own.start for own in outside].index(station(mounting_face))
    flange, spigot, nose = outside[index - 1 : index + 2]
    # What drives it stands against the motor's plate, or against the shoulder of the shaft's end.
    first, behind, last = outside[0], outside[0 if bores else 1], outside[-1]
    widest = max([flange, first, *outside], key=lambda own: own.cylinder.diameter)
    shown = dict.fromkeys([first, widest, flange, spigot, nose, last, *bores])
    given = {own.cylinder.diameter for own in shown if not own.inside}
    # Each further diameter of the body stands on its longest stretch. The shaft's seal land is left out.
    body_steps = sorted(outside[1 if bores else 2 : index], key=lambda own: own.cylinder.length)
    longest = {
        own.cylinder.diameter: own._replace(cylinder=replace(own.cylinder, fit=None)) for own in body_steps
    }
    shown |= dict.fromkeys(own for diameter, own in longest.items() if diameter not in given)
    return [
        *(diameter_at(own.end, own.cylinder.radius)._replace(fit=own.cylinder.fit) for own in shown),
        *(_length(own, own) for own in (first, spigot, last, *bores[:1])),
        *(_length(bores[0], own) for own in hollow[-1:] if bores),
        *(_length(*ends) for ends in ((behind, flange), (spigot, outside[-2]))),
        _length(first, last)._replace(role="reference"),
    ]


def _length(first: Surface, last: Surface) -> Distance:
    return Distance(complex(first.start, -first.cylinder.radius), complex(last.end, -last.cylinder.radius))
