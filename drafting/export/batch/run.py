"""One run of a batch. Workers only calculate; every file is written here, so a worker may die at any time."""

import os
import shutil
import warnings
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from contextlib import ExitStack, suppress
from dataclasses import replace
from pathlib import Path

from drafting.errors import DrawingError
from drafting.export.batch.inputs import Entry
from drafting.export.batch.job import Fingerprints, Record, draw_design
from drafting.export.batch.names import OUTDATED, identity
from drafting.export.batch.outcome import Outcome
from drafting.export.batch.pool import WorkerDiedError
from drafting.export.batch.summary import refuse_foreign_summary, write_summary
from drafting.export.drawing_set import DrawingSet
from drafting.export.folder import move_set, remove_set, write_set
from drafting.export.folder.guards import locked, uninterrupted
from drafting.export.folder.manifest import MANIFEST
from drafting.export.folder.moves import FilesOpenError
from drafting.export.folder.replacing import STAGING, require_folder, writing_to
from drafting.wording import Wording
from geometry.errors import GeardraftError
from geometry.messages import Message, Text
from geometry.records import record

Progress = Callable[[Outcome, int, int], None]
_UNFINISHED = GeardraftError("", Message("batch_run.unfinished"), Message("batch_run.again"))
_MOST_SETS_NAMED = 5
_LONGEST_WAIT = 0.5  # seconds; on Windows, Ctrl-C does not end a wait


@record
class _Job:
    index: int
    template: Path | None
    fingerprint: str
    death: Message | None = None  # of the worker that had it before


class BatchRun:
    def __init__(
        self,
        entries: list[Entry],
        output: Path,
        formats: list[str],
        template: Path | None,
        progress: Progress | None,
        wording: Wording,
    ) -> None:
        self._entries, self._output, self._formats, self._template = entries, output, formats, template
        self._progress, self._wording, self._settled = progress, wording, 0
        self._outcomes = [self._failed(entry, _UNFINISHED) for entry in entries]
        self._fingerprints: dict[int, str] = {}  # of the sets that are ok

    def run(self, executor: Executor, window: int) -> list[Outcome]:
        """`window` is how many jobs may be with the executor at once, which bounds the memory."""
        with ExitStack() as stack:
            with writing_to(self._output):
                if not self._output.exists():
                    self._output.mkdir(parents=True, exist_ok=True)
                require_folder(self._output)
                stack.enter_context(locked(self._output))
                refuse_foreign_summary(self._output, with_pdf="pdf" in self._formats)
            jobs, faults = self._plan()
            if jobs or any(self._has_set(self._entries[index]) for index in faults):
                # Should this process be killed, no index or PDF of the earlier run may vouch for the sets.
                self._write_summary(with_pdf=False)
            try:
                for index, fault in faults.items():
                    self._fail(index, fault)
                self._draw(jobs, executor, window)
                held = self._write_summary(with_pdf="pdf" in self._formats)
            except KeyboardInterrupt:
                with uninterrupted(), suppress(GeardraftError):
                    self._write_summary(with_pdf=False)
                raise
        self._mention_unlisted()
        if held:
            raise DrawingError("output", FilesOpenError(held).cause_text, Message("batch_run.summary_remedy"))
        return self._outcomes

    def _has_set(self, entry: Entry) -> bool:
        return bool(entry.folder) and os.path.isfile(self._output / entry.folder / MANIFEST)

    def _plan(self) -> tuple[deque[_Job], dict[int, GeardraftError]]:
        """Settle the sets that are current, and return what is to be drawn and what cannot be."""
        jobs, faults, fingerprints = deque[_Job](), {}, Fingerprints(self._formats, self._wording.language)
        for left in self._output.glob(f"{STAGING}*"):  # by a killed run
            shutil.rmtree(left, ignore_errors=True)
        for index, entry in enumerate(self._entries):
            folder = self._output / entry.folder
            try:
                if entry.fault:
                    raise entry.fault
                assert entry.spec
                entry.spec = entry.spec.in_language(self._wording.language)
                if os.path.islink(folder):
                    cause = Message("batch_run.link", folder=str(folder))
                    raise DrawingError("name", cause, Message("batch_run.link_remedy"))
                template = self._template or (entry.spec.template and entry.spec.template.absolute())
                job = _Job(index, template, fingerprints.of(entry.spec, template))
            except GeardraftError as error:
                faults[index] = error
                continue
            record = Record.of_intact_set(folder)
            if record and record.fingerprint == job.fingerprint:
                shutil.rmtree(folder / STAGING, ignore_errors=True)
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
                        record, events = self._write(job, future.result())
                    except Exception as error:
                        if isinstance(error, WorkerDiedError) and not job.death:
                            jobs.appendleft(replace(job, death=error.how))
                        else:
                            self._fail(job.index, _explained(error))
                    else:
                        self._succeed(job.index, record, drawn=True, events=events)
        finally:
            for future in running:
                future.cancel()

    def _write(self, job: _Job, made: DrawingSet) -> tuple[Record, list[Message]]:
        """Also returns what befell the set in this run alone."""
        codes = {text.code for text in made.warnings if isinstance(text, Message)}
        # With no fingerprint it is drawn again next time, when the font may be there.
        fingerprint = "" if "letters.missing" in codes else job.fingerprint
        record = Record(fingerprint, made.sheets, list(map(self._wording, made.warnings)))
        earlier = write_set(self._output / self._entries[job.index].folder, made.files, record.stamp())
        events = [Message("batch_run.removed", names=list(earlier.removed))] if earlier.removed else []
        if job.death:
            events.append(Message("batch_run.worker_died", how=job.death))
        return record, events

    def _succeed(self, index: int, record: Record, *, drawn: bool, events: Sequence[Message] = ()) -> None:
        entry, notes = self._entries[index], [*record.warnings, *map(self._wording, events)]
        if entry.folder != entry.name:
            notes.append(self._wording.say("batch_run.other_folder", folder=entry.folder))
        with suppress(GeardraftError):  # what stays is marked as outdated by its name
            remove_set(self._output / f"{entry.folder}{OUTDATED}")
        self._fingerprints[index] = record.fingerprint
        folder, sheets = self._output / entry.folder, tuple(record.sheets)
        known = replace(self._outcomes[index], status="ok", message="", folder=folder, sheets=sheets)
        self._settle(index, replace(known, drawn=drawn, warnings=tuple(notes)))

    def _fail(self, index: int, error: GeardraftError) -> None:
        entry = self._entries[index]
        self._settle(index, self._failed(entry, error, self._put_aside(entry, error)))

    def _put_aside(self, entry: Entry, error: GeardraftError) -> Text:
        """Keep a failed design's earlier set from being taken for current, and say where it is."""
        folder, aside = self._output / entry.folder, self._output / f"{entry.folder}{OUTDATED}"
        if not entry.folder or os.path.islink(folder):
            return ""
        if isinstance(error, FilesOpenError):
            return Message("batch_run.outdated", folder=entry.folder)
        try:
            moved = move_set(folder, aside) or os.path.isfile(aside / MANIFEST)
        except GeardraftError as obstacle:
            return Message("batch_run.not_moved", folder=entry.folder, cause=obstacle.cause_text)
        return Message("batch_run.moved", folder=aside.name) if moved else ""

    def _failed(self, entry: Entry, error: GeardraftError, note: Text = "") -> Outcome:
        column = entry.column_of(error.field)
        place = Message("batch_run.in_column", place=entry.place, column=column) if column else entry.place
        message = self._wording.say("batch_run.failure", place=place, sentences=[error.message, note])
        outcome = Outcome(
            entry.name, "failed", message, source=str(entry.source), row=entry.row, column=column
        )
        if not entry.spec:
            return outcome
        values = entry.spec.values
        return replace(outcome, kind=values.kind, title=values.drawing.title, number=values.drawing.number)

    def _settle(self, index: int, outcome: Outcome) -> None:
        self._outcomes[index] = outcome
        self._settled += 1
        if self._progress:
            self._progress(outcome, self._settled, len(self._entries))

    def _write_summary(self, *, with_pdf: bool) -> list[Path]:
        return write_summary(self._output, self._outcomes, self._fingerprints, with_pdf=with_pdf)

    def _mention_unlisted(self) -> None:
        listed = {identity(entry.folder + suffix) for entry in self._entries for suffix in ("", OUTDATED)}
        sets = sorted(path.parent.name for path in self._output.glob(f"*/{MANIFEST}"))
        if others := [name for name in sets if identity(name) not in listed]:
            named, more = others[:_MOST_SETS_NAMED], len(others) - _MOST_SETS_NAMED
            names = Message("cli.and_more", names=named, more=more) if more > 0 else named
            text = self._wording.say("batch_run.unlisted", folder=str(self._output), names=names)
            warnings.warn(text, stacklevel=4)


def _explained(error: Exception) -> GeardraftError:
    if isinstance(error, GeardraftError):
        return error
    if isinstance(error, WorkerDiedError):
        cause = Message("batch_run.workers_died", how=error.how)
        return GeardraftError("", cause, Message("batch_run.workers_died_remedy"))
    if isinstance(error, BrokenExecutor):
        return GeardraftError("", Message("batch_run.broken", reason=str(error)), Message("batch_run.again"))
    cause = Message("batch_run.own_fault", kind=type(error).__name__, reason=str(error)[:200])
    return GeardraftError("", cause, Message("batch_run.own_fault_remedy"))
