"""Uploaded frames and mappings as a template folder. No name or path from a request reaches the disk."""

import re
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

import msgspec
import tomlkit

from drafting.errors import DrawingError
from drafting.paper.frame import load_frames
from drafting.paper.own_frames.frame_file import FIELD
from drafting.paper.own_frames.mapping import as_mapping, read_table
from drafting.paper.own_frames.template_files import MAX_FRAME_FILES
from geometry.errors import GeardraftError


class Upload(NamedTuple):
    name: str
    content: bytes


class Template(NamedTuple):
    folder: Path | None  # None stands for our own frames
    names: dict[str, str]  # the user's name for each file in it

    def reworded(self, message: str) -> str:
        """With the user's names for the files, in place of ours."""
        if self.folder:
            message = re.sub(re.escape(str(self.folder)) + r"[\\/]?", "", message)
        return re.sub(r"upload-\d+\.\w+", lambda match: self.names.get(match[0], match[0]), message)


def frame_names(uploads: Sequence[Upload]) -> list[str]:
    """The paper sizes that the uploads offer."""
    if not uploads:
        raise DrawingError(FIELD, "no frame was sent", "Choose a DXF file.")
    with template_of(uploads) as template:
        return list(dict.fromkeys(frame.name for frame in load_frames(template.folder, None)))


@contextmanager
def template_of(uploads: Sequence[Upload]) -> Iterator[Template]:
    if not uploads:
        yield Template(None, {})
        return
    if len(uploads) > 2 * MAX_FRAME_FILES:
        raise DrawingError(FIELD, f"{len(uploads)} files are too many", "Send one frame for each size.")
    with tempfile.TemporaryDirectory(prefix="geardraft-") as name:
        folder = Path(name)
        template = Template(folder, {})
        try:
            for index, upload in enumerate(sorted(uploads)):
                own = f"upload-{index:02}.{'toml' if upload.name.lower().endswith('.toml') else 'dxf'}"
                template.names[own] = _last_part(upload.name)
                (folder / own).write_bytes(upload.content)
            for mapping in sorted(folder.glob("*.toml")):
                _tie_to_upload(mapping, template.names)
            yield template
        except GeardraftError as error:
            raise type(error)(*map(template.reworded, (error.field, error.cause, error.remedy))) from None


def _tie_to_upload(path: Path, names: dict[str, str]) -> None:
    """Rewrite a mapping so that its `frame` is one of the uploads, whatever path it gave."""
    mapping = as_mapping(path, read_table(path))
    frames = {own: name.lower() for own, name in names.items() if own.endswith(".dxf")}
    namesake = names[path.name][: -len(".toml")] + ".dxf"
    wanted = [name.lower() for name in (namesake, _last_part(mapping.frame or ""))]
    found = [own for one in wanted for own, name in frames.items() if name == one]
    if not found and len(frames) != 1:
        raise DrawingError(
            FIELD,
            f"the frame of {path.name} is not among the files",
            "Choose the DXF and its mapping together.",
        )
    table = msgspec.to_builtins(mapping) | {"frame": (found or list(frames))[0]}
    path.write_text(tomlkit.dumps(table), "utf-8")


def _last_part(name: str) -> str:
    return PureWindowsPath(name).name
