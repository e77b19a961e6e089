"""One condition with its verdict, and the limits that the designer and the solver share."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

Severity = Literal["error", "warning"]


class Limit(NamedTuple):
    """Below `error` a design fails; below `warning` it passes with a remark."""

    error: float
    warning: float

    def times(self, size: float) -> "Limit":
        return Limit(self.error * size, self.warning * size)


# Lengths in modules.
TIP_LAND = Limit(0.05, 0.2)
TIP_CLEARANCE = Limit(0.05, 0.1)
PLANET_CLEARANCE = Limit(1e-6, 0.25)
CONTACT_RATIO = Limit(1.0, 1.1)
# Shifts printed to three decimals miss their centre distance by less than this.
CENTER_DISTANCE_ROUNDING = 0.002


@dataclass(frozen=True)
class Check:
    """`margin` is how far `value` lies on the good side of `limit`; `field` is the spec key to try first."""

    name: str
    subject: str
    passed: bool
    severity: Severity
    value: float
    limit: float
    margin: float
    unit: str
    field: str
    message: str
    upper_limit: bool  # the value must stay at or under the limit

    @property
    def rejects(self) -> bool:
        return not self.passed and self.severity == "error"

    def report(self) -> dict[str, Any]:
        return dict(vars(self))


class Condition(NamedTuple):
    """A check before its numbers: `what` names the value; `fault` says what is wrong and what to change."""

    name: str
    subject: str
    what: str
    fault: str
    field: str
    unit: str = "mm"

    def at_least(self, value: float, limit: float, severity: Severity = "error") -> Check:
        return self._judged(value, limit, value - limit, severity, upper_limit=False)

    def at_most(self, value: float, limit: float, severity: Severity = "error") -> Check:
        return self._judged(value, limit, limit - value, severity, upper_limit=True)

    def graded(self, value: float, limit: Limit) -> Check:
        if limit.error <= value < limit.warning - 1e-9:
            return self.at_least(value, limit.warning, "warning")
        return self.at_least(value, limit.error)

    def _judged(
        self, value: float, limit: float, margin: float, severity: Severity, *, upper_limit: bool
    ) -> Check:
        passed = bool(margin >= -1e-9)
        unit = f" {self.unit}" if self.unit else ""
        bound = "at most" if upper_limit else "at least"
        message = f"{self.what} is {_figure(value)}{unit} ({bound} {_figure(limit)})."
        if not passed:
            message += f" {self.fault}"
        return Check(
            name=self.name,
            subject=self.subject,
            passed=passed,
            severity=severity,
            value=float(value),
            limit=float(limit),
            margin=float(margin),
            unit=self.unit,
            field=self.field,
            message=message,
            upper_limit=upper_limit,
        )


def _figure(value: float) -> str:
    decimals = 3 if abs(value) >= 1 else 4 if abs(value) >= 0.001 else 6
    return f"{round(value, decimals) + 0.0:.{decimals}f}".rstrip("0").rstrip(".")
