"""Choosing frame and scale for a sheet from the measured sizes of what goes on it."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from drafting.errors import DrawingError
from drafting.paper import packing
from drafting.paper.box import Box
from drafting.paper.figure import Figure
from drafting.paper.frame import Frame
from drafting.paper.marks import Path
from drafting.paper.packing import Block
from drafting.paper.scales import Scale, standard_scales
from geometry.messages import Message
from geometry.records import keyword_record

# The paper that a detail's main size may take, tried in turn.
DETAIL_ROOMS = (60.0, 42.0, 30.0, 18.0)
_SMALLEST_VIEW = 24.0
# From A2 up, lettering is 3.5 mm where that fits.
_LARGE_SHEET, _LARGE_ZOOM = 500.0, 1.4
# A large sheet that is less full gives way to a smaller, fuller one, down to this share of the wanted size.
_WELL_FILLED, _REDUCED = 0.62, 0.5
# The least paper that dimensions add to the main views, and that a detail takes.
_LEAST_MARGINS, _LEAST_DETAIL = 35 + 25j, 35 + 30j


@keyword_record
class Content:
    """`size` is the main view's true height, and `wanted_size` the least that shows it well on paper.

    Tables run down from the top right corner in their order, the parts list stands on the title block, and
    the notes at the lower left. Views and details share the rest.
    """

    size: float
    wanted_size: float
    views: Callable[[Scale], list[Figure]]
    views_apart: Callable[[Scale], list[Figure]] | None = None  # the same, for a frame that they overreach
    extent: complex = 0j  # true width and height of the first figure's metal, to rule out scales unbuilt
    least_size: float = 0.0  # for a crowded view, which no smaller sheet may take below this
    aligned: bool = False  # the views stay in one row or one column, with their origins in line
    details: Sequence[Callable[[Scale, float], Figure]] = ()  # from the main scale and the room
    tables: Sequence[Figure] = ()
    parts_lists: Sequence[Figure] = ()  # the same list in several shapes
    notes: Sequence[Figure] = ()  # the same notes in several shapes
    stamp: Figure | None = None  # on every page


class Page(NamedTuple):
    frame: Frame
    scale: Scale
    figures: list[tuple[Figure, complex]]  # each with its offset, in paper mm over the scale's zoom

    @property
    def fullness(self) -> float:
        """The share of the frame that is taken."""
        drawn = sum(_area(figure.box) for figure, _ in self.figures) * self.scale.zoom**2
        return (drawn + sum(map(_area, self.frame.reserved))) / _area(self.frame.area)


class _Item(NamedTuple):
    shapes: Sequence[Figure]
    corner: complex
    floating: bool = False
    listed: bool = False  # one of those that keep their order in this corner
    pieces: Sequence[Sequence[Box]] = ()


def lay_out(content: Content, frames: Sequence[Frame], fixed_scale: float | None, name: str) -> list[Page]:
    """One page on the smallest frame that shows the part well. On frames too small for that, what does
    not fit goes on further pages."""
    trial = _Trials(content)
    page = trial.first_page(frames, fixed_scale, content.wanted_size)
    if not page:
        trial.clear_only = False
        page = trial.first_page(frames, fixed_scale, content.wanted_size)
    if page and page.frame.width > _LARGE_SHEET and page.fullness < _WELL_FILLED:
        smaller = frames[: frames.index(page.frame)]
        other = trial.first_page(
            smaller, fixed_scale, max(_REDUCED * content.wanted_size, content.least_size)
        )
        page = other if other and other.fullness > page.fullness else page
    trial.clear_only = False
    if not page and (largest := trial.first_page(frames[::-1], fixed_scale, _SMALLEST_VIEW)):
        page = trial.first_page(frames, largest.scale.ratio, _SMALLEST_VIEW)
    if page:
        return [page]
    frame = frames[-1]
    # The last resort is for a part so long that it must be drawn as a sliver.
    for with_table, least_size in ((True, _SMALLEST_VIEW), (False, _SMALLEST_VIEW), (False, 1.0)):
        for ratio in trial.ratios(frame, fixed_scale, least_size):
            if pages := trial.several_pages(frame, ratio, with_table):
                return pages
    if fixed_scale:
        fitting = (
            r for r in trial.ratios(frame, None, 0.0) if r < fixed_scale and trial.several_pages(frame, r)
        )
        best = next(fitting, None)
        raise DrawingError(
            "drawing.scale",
            Message("layout.not_at_scale", sheet=name, frame=frame.name, scale=Scale(fixed_scale).label),
            Message("layout.use_scale", scale=Scale(best).label) if best else Message("layout.use_smaller"),
        )
    cause = Message("layout.at_no_scale", sheet=name, frame=frame.name)
    raise DrawingError("drawing.sheet", cause, Message("layout.use_larger"))


class _Trials:
    def __init__(self, content: Content) -> None:
        self.content = content
        self.clear_only = True  # it passes over views whose lettering touches
        self.views = cache(content.views)
        self.ways = [self.views, *([cache(content.views_apart)] if content.views_apart else [])]
        self.details = [cache(detail) for detail in content.details]
        self.stamps = [_Item([content.stamp], packing.TOP_LEFT)] if content.stamp else []
        self.tables = [_Item([table], packing.TOP_RIGHT, listed=True) for table in content.tables]
        self.lists = [[_Item([own], packing.BOTTOM_RIGHT)] for own in content.parts_lists] or [[]]

    def ratios(self, frame: Frame, fixed: float | None, least_size: float) -> list[float]:
        if fixed:
            return [fixed]
        return [
            ratio
            for ratio in standard_scales()
            if least_size <= self.content.size * ratio < frame.area.height - 20
        ]

    def first_page(self, frames: Sequence[Frame], fixed: float | None, least_size: float) -> Page | None:
        for frame in frames:
            for ratio in self.ratios(frame, fixed, least_size):
                if page := self._single_page(frame, ratio):
                    return page
        return None

    def _single_page(self, frame: Frame, ratio: float) -> Page | None:
        for zoom in (_LARGE_ZOOM, 1.0) if frame.width > _LARGE_SHEET else (1.0,):
            scale = Scale(ratio, zoom)
            if not self._lettered(frame, scale, self._stand_ins(scale.factor)):
                continue
            for way in self.ways:
                if self.clear_only and any(view.crowded for view in way(scale)):
                    continue
                views = self._view_items(way(scale))
                for room in DETAIL_ROOMS:
                    if found := self._lettered(frame, scale, [*views, *self._detail_items(scale, room)]):
                        return found.page()
                    if not self.details or not self._lettered(frame, scale, views):
                        break
        return None

    def _lettered(self, frame: Frame, scale: Scale, pictures: list[_Item]) -> "_Arrangement | None":
        """With all the tables and notes in their places, and the notes as wide as the pictures allow."""

        def arranged(*lowest: _Item) -> _Arrangement | None:
            found = _Arrangement(frame, scale, [*lowest, *self.tables, *self.stamps, *pictures])
            return None if found.left_over else found

        notes = [[_Item([shape], packing.BOTTOM_LEFT)] for shape in self.content.notes] or [[]]
        choices = (arranged(*listed, *own) for listed in self.lists if arranged(*listed) for own in notes)
        return next(filter(None, choices), None)

    def _stand_ins(self, factor: float) -> list[_Item]:
        """No larger than the views and the details, and far cheaper to make."""
        sizes = [self.content.extent * factor + _LEAST_MARGINS, *(_LEAST_DETAIL for _ in self.details)]
        return [_Item([Figure([Path([0j, size])])], packing.TOP_LEFT) for size in sizes]

    def _view_items(self, views: list[Figure]) -> list[_Item]:
        if self.content.aligned and views[1:]:
            return [_in_line(*views)]
        return [_Item([view], packing.TOP_LEFT, floating=True) for view in views]

    def _detail_items(self, scale: Scale, room: float) -> list[_Item]:
        return [_Item([make(scale, room)], packing.BOTTOM_LEFT, floating=True) for make in self.details]

    def several_pages(self, frame: Frame, ratio: float, with_table: bool = False) -> list[Page] | None:
        """The first page must hold the main view, and `with_table` the first table too."""
        scale, pages = Scale(ratio), []
        main, *views = (_Item([view], packing.TOP_LEFT, floating=True) for view in self.views(scale))
        notes = [_Item(self.content.notes, packing.BOTTOM_LEFT)] if self.content.notes else []
        lists = [_Item(self.content.parts_lists, packing.BOTTOM_RIGHT)] if self.content.parts_lists else []
        first = self.tables[:1] if with_table else []
        needed = [*first, *self.stamps, main]
        items = [*self.tables[len(first) :], *lists, *notes, *views]
        items += self._detail_items(scale, DETAIL_ROOMS[-2])
        while True:
            arrangement = _Arrangement(frame, scale, [*needed, *items])
            if any(item in needed for item in arrangement.left_over):
                return None
            pages.append(arrangement.page())
            if not arrangement.left_over:
                return pages
            needed, items = [arrangement.left_over[0], *self.stamps], arrangement.left_over[1:]


class _Arrangement:
    """Items packed in the order given."""

    def __init__(self, frame: Frame, scale: Scale, items: list[_Item]) -> None:
        self.frame, self.scale, self.items = frame, scale, items
        self.area = _shrunk(frame.area, scale.zoom)
        self.reserved = [_shrunk(box, scale.zoom) for box in frame.reserved]
        self.blocks = [
            Block([shape.box for shape in item.shapes], item.corner, item.floating, item.listed, item.pieces)
            for item in items
        ]
        self.places = packing.pack(self.area, self.reserved, self.blocks)
        self.left_over = [item for item, place in zip(items, self.places, strict=True) if not place]

    def page(self) -> Page:
        packing.spread(self.area, self.reserved, self.blocks, self.places)
        placed = [
            (item.shapes[at.shape], at.box) for item, at in zip(self.items, self.places, strict=True) if at
        ]
        return Page(
            self.frame, self.scale, [(figure, box.center - figure.box.center) for figure, box in placed]
        )


def _area(box: Box) -> float:
    return box.width * box.height


def _shrunk(box: Box, zoom: float) -> Box:
    return Box(*(side / zoom for side in box))


def _in_line(main: Figure, *others: Figure) -> _Item:
    """As a row, on the side where the main figure has its origin, and as a column."""
    row, column, gap = Figure(main.marks), Figure(main.marks), 2 * packing.GAP
    leftward, stacked = main.box.center.real > 0, [main.box]
    for other in others:
        box = other.box
        aside = row.box.left - gap - box.right if leftward else row.box.right + gap - box.left
        row.add(*other.moved(aside))
        above = (own for mark in column.marks if (own := mark.box).left < box.right and box.left < own.right)
        down = 1j * (min(own.bottom for own in above) - packing.GAP - box.top)
        column.add(*other.moved(down))
        stacked.append(box.moved(down))
    return _Item([row, column], packing.TOP_LEFT, floating=True, pieces=[[row.box], stacked])
