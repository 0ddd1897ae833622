"""Each room's monthly solar gains, in the Belgian EPB climate or in the project's weather."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import cast

import numpy as np

from bimcheck.common import codes
from bimcheck.common.messages import Notice
from bimcheck.evaluation.build_up import filling_of
from bimcheck.evaluation.energy.shading import DEEPEST_ASSUMED_REVEAL, reveal_depth, shading_of, surrounding_walls
from bimcheck.evaluation.envelope.paths import Envelope, Path
from bimcheck.evaluation.memory import remembered
from bimcheck.evaluation.orientation import azimuth_of, compass_point, tilt_of
from bimcheck.evaluation.rooms import SLIVER, room_index
from bimcheck.model.building import Building, Element, Surface
from bimcheck.predict.energy.sky_mask import SkyMask
from bimcheck.project import Project
from bimcheck.project.selection import Index, element_subject
from bimcheck.project.weather_file import weather_of
from bimcheck.results import Assumption, Monthly
from bimcheck.results.figures import figure
from bimcheck.thermal import balance, general, screens
from bimcheck.thermal.climate import DURATIONS, UCCLE
from bimcheck.thermal.sun import Floats, Sunshine, sunshine
from bimcheck.thermal.weather import Weather

_UNSURVEYED = (0.6, 0.8)  # F_s of the EPB method, for heating and for overheating
_DARK = 0.1  # of the sky
_ROOF = 60.0  # degrees of tilt
_FACING_DOWN = 120.0


@dataclass(frozen=True)
class SolarGains:
    """In MJ. `winter` is for the heating need; `summer` has the screens in use, for overheating and cooling."""

    winter: Monthly
    summer: Monthly


class Sunlight:
    """The sun on one completed building. Cheap to make again: surveys and weather files are remembered."""

    def __init__(self, building: Building, project: Project) -> None:
        self.weather = weather_of(project)
        """None in the EPB climate."""
        self._building, self._project = building, project
        self._elements = {element.id: element for element in building.elements}
        self._factor = project.energy.shading_factor
        self._shading = shading_of(building, project) if self._factor is None else None
        self._screened = list(_screened(building, project))

    def gains(self, room: str, envelope: Envelope) -> SolarGains:
        """Of the room with this id. With a weather file, walls and roofs gain too, and all lose to the sky."""
        total = np.zeros((2, 12))
        for path in (path for path in envelope.paths if path.surface.beyond == "outside"):
            glazed = self._glazed(path.surface)
            if glazed:
                total += self._through_glass(room, path.surface, glazed)
            if self.weather:
                total += self._on_outer_face(path, opaque=not glazed)
        return SolarGains(tuple(total[0].tolist()), tuple(total[1].tolist()))

    def irradiation(self, window: Surface, summer: bool = False) -> Monthly:
        """What reaches a window's glass past all shade but its screen, in MJ/m²."""
        if mask := self.mask(window):
            return remembered(
                (_shaded, mask, window.normal), [self.weather], lambda: _shaded(self._sunshine(window), mask)
            )
        factor = _UNSURVEYED[summer] if self._factor is None else self._factor
        return tuple(factor * month for month in _unshaded(self._sunshine(window)))

    def assumptions(self, envelopes: Mapping[str, Envelope]) -> Iterator[Assumption]:
        """`envelopes` are those of the heated rooms, by id."""
        windows = [window for _, window in self._windows(envelopes) if window.outer_area >= SLIVER]
        if not windows:
            return
        if self._factor is None:
            shaded = sum(window.outer_area * sum(self.irradiation(window)) for window in windows)
            whole = sum(window.outer_area * sum(_unshaded(self._sunshine(window))) for window in windows)
            has_neighbours = bool(surrounding_walls(self._building, self._project)[0])
            casters = "the model and the neighbours" if has_neighbours else "the model alone, with no neighbours"
            arrives = f" {figure(100 * shaded / whole)}% of the sun arrives." if whole > 0 else ""
            text = f"Shade comes from {casters}; trees and hills cast none.{arrives}"
            yield Assumption("Shading", text, "energy.shading_factor")
        if self._factor is None and any(map(self._reveal_depth, windows)):
            text = f"The glass lies half way into its wall, and at most {DEEPEST_ASSUMED_REVEAL:g} m deep."
            yield Assumption("Reveals", text, "sun.reveal_depth")
        yield Assumption("Screens", "No window has a blind or shutter.", "sun.screens")
        for position in dict.fromkeys(one.position for one in self._project.sun.screens if one.factor is None):
            where = "between the panes" if position == "between" else position
            yield Assumption(
                "Screens", f"A closed screen {where} lets in {screens.REDUCTION[position]:.0%} of the sun."
            )
        fillings = (cast(Element, self._glazed(window)) for window in windows)
        values = (value for filling in fillings for value in (filling.g_value, filling.glazed_fraction))
        for note in dict.fromkeys(value.note for value in values if value and value.source == "assumption"):
            yield Assumption("Glazing", f"Where the model does not say: {note}.")

    def findings(self, envelopes: Mapping[str, Envelope]) -> Iterator[Notice]:
        """`envelopes` are those of the heated rooms, by id."""
        windows = list(self._windows(envelopes))
        if self._shading:
            yield from surrounding_walls(self._building, self._project)[1]
            for room, window in ((room, window) for room, window in windows if window.outer_area >= SLIVER):
                if not (mask := self.mask(window)):
                    yield codes.WINDOW_NOT_SURVEYED(window.element or room)
                elif mask.sky_seen < _DARK:
                    yield codes.WINDOW_IN_THE_DARK(window.element or room)
        used = {self._screen(room, window) for room, window in windows}
        yield from (codes.SCREEN_ON_NO_WINDOW(number=n + 1) for n in range(len(self._screened)) if n not in used)
        idle = sorted(key for key in self._project.given if key.startswith("climate."))
        if idle and not self.weather:
            yield codes.CLIMATE_WITHOUT_WEATHER(keys=", ".join(idle))

    def _windows(self, envelopes: Mapping[str, Envelope]) -> Iterator[tuple[str, Surface]]:
        for room, envelope in envelopes.items():
            outer = (path.surface for path in envelope.paths if path.surface.beyond == "outside")
            yield from ((room, surface) for surface in outer if surface.outer_area > 0 and self._glazed(surface))

    def _glazed(self, surface: Surface) -> Element | None:
        filling = filling_of(surface, self._elements)
        return filling if filling and _aperture(filling) > 0 else None

    def mask(self, window: Surface) -> SkyMask | None:
        """None where a shading factor is given, or the window has no outline."""
        return self._shading.mask(window, self._reveal_depth(window)) if self._shading else None

    def _reveal_depth(self, window: Surface) -> float:
        element = self._elements.get(window.element or "")
        return reveal_depth(window, element is not None and element.kind == "curtain_wall", self._project)

    def _sunshine(self, surface: Surface) -> Sunshine:
        azimuth = azimuth_of(surface.normal, self._building.true_north.value)
        return _sunshine(round(tilt_of(surface.normal), 3), round(azimuth, 3), self.weather)

    def _screen(self, room: str, window: Surface) -> int | None:
        """The index of the last screen that fits."""
        is_roof = tilt_of(window.normal) < _ROOF
        facing = "roof" if is_roof else compass_point(azimuth_of(window.normal, self._building.true_north.value))
        fitting = (
            n
            for n, wanted in enumerate(self._screened)
            if all(ids is None or own in ids for own, ids in zip((facing, room, window.element), wanted, strict=True))
        )
        return max(fitting, default=None)

    def _through_glass(self, room: str, window: Surface, filling: Element) -> Floats:
        """The winter and the summer form, shape (2, 12)."""
        area = window.outer_area * _aperture(filling)
        per_irradiation = general.OBLIQUE_SUN * area if self.weather else balance.solar_gains(1.0, area, 1.0)
        gains: Floats = per_irradiation * np.array([self.irradiation(window, summer) for summer in (False, True)])
        if (index := self._screen(room, window)) is not None:
            screen = self._project.sun.screens[index]
            reduction = screens.REDUCTION[screen.position] if screen.factor is None else screen.factor
            gains *= [[screens.screen_factor(reduction, screen.control, summer)] for summer in (False, True)]
        return gains

    def _on_outer_face(self, path: Path, opaque: bool) -> Floats:
        """The absorbed sun that comes in, less the extra loss to the sky."""
        climate, tilt = self._project.climate, tilt_of(path.surface.normal)
        if tilt > _FACING_DOWN:
            return np.zeros(12)
        area = general.absorbing_area(climate.absorptance, path.conductance) if opaque else 0.0
        loss = general.sky_loss(path.conductance, tilt, climate.sky_difference)
        months = zip(_unshaded(self._sunshine(path.surface)), DURATIONS, strict=True)
        return np.array([area * sun - loss * duration for sun, duration in months])


def _aperture(filling: Element) -> float:
    """The g-value over the whole opening, frame and all."""
    return filling.g_value.value * filling.glazed_fraction.value if filling.g_value and filling.glazed_fraction else 0.0


def _screened(building: Building, project: Project) -> Iterator[tuple[set[str] | None, ...]]:
    """For each screen, the facings, rooms and windows that it is limited to; None where it is not."""
    if not project.sun.screens:
        return
    rooms, windows = room_index(building), Index(map(element_subject, building.elements))

    def picked(index: Index, selectors: Iterable[str]) -> set[str] | None:
        return {id for selector in selectors for id in index.picked(selector)} if selectors else None

    for screen in project.sun.screens:
        yield set(screen.facing) or None, picked(rooms, screen.rooms), picked(windows, screen.windows)


@lru_cache(maxsize=256)
def _sunshine(tilt: float, azimuth: float, weather: Weather | None) -> Sunshine:
    return weather.sunshine(tilt, azimuth) if weather else sunshine(tilt, azimuth, UCCLE)


@lru_cache(maxsize=256)
def _unshaded(sun: Sunshine) -> Monthly:
    return sun.monthly()


def _shaded(sun: Sunshine, mask: SkyMask) -> Monthly:
    return sun.monthly(mask.sunlit(sun.directions), mask.sky_seen)
