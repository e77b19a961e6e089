"""The contact stress of a mesh and what its flanks bear: ISO 6336-2 method B. Stresses are in MPa."""

import math
from typing import NamedTuple

import numpy as np

from geometry.curves.numbers import Numbers
from geometry.rating.inputs import LoadedMesh
from geometry.rating.life import pitting_life
from geometry.standards.materials.notation import BRINELL_PER_VICKERS


class Contact(NamedTuple):
    zone_factor: Numbers  # ZH
    elasticity_factor: float  # ZE, in √MPa
    contact_ratio_factor: Numbers  # Zε
    helix_angle_factor: float  # Zβ
    nominal_contact_stress: Numbers  # σH0


class Flank(NamedTuple):
    """One gear's flank. The factors are those at its number of cycles."""

    single_contact_factor: Numbers  # ZB or ZD
    pitting_life_factor: Numbers  # ZNT
    lubricant_factor: Numbers  # ZL
    velocity_factor: Numbers  # Zv
    roughness_factor: Numbers  # ZR
    work_hardening_factor: Numbers  # ZW
    pitting_strength: Numbers  # σHG
    static_pitting_strength: Numbers


def contact(mesh: LoadedMesh) -> Contact:
    """σH0 = ZH ZE Zε Zβ √(Ft (u + 1)/(d1 b u)) at the pitch point, with Zβ as corrected in 2008."""
    shape, rack = mesh.shape, mesh.shape.rack
    zone = np.sqrt(2 * math.cos(rack.base_helix_angle) / np.tan(shape.working_pressure_angle))
    zone = zone / math.cos(rack.transverse_pressure_angle)
    elasticities = (body.material.elasticity for body in mesh.bodies)
    elasticity = (math.pi * sum((1 - poisson**2) / modulus for modulus, poisson, _ in elasticities)) ** -0.5
    ratio, helix = contact_ratio_factor(mesh), math.cos(rack.helix_angle) ** -0.5
    pressure = np.sqrt(mesh.force * shape.curvature / (mesh.module * mesh.face_width))
    return Contact(zone, elasticity, ratio, helix, zone * elasticity * ratio * helix * pressure)


def contact_ratio_factor(mesh: LoadedMesh) -> Numbers:
    """Zε, for transverse contact ratios of 1 to 2.5."""
    transverse, helical = mesh.shape.contact_ratio, mesh.overlap_share
    return np.sqrt((4 - np.minimum(transverse, 3.0)) * (1 - helical) / 3 + helical / transverse)


def flanks(mesh: LoadedMesh) -> tuple[Flank, Flank]:
    """σHG = σHlim ZNT ZL Zv ZR ZW of both gears. The size factor ZX is 1."""
    film = film_factors(mesh)
    return _flank(mesh, 0, film), _flank(mesh, 1, film)


def _flank(mesh: LoadedMesh, index: int, film: tuple[Numbers, ...]) -> Flank:
    material = mesh.bodies[index].material
    life = pitting_life(material.flank.group, mesh.cycles[index], mesh.service)
    if material.flank.group == "other":
        film = (1.0, 1.0, 1.0)
    lubricant, velocity, roughness = (life.between(factor, 1.0) for factor in film)
    long_life, static = work_hardening_factors(mesh, index)
    hardening = life.between(long_life, static)
    limit = material.pitting_limit
    return Flank(
        single_contact_factor(mesh, index),
        life.factor,
        lubricant,
        velocity,
        roughness,
        hardening,
        limit * life.factor * lubricant * velocity * roughness * hardening,
        limit * life.static_factor * static,
    )


def single_contact_factor(mesh: LoadedMesh, index: int) -> Numbers:
    """ZB or ZD: ISO 6336-2:2019 formulae (19) to (23), with fZCa of table 3. The 2006 edition has no fZCa."""
    spur = np.maximum(mesh.shape.single_contact_ratios[index], 1.0)
    helical = 1.0 if mesh.shape.edition == 2006 else math.sqrt(mesh.correction.contact_factor)
    return spur + mesh.overlap_share * (helical - spur)


def film_factors(mesh: LoadedMesh) -> tuple[Numbers, Numbers, Numbers]:
    """ZL, Zv and ZR in long life. The softer gear's σHlim, held within 850 to 1200 MPa, sets their slopes."""
    limit = min(max(min(body.material.pitting_limit for body in mesh.bodies), 850), 1200)
    c = 0.83 if limit == 850 else 0.91 if limit == 1200 else limit / 4375 + 0.6357
    roughness = sum(body.flank_roughness for body in mesh.bodies) / 2
    relative_roughness = roughness * np.cbrt(10 / (mesh.shape.relative_radius * mesh.module))
    return (
        c + 4 * (1 - c) / (1.2 + 134 / mesh.service.oil_viscosity) ** 2,
        c + 0.02 + 2 * (0.98 - c) * np.sqrt(mesh.speed / (0.8 * mesh.speed + 32)),
        (3 / relative_roughness) ** (0.32 - 0.0002 * limit),
    )


def work_hardening_factors(mesh: LoadedMesh, index: int) -> tuple[Numbers, float]:
    """ZW in long life and static: what steel of 130 to 470 HB gains from a hard, smooth mate."""
    soft, hard = mesh.bodies[index], mesh.bodies[1 - index]
    if soft.material.flank.group not in ("St", "V") or not hard.material.surface_hardened:
        return 1.0, 1.0
    excess = min(max(soft.material.hardness * BRINELL_PER_VICKERS, 130), 470) - 130
    film = mesh.service.oil_viscosity * np.maximum(mesh.speed, 1e-9) / 1500
    roughness = hard.flank_roughness * (hard.flank_roughness / soft.flank_roughness) ** 0.66
    equivalent = roughness * (10 / (mesh.shape.relative_radius * mesh.module * film)) ** 0.33
    smoothness = 3 / np.minimum(np.maximum(equivalent, 3.0), 16.0)
    return np.maximum((1.2 - excess / 1700) * smoothness**0.15, 1.0), 1.05 - excess / 6800
