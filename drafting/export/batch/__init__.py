"""Many designs at once: a folder for each, an index, and one PDF of everything."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from drafting.errors import SpecError
from drafting.export.batch.outcome import Outcome
from drafting.wording import Wording
from geometry.messages import Message

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from drafting.kinds.loading import SpecSource

__all__ = ["Outcome", "batch"]

MOST_JOBS = 1024


def batch(
    inputs: str | os.PathLike[str] | Iterable[str | os.PathLike[str]],
    folder: str | os.PathLike[str],
    *,
    base: SpecSource | None = None,
    formats: Iterable[str] = ("dxf",),
    template: str | os.PathLike[str] | None = None,
    jobs: int | None = None,
    executor: Executor | None = None,
    progress: Callable[[Outcome, int, int], None] | None = None,
    language: str = "en",
) -> list[Outcome]:
    """Draw spec files, folders of them and CSV, TSV or XLSX tables. Returns the outcomes, in order.

    `base` holds shared settings. A bad design is an outcome with the status "failed"; an unusable table,
    base, template or folder raises a GeardraftError before anything is drawn. Unchanged sets are kept.
    `jobs` designs are drawn at once, one a core by default, in processes of our own or by `executor`, which
    is left running. `progress` is called with each outcome, the count so far and the total.
    `language` is that of the outcomes' messages and warnings.
    """
    # Imported here, since importing the package must not wait for ezdxf.
    from drafting.export.batch.base import read_base
    from drafting.export.batch.inputs import gather
    from drafting.export.batch.pool import WorkerPool, usable_cores
    from drafting.export.batch.run import BatchRun
    from drafting.export.batch.wildcards import expanded
    from drafting.export.drawing_set import known_formats
    from drafting.paper.frame import load_frames

    if jobs is not None and not 1 <= jobs <= MOST_JOBS:
        cause = Message("batch_run.jobs", jobs=jobs)
        raise SpecError("jobs", cause, Message("batch_run.jobs_remedy", most=MOST_JOBS))
    jobs, formats = jobs or usable_cores(), known_formats(formats)
    frame = Path(template).absolute() if template else None
    not_designs = [frame.parent / f"{frame.stem}.toml"] if frame else []
    if base is not None and not isinstance(base, Mapping):
        not_designs.append(Path(base))
    paths = [Path(inputs)] if isinstance(inputs, str | os.PathLike) else [Path(path) for path in inputs]
    entries = gather(expanded(paths, not_designs), read_base(base), not_designs, Wording(language))
    load_frames(frame, None)  # an unusable frame is one message, not one for each design
    run = BatchRun(entries, Path(folder), formats, frame, progress, Wording(language))
    if executor:
        return run.run(executor, 2 * jobs)
    with WorkerPool(jobs) as pool:
        return run.run(pool, 2 * jobs)
