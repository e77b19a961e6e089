"""Replacing the set in a folder: all of it or none, and never a file that is not ours.

A hidden manifest lists the files that we wrote, with their hashes.
"""

import hashlib
import json
import os
import re
import shutil
import signal
import sys
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from drafting.errors import DrawingError

MANIFEST = ".geardraft.json"
STAGING = ".geardraft-staging"
_OWN_NAME = re.compile(r"(profiles/)?[\w-]+\.(dxf|pdf|svg|png|json)", re.ASCII)


def write_set(folder: Path, files: Mapping[str, bytes], stamp: str = "") -> list[Path]:
    """`stamp` stands for the input, for `is_current`. A file of ours that was edited since is kept beside
    its successor, with .edited after its name."""
    manifest = {"stamp": stamp, "files": {name: _digest(content) for name, content in files.items()}}
    staged = {**files, MANIFEST: json.dumps(manifest, indent=1).encode()}
    try:
        if os.path.lexists(folder):
            with _locked(folder):
                _replace(folder, staged)
        else:
            _create(folder, staged)
    except (OSError, ValueError) as error:
        cause = f"cannot write to {folder}: {getattr(error, 'strerror', None) or error}"
        raise DrawingError(
            "output", cause, "Choose a folder that you may write to, and close its files."
        ) from None
    return [folder / name for name in files]


def is_current(folder: Path, stamp: str) -> bool:
    """Whether the folder holds, whole and unchanged, the set that was written with this stamp."""
    manifest = _manifest(folder)
    return manifest["stamp"] == stamp and all(_unchanged(folder / n, d) for n, d in manifest["files"].items())


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _unchanged(path: Path, digests: str) -> bool:
    return path.is_file() and _digest(path.read_bytes()) in digests


def _manifest(folder: Path) -> dict[str, Any]:
    try:
        manifest = json.loads((folder / MANIFEST).read_bytes())
        files = {name: str(digest) for name, digest in manifest["files"].items() if _OWN_NAME.fullmatch(name)}
        return {"stamp": manifest["stamp"], "files": files}
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        return {"stamp": None, "files": {}}


@contextmanager
def _staged(staging: Path, files: Mapping[str, bytes]) -> Iterator[None]:
    shutil.rmtree(staging, ignore_errors=True)  # what a killed run left
    try:
        for name, content in files.items():
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            (staging / name).write_bytes(content)
        yield
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def _create(folder: Path, files: Mapping[str, bytes]) -> None:
    staging = folder.parent / f"{STAGING}-{_digest(os.fsencode(folder.name))[:12]}"
    with _staged(staging, files):
        staging.rename(folder)


def _replace(folder: Path, files: Mapping[str, bytes]) -> None:
    if not folder.is_dir():
        raise DrawingError("output", f"{folder} is not a folder", "Name a folder.")
    ours, staging = _manifest(folder)["files"], folder / STAGING
    for name, content in files.items():
        path = folder / name
        foreign = (
            name not in (*ours, MANIFEST) and os.path.lexists(path) and not _unchanged(path, _digest(content))
        )
        if foreign or path.is_dir():
            cause = f"{path} is in the way, and geardraft did not write it"
            raise DrawingError("output", cause, "Move it away, or choose another folder.")
    # Written first, this names both sets' files, so that the next run clears up even after a power cut.
    both = {name: f"{ours.get(name, '')} {_digest(files.get(name, b''))}" for name in (*ours, *files)}
    interim = json.dumps({"stamp": None, "files": both}).encode()
    moves = []
    for name in ours:
        path = folder / name
        if path.is_file() and not _unchanged(path, ours[name]):
            moves.append((path, _free_name(path)))
        elif path.is_file() and name not in files:
            moves.append((path, staging / f"stale-{len(moves)}"))
    moves = [
        (staging / "interim", folder / MANIFEST),
        *moves,
        *((staging / name, folder / name) for name in files),
    ]
    with _staged(staging, {**files, "interim": interim}), _uninterrupted():
        _move_all(moves, staging)


def _free_name(path: Path) -> Path:
    names = (path.with_name(f"{path.name}.edited{index or ''}") for index in range(sys.maxsize))
    return next(name for name in names if not os.path.lexists(name))


def _move_all(moves: list[tuple[Path, Path]], staging: Path) -> None:
    """Undo them all if one fails, as it does on Windows for a file that is open in CAD."""
    undo: list[tuple[Path, Path]] = []
    try:
        for source, target in moves:
            target.parent.mkdir(exist_ok=True)
            steps = [(target, staging / f"replaced-{len(undo)}")] if os.path.lexists(target) else []
            for old, new in [*steps, (source, target)]:
                os.replace(old, new)
                undo.append((new, old))
    except BaseException:
        for new, old in reversed(undo):
            with suppress(OSError):
                os.rename(new, old)
        raise


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold back Ctrl-C and termination until the block is through."""
    caught: list[int] = []
    numbers = (signal.SIGINT, signal.SIGTERM) if threading.current_thread() is threading.main_thread() else ()
    handlers = {number: signal.signal(number, lambda number, _: caught.append(number)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for held in caught[:1]:
            signal.raise_signal(held)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Two runs into one folder take turns, where the system can lock one."""
    if sys.platform == "win32" or not folder.is_dir():
        yield
        return
    import fcntl

    descriptor = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield
    finally:
        os.close(descriptor)
