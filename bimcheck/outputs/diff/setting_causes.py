"""What changed in the project file and on the site."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from fnmatch import fnmatchcase

from bimcheck.outputs.diff.causes import Aspects, Cause, aspects, moved
from bimcheck.results import Results

_HEAT = "loss sun mass air leaks summer systems"
_ALL = f"{_HEAT} sound pairs rooms rule u limits"
_BETWEEN_ROOMS = (
    "product",
    "from_layers",
    "rating",
    "spectrum",
    "lining",
    "ceiling",
    "floating_floor",
    "covering",
    "flexible_joints",
    "joint_load",
    "tied",
    "vents",
    "ln_w",
    "ln_w_without_ceiling",
    "dnf_w",
    "frame_junctions",
    "lab_reverberation_time",
)
_BEARINGS = {
    "noise": "streets",
    "rules": "rule",
    "rules.energy": "limits",
    "rules.permit_year": "limits",
    "ventilation": "air",
    "ventilation.system": "air vents",
    "ventilation.vent": "vents",
    "ventilation.vent_capacity": "vents",
    "ventilation.bypass": "summer",
    "ventilation.summer_airing": "summer",
    "facade": "sound",
    "acoustics": "sound pairs",
    "acoustics.between_rooms": "pairs",
    "acoustics.site_reverberation": "pairs",
    "acoustics.lab_reverberation": "pairs",
    "services": "rooms",
    "concepts": "",
    "comfort": "",
    "surroundings": "roads",
    "surroundings.neighbours": "roads sun",
    "surroundings.geojson": "roads sun",
    "energy.airtightness": "leaks",
    "energy.thermal_bridges": "loss",
    "energy.shading_factor": "sun",
    "energy.thermal_mass": "mass",
    "energy.unheated": "loss u",
    "envelope": "loss u_floor",
    "envelope.psi": "loss",
    "envelope.bridge_surcharge": "loss",
    "sun": "sun",
    "climate": "climate",
    "systems": "systems",
    "heat_load": "load",
    "site.true_north": "sun streets",
    "site.ground_level": "loss u sound",
    "site.soil_conductivity": "loss u_floor",
    "building": "rule limits",
    **{f"elements.{key}": "pairs" for key in _BETWEEN_ROOMS},
    "elements.glazed_fraction": "sun",
    "materials.density": "mass",
    "materials.specific_heat": "mass",
    "rooms.levels": "streets",
    "rooms.planes": "sound",
    "rooms.air_changes": "loss",
    "rooms.extra_bridges": "loss",
    "rooms.dwelling": "size u",
}
"""By key, else by table; an unknown setting may bear on anything. Other overrides show in the values that they set."""
_OVERRIDE = re.compile(r'(elements|materials|rooms)\.(?:"(.*)"|(\w+))(?:\.(\w+).*)?', re.DOTALL)
_ASSUMED = {"Thermal mass": ("energy.thermal_mass", "mass"), "Ground": ("site.ground_level", "loss")}
_MOST_FEATURES = 3


class SettingCauses:
    """`defaults` are the values, as they would be written, of the settings that a project file leaves out."""

    def __init__(self, old: Results, new: Results, defaults: Mapping[str, str]) -> None:
        before, after = ({one.key: one.value for one in results.settings} for results in (old, new))
        keys = [key for key in sorted(before | after) if not _same(before.get(key), after.get(key))]
        self.changes: list[str] = []
        """Every change in the project file."""
        self.general: list[Cause] = []
        """Those that hold for the whole building, and the changes on its site."""
        self._named: dict[str, list[Cause]] = defaultdict(list)
        for key in keys:
            default = defaults.get(key)
            text = _words(key, before.get(key), after.get(key), default)
            self.changes.append(text)
            if found := _OVERRIDE.fullmatch(key):
                bearing = aspects(_BEARINGS.get(f"{found[1]}.{found[4]}", ""))
                self._named[(found[2] or found[3] or "").casefold()].append(Cause(text, bearing))
            elif key == "rules.energy" or not _same(before.get(key, default), after.get(key, default)):
                self.general.append(Cause(text, _bearing(key)))  # a region counts for being stated at all
        self._patterns = [name for name in self._named if "*" in name or "?" in name]
        self.general += _site(old, new, set(keys))
        self.general += _assumed(old, new, set(keys))

    def overrides(self, names: Iterable[str]) -> Iterator[Cause]:
        """The changed overrides that select one of these names or ids."""
        for name in map(str.casefold, names):
            selectors = [name, *(one for one in self._patterns if fnmatchcase(name, one.replace("[", "[[]")))]
            yield from (cause for selector in selectors for cause in self._named.get(selector, ()))


def _bearing(key: str) -> Aspects:
    table, _, rest = key.partition(".")
    return aspects(_BEARINGS.get(f"{table}.{rest.partition('.')[0]}") or _BEARINGS.get(table, _ALL))


def _same(before: str | None, after: str | None) -> bool:
    try:
        return before == after or float(before or "") == float(after or "")
    except ValueError:
        return False


def _words(key: str, before: str | None, after: str | None, default: str | None) -> str:
    if default is None and (before is None or after is None):
        return f"{key} set to {after}" if before is None else f"{key} no longer set (was {before})"
    return f"{key} {before or f'{default} (default)'} to {after or f'{default} (default)'}"


def _site(old: Results, new: Results, changed: set[str]) -> Iterator[Cause]:
    """What the model or a GeoJSON file says of the site, where no setting tells it."""
    if old.site is None or new.site is None:
        return
    north = moved("true north", old.site.true_north, new.site.true_north, "degrees", 0)
    if north and "site.true_north" not in changed:
        yield Cause(north, _bearing("site.true_north"))
    if any(key.startswith(("surroundings.", "rules.facade")) for key in changed):
        return
    before, after = (
        {
            (one.kind, one.name, one.description, *(round(value, 2) for xy in one.line for value in xy))
            for one in plan.features
        }
        for plan in (old.site, new.site)
    )
    for kinds, bearing in ((("neighbour",), "roads sun"), (("road", "railway", "high_speed", "barrier"), "roads")):
        if names := sorted({f'{kind} "{name}"' for kind, name, *_ in before ^ after if kind in kinds}):
            more = f" and {len(names) - _MOST_FEATURES} more" if len(names) > _MOST_FEATURES else ""
            yield Cause(f"changed on the site: {', '.join(names[:_MOST_FEATURES])}{more}", aspects(bearing))


def _assumed(old: Results, new: Results, changed: set[str]) -> Iterator[Cause]:
    """The assumptions that are drawn from the model, and so can change with it."""
    before, after = ({one.topic: one.text for one in results.assumptions} for results in (old, new))
    for topic, (key, bearing) in _ASSUMED.items():
        if key not in changed and topic in before and topic in after and before[topic] != after[topic]:
            yield Cause(f"assumed: {after[topic]} Before: {before[topic]}", aspects(bearing))
