import datetime

import pytest

import drafting
from drafting.export.drawing_set import make_set
from drafting.paper import document
from drafting.paper.box import Box
from tests.support.specs import SAMPLES, gear, planetary


def by_ezdxf_alone(monkeypatch, write):
    with monkeypatch.context() as patch:
        patch.setattr(document, "reuse_repeats", lambda doc: None)
        return write()


def test_sets_drawn_one_after_another_have_the_bytes_that_ezdxf_alone_writes(monkeypatch):
    specs = [
        SAMPLES / "planetary.toml",
        planetary(18, 21, 60, drawing={"language": "ja", "title": "減速機", "projection": "first"}),
        gear(24, units="inch", module="2 mm", drawing={"title": "Шестерня"}),
        gear(300, drawing={"attribute_twins": False}),
    ]
    for result in map(drafting.check, specs):
        assert make_set(result).files == by_ezdxf_alone(monkeypatch, lambda r=result: make_set(r).files)


def signed_zero(doc, second):
    doc.modelspace().add_text("A", dxfattribs={"insert": (-0.0 if second else 0.0, 1)})


def style_with_another_handle(doc, second):
    if second:
        doc.layers.add("EARLIER")
    doc.styles.add("OWN", font="arial.ttf")
    doc.dimstyles.add("OWN").dxf.dimtxsty = "OWN"


def xdata(doc, second):
    doc.modelspace().add_text("A").set_xdata("ACAD", [(1000, str(second))])


def proxy_graphic(doc, second):
    doc.modelspace().add_text("A").proxy_graphic = bytes([second] * 8)


@pytest.mark.parametrize("add", [signed_zero, style_with_another_handle, xdata, proxy_graphic])
def test_entities_that_only_seem_alike_are_each_written_as_they_are(monkeypatch, add):
    def write():
        docs = [document.new_document("en") for _ in range(2)]
        for second, doc in enumerate(docs):
            add(doc, second)
        return [document.to_bytes(doc, Box(0, 0, 10, 10), datetime.date(2027, 1, 1)) for doc in docs]

    first, second = write()
    assert first != second
    assert [first, second] == by_ezdxf_alone(monkeypatch, write)
