"""One bookmarked PDF of many sets, written as it is read: pypdf's own writer keeps every page in memory."""

import io
from array import array
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, BinaryIO

from pypdf import PdfReader
from pypdf.generic import IndirectObject, NameObject

_CATALOG, _PAGES, _OUTLINES = 1, 2, 3
_Bookmark = tuple[str, int, Sequence[Any]]  # title, page object and the bookmarks under it


def write_merged_pdf(target: Path, sets: Iterable[tuple[str, Path, Sequence[str]]]) -> None:
    """Each set is its name, its PDF and the names of that PDF's pages."""
    with target.open("wb") as file:
        writer, bookmarks = _Writer(file), []
        for name, path, sheets in sets:
            pages = writer.copy_pages(PdfReader(io.BytesIO(path.read_bytes())))
            bookmarks.append((name, pages[0], [(*sheet, ()) for sheet in zip(sheets, pages, strict=True)]))
        writer.finish(bookmarks)


class _Writer:
    def __init__(self, file: BinaryIO) -> None:
        self._file = file
        self._offsets = array("q", [0] * (_OUTLINES + 1))
        self._pages: list[int] = []
        file.write(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")

    def copy_pages(self, reader: PdfReader) -> list[int]:
        numbers: dict[int, int] = {}

        def renumbered(item: Any) -> Any:
            if isinstance(item, IndirectObject):
                if item.idnum not in numbers:
                    numbers[item.idnum] = self._reserve()
                    self._put(numbers[item.idnum], renumbered(item.get_object()))
                return IndirectObject(numbers[item.idnum], 0, reader)
            if isinstance(item, dict):
                dict.update(item, {key: renumbered(value) for key, value in dict.items(item)})
            elif isinstance(item, list):
                item[:] = map(renumbered, item)
            return item

        first = len(self._pages)
        for page in list(reader.pages):
            del page["/Parent"]
            renumbered(page)[NameObject("/Parent")] = IndirectObject(_PAGES, 0, reader)
            self._pages.append(self._reserve())
            self._put(self._pages[-1], page)
        reader.close()
        return self._pages[first:]

    def finish(self, bookmarks: Sequence[_Bookmark]) -> None:
        kids = "\n".join(f"{page} 0 R" for page in self._pages)
        self._put(_PAGES, f"/Type /Pages /Count {len(self._pages)} /Kids [{kids}]")
        self._put(_OUTLINES, f"/Type /Outlines /Count {len(bookmarks)} {self._outline(bookmarks, _OUTLINES)}")
        self._put(
            _CATALOG,
            f"/Type /Catalog /Pages {_PAGES} 0 R /Outlines {_OUTLINES} 0 R /PageMode /UseOutlines "
            "/ViewerPreferences << /PrintScaling /None >>",
        )
        start, count = self._file.tell(), len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % count)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        self._file.write(b"trailer\n<< /Size %d /Root %d 0 R >>\n" % (count, _CATALOG))
        self._file.write(b"startxref\n%d\n%%%%EOF\n" % start)

    def _outline(self, bookmarks: Sequence[_Bookmark], parent: int) -> str:
        """Write one level, and return the entries that its parent needs."""
        numbers = [self._reserve() for _ in bookmarks]
        for index, (title, page, children) in enumerate(bookmarks):
            text = title.encode("utf-16-be", errors="replace").hex()
            entries = f"/Title <feff{text}> /Parent {parent} 0 R /Dest [{page} 0 R /Fit]"
            if index:
                entries += f" /Prev {numbers[index - 1]} 0 R"
            if index + 1 < len(numbers):
                entries += f" /Next {numbers[index + 1]} 0 R"
            if children:  # a negative count shows them folded
                entries += f" /Count {-len(children)} {self._outline(children, numbers[index])}"
            self._put(numbers[index], entries)
        return f"/First {numbers[0]} 0 R /Last {numbers[-1]} 0 R"

    def _reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets) - 1

    def _put(self, number: int, content: Any) -> None:
        """`content` is an object of pypdf's, or a dictionary's entries as text."""
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj\n" % number)
        if hasattr(content, "write_to_stream"):
            content.write_to_stream(self._file)
        else:
            self._file.write(f"<< {content} >>".encode())
        self._file.write(b"\nendobj\n")
