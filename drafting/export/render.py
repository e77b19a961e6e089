"""A sheet's DXF as PDF, SVG or PNG: black on white, at the paper's true size."""

import io
import threading
from collections.abc import Iterable
from typing import Any

import ezdxf
import matplotlib
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_mixed import MixedModeRenderer
from matplotlib.figure import Figure
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from drafting.export.ink import Ink, trace
from drafting.export.typeset import Run, runs

_MM_PER_INCH = 25.4
_PNG_DPI = 150
_SETTINGS: Any = {
    "pdf.fonttype": 42,
    "pdf.use14corefonts": False,
    "svg.hashsalt": "geardraft",
    "path.simplify": False,
    "savefig.bbox": "standard",
    "savefig.transparent": False,
}
_NO_TIMESTAMP: dict[str, dict[str, Any]] = {
    "pdf": {"CreationDate": None, "Creator": "geardraft"},
    "svg": {"Date": None, "Creator": "geardraft"},
    "png": {"Software": "geardraft"},
}
# Matplotlib's settings and fonts belong to the whole process.
_MATPLOTLIB = threading.Lock()


def render(dxf: bytes, paper: tuple[float, float], factor: float, file_format: str) -> bytes:
    """`paper` is width and height in mm, with its corner at the origin and `factor` model units to the mm."""
    ink = trace(ezdxf.read(io.StringIO(dxf.decode("utf-8"), newline=None)), factor)
    output = io.BytesIO()
    with _MATPLOTLIB, matplotlib.rc_context(_SETTINGS):
        figure = Figure(figsize=(paper[0] / _MM_PER_INCH, paper[1] / _MM_PER_INCH))
        figure.add_artist(_Sheet(ink, factor, real_text=file_format == "pdf"))
        figure.savefig(
            output, format=file_format, dpi=_PNG_DPI, facecolor="white", metadata=_NO_TIMESTAMP[file_format]
        )
    return output.getvalue()


def merge_pdfs(pages: Iterable[tuple[tuple[str, ...], bytes]]) -> bytes:
    """One PDF of all the pages. Each comes with its bookmark's path, such as ("winch", "sun")."""
    from pypdf import PdfReader, PdfWriter

    writer = PdfWriter()
    bookmarks: dict[tuple[str, ...], Any] = {}
    for path, content in pages:
        page = writer.add_page(PdfReader(io.BytesIO(content)).pages[0])
        for depth, title in enumerate(path, start=1):
            if depth == len(path) or path[:depth] not in bookmarks:
                bookmarks[path[:depth]] = writer.add_outline_item(
                    title, page, bookmarks.get(path[: depth - 1])
                )
    writer.page_mode = "/UseOutlines"
    output = io.BytesIO()
    writer.write(output)
    return output.getvalue()


class _Sheet(Artist):
    """One artist for the whole sheet: a patch and a text for each entity would take several times as long."""

    def __init__(self, ink: Ink, factor: float, real_text: bool) -> None:
        super().__init__()
        self._ink, self._factor, self._real_text = ink, factor, real_text

    def draw(self, renderer: RendererBase) -> None:
        per_mm = renderer.points_to_pixels(72 / _MM_PER_INCH)
        to_page = Affine2D().scale(float(per_mm) / self._factor)
        pen = renderer.new_gc()
        pen.set_foreground("black")
        pen.set_capstyle("round")
        pen.set_joinstyle("round")
        pen.set_snap(False)
        pen.set_linewidth(0)
        for path, grey in self._ink.fills:
            renderer.draw_path(pen, path, to_page, (grey, grey, grey))
        for run in (run for text in self._ink.texts for run in runs(text)):
            if self._real_text:
                _draw_pdf_text(renderer, run, to_page)
            elif run.content.strip():
                outline = TextPath((0, 0), run.content.replace("$", r"\$"), prop=run.font)
                renderer.draw_path(pen, outline, run.placement + to_page, (0, 0, 0))
        for weight, paths in self._ink.strokes.items():
            pen.set_linewidth(weight * 72 / _MM_PER_INCH)
            renderer.draw_path(pen, Path.make_compound_path(*paths), to_page)
        pen.restore()


def _draw_pdf_text(renderer: RendererBase | MixedModeRenderer, run: Run, to_page: Affine2D) -> None:
    """Matplotlib cannot condense text, so the page's own matrix is set around it."""
    from matplotlib.backends.backend_pdf import Op

    pdf: Any = renderer
    pen = pdf.new_gc()
    # Done before the save, because the renderer must not lose track of the state that the restore brings back.
    pdf.check_gc(pen, pen.get_rgb())
    pdf.file.output(Op.gsave, *map(float, (run.placement + to_page).to_values()), Op.concat_matrix)
    pdf.draw_text(pen, 0, 0, run.content, run.font, 0)
    pdf.file.output(Op.grestore)
