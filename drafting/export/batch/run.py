"""One run of a batch. Workers only calculate; every file is written here, so a worker may die at any time."""

import hashlib
import os
import shutil
import warnings
from collections import deque
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack, suppress
from dataclasses import dataclass, replace
from pathlib import Path

from drafting.errors import DrawingError
from drafting.export import folder as folders
from drafting.export.batch.index import Outcome, index_bytes
from drafting.export.batch.inputs import Entry
from drafting.export.batch.job import Fingerprints, Record, draw_design
from drafting.export.batch.names import INDEX, MERGED_PDF, OUTDATED, identity
from drafting.export.batch.pool import WorkerDiedError
from drafting.export.drawing_set import DrawingSet
from drafting.export.folder_guards import locked, uninterrupted
from geometry.errors import GeardraftError

Progress = Callable[[Outcome, int, int], None]
_SUMMARY_MANIFEST = ".geardraft-batch.json"
_UNFINISHED = GeardraftError("", "not drawn, since the run did not get that far", "Run it again.")
_LONGEST_WAIT = 0.5  # seconds; on Windows, Ctrl-C does not end a wait


@dataclass(frozen=True)
class _Job:
    index: int
    template: Path | None
    fingerprint: str
    death: str = ""  # of the worker that had it before


class BatchRun:
    def __init__(
        self,
        entries: list[Entry],
        output: Path,
        formats: list[str],
        template: Path | None,
        progress: Progress | None,
    ) -> None:
        self._entries, self._output, self._formats, self._template = entries, output, formats, template
        self._progress, self._settled = progress, 0
        self._outcomes = [_failed(entry, _UNFINISHED) for entry in entries]
        self._fingerprints: dict[int, str] = {}  # of the sets that are ok

    def run(self, executor: Executor, window: int) -> list[Outcome]:
        """`window` is how many jobs may be with the executor at once, which bounds the memory."""
        with ExitStack() as stack:
            with folders.writing_to(self._output):
                if not self._output.exists():
                    self._output.mkdir(parents=True, exist_ok=True)
                stack.enter_context(locked(self._output, wait=False))
                summary = [INDEX, *([MERGED_PDF] if "pdf" in self._formats else [])]
                folders.refuse_foreign(self._output, dict.fromkeys(summary, b""), _SUMMARY_MANIFEST)
            jobs, faults = self._plan()
            if jobs or any(self._has_set(self._entries[index]) for index in faults):
                # Should this process be killed, no index or PDF of the earlier run may vouch for the sets.
                self._write_summary(with_pdf=False)
            try:
                for index, fault in faults.items():
                    self._fail(index, fault)
                self._draw(jobs, executor, window)
                self._write_summary(with_pdf="pdf" in self._formats)
            except KeyboardInterrupt:
                with uninterrupted(), suppress(GeardraftError):
                    self._write_summary(with_pdf=False)
                raise
        self._mention_unlisted()
        return self._outcomes

    def _has_set(self, entry: Entry) -> bool:
        return bool(entry.folder) and os.path.isfile(self._output / entry.folder / folders.MANIFEST)

    def _plan(self) -> tuple[deque[_Job], dict[int, GeardraftError]]:
        """Settle the sets that are current, and return what is to be drawn and what cannot be."""
        jobs, faults, fingerprints = deque[_Job](), {}, Fingerprints(self._formats)
        for left in self._output.glob(f"{folders.STAGING}*"):  # by a killed run
            shutil.rmtree(left, ignore_errors=True)
        for index, entry in enumerate(self._entries):
            folder = self._output / entry.folder
            try:
                if entry.fault:
                    raise entry.fault
                assert entry.spec
                if os.path.islink(folder):
                    raise DrawingError("name", f"{folder} is a link to another place", "Remove the link.")
                template = self._template or (entry.spec.template and entry.spec.template.absolute())
                job = _Job(index, template, fingerprints.of(entry.spec, template))
            except GeardraftError as error:
                faults[index] = error
                continue
            record = Record.of_intact_set(folder)
            if record and record.fingerprint == job.fingerprint:
                shutil.rmtree(folder / folders.STAGING, ignore_errors=True)
                self._succeed(index, record, drawn=False)
            else:
                jobs.append(job)
        return jobs, faults

    def _draw(self, jobs: deque[_Job], executor: Executor, window: int) -> None:
        running: dict[Future[DrawingSet], _Job] = {}
        try:
            while jobs or running:
                while jobs and len(running) < window:
                    job = jobs.popleft()
                    try:
                        spec = self._entries[job.index].spec
                        assert spec
                        running[executor.submit(draw_design, spec, self._formats, job.template)] = job
                    except BrokenExecutor as error:
                        self._fail(job.index, _explained(error))
                for future in wait(running, _LONGEST_WAIT, FIRST_COMPLETED).done:
                    job = running.pop(future)
                    try:
                        record = self._write(job, future.result())
                    except Exception as error:
                        if isinstance(error, WorkerDiedError) and not job.death:
                            jobs.appendleft(replace(job, death=str(error)))
                        else:
                            self._fail(job.index, _explained(error))
                    else:
                        self._succeed(job.index, record, drawn=True, death=job.death)
        finally:
            for future in running:
                future.cancel()

    def _write(self, job: _Job, made: DrawingSet) -> Record:
        record = Record(job.fingerprint, made.sheets, made.warnings)
        folders.write_set(self._output / self._entries[job.index].folder, made.files, record.stamp())
        return record

    def _succeed(self, index: int, record: Record, *, drawn: bool, death: str = "") -> None:
        entry, notes = self._entries[index], list(record.warnings)
        if entry.folder != entry.name:
            notes.append(f"its folder is {entry.folder}, since the name is reserved or not valid everywhere")
        if death:
            notes.append(f"its worker process died ({death}), and another drew it")
        with suppress(GeardraftError):  # what stays is marked as outdated by its name
            folders.remove_set(self._output / f"{entry.folder}{OUTDATED}")
        self._fingerprints[index] = record.fingerprint
        folder, sheets = self._output / entry.folder, tuple(record.sheets)
        known = replace(self._outcomes[index], status="ok", message="", folder=folder, sheets=sheets)
        self._settle(index, replace(known, drawn=drawn, warnings=tuple(notes)))

    def _fail(self, index: int, error: GeardraftError) -> None:
        entry = self._entries[index]
        outcome, folder, note = _failed(entry, error), self._output / entry.folder, ""
        if entry.folder and not os.path.islink(folder):
            aside = self._output / f"{entry.folder}{OUTDATED}"
            try:
                if folders.move_set(folder, aside) or os.path.isfile(aside / folders.MANIFEST):
                    note = f" The earlier set is now in {aside.name}."
            except GeardraftError as obstacle:
                note = f" The set in {entry.folder} is OUT OF DATE and could not be moved: {obstacle.cause}."
        self._settle(index, replace(outcome, message=outcome.message + note))

    def _settle(self, index: int, outcome: Outcome) -> None:
        self._outcomes[index] = outcome
        self._settled += 1
        if self._progress:
            self._progress(outcome, self._settled, len(self._entries))

    def _write_summary(self, *, with_pdf: bool) -> None:
        files: dict[str, folders.Content] = {INDEX: index_bytes(self._outcomes)}
        sets = [(item.name, item.folder / "set.pdf", item.sheets) for item in self._outcomes if item.folder]
        with_pdf = with_pdf and bool(sets)
        stamp = hashlib.sha256(
            repr((files, sorted(self._fingerprints.items()), with_pdf)).encode()
        ).hexdigest()
        if folders.intact_stamp(self._output, _SUMMARY_MANIFEST) == stamp:
            return
        scratch = self._output / f"{folders.STAGING}-pdf"
        with folders.writing_to(self._output):
            try:
                if with_pdf:
                    # Imported here, since a run that writes only DXF needs no PDF library.
                    from drafting.export.batch.pdf import write_merged_pdf

                    scratch.mkdir(exist_ok=True)
                    write_merged_pdf(scratch / MERGED_PDF, sets)
                    files[MERGED_PDF] = scratch / MERGED_PDF
                folders.replace_files(self._output, files, stamp, _SUMMARY_MANIFEST)
            finally:
                shutil.rmtree(scratch, ignore_errors=True)

    def _mention_unlisted(self) -> None:
        listed = {identity(entry.folder + suffix) for entry in self._entries for suffix in ("", OUTDATED)}
        sets = sorted(path.parent.name for path in self._output.glob(f"*/{folders.MANIFEST}"))
        if others := [name for name in sets if identity(name) not in listed]:
            names = ", ".join(others[:5]) + (f" and {len(others) - 5} more" if len(others) > 5 else "")
            warnings.warn(f"{self._output} also holds sets that are not in this batch: {names}", stacklevel=4)


def _failed(entry: Entry, error: GeardraftError) -> Outcome:
    column = entry.column_of(error.field)
    place = f"{entry.place}, column {column}" if column else entry.place
    outcome = Outcome(
        entry.name, "failed", f"{place}: {error}", source=entry.source, row=entry.row, column=column
    )
    if not entry.spec:
        return outcome
    values = entry.spec.values
    return replace(outcome, kind=values.kind, title=values.drawing.title, number=values.drawing.number)


def _explained(error: Exception) -> GeardraftError:
    if isinstance(error, GeardraftError):
        return error
    if isinstance(error, WorkerDiedError):
        cause = f"two worker processes died while drawing it ({error})"
        return GeardraftError("", cause, "If memory is short, run it again with fewer jobs.")
    if isinstance(error, BrokenExecutor):
        return GeardraftError("", f"the executor broke down: {error}", "Run it again.")
    cause = f"geardraft itself failed ({type(error).__name__}: {str(error)[:200]})"
    return GeardraftError("", cause, "Please report it, with this design.")
