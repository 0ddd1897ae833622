"""Pairs of rooms for people: their names, and the failing ones by what parts them."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass

from bimcheck.results import Construction, Pair, PairLimit, Results, SpaceResult
from bimcheck.results.names import housed_name, room_label, room_name

_Spaces = Mapping[str, SpaceResult]


@dataclass(frozen=True)
class FailingConstruction:
    """The pairs that miss a limit on one sound across one kind of wall, floor or door, the worst first."""

    names: tuple[str, ...]
    """Of constructions with the same layers, sorted. Many models give each element a name of its own."""
    within: bool
    """The rooms of each pair are of one dwelling."""
    misses: tuple[tuple[Pair, PairLimit], ...]

    @property
    def construction(self) -> str:
        return self.names[0] + (f" and {len(self.names) - 1} like it" if len(self.names) > 1 else "")

    @property
    def worst(self) -> Pair:
        return self.misses[0][0]

    @property
    def limit(self) -> PairLimit:
        return self.misses[0][1]

    @property
    def where(self) -> str:
        return "within a dwelling" if self.within else "from outside the dwelling"

    @property
    def lines(self) -> str:
        """What the project file needs for all of them."""
        return merged_lines([pair.fix.lines for pair, _ in self.misses if pair.fix])


def shortfalls(results: Results) -> list[FailingConstruction]:
    """The worst first."""
    spaces = {space.id: space for space in results.spaces}
    misses = [(pair, limit) for pair in results.pairs for limit in pair.limits if limit.verdict == "fail"]
    makes: dict[str, object] = {}
    groups = defaultdict(list)
    for pair, limit in sorted(misses, key=lambda miss: round(miss[1].margin or 0.0, 6)):
        within = spaces[pair.source].dwelling == spaces[pair.receiver].dwelling
        parting = _parting(pair, limit, spaces, results)
        layers = tuple(sorted((layer.material, layer.thickness) for layer in parting.layers))
        make = makes.setdefault(parting.name, layers or parting.name)
        groups[make, within, limit.sound].append((parting.name, (pair, limit)))
    return [
        FailingConstruction(tuple(sorted({name for name, _ in own})), within, tuple(miss for _, miss in own))
        for (_, within, _), own in groups.items()
    ]


def pair_label(pair: Pair, spaces: _Spaces) -> str:
    """As in "Living (Flat 2) to Bedroom (Flat 1)"."""
    source, receiver = spaces[pair.source], spaces[pair.receiver]
    if source.dwelling != receiver.dwelling:
        return f"{housed_name(source)} to {housed_name(receiver)}"
    return f"{room_name(source) if source.storey == receiver.storey else room_label(source)} to {room_label(receiver)}"


def merged_lines(blocks: list[str]) -> str:
    """Several fixes as one, each entry once."""
    entries = dict.fromkeys(line for block in blocks for line in block.splitlines())
    return "".join(f"{line}\n" for line in entries)


def _parting(pair: Pair, limit: PairLimit, spaces: _Spaces, results: Results) -> Construction:
    """The floor that is struck, else of the door or the largest surface between the rooms."""
    surfaces = spaces[pair.source].surfaces
    paths = pair.impact_paths if limit.sound == "impact" else pair.airborne_paths
    shared = [one for one in surfaces if one.neighbour == pair.receiver and limit.sound == "airborne"]
    candidates = shared or [surfaces[path.source_surface] for path in paths[:1]]
    surface = max(candidates, key=lambda one: (one.kind == "door", one.inner_area), default=None)
    if surface is None or surface.construction is None:
        return Construction("an opening", ())
    return results.constructions[surface.construction]
