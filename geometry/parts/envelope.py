"""An assembly as its user sees it: one body, with its keys and the holes that are left for the user."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from geometry.parts.assembly import Assembly, Instance
from geometry.parts.feature import Feature
from geometry.parts.part import Part, Surface
from geometry.parts.shapes import Cylinder, station


def envelope(assembly: Assembly, name: str) -> Part:
    """Of the made parts on the main axis, from the first face of any. It has the bores that open at that
    face, as those for a motor do, and the centre hole in the last face."""
    on_axis = [own for own in assembly.instances if own.part.made and not own.place.center]
    origin = min(own.z for own in on_axis)
    surfaces = [
        own._replace(start=station(part.z - origin + own.start), end=station(part.z - origin + own.end))
        for part in on_axis
        for own in part.shape.surfaces
    ]
    stations = sorted({z for own in surfaces for z in (own.start, own.end)})
    widest, narrowest, open_so_far = [], [], True
    for start, end in pairwise(stations):
        here = sorted((s for s in surfaces if s.start <= start < s.end), key=lambda s: s.cylinder.diameter)
        widest.append((here[-1], start, end))
        if open_so_far := open_so_far and here[0].inside and here[0].cylinder.diameter > 0:
            narrowest.append((here[0], start, end))
    depth = narrowest[-1][2] if narrowest else 0.0
    inside = (*_joined(narrowest), Cylinder(0.0, station(stations[-1] - depth))) if depth else ()
    features = (
        feature.moved(own.z - origin)
        for own in on_axis
        for feature in _left_open(own, assembly)
        if own.place.spin == 0 or not feature.callout
    )
    body = Part(name=name, outside=_joined(widest), inside=inside, look="whole")
    last = max(on_axis, key=lambda own: own.end)
    centres = (own.moved(last.z - origin) for own in last.shape.features if own.on_axis)
    keys = (
        feature.moved(own.z - origin)
        for own in assembly.instances
        for feature in own.shape.features
        for prism in feature.prisms[: not own.part.made]
        if prism.effect == "add" and prism.end > body.step_at(own.z - origin + feature.start).outer.radius
    )
    return replace(body, features=(*features, *centres, *keys))


def _joined(stretches: Iterable[tuple[Surface, float, float]]) -> tuple[Cylinder, ...]:
    groups = ((surface, list(group)) for surface, group in groupby(stretches, key=lambda own: own[0]))
    return tuple(_visible(surface, group[0][1], group[-1][2]) for surface, group in groups)


def _visible(surface: Surface, start: float, end: float) -> Cylinder:
    own, (first, last) = surface.cylinder, surface.cylinder.chamfers
    chamfers = first if start == surface.start else 0.0, last if end == surface.end else 0.0
    return replace(own, length=station(end - start), chamfers=chamfers, datum="", runout=None, finish=None)


def _left_open(instance: Instance, assembly: Assembly) -> Iterator[Feature]:
    """A keyway, the holes across the axis, and those along it in which no part stands."""
    for feature in instance.shape.features:
        if feature.shapes_bore or (feature.callout and any(own.toward is not None for own in feature.prisms)):
            yield feature
        elif feature.callout and feature.callout.position_tolerance is not None:
            hole = instance.place.locate(feature.callout.targets[0].center)
            start, end = instance.z + feature.start, instance.z + feature.end
            others = (own for own in assembly.instances if own.z < end and start < own.end)
            if not any(abs(own.place.center - hole) < 1e-3 for own in others):
                yield feature
