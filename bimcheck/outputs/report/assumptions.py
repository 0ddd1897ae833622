"""Which assumptions the opening page names."""

from bimcheck.results import Assumption, Results

_WEIGHTY = (
    "noise.street_class",
    "Sound insulation",
    "U-values",
    "ventilation.vent",
    "systems.heating",
    "energy.airtightness",
    "noise.street_direction",
    "ventilation.system",
    "sun.screens",
)
"""The settings, or else topics, whose defaults can turn a verdict on their own."""
_MOST = 6


def weightiest(results: Results) -> list[Assumption]:
    """The first assumption for each setting or topic: those of `_WEIGHTY`, then others in the results' order."""
    firsts: dict[str, Assumption] = {}
    for assumption in results.assumptions:
        firsts.setdefault(assumption.setting or assumption.topic, assumption)
    return [firsts[key] for key in dict.fromkeys([*_WEIGHTY, *firsts]) if key in firsts][:_MOST]
