"""From a batch's files, folders and tables to its designs, each with a spec or with what is wrong."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from drafting.errors import SpecError
from drafting.export.batch.base import Flat, merged_spec, read_flat
from drafting.export.batch.names import folder_name, identity
from drafting.kinds.loading import Spec
from drafting.spec.tables.grid import MOST_DESIGNS, NAME, too_large
from drafting.spec.tables.rows import Row, read_table
from drafting.spec.values import as_text
from geometry.errors import GeardraftError

_SPEC_SUFFIX = ".toml"
_OTHER_SPREADSHEETS = (".ods", ".numbers", ".xlsb")


@dataclass
class Entry:
    name: str
    source: str
    row: int | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # their letters, by key
    spec: Spec | None = None
    fault: GeardraftError | None = None
    folder: str = ""  # none if the name is unusable or taken

    @property
    def place(self) -> str:
        return f"{self.source}, row {self.row}" if self.row else self.source

    def column_of(self, key: str) -> str:
        """The key's own column, or the first of a table such as ring.bolts."""
        inner = (letters for other, letters in self.columns.items() if other.startswith(f"{key}."))
        return self.columns.get(key) or next(inner, "")


def gather(inputs: Iterable[Path], base: Flat, not_designs: Iterable[Path]) -> list[Entry]:
    """`not_designs` may lie in a folder of specs: the base, and a frame's mapping."""
    sources: list[tuple[Path, Row | None]] = []
    seen, passed_over = set(), set(map(os.path.realpath, not_designs))
    for path in (path for named in inputs for path in _files(named, passed_over)):
        if (real := (os.path.realpath(path), path.name)) not in seen:
            seen.add(real)
            is_spec = path.suffix.lower() == _SPEC_SUFFIX
            sources += [(path, None)] if is_spec else [(path, row) for row in read_table(path)]
        if len(sources) > MOST_DESIGNS:
            raise too_large("input", MOST_DESIGNS, "designs")
    if not sources:
        raise SpecError("input", "there is none", "Name spec files, folders of them or tables.")
    entries = [_of_row(path, row, base) if row else _of_file(path, base) for path, row in sources]
    _assign_folders(entries)
    return entries


def _files(path: Path, passed_over: set[str]) -> Iterator[Path]:
    if not os.path.exists(path):
        raise SpecError("input", f"there is no file or folder {path}", "Check the name.")
    if path.suffix.lower() in _OTHER_SPREADSHEETS:
        raise SpecError(path.name, f"{path.suffix} files cannot be read", "Save it as XLSX or CSV.")
    if not path.is_dir():
        yield path
        return
    try:
        specs = sorted(
            spec
            for spec in path.iterdir()
            if spec.suffix.lower() == _SPEC_SUFFIX
            and not spec.name.startswith((".", "~"))
            and os.path.realpath(spec) not in passed_over
        )
    except OSError as error:
        raise SpecError("input", f"cannot read {path}: {error.strerror}", "Check its permissions.") from None
    if not specs:
        raise SpecError("input", f"{path} holds no .toml spec", "Name tables and inner folders one by one.")
    yield from specs


def _of_file(path: Path, base: Flat) -> Entry:
    entry = Entry(as_text(path.stem), as_text(str(path)))
    try:
        entry.spec = merged_spec(read_flat(path, "spec"), base, path.parent)
    except GeardraftError as error:
        entry.fault = error.with_traceback(None)
    return entry


def _of_row(path: Path, row: Row, base: Flat) -> Entry:
    own = dict(row.values)
    name = own.pop(NAME, "")
    entry = Entry(as_text(str(name) if isinstance(name, bool) else name), row.source, row.number, row.columns)
    try:
        entry.fault = row.fault
        entry.spec = None if row.fault else merged_spec(own, base, path.parent)
    except GeardraftError as error:
        entry.fault = error.with_traceback(None)
    return entry


def _assign_folders(entries: list[Entry]) -> None:
    """The first to ask gets a folder, but a name that is valid as it stands goes before an altered one."""
    wanted = []
    for entry in entries:
        try:
            wanted.append((folder_name(entry.name), entry))
        except SpecError as error:
            entry.fault = entry.fault or error
    owners: dict[str, Entry] = {}
    for folder, entry in sorted(wanted, key=lambda pair: pair[0] != pair[1].name):
        owner = owners.setdefault(identity(folder), entry)
        if owner is entry:
            entry.folder = folder
        else:
            cause = f"{entry.name!r} would share a folder with {owner.name!r} of {owner.place}"
            entry.fault = SpecError(NAME, cause, "Rename one; letter case does not count.")
