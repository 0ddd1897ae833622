"""Which formula gives Kij for a path across a junction, going by the make of all its arms."""

from functools import lru_cache
from statistics import fmean
from typing import NamedTuple

from bimcheck.acoustics import junctions
from bimcheck.acoustics.monolithic import Edition
from bimcheck.predict.pairs.partitions import Build


class Leg(NamedTuple):
    """An arm of a junction, as far as Kij depends on it."""

    build: Build
    mass: float
    opposite: int | None
    """The index of the leg that continues it in one plane."""
    upright: bool = True
    facade: bool = False
    joint_load: float | None = None
    """In kN/m², if it meets the junction through a flexible layer."""


Legs = tuple[Leg, ...]


@lru_cache(maxsize=65536)
def kij(legs: Legs, i: int, j: int, edition: Edition, frequency: float | None = None) -> float | None:
    """Kij from one leg to another, in dB; the single number without a frequency. None if EN 12354-1 has no value."""
    if "absent" in (legs[i].build, legs[j].build):
        return None
    if legs[i].build != "heavy" or legs[j].build != "heavy":
        return _light(legs, i, j, frequency or junctions.SINGLE_NUMBER_FREQUENCY)
    loads = [load for load in (legs[i].joint_load, legs[j].joint_load) if load is not None]
    if edition == 2017:
        return _heavy(legs, i, j) + sum(junctions.flexible_joint_2017(frequency, load) for load in loads)
    each = junctions.flexible_joint_2000(frequency or junctions.SINGLE_NUMBER_FREQUENCY)
    return _heavy(legs, i, j, at_most_t=bool(loads)) + each * len(loads)


def _heavy(legs: Legs, i: int, j: int, at_most_t: bool = False) -> float:
    """The value without its flexible layers. Light legs and those behind a flexible layer hold nothing back."""
    on_path = {i, j} | {legs[n].opposite for n in (i, j) if legs[n].joint_load is not None}
    rigid = [n for n, leg in enumerate(legs) if leg.build == "heavy" and (leg.joint_load is None or n in on_path)]
    straight = legs[i].opposite == j
    own = [n for n in rigid if n in (i, legs[i].opposite)]
    crossing = [n for n in rigid if (n not in own if straight else n in (j, legs[j].opposite))]
    if not crossing:
        return _running_on(legs, i, j)
    ratio = junctions.mass_ratio(_mean(legs, own), _mean(legs, crossing))
    if len(rigid) == 2:
        return junctions.corner(ratio)
    return (junctions.rigid_t if len(rigid) == 3 or at_most_t else junctions.rigid_cross)(ratio, straight)


def _running_on(legs: Legs, i: int, j: int) -> float:
    """Two heavy legs in one plane, which nothing heavy is joined to."""
    change = junctions.thickness_change(junctions.mass_ratio(legs[i].mass, legs[j].mass))
    others = [n for n, leg in enumerate(legs) if n not in (i, j) and leg.build != "absent"]
    if not others:
        return change
    heavy = [n for n in others if legs[n].build == "heavy"]
    ratio = junctions.mass_ratio(_mean(legs, [i, j]), _mean(legs, heavy or others))
    return junctions.past_flexible_joints(ratio) if heavy else junctions.past_light_wall(ratio)


def _light(legs: Legs, i: int, j: int, frequency: float) -> float | None:
    one, other = legs[i], legs[j]
    is_facade = any(leg.build == "light" or leg.facade for leg in (one, other) if leg.build != "heavy")
    straight = one.opposite == j and "heavy" not in (one.build, other.build)
    crossing = [n for n in range(len(legs)) if n not in (i, j)] if straight else [j]
    heavy = [n for n in crossing if legs[n].build == "heavy"]
    if not crossing:
        return None
    ratio = junctions.mass_ratio(_mean(legs, [i, j] if straight else [i]), _mean(legs, heavy or crossing))
    if heavy or one.build == "heavy":
        if is_facade:
            return junctions.light_facade(ratio, straight)
        return junctions.light_wall_on_heavy(ratio, straight, frequency)
    if all(legs[n].build == "double" and legs[n].upright for n in (i, j, *crossing)):
        return junctions.two_light_walls(ratio, straight, frequency)
    return None


def _mean(legs: Legs, chosen: list[int]) -> float:
    return fmean(legs[n].mass for n in chosen)
