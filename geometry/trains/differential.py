"""The three shafts of a 2K-H train (Morozumi 1975).

One rule gives all the paper's tables: seen from the carrier, the central gear that takes rolling power
receives the basic efficiency times what the other gives, and the three torques sum to zero.
"""

from dataclasses import dataclass

from geometry.errors import GeometryError
from geometry.trains.drive import Drive, DriveInput, require_speeds, scaled_speeds

CARRIER = "carrier"


@dataclass(frozen=True)
class Differential:
    """`basic_ratio` is the first central gear's speed over the second's, with the carrier held."""

    first: str
    second: str
    basic_ratio: float
    basic_efficiency: float

    @property
    def lossless_torques(self) -> dict[str, float]:
        """They also weigh the speeds, whose weighted sum is zero."""
        return {self.first: 1.0, self.second: -self.basic_ratio, CARRIER: self.basic_ratio - 1}

    def completed(self, two_speeds: dict[str, float]) -> dict[str, float]:
        weights = self.lossless_torques
        terms = [weights[name] * speed for name, speed in two_speeds.items()]
        known = sum(terms) if abs(sum(terms)) > 1e-12 * max(map(abs, terms)) else 0.0
        return {name: two_speeds.get(name, -known / weight + 0.0) for name, weight in weights.items()}

    def with_fixed(self, fixed: str, driver: str) -> dict[str, float]:
        return self.completed({fixed: 0.0, driver: 1.0})

    def drivers(self, speeds: dict[str, float], driver: str) -> tuple[str, ...]:
        """The shafts that put power in when `driver` does."""
        powers = {name: torque * speeds[name] for name, torque in self.lossless_torques.items()}
        return tuple(name for name, power in powers.items() if power * powers[driver] > 0)

    def torques(self, speeds: dict[str, float], driver: str) -> dict[str, float]:
        first = 1.0 if self.lossless_torques[driver] * speeds[driver] > 0 else -1.0
        rolling = speeds[self.first] - speeds[CARRIER]
        if abs(rolling) <= 1e-12 * abs(speeds[CARRIER]):
            passed_on = 1.0
        else:
            passed_on = self.basic_efficiency if first * rolling > 0 else 1 / self.basic_efficiency
        second = -first * self.basic_ratio * passed_on
        return {self.first: first, self.second: second, CARRIER: -first - second}

    def powers(self, speeds: dict[str, float], driver: str) -> dict[str, float]:
        return {name: torque * speeds[name] for name, torque in self.torques(speeds, driver).items()}

    def efficiency(self, speeds: dict[str, float], driver: str) -> tuple[float, bool]:
        """Power out over power in, and whether friction leaves some output with nothing (self-locking)."""
        drivers, powers = self.drivers(speeds, driver), self.powers(speeds, driver)
        outputs = [-power for name, power in powers.items() if name not in drivers and speeds[name]]
        return sum(outputs) / sum(powers[name] for name in drivers), min(outputs) <= 0

    def superposition(self, speeds: dict[str, float], drivers: tuple[str, ...]) -> float | None:
        """The paper's figure: two trains with one shaft fixed, weighted by their share of the lone shaft's
        speed, as in its (13) and (24). None where one of the two has no efficiency to divide by."""
        pair = drivers if len(drivers) == 2 else tuple(name for name in speeds if name not in drivers)
        (lone,) = (name for name in speeds if name not in pair)
        total = 0.0
        for turning, held in (pair, pair[::-1]):
            part = self.with_fixed(held, turning)
            share = part[lone] * speeds[turning] / speeds[lone]
            efficiency, _ = self.efficiency(part, turning if turning in drivers else lone)
            if not efficiency:
                return None
            total += share / efficiency if turning in drivers else share * efficiency
        if len(drivers) == 1:
            return total
        return 1 / total if total else None

    def fixed_shaft_cases(self) -> list[Drive]:
        """Every choice of a fixed shaft and a driver."""
        shafts = tuple(self.lossless_torques)
        choices = [(fixed, driver) for fixed in shafts for driver in shafts if driver != fixed]
        return [
            self.drive(DriveInput(inputs=(driver,), fixed=fixed), driver, fixed) for fixed, driver in choices
        ]

    def drive(self, given: DriveInput, usual_input: str, usual_fixed: str) -> Drive:
        given.require_shafts(tuple(self.lossless_torques))
        speeds = self._speeds(given, usual_input, usual_fixed)
        turning = [name for name in speeds if speeds[name]]
        if not turning:
            raise GeometryError(
                "drive.speeds", "nothing turns", "Give the input a speed, or leave speeds out."
            )
        driver = given.inputs[0] if given.inputs else next(n for n in (usual_input, *turning) if n in turning)
        drivers = self._require_drivers(speeds, driver, given.inputs)
        outputs = tuple(name for name in turning[::-1] if name not in drivers)  # the carrier first
        torques = self.torques(speeds, driver)
        efficiency, locking = self.efficiency(speeds, driver)
        reverse, reverse_locking = self.efficiency(speeds, outputs[0])
        return Drive(
            inputs=(driver, *(name for name in drivers if name != driver)),
            outputs=outputs,
            fixed=next((name for name in speeds if name not in turning), None),
            speeds=speeds,
            speeds_given=any(given.speeds.values()),
            torques={name: torque / torques[driver] for name, torque in torques.items()},
            efficiency=efficiency,
            reverse_efficiency=reverse,
            self_locking=locking,
            reverse_self_locking=reverse_locking,
            basic_efficiency=self.basic_efficiency,
            efficiency_superposition=self.superposition(speeds, drivers) if len(turning) == 3 else None,
        )

    def _speeds(self, given: DriveInput, usual_input: str, usual_fixed: str) -> dict[str, float]:
        fixed = given.fixed or next((name for name, speed in given.speeds.items() if not speed), None)
        if not fixed and len(given.speeds) > 1:
            speeds = self.completed(dict(list(given.speeds.items())[:2]))
            require_speeds(speeds, given.speeds)
            return speeds
        if len(given.inputs) > 1:
            cause = "two shafts can drive only when all three turn"
            raise GeometryError(
                "drive.input", cause, "Give two drive.speeds and no fixed shaft, or one input."
            )
        shafts = tuple(self.lossless_torques)
        fixed = fixed or next(n for n in (usual_fixed, *shafts) if n not in (*given.inputs, *given.speeds))
        driver = next(name for name in (*given.inputs, usual_input, *shafts) if name != fixed)
        return scaled_speeds(self.with_fixed(fixed, driver), driver, given.speeds)

    def _require_drivers(
        self, speeds: dict[str, float], driver: str, named: tuple[str, ...]
    ) -> tuple[str, ...]:
        for name in named:
            if not speeds[name]:
                cause = f"{name} is fixed or stands still, so it cannot drive"
                raise GeometryError("drive.input", cause, "Name a shaft that turns.")
        drivers = self.drivers(speeds, driver)
        others = [name for name in speeds if speeds[name] and name not in drivers]
        if named and set(named) != set(drivers):
            raise GeometryError(
                "drive.input",
                f"the speeds contradict it: power enters at {' and '.join(drivers)} and leaves at "
                f"{' and '.join(others)}, or the reverse",
                "Name one of those as input, or change the sign or size of drive.speeds.",
            )
        powers = self.powers(speeds, driver)
        for name in drivers:
            if powers[name] <= 0:
                raise GeometryError(
                    "drive.input",
                    f"the speeds contradict it: at these speeds friction makes {name} give power out",
                    f"Leave {name} out of the drivers by changing drive.speeds.",
                )
        return drivers
