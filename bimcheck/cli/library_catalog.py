"""What `bimcheck library` does with a catalog. All is fetched before the library is touched."""

import re
from collections.abc import Iterable, Sequence

from bimcheck.cli import say
from bimcheck.cli.library_table import figures_of, say_table
from bimcheck.common.errors import InputError
from bimcheck.library import Entry, Library, editing
from bimcheck.library.remote import client
from bimcheck.library.remote.importing import Outcome, imported, updated
from bimcheck.library.remote.records import Offer
from bimcheck.library.remote.transport import CatalogError, Connection, Deadline
from bimcheck.library.rows import folded
from bimcheck.library.store import Additions, default_path


def search_catalog(address: str, words: Sequence[str], where: Sequence[str], most: int, seconds: float) -> None:
    """List the products that match."""
    catalog = Connection(address, Deadline.after(seconds))
    offers, has_more = client.search(catalog, [("q", " ".join(words)), *map(_filter, where)], most)
    if not offers:
        say(f"Nothing in the catalog at {catalog.address} matches. Try fewer words or filters.")
        return
    say_table([(str(one.product), one.name, one.company or "generic", one.category, _figures(one)) for one in offers])
    if has_more:
        say(f"There are more than these {len(offers)}. Narrow the search, or raise --most.")
    say(f"To use one: bimcheck library import --catalog {catalog.address} NUMBER")


def import_products(address: str, numbers: Sequence[str], id: str | None, seconds: float) -> None:
    """Add the products with these numbers."""
    catalog = Connection(address, Deadline.after(seconds))
    products = list(dict.fromkeys(map(_number, numbers)))
    if id is not None and (len(products) > 1 or not id.strip()):
        raise InputError("--as takes an id that is not empty, for one product.")
    offers = []
    for product in products:
        if (offer := client.fetch(catalog, product)) is None:
            raise catalog.fault(f"has no product {product}. Nothing was imported")
        offers.append(offer)
    outcomes: list[Outcome] = []

    def edit(shelf: Library) -> Additions:
        own, outcomes[:] = imported(shelf, offers, id)
        return own

    editing.change(default_path(), edit)
    _report(outcomes)


def update_products(shelf: Library, named: Sequence[Entry], dry_run: bool, overwrite: bool, seconds: float) -> None:
    """Renew the entries named, or with none named all that came from a catalog."""
    for entry in (entry for entry in named if folded(entry.id) not in shelf.own.imports):
        raise InputError(f'"{entry.id}" did not come from a catalog, so it cannot be updated.')
    origins = [shelf.own.imports[folded(entry.id)] for entry in named] or list(shelf.own.imports.values())
    if not origins:
        say("Nothing in your library came from a catalog.")
        return
    deadline = Deadline.after(seconds)
    try:
        catalogs = {address: Connection(address, deadline) for address in {origin.catalog for origin in origins}}
        answers = {(one.catalog, one.product): client.fetch(catalogs[one.catalog], one.product) for one in origins}
    except CatalogError as error:
        raise InputError(f"{error} Your library is as it was.") from None
    outcomes: list[Outcome] = []

    def edit(shelf: Library) -> Additions:
        own, outcomes[:] = updated(shelf, answers, overwrite)
        return shelf.own if dry_run else own

    editing.change(default_path(), edit)
    _report(outcomes)
    if dry_run:
        say("This was a dry run: your library is as it was.")


def _filter(typed: str) -> tuple[str, str]:
    key, _, value = typed.partition("=")
    if not re.fullmatch(r"\w+", key.strip()) or not value.strip():
        raise InputError(f'--where "{typed}" must read KEY=VALUE, such as rw_ctr_min=35 or category=door.')
    return key.strip(), value.strip()


def _number(typed: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", typed):
        raise InputError(f'"{typed}" is not the number of a product. `bimcheck library search --catalog` lists those.')
    return int(typed)


def _figures(offer: Offer) -> str:
    if offer.entry is None:
        return "(cannot be imported)"
    return figures_of(offer.entry) + " (rating and spectrum disagree)" * bool(offer.disagreement)


def _report(outcomes: Iterable[Outcome]) -> None:
    for outcome in outcomes:
        say(f'"{outcome.id}" {outcome.summary}')
        for detail in outcome.details:
            say(f"  {detail}")
