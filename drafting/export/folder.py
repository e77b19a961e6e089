"""Replacing the set in a folder: all of it or none, and never a file that is not ours.

A hidden manifest lists the files that we wrote, with their hashes.
"""

import hashlib
import json
import os
import re
import shutil
import sys
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from drafting.errors import DrawingError, reason_of
from drafting.export.folder_guards import locked, uninterrupted

MANIFEST = ".geardraft.json"
STAGING = ".geardraft-staging"
_OWN_NAME = re.compile(r"(profiles/)?[\w-]+\.(dxf|pdf|svg|png|json|csv)", re.ASCII)
Content = bytes | Path  # a file too large for memory is moved in


def write_set(folder: Path, files: Mapping[str, bytes], stamp: str = "") -> list[Path]:
    """`stamp` stands for the input, for `intact_stamp`. A file of ours that was edited since is kept beside
    its successor, with .edited after its name."""
    with writing_to(folder):
        if not _created(folder, files, stamp):
            with locked(folder):
                replace_files(folder, files, stamp, MANIFEST)
    return [folder / name for name in files]


def intact_stamp(folder: Path, manifest: str = MANIFEST) -> str | None:
    """The stamp that the files were written with, if all are there and unchanged."""
    stamp, files = _read_manifest(folder / manifest)
    with suppress(OSError):
        if files and all(_unchanged(folder / name, digests) for name, digests in files.items()):
            return stamp
    return None


def remove_set(folder: Path) -> None:
    """Our own unedited files go, and the folder too if nothing else is in it."""
    with writing_to(folder):
        if (folder / MANIFEST).is_file() and not folder.is_symlink():
            with locked(folder), uninterrupted():
                replace_files(folder, {}, "", MANIFEST)
                (folder / MANIFEST).unlink()
                _prune(folder)


def move_set(folder: Path, target: Path) -> bool:
    """Move our files, if there are any, in place of the set in `target`. The user's own stay."""
    with writing_to(folder), locked(folder):
        names = [name for name in _read_manifest(folder / MANIFEST)[1] if (folder / name).is_file()]
        if not names:
            return False
        remove_set(target)
        for path in (target / name for name in names):
            if os.path.lexists(path) or target.is_symlink():
                raise _in_the_way(path)
        with uninterrupted():
            try:
                with _undoable([(folder / name, target / name) for name in names]):
                    os.replace(folder / MANIFEST, target / MANIFEST)
            finally:
                _prune(folder)
                _prune(target)
    return True


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        cause = f"cannot write to {folder}: {reason_of(error)}"
        remedy = "Choose a folder that you may write to, and close its files."
        raise DrawingError("output", cause, remedy) from None


def refuse_foreign(folder: Path, files: Mapping[str, Content], manifest: str) -> None:
    """Raise if writing `files` would overwrite something that is not ours."""
    if not folder.is_dir():
        raise DrawingError("output", f"{folder} is not a folder", "Name a folder.")
    ours = _read_manifest(folder / manifest)[1]
    for name, content in files.items():
        path = folder / name
        if path.is_dir() or (
            name not in ours and os.path.lexists(path) and not _unchanged(path, digest_of(content))
        ):
            raise _in_the_way(path)
    if (folder / manifest).is_dir():
        raise _in_the_way(folder / manifest)


def replace_files(folder: Path, files: Mapping[str, Content], stamp: str, manifest: str) -> None:
    """Put `files` in place of those that `manifest` lists. The caller holds the folder's lock."""
    refuse_foreign(folder, files, manifest)
    ours, staging = _read_manifest(folder / manifest)[1], folder / STAGING
    digests = {name: digest_of(content) for name, content in files.items()}
    changed = {name: files[name] for name in files if not _unchanged(folder / name, digests[name])}
    moves: list[tuple[Path, Path]] = []
    for name in ours:
        path = folder / name
        if path.is_file() and (name in changed or name not in files):
            edited = not _unchanged(path, ours[name])
            moves.append((path, _free_name(path) if edited else staging / f"earlier-{len(moves)}"))
    moves += [(staging / name, folder / name) for name in changed]
    # In force during the moves, this names both sets' files, so that the next run clears up after a kill.
    both = {name: f"{ours.get(name, '')} {digests.get(name, '')}" for name in (*ours, *files)}
    records = {"interim": _manifest(None, both), "final": _manifest(stamp, digests)}
    if (folder / manifest).is_file():
        records["earlier"] = (folder / manifest).read_bytes()
    with _staged(staging, changed | records), uninterrupted():
        os.replace(staging / "interim", folder / manifest)
        try:
            with _undoable(moves):
                os.replace(staging / "final", folder / manifest)
        except OSError:
            if "earlier" in records:
                os.replace(staging / "earlier", folder / manifest)
            else:
                (folder / manifest).unlink()
            raise


def _in_the_way(path: Path) -> DrawingError:
    cause = f"{path} is in the way, and geardraft did not write it"
    return DrawingError("output", cause, "Move it away, or choose another folder.")


def digest_of(content: Content) -> str:
    if isinstance(content, bytes):
        return hashlib.sha256(content).hexdigest()
    with content.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _unchanged(path: Path, digests: str) -> bool:
    return path.is_file() and digest_of(path) in digests


def _manifest(stamp: str | None, digests: Mapping[str, str]) -> bytes:
    return json.dumps({"stamp": stamp, "files": digests}, indent=1).encode()


def _read_manifest(path: Path) -> tuple[str | None, dict[str, str]]:
    try:
        manifest = json.loads(path.read_bytes())
        files = {name: str(digest) for name, digest in manifest["files"].items() if _OWN_NAME.fullmatch(name)}
        return manifest["stamp"] if isinstance(manifest["stamp"], str) else None, files
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None, {}


@contextmanager
def _staged(staging: Path, files: Mapping[str, Content]) -> Iterator[None]:
    try:
        staging.mkdir(exist_ok=True)
        if staging.is_symlink():
            raise _in_the_way(staging)
        for left in staging.iterdir():  # by a killed run
            if left.is_dir():
                shutil.rmtree(left)
            else:
                left.unlink()
        for name, content in files.items():
            (staging / name).parent.mkdir(exist_ok=True)
            if isinstance(content, bytes):
                (staging / name).write_bytes(content)
            else:
                content.rename(staging / name)
        yield
    finally:
        with uninterrupted():
            shutil.rmtree(staging, ignore_errors=True)


def _created(folder: Path, files: Mapping[str, bytes], stamp: str) -> bool:
    """A new folder appears whole, by one rename. False if it is there already."""
    if os.path.lexists(folder):
        return False
    staging = folder.parent / f"{STAGING}-{digest_of(os.fsencode(folder.name))[:12]}"
    manifest = _manifest(stamp, {name: digest_of(content) for name, content in files.items()})
    try:
        staging.mkdir(parents=True, exist_ok=True)
        with locked(staging):
            if os.path.lexists(folder):  # another run was first
                return False
            with _staged(staging, {**files, MANIFEST: manifest}):
                staging.rename(folder)
        return True
    except FileNotFoundError:
        if not folder.is_dir():
            raise
        return False
    finally:
        if os.path.lexists(folder):
            _prune(staging)


def _prune(folder: Path) -> None:
    for path in (folder / "profiles", folder):
        with suppress(OSError):
            path.rmdir()


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.name}.edited{index or ''}") for index in range(sys.maxsize))
    return next(name for name in names if not os.path.lexists(name))


@contextmanager
def _undoable(moves: list[tuple[Path, Path]]) -> Iterator[None]:
    """Make the moves, and undo them all if one of them or the block fails.

    On Windows that happens to a file that is open in CAD.
    """
    undo: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            target.parent.mkdir(parents=True, exist_ok=True)
            os.replace(source, target)
            undo.append((target, source))
        yield
    except BaseException:
        for new, old in reversed(undo):
            with suppress(OSError):
                os.rename(new, old)
        raise
