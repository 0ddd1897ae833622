"""The formulas for the sound between rooms, against the standards' examples."""

from math import log10

import pytest

from bimcheck.acoustics import between_rooms as rooms
from bimcheck.acoustics import floating, junctions, linings, mass_law, monolithic, rate_airborne, rate_impact
from bimcheck.acoustics.bands import index_sum, level_sum, rating_bands
from bimcheck.acoustics.impact import low_frequency_term
from bimcheck.acoustics.plate import (
    critical_frequency,
    forced_radiation,
    free_radiation,
    structural_reverberation_time,
)
from bimcheck.acoustics.reverberation import edge_absorption, total_loss
from bimcheck.predict.pairs.coupling import Leg, kij
from tests.acoustics.published import each, plate


def junction(separating, flanking, shape, edition=2017):
    """Kij straight along a flanking element, and from it into the separating one."""
    load = 0 if shape == "flexible" else None
    legs = [Leg("heavy", flanking, 1, joint_load=load), Leg("heavy", flanking, 0, joint_load=load)]
    legs += (
        [Leg("heavy", separating, 3), Leg("heavy", separating, 2)] if shape != "T" else [Leg("heavy", separating, None)]
    )
    return kij(tuple(legs), 0, 1, edition), kij(tuple(legs), 0, 2, edition)


# EN 12354-1:2000, annex H.3: mass, Rw, junction and length; then KFf, KFd, RFf and RFd = RDf.
H3 = [
    ((287, 49, "cross", 4.5), (12.4, 8.9, 65.5, 66.0)),
    ((230, 46, "cross", 4.5), (14.4, 9.2, 64.5, 64.8)),
    ((175, 42, "T", 2.55), (12.6, 6.7, 61.1, 62.7)),
    ((67, 33, "flexible", 2.55), (33.5, 15.7, 73.0, 67.2)),
]


def h3_paths(mass, rw, shape, length, gain=0):
    straight, corner = junction(460, mass, shape, 2000)
    along = rooms.flanking_index(rw, rw, linings.both_sides(gain, gain), straight, 11.5, length)
    return straight, corner, along, rooms.flanking_index(rw, 57, gain, corner, 11.5, length)


@pytest.mark.parametrize(("element", "expected"), H3)
def test_the_paths_of_annex_h3(element, expected):
    assert h3_paths(*element) == pytest.approx(expected, abs=0.11)


@pytest.mark.parametrize(("floor_gain", "expected", "tolerance"), [(0, 52.2, 0.11), (14, 52.7, 0.1)])
def test_the_sum_of_annex_h3_without_and_with_floating_floors(floor_gain, expected, tolerance):
    paths = [57]
    for number, (element, _) in enumerate(H3):
        *_, along, turning = h3_paths(*element, gain=0 if number else floor_gain)
        paths += [along, turning, turning]
    assert index_sum(paths) == pytest.approx(expected, abs=tolerance)
    assert round(rooms.standardized_difference(index_sum(paths), 50, 11.5)) == 54


def test_the_impact_example_of_2000():
    """EN 12354-2:2000, annex E.3."""
    bare, correction = round(mass_law.equivalent_impact_level(322)), rooms.flanking_correction(322, 145)
    assert (bare, correction, bare - 33 + correction) == (76, 2, 45)


def test_a_tie_in_the_table_of_2000_takes_the_lower_mass():
    assert (rooms.flanking_correction(175, 100), rooms.flanking_correction(300, 125)) == (1, 3)


def test_the_simplified_examples_of_2017():
    """ISO 12354-1:2017, table L.10, and ISO 12354-2:2017, table G.10."""
    floor, resonance = mass_law.weighted_index(484), floating.resonance(8, 73.5)
    gain = linings.lining_improvement(resonance, floor)
    bare, reduction = mass_law.equivalent_impact_level(484), floating.weighted_reduction(8, 73.5, "screed")
    assert (floor, resonance, gain, floor + gain) == pytest.approx((58.7, 52.8, 10.6, 69.3), abs=0.15)
    assert (bare, reduction, bare - reduction) == pytest.approx((70.0, 32.2, 37.8), abs=0.15)
    indices, levels = [floor + gain], [bare - reduction]
    for mass, shape, length, expected in [
        (219, "T", 4, (45.8, 76.3, 65.7, 64.0, 30.9)),
        (219, "T", 5, (45.8, 75.3, 64.7, 63.0, 31.9)),
        (360, "cross", 4, (53.9, 82.7, 72.1, 71.9, 24.4)),
        (360, "cross", 5, (53.9, 81.7, 71.1, 70.9, 25.4)),
    ]:
        wall, (straight, corner) = mass_law.weighted_index(mass), junction(484, mass, shape)
        indices += [
            rooms.flanking_index(floor, wall, gain, corner, 20, length),
            rooms.flanking_index(wall, floor, 0, corner, 20, length),
            rooms.flanking_index(wall, wall, 0, straight, 20, length),
        ]
        levels.append(rooms.flanking_impact_level(bare - reduction, floor, wall, 0, corner, 20, length))
        assert (wall, *indices[-3:], levels[-1]) == pytest.approx(expected, abs=0.15)
    assert (index_sum(indices), level_sum(levels)) == pytest.approx((57.0, 39.7), abs=0.15)


def crossing(through, across):
    """Legs 0 and 1 run through; 2 and 3 cross them."""
    return (
        through._replace(opposite=1),
        through._replace(opposite=0),
        across._replace(opposite=3),
        across._replace(opposite=2),
    )


SLAB, STUDS = Leg("heavy", 400, None, upright=False), Leg("double", 40, None)


@pytest.mark.parametrize(
    ("legs", "path", "frequency", "expected"),
    [  # by hand from the formulas of annex E; M is 1 or -1 between the slab and the studs
        (crossing(STUDS._replace(facade=True), SLAB), (0, 1), None, 15),
        (crossing(STUDS._replace(facade=True), SLAB), (2, 0), None, 20),
        (crossing(STUDS, SLAB), (0, 1), None, 30),
        (crossing(STUDS, SLAB), (0, 1), 5000, 26.7),
        (crossing(STUDS, SLAB), (0, 2), 5000, 23.3),
        (crossing(STUDS, SLAB), (2, 3), None, 3 - 14.1 + 5.7),
        (crossing(STUDS, STUDS), (0, 1), 50, 13.3),
        (crossing(STUDS, STUDS), (0, 2), 5000, 6.7),
        (crossing(STUDS, STUDS._replace(upright=False)), (0, 1), None, None),
        (crossing(SLAB, Leg("heavy", 400, None, joint_load=0)), (0, 1), None, 0),
        (crossing(SLAB, Leg("heavy", 100, None, joint_load=0)), (0, 1), None, -2.72),
        (crossing(SLAB, Leg("heavy", 400, None, joint_load=0)), (0, 2), 1100, 8.7 + 20),
        (crossing(SLAB, Leg("heavy", 400, None, joint_load=800)), (2, 3), 1100, 8.7 + 2 * 10),
        (crossing(SLAB, Leg("heavy", 400, None, joint_load=100)), (0, 2), None, 8.7 + 15 * log10(500 / 110)),
        ((Leg("heavy", 400, 1), Leg("heavy", 200, 0)), (0, 1), None, -4.55),
        ((Leg("heavy", 400, None), Leg("heavy", 200, None)), (1, 0), None, 1.52),
    ],
)
def test_each_kind_of_junction_takes_its_formula(legs, path, frequency, expected):
    assert kij(legs, *path, 2017, frequency) == pytest.approx(expected, abs=0.02)
    assert kij(legs, *path[::-1], 2017, frequency) == pytest.approx(expected, abs=0.02)


class AnnexL:
    """The building of the detailed examples."""

    def __init__(self, inputs):
        self.bands, self.given = inputs["bands"], inputs["elements"]
        self.plates = {name: plate(values) for name, values in self.given.items()}
        floor, outer, inner = (self.plates[name].mass for name in ("floor", "ext1", "int1"))
        self.k = {"ext-ext corner": junctions.corner(0), "int-int crossing": junctions.rigid_cross(0, True)}
        self.k["ext-ext across floor"], self.k["floor-ext"] = junction(floor, outer, "T")
        self.k["int-int across floor"], self.k["floor-int"] = junction(floor, inner, "cross")
        self.k["ext-ext across int"], self.k["int-ext"] = junction(inner, outer, "T")
        self.k["floor-floor"], _ = junction(inner, floor, "cross")
        resonance = floating.resonance(inputs["floating_floor"]["s_MN_m3"], inputs["floating_floor"]["m"])
        self.reduction = [floating.reduction(band, resonance, "screed") for band in self.bands]

    def edges(self, name):
        critical = {key.rstrip("12"): critical_frequency(one) for key, one in self.plates.items()}
        return sum(
            edge["length"] * edge_absorption((critical[one["element"]], self.k[one["K"]]) for one in edge["connected"])
            for edge in self.given[name]["edges"]
        )

    def area(self, name):
        return self.given[name]["l1"] * self.given[name]["l2"]

    def loss(self, name, band):
        return total_loss(band, self.plates[name], self.edges(name))

    def index(self, name, band):
        return monolithic.index_2017(band, self.plates[name], self.loss(name, band))

    def absorption(self, name, band):
        return rooms.absorption_length(
            band, self.area(name), structural_reverberation_time(band, self.loss(name, band))
        )

    def drop(self, one, wall, band):
        k = self.k[f"floor-{wall[:3]}" if one == "floor" else f"{wall[:3]}-{wall[:3]} across floor"]
        return rooms.velocity_difference(
            k, self.given[wall]["l1"], self.absorption(one, band), self.absorption(wall, band)
        )

    def flank(self, one, wall, band, gain=0):
        indices, areas = (self.index(one, band), self.index(wall, band)), (self.area(one), self.area(wall))
        return rooms.detailed_flanking_index(*indices, gain, self.drop(one, wall, band), 20, areas)

    def each(self, function, *names):
        return [function(*names, band) for band in self.bands]


WALLS = ("ext1", "ext2", "int1", "int2")


def agree(case, found):
    """Every figure that the case expects, within its own tolerance."""
    for key, expected in case["expected"].items():
        assert found[key] == pytest.approx(expected, abs=case["tolerance"][key] + 1e-9), key


@each("room_to_room_detailed", "iso12354-1-L-elements")
def test_the_elements_of_annex_l_on_site(case):
    built = AnnexL(case["inputs"])
    found = {"K": [built.k[name] for name in case["inputs"]["K_names"]], "dL": built.reduction}
    for name, one in built.plates.items():
        found[f"sum_l_alpha_{name}"] = built.edges(name)
        found[f"sigma_{name}"] = [free_radiation(band, one) for band in built.bands]
        found[f"sigmaf_{name}"] = [forced_radiation(band, one.sides) for band in built.bands]
        found[f"eta_{name}"], found[f"Rsitu_{name}"] = built.each(built.loss, name), built.each(built.index, name)
    found["a_floor"], found["Dv_D1"] = built.each(built.absorption, "floor"), built.each(built.drop, "floor", "ext1")
    agree(case, found)


@each("room_to_room_detailed", "iso12354-1-L-airborne")
def test_the_airborne_paths_of_annex_l(case):
    built = AnnexL(case["inputs"])
    gains = list(zip(built.bands, built.reduction, strict=True))
    found = {"R_Dd": [built.index("floor", band) + gain for band, gain in gains]}
    for n, wall in enumerate(WALLS, 1):
        found[f"R_{n}d"], found[f"R_{n}{n}"] = (
            built.each(built.flank, "floor", wall),
            built.each(built.flank, wall, wall),
        )
        found[f"R_D{n}"] = [built.flank("floor", wall, band, gain) for band, gain in gains]
    total = [index_sum(band) for band in zip(*found.values(), strict=True)]
    agree(case, {**found, "Rprime": total, "Rprime_w": rate_airborne(rating_bands(total)).rw})


@each("room_to_room_detailed", "iso12354-2-G-impact")
def test_the_impact_paths_of_annex_g(case):
    built = AnnexL(case["inputs"])
    floor = built.plates["floor"]
    bare = [
        monolithic.impact_level(f, floor.mass, built.loss("floor", f), free_radiation(f, floor)) for f in built.bands
    ]
    found = {"L_Dd": [level - gain for level, gain in zip(bare, built.reduction, strict=True)]}
    for n, wall in enumerate(WALLS, 1):
        found[f"L_D{n}"] = [
            rooms.detailed_impact_level(
                level,
                built.index("floor", f),
                built.index(wall, f),
                0,
                built.drop("floor", wall, f),
                (20, built.area(wall)),
            )
            for f, level in zip(built.bands, found["L_Dd"], strict=True)
        ]
    total = [level_sum(band) for band in zip(*found.values(), strict=True)]
    rating = rate_impact(rating_bands(total))
    found |= {"Lnsitu": bare, "Lprime_n": total, "Lprime_nw": rating.lnw, "CI": rating.ci}
    agree(case, {**found, "CI50_2500": low_frequency_term(total)})


@each("room_to_room_detailed", "iso12354-1-L11")
def test_the_timber_frame_of_annex_l(case):
    given, along, turning = case["inputs"], [], []
    for n, band in enumerate(given["bands"]):
        wall = rooms.resonant_index(given["R_wall_leaf"][n], band, given["add_8dB_below_Hz"]["wall"])
        floor = rooms.resonant_index(given["R_bare_floor"][n], band, given["add_8dB_below_Hz"]["floor"])
        size = (given["Ss"], given["l"])
        along.append(rooms.flanking_index(wall, wall, 0, given["Dvn_Ff"][n], *size))
        turning.append(rooms.flanking_index(floor, wall, given["dR_floating"][n], given["Dvn_Df"][n], *size))
    total = [index_sum(band) for band in zip(given["R_direct"], along, turning, strict=True)]
    spectra = {"Rprime_w": total, "RFf_w": along, "RDf_w": turning}
    agree(case, {"Rprime": total, **{key: rate_airborne(rating_bands(one)).rw for key, one in spectra.items()}})


@each("room_to_room_detailed", "iso12354-2-G11")
def test_the_timber_frame_of_annex_g(case):
    given, direct, turning = case["inputs"], [], []
    for n in range(len(given["bands"])):
        level, indices = given["Ln_bare"][n] - given["dL_floor"][n], (given["R_floor"][n], given["R_wall"][n])
        direct.append(level - given["dL_ceiling"][n])
        turning.append(rooms.flanking_impact_level(level, *indices, 0, given["Dvn"][n], given["Si"], given["l"]))
    total = [level_sum(band) for band in zip(direct, turning, strict=True)]
    spectra = {"Lprime_nw": total, "LDd_w": direct, "LDf_w": turning}
    agree(case, {"Lprime_n": total, **{key: rate_impact(rating_bands(one)).lnw for key, one in spectra.items()}})


@each("room_to_room_detailed", "iso12354-1-L15")
def test_a_tested_flanking_wall_of_annex_l(case):
    given = case["inputs"]
    agree(
        case,
        {
            "R13": [
                rooms.lightweight_flanking_index(one, given["Ss"], given["l"], given["l_lab"]) for one in given["Dnf"]
            ]
        },
    )
