"""The files that sum up a batch: its index, and one PDF of every sheet."""

import hashlib
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from drafting.export.batch.index import index_bytes
from drafting.export.batch.names import INDEX, MERGED_PDF
from drafting.export.batch.outcome import Outcome
from drafting.export.folder.manifest import Content, intact_stamp
from drafting.export.folder.moves import FilesOpenError
from drafting.export.folder.replacing import STAGING, refuse_foreign, replace_files, writing_to

_MANIFEST = ".geardraft-batch.json"


def refuse_foreign_summary(output: Path, *, with_pdf: bool) -> None:
    refuse_foreign(output, dict.fromkeys([INDEX, MERGED_PDF] if with_pdf else [INDEX], b""), _MANIFEST)


def write_summary(
    output: Path, outcomes: Sequence[Outcome], fingerprints: Mapping[int, str], *, with_pdf: bool
) -> list[Path]:
    """Returns the files that stay as they were, since another program has them open."""
    index = index_bytes(outcomes)
    sets = [(item.name, item.folder / "set.pdf", item.sheets) for item in outcomes if item.folder]
    with_pdf = with_pdf and bool(sets)
    stamp = hashlib.sha256(repr((index, sorted(fingerprints.items()), with_pdf)).encode()).hexdigest()
    held: list[Path] = []
    while intact_stamp(output, _MANIFEST) != stamp:
        spared = [path.name for path in held]
        try:
            _write(output, index, sets if with_pdf else [], "" if held else stamp, spared)
            break
        except FilesOpenError as error:
            if not {path.name for path in error.paths} <= {INDEX, MERGED_PDF} - set(spared):
                raise
            held += error.paths
    return held


def _write(
    output: Path, index: bytes, sets: list[tuple[str, Path, tuple[str, ...]]], stamp: str, spared: list[str]
) -> None:
    files: dict[str, Content] = {INDEX: index}
    scratch = output / f"{STAGING}-pdf"
    with writing_to(output):
        try:
            if sets and MERGED_PDF not in spared:
                # Imported here, since a run that writes only DXF needs no PDF library.
                from drafting.export.batch.pdf import write_merged_pdf

                scratch.mkdir(exist_ok=True)
                write_merged_pdf(scratch / MERGED_PDF, sets)
                files[MERGED_PDF] = scratch / MERGED_PDF
            replace_files(output, files, stamp, _MANIFEST, spared)
        finally:
            shutil.rmtree(scratch, ignore_errors=True)
