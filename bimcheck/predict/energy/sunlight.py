"""Each room's monthly solar gains, in the Belgian EPB climate or in the project's weather."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self, cast

import numpy as np

from bimcheck.common import codes
from bimcheck.common.messages import Message, Notice
from bimcheck.design import Design
from bimcheck.design.elements import ResolvedElement
from bimcheck.design.orientation import azimuth_of, compass_point, tilt_of
from bimcheck.design.plies import filling_of
from bimcheck.design.rooms import SLIVER
from bimcheck.model.building import Surface
from bimcheck.model.provenance import Default
from bimcheck.predict.energy.shading import DEEPEST_ASSUMED_REVEAL, Shading, reveal_depth, shading_of, surrounding_walls
from bimcheck.predict.energy.sky_mask import SkyMask
from bimcheck.predict.envelope.paths import Envelope, HeatPath
from bimcheck.project.selection import Index
from bimcheck.results import Monthly
from bimcheck.thermal import balance, general, screens
from bimcheck.thermal.climate import DURATIONS, UCCLE
from bimcheck.thermal.sun import Floats, Sunshine, sunshine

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
    """The sun on a design."""

    def __init__(self, design: Design, earlier: Self | None = None) -> None:
        """`earlier` is of a design with the same geometry, north and weather."""
        self.design, self.earlier = design, earlier
        self.weather, self._project, self._elements = design.weather, design.project, design.elements
        self._factor = design.project.energy.shading_factor
        self._sunshines: dict[tuple[float, float], tuple[Sunshine, Monthly]] = (
            self.earlier._sunshines if self.earlier else {}
        )
        self._shaded: dict[Hashable, Monthly] = self.earlier._shaded if self.earlier else {}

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
        key = (window.outer, window.normal, self._reveal_depth(window))
        if self._shading and key in self._shaded:
            return self._shaded[key]
        sun, unshaded = self._sunshine(window)
        if mask := self.mask(window):
            self._shaded[key] = sun.monthly(mask.sunlit(sun.directions), mask.sky_seen)
            return self._shaded[key]
        factor = _UNSURVEYED[summer] if self._factor is None else self._factor
        return tuple(factor * month for month in unshaded)

    def assumptions(self, envelopes: Mapping[str, Envelope]) -> Iterator[Default]:
        """`envelopes` are those of the heated rooms, by id."""
        windows = [window for _, window in self._windows(envelopes) if window.outer_area >= SLIVER]
        if not windows:
            return
        if self._factor is None:
            shaded = sum(window.outer_area * sum(self.irradiation(window)) for window in windows)
            whole = sum(window.outer_area * sum(self._sunshine(window)[1]) for window in windows)
            neighbours, arrives = bool(surrounding_walls(self.design)[0]), 100 * shaded / whole if whole > 0 else None
            text = Message("assumed.shade", neighbours=neighbours, lit=whole > 0, arrives=arrives)
            yield Default("Shading", text, "energy.shading_factor")
        if self._factor is None and any(map(self._reveal_depth, windows)):
            yield Default("Reveals", Message("assumed.reveals", depth=DEEPEST_ASSUMED_REVEAL), "sun.reveal_depth")
        yield Default("Screens", Message("assumed.no_screens"), "sun.screens")
        for position in dict.fromkeys(one.position for one in self._project.sun.screens if one.factor is None):
            share, between = screens.REDUCTION[position], position == "between"
            yield Default("Screens", Message("assumed.screen", position=position, between=between, share=share))
        fillings = (cast(ResolvedElement, self._glazed(window)) for window in windows)
        values = (value for filling in fillings for value in (filling.g_value, filling.glazed_fraction))
        for note in dict.fromkeys(value.note for value in values if value and value.source == "assumption"):
            yield Default("Glazing", Message("assumed.glazing", note=note))

    def findings(self, envelopes: Mapping[str, Envelope]) -> Iterator[Notice]:
        """`envelopes` are those of the heated rooms, by id."""
        windows = list(self._windows(envelopes))
        if self._shading:
            yield from surrounding_walls(self.design)[1]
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

    def _glazed(self, surface: Surface) -> ResolvedElement | None:
        filling = filling_of(surface, self._elements)
        return filling if filling and _aperture(filling) > 0 else None

    def mask(self, window: Surface) -> SkyMask | None:
        """None where a shading factor is given, or the window has no outline."""
        return self._shading.mask(window, self._reveal_depth(window)) if self._shading else None

    def _reveal_depth(self, window: Surface) -> float:
        element = self._elements.get(window.element or "")
        return reveal_depth(window, element is not None and element.kind == "curtain_wall", self._project)

    def _sunshine(self, surface: Surface) -> tuple[Sunshine, Monthly]:
        """On a surface's plane, and its sum with no shade."""
        key = (round(tilt_of(surface.normal), 3), round(azimuth_of(surface.normal, self.design.true_north.value), 3))
        if key not in self._sunshines:
            sun = self.weather.sunshine(*key) if self.weather else sunshine(*key, UCCLE)
            self._sunshines[key] = sun, sun.monthly()
        return self._sunshines[key]

    @cached_property
    def _shading(self) -> Shading | None:
        if self._factor is not None:
            return None
        return (self.earlier and self.earlier._shading) or shading_of(self.design)

    @cached_property
    def _screened(self) -> list[tuple[set[str] | None, ...]]:
        """For each screen, the facings, rooms and windows that it is limited to; None where it is not."""

        def picked(index: Index, selectors: Sequence[str]) -> set[str] | None:
            return {id for selector in selectors for id in index.picked(selector)} if selectors else None

        resolver = self.design.resolver
        return [
            (set(one.facing) or None, picked(resolver.room_index, one.rooms), picked(resolver.index, one.windows))
            for one in self._project.sun.screens
        ]

    def _screen(self, room: str, window: Surface) -> int | None:
        """The index of the last screen that fits."""
        if not self._screened:
            return None
        is_roof = tilt_of(window.normal) < _ROOF
        facing = "roof" if is_roof else compass_point(azimuth_of(window.normal, self.design.true_north.value))
        fitting = (
            n
            for n, wanted in enumerate(self._screened)
            if all(ids is None or own in ids for own, ids in zip((facing, room, window.element), wanted, strict=True))
        )
        return max(fitting, default=None)

    def _through_glass(self, room: str, window: Surface, filling: ResolvedElement) -> Floats:
        """The winter and the summer form, shape (2, 12)."""
        area = window.outer_area * _aperture(filling)
        per_irradiation = general.OBLIQUE_SUN * area if self.weather else balance.solar_gains(1.0, area, 1.0)
        gains: Floats = per_irradiation * np.array([self.irradiation(window, summer) for summer in (False, True)])
        if (index := self._screen(room, window)) is not None:
            screen = self._project.sun.screens[index]
            reduction = screens.REDUCTION[screen.position] if screen.factor is None else screen.factor
            gains *= [[screens.screen_factor(reduction, screen.control, summer)] for summer in (False, True)]
        return gains

    def _on_outer_face(self, path: HeatPath, opaque: bool) -> Floats:
        """The absorbed sun that comes in, less the extra loss to the sky."""
        climate, tilt = self._project.climate, tilt_of(path.surface.normal)
        if tilt > _FACING_DOWN:
            return np.zeros(12)
        area = general.absorbing_area(climate.absorptance, path.conductance) if opaque else 0.0
        loss = general.sky_loss(path.conductance, tilt, climate.sky_difference)
        months = zip(self._sunshine(path.surface)[1], DURATIONS, strict=True)
        return np.array([area * sun - loss * duration for sun, duration in months])


def _aperture(filling: ResolvedElement) -> float:
    """The g-value over the whole opening, frame and all."""
    return filling.g_value.value * filling.glazed_fraction.value if filling.g_value and filling.glazed_fraction else 0.0
