import os
import subprocess
import sys

import pytest

from tests.support.specs import SAMPLES

_UNUSED = (
    "drafting.code_pages", "drafting.kinds.completing", "drafting.kinds.fixes", "drafting.paper.own_frames",
    "drafting.sheets.cutting.views", "geometry.rating", "geometry.search.planetary", "geometry.search.trains",
    "matplotlib",
)  # fmt: skip


def test_a_plain_set_is_drawn_without_the_searches_the_fixes_and_the_rating(tmp_path):
    # With ezdxf loaded, no second process takes part, so this one shows every module.
    script = "import sys, ezdxf; from drafting.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "draw", SAMPLES / "planetary.toml", "-o", tmp_path]
    loaded = subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL).split()
    assert "drafting.sheets.sets.planetary" in loaded
    assert [name for name in loaded if name in _UNUSED] == []


@pytest.mark.parametrize("before", ["", "gc.disable()", "gc.freeze()"])
def test_importing_leaves_the_garbage_collector_as_it_was(before):
    state = "print(gc.isenabled(), gc.get_threshold(), gc.get_freeze_count() > 0)"
    script = f"import gc\n{before}\n{state}\nimport drafting\n{state}"
    first, second = subprocess.check_output([sys.executable, "-c", script], text=True).splitlines()
    assert first == second


def test_the_program_ends_only_after_its_output_and_the_exit_handlers_of_libraries(tmp_path):
    script = (
        "import atexit, drafting.cli as cli, drafting.cli.new as new; run = new.run\n"
        "def with_handler(args):\n"
        "    atexit.register(open, 'handled', 'w')\n"
        "    return run(args)\n"
        "new.run = with_handler; raise SystemExit(cli.program())"
    )
    buffered = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    command = [sys.executable, "-c", script, "new", "planetary", "--full"]
    printed = subprocess.check_output(command, cwd=tmp_path, env=buffered, encoding="utf-8")
    assert printed == (SAMPLES / "planetary.toml").read_text("utf-8")
    assert (tmp_path / "handled").exists()
