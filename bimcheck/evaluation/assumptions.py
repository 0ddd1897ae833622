"""The defaults that a check used, in an architect's words."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from bimcheck.evaluation.design import Design
from bimcheck.evaluation.energy.assumptions import (
    balance_assumptions,
    load_assumptions,
    rule_assumptions,
    system_assumptions,
)
from bimcheck.evaluation.energy.check import Energy
from bimcheck.evaluation.envelope.assumptions import envelope_assumptions
from bimcheck.evaluation.envelope.paths import Path
from bimcheck.evaluation.facade.assumptions import facade_assumptions
from bimcheck.evaluation.rooms import SLIVER, Rooms
from bimcheck.evaluation.words import plural_of
from bimcheck.model.building import Building
from bimcheck.project import Project
from bimcheck.results import Assumption, SpaceResult
from bimcheck.results.figures import figure


def list_assumptions(
    design: Design, energy: Energy | None, spaces: Sequence[SpaceResult], between_rooms: Sequence[Assumption]
) -> tuple[Assumption, ...]:
    """What can turn a verdict comes first, then what moves the heating need most. Settings that were given drop out."""
    project, rooms, envelopes = design.project, design.rooms, design.envelopes
    paths = [path for key, room in rooms.items() if room.heated for path in envelopes[key].paths]
    found = [*facade_assumptions(spaces, rooms, project), *between_rooms]
    if rooms:
        found += _use(rooms, design.lived_in, project)
    if energy:
        found += rule_assumptions(energy, project)
        found += _u_values(paths)
        found += system_assumptions(energy, project)
        found += balance_assumptions(energy, rooms, project)
        found += energy.sunlight.assumptions({key: envelopes[key] for key in energy.rooms})
        found += envelope_assumptions(rooms, envelopes, project)
        found += _neighbours(paths, rooms)
        found += load_assumptions(energy, rooms, project)
    if rooms:
        found += _site(design.completed)
    return tuple(assumption for assumption in found if assumption.setting not in project.given)


def _use(rooms: Rooms, lived_in: bool, project: Project) -> Iterator[Assumption]:
    count = len({room.dwelling for room in rooms.values() if room.dwelling})
    if not lived_in:
        yield Assumption("Dwellings", "The building is no dwelling, but is heated like one.", "building.dwelling")
    elif count <= 1:
        yield Assumption("Dwellings", "The building is one dwelling.", "building.dwelling")
    elif any(room.dwelling and room.given.dwelling is None for room in rooms.values()):
        yield Assumption("Dwellings", f"The rooms form {count} dwellings, going by zones, numbers and doors.", "rooms")
    cold = [room for room in rooms.values() if not room.heated and room.use]
    by_use = [room for room in cold if room.use in project.energy.unheated and room.given.heated is None]
    uses = [use for use in project.energy.unheated if any(room.use == use for room in by_use)]
    told = sum(room.given.heated is False for room in cold)
    named = len(cold) - len(by_use) - told
    exceptions = [f"these uses: {', '.join(uses)}"] if uses else []
    exceptions += [f"{told} that the project file calls unheated"] if told else []
    exceptions += [f"{named} that the model calls unheated"] if named else []
    but = f", except {'; and '.join(exceptions)}" if exceptions else ""
    has_voids = any(room.use is None and not room.heated for room in rooms.values())
    voids = " Enclosed air without a space is unheated." if has_voids else ""
    yield Assumption("Heating", f"Every room is heated, halls and stairs too{but}.{voids}", "energy.unheated")


def _u_values(paths: Sequence[Path]) -> Iterator[Assumption]:
    """The assumed U-values, those that lose the most heat first. Mere slivers are left out."""
    groups: dict[tuple[str, str], list[Path]] = defaultdict(list)
    for path in paths:
        if path.transmittance and path.transmittance.basis.source == "assumption" and path.loss > 0:
            groups[plural_of(path.surface.kind), path.transmittance.basis.note].append(path)
    for (noun, note), group in sorted(groups.items(), key=lambda item: -sum(path.loss for path in item[1])):
        if (area := sum(path.area for path in group)) >= SLIVER:
            yield Assumption("U-values", f"{figure(area, 1)} m² of {noun}: {note}.")


def _neighbours(paths: Sequence[Path], rooms: Rooms) -> Iterator[Assumption]:
    if sum(p.area for p in paths if p.surface.beyond == "adjoining" or _faces_unchecked_space(p, rooms)) >= SLIVER:
        yield Assumption("Neighbours", "No heat is lost to adjoining buildings, or to spaces that are not checked.")


def _faces_unchecked_space(path: Path, rooms: Rooms) -> bool:
    return path.surface.beyond == "space" and path.surface.neighbour not in rooms


def _site(building: Building) -> Iterator[Assumption]:
    ground, north = building.ground_level, building.true_north
    if ground.source == "assumption":
        why = f" ({ground.note})" if ground.note else ""
        yield Assumption(
            "Ground", f"The ground lies at {figure(round(ground.value, 3), 2)} m{why}.", "site.ground_level"
        )
    if north.source == "assumption":
        yield Assumption("North", "The model gives no true north, so it is up on the plan.", "site.true_north")
