"""A finished reducer, and its report."""

import math
from functools import cached_property

from geometry.design import InvoluteDesign, Machine
from geometry.layouts.gearbox.stage import StageDesign
from geometry.messages import Message
from geometry.parts.gearbox.checks.conditions import load_reserve
from geometry.parts.gearbox.sizes.shaft_end import HUB_YIELD
from geometry.parts.gearbox.sizes.shaft_unit import ShaftUnit
from geometry.parts.gearbox.sizes.stack import GearboxSizes
from geometry.parts.gearbox.warmth import Warmth, lubricant_volume
from geometry.parts.part import Part
from geometry.rating.duty import Duty
from geometry.rating.elements import heat
from geometry.rating.elements.joints import tightening_torque
from geometry.records import keyword_record
from geometry.reports import Report
from geometry.standards.sizes import round_down
from geometry.trains.drive import Drive


@keyword_record
class GearboxDesign(InvoluteDesign):
    """Its gears and meshes have their stage's number, as `sun_1` has. Each of the `stages` has the rating."""

    drive: Drive
    stages: tuple[StageDesign, ...]
    sizes: GearboxSizes
    duty: Duty
    warmth: Warmth

    @property
    def rated(self) -> bool:
        return True

    @property
    def machine(self) -> Machine:
        return Machine(self.stages, self.sizes.outer_diameter, self.sizes.length, self.mass)

    @cached_property
    def mass(self) -> float:
        """In kg, without the lubricant."""
        return sum(own.part.mass for own in self.assembly.instances)

    @cached_property
    def rated_output_torque(self) -> float:
        """The most at which the teeth and all other parts pass, in N·m."""
        torque = self.duty.output_torque
        teeth = (own.rating.rated(torque) for own in self.stages if own.rating)
        most = min(torque * load_reserve(self.checks), *teeth)
        return round_down(most, 10 ** (math.floor(math.log10(most)) - 2)) if most > 0 else 0.0

    @property
    def needed_input_torque(self) -> float:
        """In N·m, with the estimated drag of bearings and seals."""
        return self.duty.input_torque * (1 + self.warmth.drag / self.warmth.input_power)

    @property
    def lubricant(self) -> Message:
        """Its viscosity is the one with which the teeth are rated."""
        code = "gearbox.oil" if self.sizes.output_housing.plug else "gearbox.grease"
        viscosity = self.sizes.input.usage.service.oil_viscosity
        return Message(code, viscosity=viscosity, litres=self.lubricant_litres)

    @cached_property
    def lubricant_litres(self) -> float:
        return lubricant_volume(self.sizes, self.assembly)

    @property
    def assumptions(self) -> list[Message]:
        """Of the parts that are not teeth."""
        load = self.sizes.output.load
        code = "gearbox.outside_forces" if load.radial or load.axial else "gearbox.no_outside_force"
        return [
            Message(code, radial=load.radial, axial=load.axial),
            Message("gearbox.assumed_bearings"),
            Message("gearbox.assumed_hub", strength=HUB_YIELD),
            Message("gearbox.assumed_level"),
            Message("gearbox.assumed_heat", ambient=heat.AMBIENT),
            Message("gearbox.not_checked"),
            Message("gearbox.not_built"),
        ]

    def own_report(self) -> Report:
        sizes, duty, warmth, housing = self.sizes, self.duty, self.warmth, self.sizes.output_housing
        mounting = housing.mounting
        return {
            "gearbox": {
                "ratio": self.drive.ratio,
                "efficiency": self.drive.efficiency,
                "mass": self.mass,
                "outer_diameter": sizes.overall_diameter,
                "housing_diameter": sizes.outer_diameter,
                "length": sizes.length,
                "housing_length": sizes.housing_ends[1] - sizes.housing_ends[0],
                "motor": sizes.motor_plate.motor.name or None if sizes.motor_plate else None,
                "input": _unit_report(sizes.input),
                "output": _unit_report(sizes.output)
                | {"allowed_radial_force": math.floor(sizes.output.allowed_radial_force)},
                "mounting": {
                    "spigot": housing.spigot,
                    "bolt_circle": mounting.holes.circle,
                    "bolts": mounting.holes.holes,
                    "thread": mounting.screw.thread,
                    "tightening_torque": tightening_torque(mounting.screw),
                },
                "end_play": sizes.end_play.nominal,
                "end_play_limits": [sizes.end_play.least, sizes.end_play.most],
                "lubricant": self.lubricant,
                "lubricant_litres": self.lubricant_litres,
                "heat_estimate": {
                    "loss": (warmth.tooth_loss + warmth.drag) / 1000,
                    "efficiency": warmth.efficiency,
                    "input_torque": self.needed_input_torque,
                    "temperature": warmth.temperature,
                },
            },
            "rating": {
                "input_torque": duty.input_torque,
                "output_torque": duty.output_torque,
                "rated_output_torque": self.rated_output_torque,
                "input_speed": duty.input_speed,
                "output_speed": duty.output_speed,
                "power": duty.power,
                "assumptions": self.assumptions,
            },
            "stages": [own.report() | own.own_report() for own in self.stages],
            "parts": [self._part_report(part) for part in self.assembly.parts.values()],
            "assembly_order": [step.words for step in self.assembly.order],
        }

    def _part_report(self, part: Part) -> Report:
        return {
            "item": self.assembly.item(part.name),
            "name": part.name,
            "title": part.title,
            "quantity": self.assembly.quantity(part.name),
            "made": part.made,
            "designation": part.designation,
            "material": part.material or None,
            "mass": part.mass,
            "sheet": f"{part.name}.dxf" if part.made else None,
        }


def _unit_report(unit: ShaftUnit) -> Report:
    end = unit.end
    return {
        "shaft": end.diameter,
        "length": end.length,
        "key": end.key.designation if end.key and not end.motor else None,
        "bearing": unit.bearing.designation,
        "bearing_life": unit.life,
    }
