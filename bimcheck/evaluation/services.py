"""The noise of installations, judged where the project file gives levels."""

from collections.abc import Iterable, Mapping
from math import log10

from bimcheck.acoustics.facade import REFERENCE_REVERBERATION_TIME
from bimcheck.common.codes import ENTRY_MATCHES_NOTHING
from bimcheck.common.messages import Notice
from bimcheck.evaluation.rooms import Room, Rooms, room_index
from bimcheck.model.building import Building
from bimcheck.project import Project
from bimcheck.project.overrides import Override
from bimcheck.project.services import KEYS, RoomLevels
from bimcheck.results import Verdict
from bimcheck.results.concepts import ServiceLevel
from bimcheck.rules.services import service_rules

_QUANTITIES = {
    "continuous": "LAeq,nT of continuous plant",
    "ventilation": "LAinstal,nT of ventilation",
    "sanitary": "LAinstal,nT of sanitary appliances",
    "cooker_hood": "LAinstal,nT of the cooker hood",
    "plant": "LAinstal,nT of plant",
    "peak": "LAS,max - LAeq",
}


def check_services(
    building: Building, rooms: Rooms, project: Project
) -> tuple[Mapping[str, tuple[ServiceLevel, ...]], tuple[Notice, ...]]:
    """The levels that are given, by room. Entries take precedence as they do under `[rooms]`."""
    if not project.services.levels:
        return {}, ()
    index = room_index(building)
    entries = [Override(one.room, one) for one in project.services.levels]
    applying = index.applying(entries)
    dwellings = len({room.dwelling for room in rooms.values()} - {None})
    levels = {}
    for room in rooms.values():
        own = applying.get(room.id, ())
        given = {key: one.values for one in own for key in KEYS if getattr(one.values, key) is not None}
        levels[room.id] = tuple(_judged(room, key, entry, project, dwellings) for key, entry in given.items())
    idle = (one.selector for one in entries if rooms.keys().isdisjoint(index.picked(one.selector)))
    findings = (ENTRY_MATCHES_NOTHING(setting="services.levels", selector=one, thing="room") for one in idle)
    return levels, tuple(findings)


def with_services(status: Verdict, reason: str, levels: Iterable[ServiceLevel]) -> tuple[Verdict, str]:
    """A room's status and its reason, once its own service levels count too."""
    missed = [f"{one.quantity} {one.value:g} dB, at most {one.limit:g}" for one in levels if one.verdict == "fail"]
    if not missed:
        return status, reason
    noise = f"Service noise is too loud: {'; '.join(missed)}."
    return "fail", f"{reason} {noise}" if status == "fail" else f"{noise} {reason}"


def _judged(room: Room, key: str, entry: RoomLevels, project: Project, dwellings: int) -> ServiceLevel:
    name = project.rules.acoustic_class
    rule, level = service_rules()[name], getattr(entry, key)
    value = round(level - (entry.background or 0.0), 6) if key == "peak" else level
    use = "study" if room.use == "office" else room.use
    line = rule.line(key, use, dwellings)

    def unjudged(reason: str) -> ServiceLevel:
        return ServiceLevel(room.id, _QUANTITIES[key], value, None, "not_checked", reason)

    if project.rules.facade == "france":
        return unjudged("bimcheck does not hold the French limits on service noise.")
    if not dwellings or (room.dwelling is None and key != "plant"):
        return unjudged(f"The room is in no dwelling, and {rule.standard} is for dwellings.")
    if key not in rule.keys:
        return unjudged(f"Under {rule.standard}, bimcheck judges {', '.join(f'`{one}`' for one in rule.keys)} only.")
    if line is None:
        return unjudged(f"{rule.standard} sets no such limit in a room of this use ({use}).")
    case = f"{rule.standard}, class {name}"
    correction = 10 * log10((entry.reverberation or REFERENCE_REVERBERATION_TIME) / REFERENCE_REVERBERATION_TIME)
    if line.ignored is not None and level - correction <= line.ignored:
        case += f": a peak of at most {line.ignored:g} dB does not count"
        return ServiceLevel(room.id, _QUANTITIES[key], value, None, "pass", case)
    return ServiceLevel(room.id, _QUANTITIES[key], value, line.limit, "pass" if value <= line.limit else "fail", case)
