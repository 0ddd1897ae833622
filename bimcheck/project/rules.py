"""The table `[rules]`. Its names are those of the shipped rule sets, which `rules.shipped` holds them against."""

from dataclasses import dataclass

from bimcheck.project.schema import flag, setting, text, whole_number

_LAST_YEAR = 2025  # for which the shipped limits were compiled


@dataclass(frozen=True)
class Rules:
    """The requirements that the building is held to."""

    facade: str = setting("belgium", text, '"belgium", which reads [noise], or "france", which reads [surroundings]')
    acoustic_class: str = setting("C", text, '"A", "B" or "C" of NBN S 01-400-1:2022; "normal" or "enhanced" of 2008')
    houses: bool | None = setting(
        None,
        flag,
        "true if the dwellings are new terraced houses, which need more between them; false for flats",
        "true",
    )
    energy: str = setting("flanders", text, 'whose limits: "flanders", "wallonia", "brussels" or "none"')
    permit_year: int = setting(_LAST_YEAR, whole_number(1900, 2100), "the year in which the permit is applied for")
