"""A spec with its checked design."""

import copy
import json
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from drafting.errors import SpecError
from drafting.kinds.cut_paths import CutPaths, cut_paths
from drafting.kinds.loading import Spec
from drafting.kinds.trials import as_written, designed
from drafting.spec.drawing import CutTable
from drafting.spec.keys import defaults_taken, schema_of
from drafting.wording import Wording
from drafting.wording.checks import Finding, instruction
from geometry.changes import Edits
from geometry.checks.worded import Check
from geometry.curves.outline import Outline
from geometry.design import Design
from geometry.errors import GeardraftError
from geometry.messages import Message
from geometry.reports import Report
from geometry.standards.sizes import round_step, round_up

REPORT_VERSION = 1
MOST_FLANK_POINTS = 20_000


class Result:
    """What `check` returns. `passed`, `checks`, `report()` and `outline()` are public."""

    def __init__(self, spec: Spec) -> None:
        self.spec = spec
        try:
            self.design = designed(spec)
        except GeardraftError as refusal:
            # Imported where it is used, so that a design with no fault never waits for the fixes.
            from drafting.kinds.fixes import fix_of_refusal

            with spec.in_its_units():
                fix = fix_of_refusal(spec, refusal) if refusal.changes else None
            if fix:
                written = as_written(spec.given, fix)
                advised = type(refusal)(refusal.field, refusal.cause_text, instruction(written))
                advised.fix = written
                raise advised from None
            raise
        if self.cut.kerf:
            _ = self.cut_paths  # so that a check refuses a kerf which closes a gap
        if self.cut.flank_step:
            with spec.in_its_units():
                _require_few_points(self.design, self.cut.flank_step)

    @property
    def passed(self) -> bool:
        """True when no check of severity "error" fails."""
        return self.design.passed

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(finding.worded(Wording(self.spec.language)) for finding in self.findings)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        """The checks, for any language. Fixes are sought here, so `passed` never waits for them."""
        checks, accept = self.design.checks, self.spec.values.accept
        fixes: Sequence[Edits | None] = [None] * len(checks)
        if any(not check.passed and not check.accepted for check in checks):
            from drafting.kinds.fixes import fixes_of

            with self.spec.in_its_units():
                fixes = [fix and as_written(self.spec.given, fix) for fix in fixes_of(self.spec, checks)]
        return tuple(
            Finding(check, fix, check.name in accept, self.spec.values.inches)
            for check, fix in zip(checks, fixes, strict=True)
        )

    def without_remedies(self) -> "Result":
        """The same, at once: its checks say what is wrong, and no fix is sought."""
        bare, values = copy.copy(self), self.spec.values
        checks = (
            own if own.passed else replace(own, condition=replace(own.condition, advice=""))
            for own in self.design.checks
        )
        bare.findings = tuple(Finding(own, None, own.name in values.accept, values.inches) for own in checks)
        return bare

    @property
    def cut(self) -> CutTable:
        return self.spec.values.cut or CutTable()

    @cached_property
    def cut_paths(self) -> dict[str, CutPaths]:
        with self.spec.in_its_units():
            return cut_paths(self.design, self.cut, self.spec.values.profile_tolerance, self.cut.kerf)

    def outline(self, gear: str) -> Outline:
        """The toothed contour of the gear that has this table in the spec, as in a cut file with no kerf."""
        with self.spec.in_its_units():
            return self.design.gears[gear].outline

    @cached_property
    def figures(self) -> tuple[Report, Report]:
        """What every design reports and what its kind adds, with their messages not yet worded."""
        with self.spec.in_its_units():
            return self.design.report(), self.design.own_report()

    def report(self) -> dict[str, Any]:
        """The content of report.json, as plain data. Its lengths are in mm, whatever the spec's units."""
        with self.spec.in_its_units():
            return self._report()

    def _report(self) -> dict[str, Any]:
        spec, design, (shared, own) = self.spec, self.design, self.figures
        defaults = defaults_taken(spec.given, schema_of(type(spec.values))) | design.decisions.chosen
        report = {
            "report_version": REPORT_VERSION,
            "kind": spec.values.kind,
            **({"spec_units": spec.values.units} if spec.values.units else {}),
            "passed": self.passed,
            **shared,
            "checks": [check.report() for check in self.checks],
            "notes": design.notes,
            **own,
            **({"solver": design.solver} if design.solver else {}),
            "defaults": dict(sorted(defaults.items())),
        }
        return _plain(report, Wording(spec.language))


def _require_few_points(design: Design, step: float) -> None:
    for name, gear in design.gears.items():
        if step < (least := gear.tooth_depth / MOST_FLANK_POINTS):
            cause = Message("flank_table.too_many", gear=name, most=MOST_FLANK_POINTS)
            remedy = Message("flank_table.larger_step", least=round_up(least, round_step(least / 2)))
            raise SpecError("cut.flank_step", cause, remedy)


def as_json(data: object) -> str:
    return json.dumps(data, indent=2, allow_nan=False) + "\n"


def _plain(value: object, wording: Wording) -> Any:
    # The commonest types come first, and as tuples: a union would be built anew for each value.
    if isinstance(value, float):
        return float(f"{value:.13g}") + 0.0
    if type(value) in (str, int, bool):
        return value
    if isinstance(value, dict):
        return {key: _plain(item, wording) for key, item in value.items()}
    if isinstance(value, (list, tuple)):
        return [_plain(item, wording) for item in value]
    if isinstance(value, (np.generic, np.ndarray)):
        return _plain(value.item(), wording)
    return wording(value) if isinstance(value, Message) else value
