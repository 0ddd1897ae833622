"""Heat transfer through the ground (ISO 13370).

`soil` is the ground's conductivity, in W/(mK). Resistances are without those of the surfaces.
"""

from math import exp, log, log1p, pi, sqrt

from bimcheck.thermal.layers import surface_resistances

SAND = 2.0
"""The soil to take when it is unknown."""


def characteristic_dimension(area: float, perimeter: float) -> float:
    """B' of a floor in m, from its area in m² and its exposed perimeter in m (ISO 13370)."""
    return area / (0.5 * perimeter)


def floor_thickness(wall_thickness: float, resistance: float, soil: float = SAND) -> float:
    """d_t, the soil that insulates as a floor does, in m, from the wall's m and the floor's R in m²K/W (ISO 13370)."""
    return wall_thickness + soil * (resistance + surface_resistances("down", "outside"))


def floor_u_value(dimension: float, thickness: float, depth: float = 0.0, soil: float = SAND) -> float:
    """U of a slab on the ground or a basement floor in W/(m²K), from B', d_t and its depth in m (ISO 13370)."""
    d = thickness + 0.5 * depth
    if d < dimension:
        return 2 * soil / (pi * dimension + d) * log(pi * dimension / d + 1)
    return soil / (0.457 * dimension + d)


def basement_wall_u_value(resistance: float, depth: float, floor: float, soil: float = SAND) -> float:
    """U of a wall buried down to `depth` m, in W/(m²K) (ISO 13370).

    `resistance` is the wall's, in m²K/W; `floor` is the d_t of the floor at its foot, in m.
    """
    wall = soil * (resistance + surface_resistances("horizontal", "outside"))
    d = min(floor, wall)
    return 2 * soil / (pi * depth) * (1 + 0.5 * d / (d + depth)) * log1p(depth / wall)


def edge_insulation_psi(
    extent: float, thickness: float, resistance: float, floor: float, vertical: bool, soil: float = SAND
) -> float:
    """ψ of insulation along a slab's edge, in W/(mK) (ISO 13370).

    `extent`, its width or depth, its `thickness` and `floor`, which is d_t, are in m; its `resistance` is in m²K/W.
    """
    reach = 2 * extent if vertical else extent
    added = soil * resistance - thickness
    return -soil / pi * (log1p(reach / floor) - log1p(reach / (floor + added)))


def edge_insulated_u_value(u_value: float, psi: float, dimension: float) -> float:
    """U of a slab with edge insulation from its U without, in W/(m²K); ψ is in W/(mK) and B' in m (ISO 13370)."""
    return u_value + 2 * psi / dimension


def crawl_space_u_value(
    dimension: float, height: float, wall: float, vents: float, wind: float, shielding: float = 0.05
) -> float:
    """U_x, the loss of a crawl space through its walls and vents per m² of floor, in W/(m²K) (ISO 13370).

    `dimension` is B' and `height` the floor's above ground, in m; `wall` is the U over that height, in W/(m²K); `vents`
    is in m² per metre of perimeter; `wind` is in m/s at 10 m; `shielding` is the factor f_w.
    """
    return (2 * height * wall + 1450 * vents * wind * shielding) / dimension


def suspended_floor_u_value(floor: float, ground: float, crawl_space: float) -> float:
    """U of a floor over a crawl space from U_f, U_g and U_x, all in W/(m²K) (ISO 13370)."""
    return 1 / (1 / floor + 1 / (ground + crawl_space))


def basement_conductance(
    dimension: float, floor: float, wall: float, depth: float, height: float, upper_wall: float, air_changes: float
) -> float:
    """What an unheated basement loses per m² of floor, from U_bf, U_bw and U_w, all in W/(m²K) (ISO 13370).

    Its B' is `dimension` m. It reaches `depth` m below the ground and `height` m above it; `air_changes` are per hour.
    """
    return floor + 2 * (depth * wall + height * upper_wall) / dimension + 0.33 * air_changes * (depth + height)


def penetration_depth(soil: float = SAND) -> float:
    """δ of the yearly wave, in m: 2.2 in clay, 3.2 in sand and 4.2 in rock, and interpolated between (ISO 13370)."""
    if soil < 1.5:
        return 2.2 * sqrt(soil / 1.5)
    return 2.2 + 2 * (soil - 1.5) if soil <= SAND else 3.2 + (soil - SAND) / 1.5


def periodic_floor(thickness: float, depth: float = 0.0, soil: float = SAND) -> float:
    """H_pe of a slab or basement floor per metre of perimeter in W/(mK), from d_t and its depth in m (ISO 13370)."""
    delta = penetration_depth(soil)
    return 0.37 * soil * exp(-depth / delta) * log1p(delta / thickness)


def periodic_wall(resistance: float, depth: float, soil: float = SAND) -> float:
    """H_pe per metre of a wall in W/(mK), from its R in m²K/W and its buried depth in m (ISO 13370)."""
    delta, wall = penetration_depth(soil), soil * (resistance + surface_resistances("horizontal", "outside"))
    return 0.37 * soil * 2 * (1 - exp(-depth / delta)) * log1p(delta / wall)


def periodic_edge_insulated(
    extent: float, thickness: float, resistance: float, floor: float, vertical: bool, soil: float = SAND
) -> float:
    """H_pe of a slab per metre of perimeter, in W/(mK), from what `edge_insulation_psi` takes (ISO 13370, recalled)."""
    beyond = exp(-(2 * extent if vertical else extent) / penetration_depth(soil))
    insulated = periodic_floor(floor + soil * resistance - thickness, soil=soil)
    return (1 - beyond) * insulated + beyond * periodic_floor(floor, soil=soil)


def periodic_suspended(floor: float, edge: float, air: float, contact: float = 1.0, soil: float = SAND) -> float:
    """H_pe per m² of a floor over a crawl space or cellar from its U_f, both in W/(m²K) (ISO 13370, recalled).

    Per m² of that floor, `edge` is the H_pe of the soil under it and `air` what is lost above the ground and by
    ventilation, in W/K; `contact` is the area that touches the soil, in m².
    """
    return floor * (edge + air) / (contact * soil / penetration_depth(soil) + air + floor)
