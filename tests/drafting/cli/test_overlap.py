import os
import subprocess
import sys

import pytest

import drafting
from tests.support.specs import SAMPLES

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2, reason="needs Linux and two cores"
)


def printed(script):
    script = f"import os, sys\nfrom drafting.cli.overlap import done_while_importing as done\n{script}"
    return subprocess.check_output(
        [sys.executable, "-c", script], text=True, stderr=subprocess.STDOUT
    ).split()


def test_sheets_are_laid_out_in_another_process_and_without_ezdxf():
    script = f"""
import drafting, drafting.export.pages as pages
result = drafting.check({str(SAMPLES / "planetary.toml")!r})
work = lambda: (len(pages.ready_pages(result, None)), "ezdxf" in sys.modules, os.getpid())
count, early, pid = done("ezdxf", work)
print(count, early, pid == os.getpid(), "ezdxf" in sys.modules)
"""
    assert printed(script) == ["6", "False", "False", "True"]


@pytest.mark.parametrize("work", ["1 / 0", "sys.exit(3)", "os.kill(os.getpid(), 9)", "lambda: 0"])
def test_work_that_fails_is_left_to_the_caller_in_silence(work):
    assert printed(f"print(done('wave', lambda: {work}))") == ["None"]


@pytest.mark.parametrize("name", ["planetary", "inch-pair", "hypocycloid", "constant-torque"])
def test_the_program_writes_the_same_files_as_the_function(name, tmp_path):
    command = [sys.executable, "-m", "drafting", "draw", SAMPLES / f"{name}.toml", "-o", tmp_path / "program"]
    subprocess.run(command, check=True, capture_output=True)
    for path in drafting.draw(SAMPLES / f"{name}.toml", tmp_path / "function"):
        assert (
            path.read_bytes() == (tmp_path / "program" / path.relative_to(tmp_path / "function")).read_bytes()
        )
