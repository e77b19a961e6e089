"""A report as plain text."""

import sys
from collections.abc import Sequence
from typing import Any

from drafting.kinds.result import Result

_GEAR_KEYS = (
    "teeth", "shift", "reference_diameter", "base_diameter", "tip_diameter", "root_diameter", "form_diameter",
    "span_teeth", "span", "pin_diameter", "over_pins",
)  # fmt: skip
_MESH_KEYS = ("center_distance", "working_pressure_angle", "contact_ratio", "backlash_limits", "efficiency")
_SHOWN_ELSEWHERE = ("gears", "meshes", "defaults", "solver")


def columns(rows: Sequence[Sequence[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "".join("  ".join(map(str.ljust, row, widths)).rstrip() + "\n" for row in rows)


def print_faults(result: Result) -> None:
    for check in result.checks:
        if not check.passed:
            print(f"{check.severity}: {check.name} ({check.subject}): {check.message}", file=sys.stderr)


def summary(report: dict[str, Any]) -> str:
    blocks = [_side_by_side(report["gears"], _GEAR_KEYS), _side_by_side(report["meshes"], _MESH_KEYS)]
    reliefs = {
        f"{name} tip relief": gear["tip_relief"]
        for name, gear in report["gears"].items()
        if "tip_relief" in gear
    }
    sections = {
        name: part for name, part in report.items() if isinstance(part, dict) and name not in _SHOWN_ELSEWHERE
    }
    for name, section in (reliefs | sections).items():
        short = [
            (f"  {_words(key)}", _value(value)) for key, value in section.items() if len(_value(value)) < 90
        ]
        blocks.append(columns([(_words(name), ""), *short]))
    if cases := report.get("drive_cases"):
        rows = [
            (
                case["fixed"],
                case["input"],
                case["output"],
                _value(case["ratio"]),
                "self-locking" if case["self_locking"] else _value(case["efficiency"]),
            )
            for case in cases
        ]
        blocks.append(columns([("fixed", "input", "output", "ratio", "efficiency"), *rows]))
    checks = [
        (
            "ok" if check["passed"] else check["severity"].upper(),
            check["name"],
            check["subject"],
            *(_value(check[key]) for key in ("value", "limit", "margin")),
            check["unit"],
        )
        for check in report["checks"]
    ]
    blocks.append(columns([("", "check", "subject", "value", "limit", "margin", ""), *checks]))
    blocks.append("".join(f"note: {note}\n" for note in report["notes"]))
    blocks.append("The design passes.\n" if report["passed"] else "The design FAILS.\n")
    return "\n".join(block for block in blocks if block)


def _side_by_side(parts: dict[str, dict[str, Any]], keys: Sequence[str]) -> str:
    rows = [
        (_words(key), *(_value(part.get(key)) for part in parts.values()))
        for key in keys
        if any(key in part for part in parts.values())
    ]
    return columns([("", *parts), *rows]) if rows else ""


def _words(key: str) -> str:
    return key.replace("_", " ")


def _value(value: Any) -> str:
    match value:
        case None:
            return "-"
        case bool():
            return "yes" if value else "no"
        case float():
            return f"{round(value, 4) + 0.0:.10g}"
        case dict():
            return ", ".join(f"{key} {_value(item)}" for key, item in value.items())
        case list():
            return ", ".join(map(_value, value))
    return str(value)
