"""Reading a user's text file, however it was saved."""

import codecs
import os
from pathlib import Path

from drafting.errors import SpecError, reason_of
from geometry.messages import Message

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_BLANKS = "".join(filter(str.isspace, map(chr, range(0x3001)))) + "\u200b\u200e\u200f\u2060\ufeff"
_BLANKS += "\u202a\u202b\u202c\u202d\u202e"


def trimmed(text: str) -> str:
    """Without the spaces and invisible characters around it that copying and pasting leave."""
    return text.strip(_BLANKS)


def path_from(folder: Path, written: str) -> Path:
    """A path that a file in `folder` names. One written on Windows is found on other systems too."""
    path = folder / written
    with_slashes = folder / written.replace("\\", "/")
    return with_slashes if not os.path.exists(path) and os.path.exists(with_slashes) else path


def read_bytes(path: Path, field: str, limit_bytes: int) -> bytes:
    try:
        if path.exists() and not (path.is_file() or path.is_fifo()):
            raise SpecError(field, Message("reading.no_file", path=str(path)), Message("reading.name_file"))
        with path.open("rb") as file:
            data = file.read(limit_bytes + 1)
    except (OSError, ValueError) as error:
        cause = Message("reading.failed", path=str(path), reason=reason_of(error))
        raise SpecError(field, cause, Message("reading.check_name")) from None
    if len(data) > limit_bytes:
        cause = Message("reading.too_large", name=path.name, megabytes=limit_bytes / 1e6)
        raise SpecError(field, cause, Message("reading.check_file"))
    return data


def read_text(path: Path, field: str, limit_bytes: int) -> str:
    return decode(read_bytes(path, field, limit_bytes), field)


def decode(data: bytes, field: str) -> str:
    """UTF-8, UTF-16, UTF-32, Shift-JIS or Windows-1252, with line ends made uniform."""
    text = _unicode(data)
    if text is None and data.startswith(tuple(mark for mark, _ in _MARKS)):
        raise SpecError(field, Message("reading.against_mark"), Message("reading.save_again"))
    if text is None:
        # Imported here, since its patterns take longer to compile than a spec takes to read.
        from drafting.code_pages import decode_legacy

        text = decode_legacy(data, field)
    if "\x00" in text:
        raise SpecError(field, Message("reading.not_text"), Message("reading.save_as_text"))
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def try_decoding(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None


def _unicode(data: bytes) -> str | None:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and data.count(0) > len(data) / 4:
        encoding = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    return try_decoding(data, encoding)
