"""Speeds, torques and efficiency of a train's shafts."""

from dataclasses import dataclass, field
from typing import Any

from geometry.errors import GeometryError


@dataclass(frozen=True, kw_only=True)
class DriveInput:
    inputs: tuple[str, ...] = ()
    fixed: str | None = None
    speeds: dict[str, float] = field(default_factory=dict)
    basic_efficiency: float | None = None

    def require_shafts(self, shafts: tuple[str, ...]) -> None:
        named = {"input": self.inputs, "fixed": [self.fixed] if self.fixed else [], "speeds": self.speeds}
        for key, names in named.items():
            for name in names:
                if name not in shafts:
                    raise GeometryError(
                        f"drive.{key}", f"there is no shaft {name!r}", f"Use {', '.join(shafts)}."
                    )


@dataclass(frozen=True, kw_only=True)
class Drive:
    """An efficiency at or below zero means self-locking. Torques act on the shafts from outside, and are
    given for a first input that takes 1."""

    inputs: tuple[str, ...]
    outputs: tuple[str, ...]
    fixed: str | None
    speeds: dict[str, float]
    speeds_given: bool  # if not, the input turns at 1
    torques: dict[str, float]
    efficiency: float
    reverse_efficiency: float  # with inputs and outputs exchanged
    self_locking: bool
    reverse_self_locking: bool
    basic_efficiency: float | None = None
    efficiency_superposition: float | None = None

    @property
    def ratio(self) -> float:
        return self.speeds[self.inputs[0]] / self.speeds[self.outputs[0]]

    def report(self) -> dict[str, Any]:
        report = {"ratio": self.ratio, **vars(self)}
        del report["speeds_given"]
        return {key: value for key, value in report.items() if value is not None}


def two_shaft_drive(
    given: DriveInput, shafts: tuple[str, str], ratio: float, efficiency: float, reverse_efficiency: float
) -> Drive:
    """`ratio` is the first shaft's speed over the second's; `efficiency` holds with the first driving."""
    given.require_shafts(shafts)
    if given.fixed or len(given.inputs) > 1:
        key = "drive.fixed" if given.fixed else "drive.input"
        raise GeometryError(
            key, "this train has one input and one output", f"Name {' or '.join(shafts)} as input."
        )
    relative = {shafts[0]: 1.0, shafts[1]: 1 / ratio}
    driver, follower = shafts
    if given.inputs == (follower,):
        driver, follower, efficiency, reverse_efficiency = follower, driver, reverse_efficiency, efficiency
    speeds = scaled_speeds(relative, driver, given.speeds)
    return Drive(
        inputs=(driver,),
        outputs=(follower,),
        fixed=None,
        speeds=speeds,
        speeds_given=bool(given.speeds),
        torques={driver: 1.0, follower: -efficiency * relative[driver] / relative[follower]},
        efficiency=efficiency,
        reverse_efficiency=reverse_efficiency,
        self_locking=efficiency <= 0,
        reverse_self_locking=reverse_efficiency <= 0,
    )


def scaled_speeds(relative: dict[str, float], driver: str, given: dict[str, float]) -> dict[str, float]:
    """The one motion that a train allows, at the speeds that the spec names, or with the driver at 1."""
    turning = [name for name in (driver, *given) if name in given and relative[name]]
    scale = given[turning[0]] / relative[turning[0]] if turning else 1 / relative[driver]
    if not scale:
        raise GeometryError("drive.speeds", "nothing turns", "Give the input a speed, or leave speeds out.")
    speeds = {name: scale * speed + 0.0 for name, speed in relative.items()}
    require_speeds(speeds, given)
    return speeds


def require_speeds(speeds: dict[str, float], given: dict[str, float]) -> None:
    for name, speed in given.items():
        if abs(speed - speeds[name]) > 1e-3 * abs(speeds[name]) + 1e-9:
            raise GeometryError(
                f"drive.speeds.{name}",
                f"the rest of the drive makes {name} turn at {speeds[name]:.6g}, not {speed:g}",
                "Leave this speed out, or change the others or drive.fixed.",
            )
