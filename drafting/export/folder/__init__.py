"""A folder that holds one set, which is written, moved or removed as a whole."""

import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from drafting.export.folder.guards import locked, uninterrupted
from drafting.export.folder.manifest import MANIFEST, digest_of, manifest_bytes, read_manifest
from drafting.export.folder.moves import move, undoable
from drafting.export.folder.replacing import (
    STAGING,
    Earlier,
    in_the_way,
    replace_files,
    require_folder,
    staged,
    writing_to,
)


class Reservation:
    """The sole right to write a set into a folder."""

    def __init__(self, folder: Path, held: ExitStack) -> None:
        self._folder, self._held = folder, held
        self._stand_in: Path | None = None
        if not os.path.lexists(folder):
            self._stand_in = self._lock_stand_in()
        if os.path.lexists(folder):  # even if another run has made it just now
            self._stand_in = None
            self._lock()

    def write(self, files: Mapping[str, bytes], stamp: str = "") -> Earlier:
        """`stamp` stands for the input, for `intact_stamp`."""
        with writing_to(self._folder):
            if self._stand_in:
                if self._created(self._stand_in / "set", files, stamp):
                    return Earlier()
                self._folder.mkdir(exist_ok=True)
                self._lock()
            return replace_files(self._folder, files, stamp, MANIFEST)

    def _lock(self) -> None:
        require_folder(self._folder)
        self._held.enter_context(locked(self._folder))

    def _lock_stand_in(self) -> Path:
        """A hidden folder is locked in place of a new one, so that a failed run leaves nothing."""
        whole = Path(os.path.realpath(self._folder))
        parent = next((parent for parent in whole.parents if os.path.lexists(parent)), whole.parent)
        stand_in = parent / f"{STAGING}-{digest_of(os.fsencode(os.path.normcase(whole)))[:8]}"
        with suppress(FileExistsError):  # `exist_ok` fails if the run that holds it removes it just then
            stand_in.mkdir()
        with ExitStack() as lock:
            lock.enter_context(locked(stand_in, self._folder))
            self._held.callback(_prune, stand_in)
            self._held.push(lock.pop_all())
        return stand_in

    def _created(self, staging: Path, files: Mapping[str, bytes], stamp: str) -> bool:
        """A new folder appears whole, by one rename. Windows refuses that while any file in it is open."""
        manifest = manifest_bytes(stamp, {name: digest_of(content) for name, content in files.items()})
        with staged(staging, {**files, MANIFEST: manifest}):
            self._folder.parent.mkdir(parents=True, exist_ok=True)
            with suppress(OSError):
                if not os.path.lexists(self._folder):
                    move(staging, self._folder)
                    return True
        return False


@contextmanager
def reserved(folder: Path) -> Iterator[Reservation]:
    """Refuse every other run into the folder, which need not exist yet, until the block is through."""
    with ExitStack() as held:
        with writing_to(folder):
            reservation = Reservation(folder, held)
        yield reservation


def write_set(folder: Path, files: Mapping[str, bytes], stamp: str = "") -> Earlier:
    with reserved(folder) as reservation:
        return reservation.write(files, stamp)


def remove_set(folder: Path) -> None:
    """Our own unedited files go, and the folder too if nothing else is in it."""
    with writing_to(folder):
        if (folder / MANIFEST).is_file() and not folder.is_symlink():
            with uninterrupted():
                with locked(folder):
                    replace_files(folder, {}, "", MANIFEST)
                    (folder / MANIFEST).unlink()
                _prune(folder)


def move_set(folder: Path, target: Path) -> bool:
    """Move our files, if there are any, in place of the set in `target`. The user's own stay."""
    with writing_to(folder), ExitStack() as afterwards:
        names = [name for name in read_manifest(folder / MANIFEST)[1] if (folder / name).is_file()]
        if not names:
            return False
        with locked(folder):
            remove_set(target)
            for path in (target / name for name in names):
                if os.path.lexists(path) or target.is_symlink():
                    raise in_the_way(path)
            afterwards.enter_context(uninterrupted())
            afterwards.callback(_prune, folder)
            afterwards.callback(_prune, target)
            with undoable([(folder / name, target / name) for name in names]):
                move(folder / MANIFEST, target / MANIFEST)
    return True


def _prune(folder: Path) -> None:
    for path in (folder / "profiles", folder / "solids", folder):
        with suppress(OSError):
            path.rmdir()
