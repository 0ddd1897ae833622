"""The summary's parts on energy: its answer, the limits, and each dwelling's figures."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text

from bimcheck.outputs.summaries.quantities import MJ_PER_KWH, cooling_kwh, decimals, yearly_kwh
from bimcheck.outputs.terminal.layout import STYLES, counted, figure, first, listed, plain, rest
from bimcheck.results import Dwelling, Requirement, Results

_MOST_DWELLINGS = 8
_MOST_NAMES = 3
_URGENCY = {"fail": 0, "not_checked": 1, "pass": 2}

_Held = list[tuple[Dwelling, Requirement]]
"""One limit in every dwelling that has it, the worst first."""


def energy_answer(results: Results) -> Text:
    """How the energy limits came out, in one sentence."""
    worst = [held[0][1] for held in _by_limit(results.dwellings)]
    failing = [one.name for one in worst if one.verdict == "fail"]
    count = Counter(one.verdict for one in worst)
    if failing:
        verb = "is" if len(failing) == 1 else "are"
        text = f"{len(failing)} of {counted(len(failing) + count['pass'], 'checked limit')} {verb} missed"
        answer = plain(text, STYLES["fail"]) + plain(f" ({listed(failing, 2)})")
    elif count["pass"]:
        text = "the one checked limit is met" if count["pass"] == 1 else f"all {count['pass']} checked limits are met"
        answer = plain(text, STYLES["pass"])
    else:
        answer = plain("no limit is checked" if results.dwellings else "no room is heated", "bold")
    unchecked = f"; {count['not_checked']} not checked" if 0 < count["not_checked"] < len(worst) else ""
    return Text.assemble(plain("Energy, EPB-style estimate: ", "bold"), answer, f"{unchecked}.")


def limits(results: Results, names: Mapping[str, str], everything: bool) -> Iterator[RenderableType]:
    """Each limit in the dwelling where it comes out worst; with `everything`, in all, and what each rests on."""
    groups = _by_limit(results.dwellings)
    several = len(results.dwellings) > 1
    rows = [(*pair, held) for held in groups for pair in (held if everything else held[:1])]
    shown = [(dwelling, one, held) for dwelling, one, held in rows if one.margin is not None]
    if shown:
        table = Table(box=None, pad_edge=False, header_style="dim")
        table.add_column(plain(shown[0][0].rule or ""), no_wrap=True)
        for heading in ("Value", "Limit", "Margin"):
            table.add_column(heading, justify="right", no_wrap=True)
        table.add_column("Verdict", no_wrap=True)
        table.add_column("Worst in" if several and not everything else "", overflow="fold")
        for dwelling, one, held in shown:
            digits = decimals(one.unit)
            failing = sum(other.verdict == "fail" for _, other in held)
            notes = [dwelling.name] if several else []
            notes += [f"{failing} of {len(held)} fail"] if failing and several and not everything else []
            notes += [listed([names.get(key, key) for key in one.elements], None if everything else 2)]
            notes += [one.reason] if one.verdict == "pass" and one.reason else []
            table.add_row(
                plain(f"{one.name}, {one.unit}" if one.unit else one.name),
                *(figure(value, f".{digits}f") for value in (one.value, one.limit)),
                figure(one.margin, f"+.{digits}f"),
                Text(one.verdict.replace("_", " ") + ("*" if one.assumptions else ""), STYLES[one.verdict]),
                plain("; ".join(filter(None, notes))),
            )
        yield table
    yield from _unchecked([one for held in groups for _, one in held], everything)
    if everything:
        yield from _grounds(groups)
    elif shown:
        yield Text("* rests on defaults (see Assumed). --all names them, and the constants that are recalled.", "dim")


def figures(results: Results, everything: bool) -> Iterator[RenderableType]:
    """A row for each dwelling, and the building's heat load."""
    shown = first(results.dwellings, _MOST_DWELLINGS, everything)
    if not shown:
        return
    columns: dict[str, list[float | None]] = {}
    for dwelling in shown:
        for heading, value in _figures(dwelling).items():
            columns.setdefault(heading, []).append(value)
    columns = {heading: values for heading, values in columns.items() if any(one is not None for one in values)}
    table = Table(box=None, pad_edge=False, header_style="dim", padding=(0, 1, 0, 0))
    table.add_column("", overflow="fold")
    for heading in columns:
        table.add_column(heading, justify="right", no_wrap=True)
    for dwelling, *values in zip(shown, *columns.values(), strict=True):
        table.add_row(plain(dwelling.name), *(figure(value, ".0f") for value in values))
    yield table
    yield from rest(results.dwellings, shown, "dwelling")
    yield Text("Energies are for a year, and per m² of gross floor. Heating and cooling are net needs.", "dim")
    if percent := round(100 * max(dwelling.thermal.assumed_share for dwelling in results.dwellings)):
        most = "Up to " if len(results.dwellings) > 1 else ""
        yield Text(f"{most}{percent} % of the loss through elements rests on assumed U-values.")
    if load := results.building.heat_load:
        yield Text(f"The building's heat load is {load.total / 1000:.1f} kW at {load.outdoor:g} °C (EN 12831).")


def _figures(dwelling: Dwelling) -> dict[str, float | None]:
    summer, use, area = dwelling.summer, dwelling.energy_use, dwelling.floor_area
    need = yearly_kwh(dwelling.thermal)
    return {
        "Volume\nm³": dwelling.volume,
        "Loss area\nm²": dwelling.loss_area,
        "Heating\nkWh": need,
        "Heating\nkWh/m²": need / area if area else None,
        "Cooling\nkWh": cooling_kwh(summer) if summer else None,
        "Primary\nkWh/m²": use.primary / MJ_PER_KWH / area if use and area else None,
        "Overheat\nKh": summer.overheating if summer else None,
        "Load\nW": dwelling.heat_load.total if dwelling.heat_load else None,
    }


def _by_limit(dwellings: Sequence[Dwelling]) -> list[_Held]:
    groups: dict[str, _Held] = {}
    for dwelling in dwellings:
        for one in dwelling.requirements:
            groups.setdefault(one.code, []).append((dwelling, one))

    def urgency(pair: tuple[Dwelling, Requirement]) -> tuple[bool, int, float]:
        return pair[1].margin is None, _URGENCY[pair[1].verdict], pair[1].margin or 0.0

    ranked = (sorted(held, key=urgency) for held in groups.values())
    return sorted(ranked, key=lambda held: held[0][1].verdict != "fail")


def _unchecked(requirements: Sequence[Requirement], everything: bool) -> Iterator[Text]:
    reasons: dict[str, dict[str, None]] = {}
    for one in requirements:
        if one.verdict == "not_checked" and one.reason:
            reasons.setdefault(one.reason, {})[one.name] = None
    for reason, names in reasons.items():
        yield plain(f"Not checked ({listed(list(names), None if everything else _MOST_NAMES)}): {reason}")


def _grounds(groups: Sequence[_Held]) -> Iterator[Text]:
    for held in groups:
        assumed = ", ".join(dict.fromkeys(topic for _, one in held for topic in one.assumptions))
        recalled = ", ".join(dict.fromkeys(constant for _, one in held for constant in one.recalled))
        parts = [f"{label}: {text}." for label, text in (("Assumed", assumed), ("Recalled", recalled)) if text]
        if parts:
            yield plain(f"* {held[0][1].name}. {' '.join(parts)}", "dim")
