"""Reading someone else's DXF: any version, any of the usual encodings, within limits."""

import io
import logging
import re
from pathlib import Path

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import toencoding

from drafting.decoding import try_decoding
from drafting.errors import DrawingError
from drafting.paper.field_names import fields_for

FIELD = "drawing.template"
MAX_FILE_BYTES = 10_000_000
_SAVE_AS_DXF = "Open it in your CAD program and save it as DXF."
_BINARY_SIGNATURE = b"AutoCAD Binary DXF"
_ASIAN_ENCODINGS = ("cp932", "gbk")

# What ezdxf repairs in a foreign file is not for the user's terminal.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


def damaged(path: Path, reason: str) -> DrawingError:
    remedy = "Open it in your CAD program, run its audit or recover command, and save it as DXF again."
    return DrawingError(FIELD, f"{path.name} is damaged: {reason}", remedy)


def read_frame_file(path: Path, encoding: str | None) -> Drawing:
    content = _read_bytes(path)
    if re.match(rb"AC\d[\d.]{2}", content):
        raise DrawingError(FIELD, f"{path.name} is a DWG file", _SAVE_AS_DXF)
    if content.startswith(_BINARY_SIGNATURE):
        doc = Drawing.load(binary_tags_loader(content))
        doc.audit()
        return doc
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        content, encoding = content.decode("utf-16").encode(), "utf-8"
    content = content.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n").replace(b"\r", b"\n").lstrip()
    if not re.search(rb"(?m)^ *0 *\n *SECTION", content[:100_000]):
        raise DrawingError(FIELD, f"{path.name} is not a DXF file", _SAVE_AS_DXF)
    if not re.search(rb"(?i)\n *EOF\b", content[-10_000:]):
        raise damaged(path, "its end is missing")
    text = content.decode(encoding or _encoding(path, content), errors="replace")
    # Written as \U+XXXX, the characters reach ezdxf whole whatever code page the file declares.
    escaped = re.sub(r"[^\x00-\x7f]", lambda match: f"\\U+{min(ord(match[0]), 0xFFFD):04X}", text)
    return recover.read(io.BytesIO(escaped.encode("ascii")))[0]


def _read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise DrawingError(FIELD, f"cannot read {path}: {error.strerror}", "Check the path.") from error
    if len(content) > MAX_FILE_BYTES:
        raise DrawingError(
            FIELD,
            f"{path.name} is larger than the limit of {MAX_FILE_BYTES // 1_000_000} MB",
            "Erase all but the frame, purge the file and save it again.",
        )
    return content


def _encoding(path: Path, content: bytes) -> str:
    """The declared code page is trusted unless it is the Western one, which programs write by default."""
    sample = b"\n".join(line for line in content.split(b"\n") if not line.isascii())
    if try_decoding(sample, "utf-8") is not None:
        return "utf-8"
    page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\S+)", content)
    declared = toencoding(page[1].decode("latin-1").upper()) if page else "cp1252"
    if declared != "cp1252" and try_decoding(sample, declared) is not None:
        return declared
    readings = {name: text for name in ("cp1252", *_ASIAN_ENCODINGS) if (text := try_decoding(sample, name))}
    if not readings:
        remedy = 'Save it as DXF R2007 or later, or name its code page in a mapping file: encoding = "cp949".'
        raise DrawingError(FIELD, f"the text in {path.name} is in an unknown encoding", remedy)
    return max(readings, key=lambda name: _plausibility(readings[name], name))


def _plausibility(text: str, encoding: str) -> tuple[int, float]:
    """How many title-block words this reading gives, then the share of everyday characters in it."""
    words = len([word for word in fields_for(text.split("\n")) if not word.isascii()])
    unusual = re.findall(r"[^\x00-\x7f]", text)
    if encoding == "cp1252":
        # An accent stands beside plain letters, and Asian text read as Western has none.
        return words, 1.01 * len(
            re.findall(r"(?<![^\x00-\x7f])[\xa1-\xff]{1,2}(?![^\x00-\x7f])", text)
        ) / len(unusual)
    first, last = (b"\x81\x40", b"\x98\x72") if encoding == "cp932" else (b"\xa1\xa1", b"\xd7\xf9")
    codes = [character.encode(encoding, errors="replace") for character in unusual]
    everyday = [code for code in codes if len(code) == 2 and first <= code <= last and code[1] >= first[1]]
    return words, len(everyday) / len(unusual)
