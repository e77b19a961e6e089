"""Choosing frame and scale."""

from drafting.paper.box import Box
from drafting.paper.figure import Figure
from drafting.paper.frame import load_frames
from drafting.paper.layout import Content, lay_out
from drafting.paper.marks import Text, rectangle


def labelled_square(label):
    """20 mm wide, with a label that must stand within it."""

    def views(scale):
        half = 10 * scale.factor
        figure = Figure([rectangle(Box(-half, -half, half, half), "OUTLINE")])
        figure.add_clear([[Text(label, 0j, "center")]])
        return [figure]

    return Content(size=20.0, wanted_size=20.0, views=views)


def test_a_view_whose_lettering_touches_takes_a_larger_sheet():
    frames = load_frames(None, None)
    (short,), (long,) = (lay_out(labelled_square("0" * count), frames, None, "") for count in (5, 60))
    assert (short.frame.name, short.scale.ratio) == ("A4", 5)
    assert (long.frame.name, long.scale.ratio) == ("A3", 10)


def test_it_is_still_drawn_at_a_fixed_scale():
    (page,) = lay_out(labelled_square("0" * 60), load_frames(None, None), 1.0, "")
    assert page.frame.name == "A4"


def test_a_view_too_long_for_the_wanted_size_gets_the_smallest_sheet_for_its_best_scale():
    def views(scale):
        return [Figure([rectangle(Box(0, 0, 700 * scale.factor, 30 * scale.factor), "OUTLINE")])]

    (page,) = lay_out(Content(size=30.0, wanted_size=60.0, views=views), load_frames(None, None), None, "")
    assert (page.frame.name, page.scale.ratio) == ("A1", 1)
