"""The face views of one part, with the callouts or the letters of its holes."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from string import ascii_lowercase
from typing import NamedTuple

from drafting.annotate import symbols
from drafting.paper.figure import Figure
from drafting.paper.marks import Mark
from drafting.views.face import DOT_RADIUS, Seen, face_view
from drafting.wording import Wording
from geometry.parts.dimensions import throws
from geometry.parts.feature import Callout, Feature
from geometry.parts.part import Part
from geometry.parts.shapes import DATUM, Circle


class Holes(NamedTuple):
    """A pattern as the view with its letter shows it. Where the part has both views, the angles of all its
    patterns count in the front one, and those of the `back` are `mirrored`."""

    letter: str
    callout: Callout
    back: bool
    mirrored: bool

    def _angle(self, hole: Circle) -> float:
        return round(math.degrees(cmath.phase(hole.center)) * (-1 if self.mirrored else 1), 6) % 360

    @property
    def angles(self) -> list[float]:
        """In degrees, counter-clockwise from the top, the first first."""
        return sorted(map(self._angle, self.callout.targets))

    @property
    def first(self) -> Circle:
        return min(self.callout.targets, key=self._angle)


class PartFaces:
    """The front is seen from beyond the last face. Holes that are made from the first face get a back view.
    Several patterns get letters, which a table explains, since their angles to each other count. With
    `near_ends`, a view leaves out the keys and bores of the far half."""

    def __init__(
        self,
        part: Part,
        wording: Wording,
        *,
        dots: bool,
        always_lettered: bool = False,
        near_ends: bool = False,
    ) -> None:
        self.part, self.wording, self.dots, self._near_ends = part, wording, dots, near_ends
        holes = [index for index, own in enumerate(part.features) if own.callout and own.prisms]
        front, back = Seen.alone(part), Seen.alone(part.reversed())
        in_front, behind = (
            {index for index in holes if not any(map(seen.hides, seen.part.features[index].prisms))}
            for seen in (front, back)
        )
        on_back, on_front = behind - in_front, in_front - behind
        shaped = any(own.face_distances or (own.callout and not own.prisms) for own in part.features)
        needs_front = part.toothings or throws(part) or shaped or on_front or (holes and not on_back)
        self._labelled: dict[bool, list[Feature]] = {}
        self._seen: dict[bool, Seen] = {}
        if needs_front:
            self._take(False, front, on_back, set(range(len(part.features))) - on_back)
        if on_back:
            self._take(True, back, on_front, on_back if needs_front else set(holes))
        patterns = sum(bool(own.callout and own.callout.targets[0].radius) for own in part.features)
        labelled = (
            (own, side) for side, features in self._labelled.items() for own in features if own.prisms
        )
        self._lettered: dict[int, Holes] = {}
        for own, on_the_back in labelled if patterns > (0 if always_lettered else 1) else ():
            if own.callout:
                letter = ascii_lowercase[len(self._lettered)]
                self._lettered[id(own)] = Holes(
                    letter, own.callout, on_the_back, on_the_back and len(self._seen) > 1
                )

    def _take(self, back: bool, seen: Seen, hidden: set[int], labelled: set[int]) -> None:
        """Holes that the other view shows are left out, unless they come right through."""
        features = list(enumerate(seen.part.features))
        kept = (own for index, own in features if index not in hidden or not all(map(seen.hides, own.prisms)))
        if self._near_ends:
            kept = (own for own in kept if own.callout or own.end > seen.part.length / 2)
        self._seen[back] = Seen.alone(replace(seen.part, features=tuple(kept)))
        self._labelled[back] = [own for index, own in features if index in labelled]

    @property
    def views(self) -> list[bool]:
        """For each that is needed, whether it is the back."""
        return list(self._seen)

    @property
    def lettered(self) -> list[Holes]:
        return list(self._lettered.values())

    def bare(self, scale: float, *, back: bool = False) -> Figure:
        """The first view carries the trace of the section."""
        cut = self.part.look != "whole" and back == self.views[0]
        return face_view([self._seen[back]], scale, cut=cut, dots=self.dots, way=-1 if back else 1)

    def add_callouts(self, figure: Figure, scale: float, *, back: bool = False) -> None:
        for feature in self._labelled[back]:
            if not (callout := feature.callout):
                continue
            if holes := self._lettered.get(id(feature)):
                self._add_letter(figure, holes, scale)
            elif callout.targets[0].radius:
                self._add_hole_callout(figure, callout, scale)
            elif feature.prisms:  # a radial hole, of which the face shows only the mouth
                mouth = 1j * callout.targets[0].center
                way = mouth / abs(mouth) * cmath.rect(1, 0.6)
                symbols.add_callout(figure, mouth * scale, way, self.wording(callout.text))
            elif feature.end == self.part.length and self.dots:
                dot = 1j * callout.targets[0].center * scale + DOT_RADIUS
                symbols.add_callout(figure, dot, 1 + 1.2j, self.wording(callout.text))

    def _add_letter(self, figure: Figure, holes: Holes, scale: float) -> None:
        """At the first hole, on the side of it that lies farthest out within the part."""
        center, radius = holes.first
        outward = center / abs(center)
        edges = (center + outward * cmath.rect(radius, turn / 10) for turn in range(3, 32))
        tip = next((own for own in edges if abs(own) < self.part.radius), center)
        # Away from the section's arrow, and further for a radial hole, which may share another's angle.
        aside = cmath.rect(1, (0.6 if radius else 1.2) * (1 if holes.back else -1))
        symbols.add_callout(figure, 1j * tip * scale, 1j * tip * aside, holes.letter)

    def _add_hole_callout(self, figure: Figure, callout: Callout, scale: float) -> None:
        """At the hole nearest the lower left, with the text under the view."""
        target = min(callout.targets, key=lambda hole: hole.center.real - hole.center.imag)
        hole, floor, zone = 1j * target.center * scale, figure.box.bottom, callout.position_tolerance
        cells = (f"Ø{self.wording.size(zone)}", DATUM) if zone is not None else ()

        def choice(drop: int, slant: int) -> list[Mark]:
            way = cmath.rect(1, math.radians(slant - 90))
            elbow = hole + way * (floor - drop - hole.imag) / way.imag
            marks = symbols.callout(hole + way * target.radius * scale, elbow, self.wording(callout.text))
            return (
                [*marks, *symbols.tolerance_frame(elbow + 1 - 2.75j, "position", cells)] if cells else marks
            )

        figure.add_clear(choice(drop, slant) for drop in range(6, 60, 3) for slant in (8, 20, 35))


def way_between(callouts: Sequence[Callout]) -> complex:
    """From the axis toward the view's lower right, clear of the section's trace, and as far from the holes
    as that allows; in the part's face."""
    holes = [own.center / abs(own.center) for callout in callouts for own in callout.targets if own.center]
    ways = (cmath.rect(1, math.radians(angle)) for angle in range(-150, -100, 2))
    return max(ways, key=lambda way: min((round(abs(way - hole), 6) for hole in holes), default=0.0))
