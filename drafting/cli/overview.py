"""A design on one screen: the verdict, the faults with their fixes, and the main sizes."""

from collections.abc import Mapping, Sequence
from typing import Any

from drafting.cli.choices import chosen_lines
from drafting.cli.findings import faults, verdict
from drafting.cli.printing import WIDTH, columns, heading, paragraphs, shortened, width
from drafting.cli.remarks import assumed_lines, note_lines
from drafting.export.spreadsheet import one_line
from drafting.kinds import KINDS
from drafting.kinds.result import Result
from drafting.spec.schema import InvoluteSpec
from drafting.wording import Wording
from drafting.wording.numbers import fixed, number, safety
from geometry.messages import Message
from geometry.records import record
from geometry.units import INCH, in_inches

MOST_LINES = 45
# Keys of the report, each with its unit.
_LENGTH = "length"
_GEAR_ROWS = {
    "teeth": "", "module": "mm", "diametral_pitch": "", "shift": "", "hand": "", "face_width": _LENGTH,
    "reference_diameter": _LENGTH, "tip_diameter": _LENGTH, "root_diameter": _LENGTH,
    "length": _LENGTH, "pitch_line_height": _LENGTH, "bore": _LENGTH, "outer_diameter": _LENGTH,
}  # fmt: skip
_GAUGE_ROWS = {"span_teeth": "", "span_limits": _LENGTH, "pin_diameter": _LENGTH, "over_pins_limits": _LENGTH}
_SAFETY_ROWS = {"pitting_safety": "", "bending_safety": ""}
_MESH_ROWS = {
    "center_distance": _LENGTH, "mounting_distance": _LENGTH, "contact_ratio": "", "backlash_limits": _LENGTH
}  # fmt: skip
_STAGE_ROWS = {
    "ratio": "", "teeth": "", "planets": "", "module": "mm", "diametral_pitch": "", "face_width": _LENGTH
}  # fmt: skip
Figures = dict[str, Any]


def overview(result: Result, wording: Wording, closing: Message | None = None) -> str:
    """In MOST_LINES lines. The faults take what the sizes and a rating's assumptions leave, and the rest is
    shown as far as there is room."""
    with result.spec.in_its_units():
        report, table = result.report(), _Tables(wording)
        whole = report.get("gearbox")
        head = _gearbox_lines(report) if whole else [title_line(result, report), *_drive_lines(report)]
        sizes = table.stages(report["stages"]) if whole else table.gears(report)
        blocks = [
            paragraphs(wording, head),
            sizes,
            "",
            paragraphs(wording, [*_load_lines(report), *assumed_lines(result, everything=False)]),
            "",
            paragraphs(wording, [closing or Message("overview.see_all")]),
        ]
        first = paragraphs(wording, [verdict(result)])

        def joined() -> str:
            return "\n".join(filter(None, [first, *blocks]))

        first += faults(result, wording, MOST_LINES - joined().count("\n"))
        extras = [
            (4, paragraphs(wording, chosen_lines(result, everything=False))),
            (2, "" if whole else table.of(report["meshes"], _MESH_ROWS)),
            *((4, paragraphs(wording, [note])) for note in note_lines(result)),
        ]
        for place, text in extras:
            before, blocks[place] = blocks[place], blocks[place] + text
            if joined().count("\n") > MOST_LINES:
                blocks[place] = before
        return joined()


def title_line(result: Result, report: Figures) -> Message:
    spec, facts = result.spec.values, []
    if "planets" in report:
        code = "overview.planets" if report["planets"] > 1 else "overview.planet"
        facts.append(
            Message("overview.pairs" if report["kind"] == "double-planet" else code, count=report["planets"])
        )
    if isinstance(spec, InvoluteSpec):
        facts.append(Message("overview.pressure_angle", angle=spec.pressure_angle))
        if spec.helix_angle:
            code = "overview.herringbone" if spec.herringbone else "overview.helix_angle"
            facts.append(Message(code, angle=spec.helix_angle))
    return Message("overview.title", facts=[Message(f"set_title.{KINDS[report['kind']]}"), *facts])


def _drive_lines(report: Figures) -> list[Message]:
    drive = report.get("drive")
    if not drive:
        return []
    ends = {"input": drive["inputs"][0], "output": drive["outputs"][0]}
    if "travel_per_turn" in drive:
        motion = Message("overview.travel", travel=drive["travel_per_turn"])
    elif "planets" in report and not drive.get("fixed"):
        speeds = [f"{shaft} {speed:.5g}" for shaft, speed in drive["speeds"].items()]
        motion = Message("overview.differential", speeds=speeds)
    elif drive.get("fixed"):
        motion = Message("overview.ratio_fixed", ratio=drive["ratio"], fixed=drive["fixed"], **ends)
    else:
        motion = Message("overview.ratio", ratio=drive["ratio"], **ends)
    sentences = [
        motion,
        *([Message("overview.reverses")] if "ratio" in motion.values and drive["ratio"] < 0 else []),
        _efficiency(drive),
        *([Message("overview.locks_back")] if drive.get("reverse_self_locking") else []),
    ]
    return [Message("error.whole", sentences=sentences)]


def _efficiency(drive: Figures) -> Message:
    """Backward too, where that differs."""
    forward = 100 * drive["efficiency"]
    backward = 100 * drive.get("reverse_efficiency", 0)
    if forward <= 0:
        return Message("overview.locks")
    if backward > 0 and fixed(backward, 1) != fixed(forward, 1):
        return Message("overview.both_efficiencies", percent=forward, backward=backward)
    return Message("overview.efficiency", percent=forward)


def _gearbox_lines(report: Figures) -> list[Message]:
    whole, parts = report["gearbox"], report["parts"]
    ends = {name: whole[name] for name in ("input", "output")}
    return [
        Message("overview.gearbox", ratio=whole["ratio"], percent=100 * whole["efficiency"]),
        Message(
            "overview.envelope",
            diameter=whole["outer_diameter"],
            length=whole["length"],
            mass=whole["mass"],
            made=sum(part["made"] for part in parts),
            bought=sum(not part["made"] for part in parts),
        ),
        Message(
            "overview.ends",
            input=Message("overview.motor", name=whole["motor"]) if whole["motor"] else _shaft(ends["input"]),
            output=_shaft(ends["output"]),
        ),
    ]


def _shaft(end: Figures) -> Message:
    return Message("overview.shaft", diameter=end["shaft"], length=end["length"])


def _load_lines(report: Figures) -> list[Message]:
    duty = report.get("rating")
    if not duty:
        return []

    def figure(key: str, of: Figures = duty) -> str:
        return number(float(f"{abs(of[key]):.4g}"), 6)

    def torque_at(end: str) -> Message:
        return Message("overview.torque", torque=figure(f"{end}_torque"), speed=figure(f"{end}_speed"))

    if "output_force" in duty:
        output = Message("overview.force", force=figure("output_force"), speed=figure("rack_speed"))
    else:
        output = torque_at("output")
    lines = [Message("overview.load", input=torque_at("input"), output=output, power=figure("power"))]
    if whole := report.get("gearbox"):
        lines.append(Message("overview.needed_torque", torque=figure("input_torque", whole["heat_estimate"])))
    for key, code in (
        ("rated_output_torque", "overview.most_torque"),
        ("rated_output_force", "overview.most_force"),
    ):
        if duty.get(key):
            lines.append(Message(code, most=figure(key)))
    return lines


@record
class _Tables:
    wording: Wording

    def gears(self, report: Figures) -> str:
        rated = report.get("rating", {}).get("gears", {})
        gears = {name: _with_pitch(gear) | rated.get(name, {}) for name, gear in report["gears"].items()}
        gauges = _GAUGE_ROWS if len(gears) == 1 else {}
        return self.of(gears, _GEAR_ROWS | gauges | {"material": ""} | _SAFETY_ROWS)

    def stages(self, stages: Sequence[Figures]) -> str:
        """With the least safeties of each stage's gears."""
        figures = {}
        for count, stage in enumerate(stages, 1):
            rated = stage["rating"]["gears"].values()
            figures[self.wording.say("plane.stage", stage=count)] = _with_pitch(stage["gears"]["planet"]) | {
                "ratio": stage["drive"]["ratio"],
                "teeth": "/".join(str(gear["teeth"]) for gear in stage["gears"].values()),
                "planets": stage["planets"],
                **{key: min(gear[key] for gear in rated) for key in _SAFETY_ROWS},
            }
        return self.of(figures, _STAGE_ROWS | _SAFETY_ROWS) + paragraphs(
            self.wording, [Message("overview.stage_legend")]
        )

    def of(self, parts: Mapping[str, Figures], units: Mapping[str, str]) -> str:
        shown = {
            key: unit
            for key, unit in units.items()
            if any(own.get(key) is not None for own in parts.values())
        }
        labels = [
            (heading(key, self.wording), self.wording.say("unit.symbol") if unit == _LENGTH else unit)
            for key, unit in shown.items()
        ]
        if not labels:
            return ""
        room = (WIDTH - max(width(label) for label, _ in labels) - 4) // len(parts) - 2
        rows = [
            (*label, *(shortened(self._cell(key, own.get(key), unit), room) for own in parts.values()))
            for label, (key, unit) in zip(labels, shown.items(), strict=True)
        ]
        return columns([("", "", *parts), *rows])

    def _cell(self, key: str, value: float | str | list[float] | None, unit: str) -> str:
        if value is None or isinstance(value, str):
            return self.wording.say(f"choice.{value}") if key == "hand" and value else one_line(value or "-")
        if isinstance(value, list):
            least, most = (self.wording.size(limit, zeros=True) for limit in value)
            return self.wording.say("overview.range", least=least, most=most)
        if key in _SAFETY_ROWS:
            return safety(value)
        if key == "contact_ratio":
            return fixed(value, 2)
        return self.wording.size(value) if unit == _LENGTH else number(value, 4)


def _with_pitch(gear: Figures) -> Figures:
    """In inches the diametral pitch stands in place of the module."""
    module = gear.get("module")
    return gear | {"module": None, "diametral_pitch": INCH / module} if module and in_inches() else gear
