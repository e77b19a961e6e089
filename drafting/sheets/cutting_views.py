"""The views of a cutting sheet. The tooth space is at the top of the ring, its centre line on x = 0."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from drafting.annotate import symbols
from drafting.annotate.wording import fixed
from drafting.paper.figure import Figure
from drafting.paper.marks import Arc, Path, Text
from drafting.paper.scales import Scale
from drafting.sheets.sheet import Context
from geometry.curves.arcs import Piece, fit_arcs
from geometry.curves.involute import Number, roll_length
from geometry.curves.outline import Outline
from geometry.teeth.gear import InvoluteGear
from geometry.tools.pinion_cutter import Shaping

_POSITIONS_A_SIDE = 5
_RELIEF_WIDTH = 16.0  # on paper, at most


def _upright(points: Number, paper: float) -> Number:
    """From a space centred on +x to one at the top, with its upper flank on the right."""
    return 1j * np.conj(points) * paper


def _stretch(outline: Outline, teeth: int, first: int, count: int) -> tuple[np.ndarray, np.ndarray]:
    """The vertices and bulges of `count` teeth."""
    each = len(outline.points) // teeth
    index = np.arange(first * each, (first + count) * each) % len(outline.points)
    return outline.points[index], outline.bulges[index]


def _curve(piece: Piece, paper: float, layer: str) -> Path:
    points, bulges = fit_arcs(piece, 0.005 / paper)
    return Path(_upright(points, paper), layer, bulges=np.append(-bulges, 0.0))


def _label(figure: Figure, labels: Sequence[tuple[complex, str]], way: int) -> None:
    """Callouts in one column beside the figure, on its right (1) or left (-1), the highest first."""
    edge, level = (figure.box.right + 3 if way > 0 else figure.box.left - 3), math.inf
    for point, text in sorted(labels, key=lambda label: -label[0].imag):
        level = min(point.imag + 3, level - 6)
        figure.add(*symbols.callout(complex(point), complex(edge, level), text, way))


@dataclass(frozen=True)
class CuttingViews:
    gear: InvoluteGear
    shaping: Shaping
    context: Context

    @cached_property
    def _cutter(self) -> Outline:
        return self.shaping.cutter_outline(self.gear.profile_tolerance)

    @cached_property
    def _last_turn(self) -> float:
        """How far the cutter has turned when it has finished a flank at the ring's tip."""
        ring, shaping = self.gear.teeth, self.shaping
        if ring.relief:
            return float(shaping.straight_flank_turn(ring.relief.curve.end))
        roll = roll_length(ring.tip_radius, ring.base_radius) - shaping.action_length
        return float(shaping.involute_turn_at(roll))

    @cached_property
    def _positions(self) -> list[np.ndarray]:
        """One tooth of the cutter as the ring sees it; in the last position it finishes the upper flank."""
        points, _ = _stretch(self._cutter, self.shaping.cutter.teeth, 0, 1)
        turns = np.linspace(-1, 1, 2 * _POSITIONS_A_SIDE + 1) * self._last_turn
        return [self._in_ring(points, turn) for turn in turns]

    def _in_ring(self, point: Number, turn: Number) -> Number:
        side_cut = np.exp(1j * np.sign(turn) * self.gear.teeth.side_turn)
        return self.shaping.in_ring(point, turn) * side_cut

    @property
    def size(self) -> float:
        """The true height of the generation view."""
        return self.gear.teeth.root_radius - min(float(points.real.min()) for points in self._positions)

    def _ring_teeth(self, paper: float, each_side: int) -> Path:
        ring = self.gear.teeth
        outline = self.gear.outline.placed(0j, math.pi / ring.teeth)
        points, bulges = _stretch(outline, ring.teeth, -each_side, 2 * each_side)
        return Path(_upright(points, paper), bulges=-bulges)

    def generation(self, scale: Scale) -> Figure:
        say, paper, ring, shaping = self.context.say, scale.paper, self.gear.teeth, self.shaping
        _, bulges = _stretch(self._cutter, shaping.cutter.teeth, 0, 1)
        figure = Figure(Path(_upright(points, paper), "THIN", bulges=-bulges) for points in self._positions)
        figure.add(self._ring_teeth(paper, 1))
        corner = shaping.tip.point(shaping.tip.sweep / 2)
        last = self._last_turn
        tip_path = Piece(
            lambda turn: shaping.in_ring(corner, turn) * np.exp(1j * ring.side_turn), -last, last
        )
        figure.add(_curve(tip_path, paper, "HIDDEN"))
        origin = 1j * ring.root_radius * paper
        figure.add(Path([origin + 3j, 1j * (figure.box.bottom - 3)], "CENTER"))
        figure.add(Text("O", origin - 2.5 + 3.5j, "center"), *symbols.leader(origin + 12 + 3j, origin + 3j))
        figure.add(Text("x", origin + 13.5 + 3j), Text("y", 1j * (figure.box.bottom - 9.5), "center"))
        figure.add(symbols.arrow(1j * (figure.box.bottom + 4), -1j))
        flank = ring.flank[-1]
        right = [
            (_upright(ring.flank[1].sampled(3)[1], paper), say("Involute", "インボリュート")),
            (_upright(ring.flank[0].sampled(3)[1], paper), say("Fillet", "すみ肉")),
        ]
        if ring.relief:
            right.append((_upright(flank.sampled(3)[1], paper), say("Relief", "修整部")))
        lowest = self._in_ring(np.conj(shaping.cutter_flank[0].sampled(5)[1]), -last)
        straight = len(shaping.cutter_flank) == 3
        name = say("Radial flank", "ラジアルフランク") if straight else say("Cutter", "カッタ")
        left = [
            (_upright(tip_path.point(-0.6 * last), paper), say("Tip's path", "刃先の軌跡")),
            (_upright(lowest, paper), name),
        ]
        _label(figure, right, 1)
        _label(figure, left, -1)
        symbols.add_caption(figure, f"{say('Cutter positions', 'カッタの創成運動')} ({scale.label})", 0.0)
        return figure

    def engagement(self, main: Scale, room: float) -> Figure:
        """The cutter's teeth in the ring's, with the path of contact of the flanks that face right."""
        say, ring, shaping = self.context.say, self.gear.teeth, self.shaping
        scale = main.fitting(math.pi * ring.rack.transverse_module * 2, room)
        paper, distance, teeth = scale.paper, shaping.center_distance, shaping.cutter.teeth
        contact = shaping.contact_path(ring.tip_radius)
        reach = max(float(np.abs(np.angle(piece.sampled(2))).max()) for piece in contact)
        each_side = min(math.ceil(reach * ring.teeth / math.tau + 0.25), max((teeth - 1) // 2, 1))
        points, bulges = _stretch(self._cutter, teeth, 1 - each_side, 2 * each_side - 1)
        figure = Figure([self._ring_teeth(paper, each_side)])
        figure.add(Path(_upright(distance + points, paper), "THIN", bulges=-bulges))
        figure.add(*(_curve(piece, paper, "PHANTOM") for piece in contact))
        figure.add(Path([1j * (figure.box.top + 2), 1j * (figure.box.bottom - 2)], "CENTER"))
        marks = [("A", contact[0].sampled(2)[0]), ("B", contact[-1].sampled(2)[1])]
        if ring.relief:
            marks.append(("I", contact[0].sampled(2)[1]))
        pitch_point = distance + shaping.pitch_radius
        if ring.tip_radius <= pitch_point <= ring.root_radius:
            marks.append(("P", pitch_point))
        placed = sorted(((_upright(point, paper), name) for name, point in marks), key=lambda m: m[0].real)
        level, x = figure.box.top + 3, -math.inf
        for point, name in placed:
            x = max(point.real, x + 5)
            figure.add(Arc(point, 0.5), Path([point, complex(x, level)], "DIMENSION"))
            figure.add(Text(name, complex(x, level + 2.5), "center"))
        symbols.add_caption(figure, f"{say('Path of contact', '接触点の軌跡')} ({scale.label})", 0.0)
        return figure

    def relief_detail(self, main: Scale, room: float) -> Figure:
        """A profile chart: the plain involute is the straight line, and the relief is enlarged further."""
        say, ring = self.context.say, self.gear.teeth
        relief = ring.relief
        assert relief
        along, across = room * 0.7 / relief.length, _RELIEF_WIDTH / relief.amount
        points = relief.curve.sampled(24)
        curve = self.shaping.relief_depth(points) * across + 1j * (np.abs(points) - ring.tip_radius) * along
        top, end = complex(0.0, curve[0].imag), complex(curve[-1])
        figure = Figure(
            [Path([top + 6j, top]), Path(list(curve)), Path([end, end + 6]), Path([top, 0j], "PHANTOM")]
        )
        figure.add(Path([0j, end], "THIN"))
        left = [
            (top, f"Ø{fixed(2 * relief.start_radius)}"),
            (top / 2, say("Plain involute", "インボリュート")),
            (0j, f"Ø{fixed(2 * ring.tip_radius)}"),
        ]
        _label(figure, left, -1)
        _label(figure, [(end, f"{fixed(1000 * relief.amount, 1)} µm")], 1)
        symbols.add_caption(figure, say("Relief, not to scale", "歯先修整線図 (非比例尺)"))
        return figure

    def whole_cutter(self, main: Scale, room: float) -> Figure:
        radius, outline = self.shaping.tip.outer_radius, self._cutter
        scale = main.fitting(2 * radius, room)
        figure = Figure([Path(_upright(outline.points, scale.paper), closed=True, bulges=-outline.bulges)])
        figure.add(*symbols.center_lines(0j, radius * scale.paper + 2))
        symbols.add_caption(figure, f"{self.context.say('Cutter', 'カッタ')} ({scale.label})", 0.0)
        return figure
