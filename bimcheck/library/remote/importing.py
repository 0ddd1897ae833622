"""Putting a catalog's products in the user's library, and bringing them up to date. Nothing here asks the network."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from bimcheck.common.errors import InputError
from bimcheck.library.entries import Entry
from bimcheck.library.origins import Origin, truly_credited
from bimcheck.library.remote.records import Offer
from bimcheck.library.rows import COLUMNS, CREDITS, Row, folded, row_of, written
from bimcheck.library.shelf import Library
from bimcheck.library.store import Additions

Answers = Mapping[tuple[str, int], Offer | None]
"""By catalog and product; None for one that is gone."""


@dataclass(frozen=True)
class Outcome:
    """What became of one entry, in a sentence, with the details under it."""

    id: str
    summary: str
    details: tuple[str, ...] = ()


def imported(library: Library, offers: Sequence[Offer], id: str | None = None) -> tuple[Additions, list[Outcome]]:
    """The user's part with all these products. Raises `InputError` if one cannot be used, or its id is taken."""
    outcomes = []
    for offer in offers:
        if offer.entry is None:
            raise InputError(f'Nothing was imported. Product {offer.product}, "{offer.name}": {offer.obstacle}')
        entry = replace(offer.entry, id=id.strip()) if id else offer.entry
        held = (key for key, one in library.own.imports.items() if _key(one) == _key(offer.origin))
        if twin := library.get(next(held, "")):
            outcomes.append(Outcome(twin.id, "is in your library already; `bimcheck library update` renews it."))
            continue
        if known := library.get(entry.id):
            raise InputError(
                f'Nothing was imported. The library already has "{known.id}". '
                f"Import product {offer.product} alone, with --as and another id."
            )
        library = Library(_with(library.own, entry, offer.origin))
        remarks = list(offer.remarks)
        if (window := library.windows.get(folded(entry.id))) and window.atr:
            remarks.append(
                f'Advice on sound offers it as "{window.id}", whose R_Atr is {window.atr:g} dB with the frame.'
            )
        outcomes.append(Outcome(entry.id, f"is imported from {offer.origin.source}.", tuple(remarks)))
    return library.own, outcomes


def updated(library: Library, answers: Answers, overwrite: bool) -> tuple[Additions, list[Outcome]]:
    """The user's part with what the catalogs now say. An edited entry is replaced only with `overwrite`."""
    own, outcomes = library.own, []
    for entry in library.own.entries:
        origin = own.imports.get(folded(entry.id))
        if origin and _key(origin) in answers:
            entry, origin, outcome = _renewed(entry, origin, answers[_key(origin)], overwrite)
            own = _with(own, entry, origin)
            outcomes.append(outcome)
    return own, outcomes


def _renewed(entry: Entry, origin: Origin, offer: Offer | None, overwrite: bool) -> tuple[Entry, Origin, Outcome]:
    def kept(summary: str, *details: str) -> tuple[Entry, Origin, Outcome]:
        return entry, replace(origin, withdrawn=offer is None), Outcome(entry.id, summary, details)

    if offer is None:
        return kept("is withdrawn from the catalog. It stays for projects that name it, and is no longer advised.")
    now = offer.origin.version
    stays = f"stays at version {origin.version}"
    if offer.entry is None:
        return kept(f"{stays}, because version {now} cannot be used: {offer.obstacle}")
    if now < origin.version:
        return kept(f"{stays}: the catalog is back at version {now}. To take that, remove it and import it again.")
    if offer.entry.category != entry.category:
        return kept(f"{stays}: it is now a {offer.entry.category}. To take that, remove it and import it again.")
    new = replace(offer.entry, id=entry.id)
    changes = _changes(entry, new)
    is_edited = origin.is_edited(entry) and bool(changes)
    if is_edited and not overwrite:
        return kept(f"was edited by you, and is kept. --overwrite takes the catalog's version {now}:", *changes)
    if is_edited:
        summary = f"is now the catalog's version {now}, in place of your edits:"
    elif now > origin.version:
        summary = f"goes from version {origin.version} to {now}" + (":" if changes else ", with the same values.")
    elif changes:
        summary = f"has changed within version {now}:"
    else:
        summary = "is back in the catalog." if origin.withdrawn else f"is up to date, at version {now}."
    return new, offer.origin, Outcome(entry.id, summary, (*changes, *offer.remarks) if changes else ())


def _changes(old: Entry, new: Entry) -> list[str]:
    before, after = row_of(old), row_of(new)
    keys = (key for key in COLUMNS if key not in CREDITS and before.get(key) != after.get(key))

    def shown(key: str, row: Row) -> str:
        return written(key, row[key]) if key in row else "none"

    return [f"{key}: {shown(key, before)} -> {shown(key, after)}" for key in keys]


def _with(own: Additions, entry: Entry, origin: Origin) -> Additions:
    return own.merged(Additions((truly_credited(entry, origin),), {}, {folded(entry.id): origin}))


def _key(origin: Origin) -> tuple[str, int]:
    return origin.catalog, origin.product
