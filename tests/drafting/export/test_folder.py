"""A set is replaced whole or not at all, and only our own files are ever touched."""

import errno
import itertools
import json
import os
import signal
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import drafting
from drafting.cli import main
from drafting.errors import DesignRejectedError, DrawingError
from drafting.export import draw
from drafting.export.folder import move_set, remove_set, write_set
from drafting.export.folder.manifest import MANIFEST, intact_stamp

OLD = {"sun.dxf": b"old sun", "ring.dxf": b"old ring", "profiles/ring.dxf": b"old cut", "report.json": b"{}"}
NEW = {"sun.dxf": b"new sun", "gear.dxf": b"new gear", "profiles/gear.dxf": b"new cut", "report.json": b"{}"}
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and locks")


def is_current(folder, stamp):
    return intact_stamp(folder) == stamp


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def at_call(monkeypatch, owner, name, number, action):
    """Do `action` before the function's call of this number. The list that is returned shows if it came."""
    original, calls, came = getattr(owner, name), itertools.count(), []

    def wrapped(*args):
        if next(calls) == number:
            came.append(True)
            action()
        return original(*args)

    monkeypatch.setattr(owner, name, wrapped)
    return came


def fail():
    raise OSError(errno.ENOSPC, "No space left on device")


@pytest.fixture
def folder(tmp_path):
    write_set(tmp_path / "set", OLD, "old")
    return tmp_path / "set"


def test_stale_sheets_go_and_the_users_files_stay(folder):
    own = {"notes.txt": b"mine", "housing.dxf": b"mine", "profiles/shaft.dxf": b"mine"}
    for name, content in own.items():
        (folder / name).write_bytes(content)
    assert write_set(folder, NEW, "new") == (["sun.dxf"], ["ring.dxf", "profiles/ring.dxf"], [])
    assert contents(folder) == NEW | own
    assert is_current(folder, "new") and not is_current(folder, "old")


def test_a_file_of_the_users_is_not_overwritten(folder):
    (folder / "gear.dxf").write_bytes(b"mine")
    with pytest.raises(DrawingError, match=r"gear\.dxf is in the way"):
        write_set(folder, NEW)
    assert contents(folder) == OLD | {"gear.dxf": b"mine"}


def test_edited_sheets_are_kept(folder):
    for edit in (b"first", b"second"):
        (folder / "sun.dxf").write_bytes(edit)
        assert not is_current(folder, "old")
        write_set(folder, OLD, "old")
    (folder / "ring.dxf").write_bytes(b"third")
    assert write_set(folder, NEW).edited == ["ring.dxf.edited"]
    kept = {"sun.dxf.edited": b"first", "sun.dxf.edited1": b"second", "ring.dxf.edited": b"third"}
    assert contents(folder) == NEW | kept


def test_a_file_with_the_same_bytes_is_not_touched(folder):
    os.utime(folder / "report.json", (1000, 1000))
    write_set(folder, NEW)
    assert (folder / "report.json").stat().st_mtime == 1000


@pytest.mark.parametrize(("owner", "name"), [(os, "replace"), (Path, "write_bytes")])
def test_a_failure_at_any_step_leaves_the_earlier_set(folder, monkeypatch, owner, name):
    for step in itertools.count():
        with monkeypatch.context() as patch:
            came = at_call(patch, owner, name, step, fail)
            try:
                write_set(folder, NEW, "new")
            except DrawingError:
                assert contents(folder) == OLD and is_current(folder, "old"), step
        if not came:
            break
    assert step > 4 and contents(folder) == NEW


def test_a_failure_leaves_no_new_folder(tmp_path, monkeypatch):
    at_call(monkeypatch, Path, "write_bytes", 2, fail)
    with pytest.raises(DrawingError, match="No space left"):
        write_set(tmp_path / "set", NEW)
    assert not list(tmp_path.iterdir())


@posix_only
@pytest.mark.parametrize(("owner", "name", "left"), [(os, "replace", NEW), (Path, "write_bytes", OLD)])
def test_ctrl_c_leaves_one_whole_set(folder, monkeypatch, owner, name, left):
    at_call(monkeypatch, owner, name, 2, lambda: signal.raise_signal(signal.SIGINT))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            write_set(folder, NEW)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert contents(folder) == left


@posix_only
@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_the_next_run_clears_up_after_a_kill_at_any_step(tmp_path, monkeypatch):
    third = {"pinion.dxf": b"third"}
    for step in itertools.count():
        folder = tmp_path / str(step)
        write_set(folder, OLD, "old")
        if not (child := os.fork()):
            try:
                at_call(monkeypatch, os, "replace", step, lambda: os._exit(9))
                write_set(folder, NEW, "new")
            finally:
                os._exit(0)
        if not os.waitpid(child, 0)[1]:
            break
        assert not is_current(folder, "new") and is_current(folder, "old") == (step == 0)
        write_set(folder, third)
        assert contents(folder) == third
    assert step > 4


def test_of_runs_into_one_new_folder_none_loses_its_set_in_silence(tmp_path):
    def attempt(folder, files):
        try:
            return write_set(folder, files)
        except DrawingError as error:
            assert "another run is writing" in str(error)

    with ThreadPoolExecutor(4) as threads:
        for trial in range(40):
            folder, sets = tmp_path / str(trial), [{f"{index}.dxf": b""} for index in range(4)]
            done = [earlier for earlier in threads.map(attempt, [folder] * 4, sets) if earlier]
            assert contents(folder) in sets and is_current(folder, "")
            assert sum(len(earlier.removed) for earlier in done) == len(done) - 1
    assert len(list(tmp_path.iterdir())) == 40


@pytest.mark.parametrize("name", [".", "new/set"])
def test_a_folder_is_locked_while_its_set_is_drawn(tmp_path, monkeypatch, name):
    def second_run(*_, force, pages):
        with pytest.raises(DrawingError, match="another run is writing"):
            write_set(tmp_path / name, NEW)
        raise DesignRejectedError("", "")

    monkeypatch.setattr(draw, "make_set", second_run)
    with pytest.raises(DesignRejectedError):
        drafting.draw({"kind": "gear", "module": 2, "gear": {"teeth": 20}}, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_a_second_design_says_what_became_of_the_first(tmp_path, capsys):
    spec, out = tmp_path / "spec.toml", tmp_path / "out"
    for keys in ('kind = "pair"\npinion.teeth = 20', 'kind = "gear"'):
        assert "earlier" not in capsys.readouterr().err
        spec.write_text(f"{keys}\nmodule = 2\ngear.teeth = 30")
        assert main(["draw", str(spec), "-o", str(out)]) == 0
    said = {line.split()[1]: line for line in capsys.readouterr().err.splitlines()}
    assert said["removed"].startswith(
        "warning: removed the earlier set's assembly.dxf, pinion.dxf, profiles/"
    )
    assert "gear.dxf" in said["replaced"] and "gear.dxf" not in said["removed"]


def test_a_manifest_cannot_point_outside_its_folder(folder):
    (folder.parent / "sun.dxf").write_bytes(OLD["sun.dxf"])
    manifest = json.loads((folder / MANIFEST).read_text())
    manifest["files"]["../sun.dxf"] = manifest["files"]["sun.dxf"]
    (folder / MANIFEST).write_text(json.dumps(manifest))
    write_set(folder, NEW)
    assert (folder.parent / "sun.dxf").exists()


@pytest.mark.parametrize("damage", ["", "[]", '{"stamp": "old", "files": {}}', '{"files": 3}'])
def test_a_damaged_manifest_vouches_for_nothing(folder, damage):
    (folder / MANIFEST).write_text(damage)
    assert not is_current(folder, "old")
    with pytest.raises(DrawingError, match="in the way"):
        write_set(folder, NEW)
    assert contents(folder) == OLD


@pytest.mark.parametrize("name", ["sun.dxf", "sun.dxf/below", "nul\0"])
def test_a_path_that_is_no_folder(folder, name):
    with pytest.raises(DrawingError):
        write_set(folder / name, NEW)
    assert contents(folder) == OLD


def test_moving_and_removing_a_set_leave_the_users_files(folder):
    (folder / "notes.txt").write_bytes(b"mine")
    aside = folder.with_name("aside")
    write_set(aside, NEW)
    assert move_set(folder, aside) and not move_set(folder, aside)
    assert contents(folder) == {"notes.txt": b"mine"} and contents(aside) == OLD
    remove_set(aside)
    remove_set(folder)
    assert not aside.exists() and contents(folder) == {"notes.txt": b"mine"}
