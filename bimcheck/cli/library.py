"""`bimcheck library`."""

from collections.abc import Callable, Iterable
from pathlib import Path

import click

from bimcheck.cli import PATH, say
from bimcheck.cli.library_table import figures_of, say_table
from bimcheck.common.errors import InputError
from bimcheck.library import Entry, Library, editing, load_library
from bimcheck.library.cells import value_of
from bimcheck.library.rows import CATEGORIES, COLUMNS, CREDITS, BadRow, entry_of, folded, row_of, written
from bimcheck.library.spreadsheet import csv_of, read_csv
from bimcheck.library.store import Additions, default_path, replace_file
from bimcheck.library.uses import match_use
from bimcheck.outputs.folder import is_same_file

_SOUND = ("rw", "c", "ctr", "atr", "spectrum")
_ACOUSTIC = (*_SOUND, "wave_speed", "loss_factor", "dynamic_stiffness", "thickness")
_TIMEOUT = click.option(
    "--timeout",
    type=click.IntRange(1, 3600),
    default=30,
    show_default=True,
    help="Seconds to wait for a catalog, in all.",
)


@click.group(short_help="Look up materials and products, and keep your own.")
def library() -> None:
    """Look up materials and products, and keep your own for all your projects.

    Yours are in one text file, which `list --own` names. The variable BIMCHECK_LIBRARY moves it.
    """


@library.command("list")
@click.argument("category", required=False, type=click.Choice(CATEGORIES, case_sensitive=False))
@click.option("--own", is_flag=True, help="Only your entries, and the names that you matched.")
def list_(category: str | None, own: bool) -> None:
    """List the entries, or those of one category."""
    shelf = load_library()
    if own:
        say(f"Your library, {default_path()}, has {_counted(shelf.own)}.")
    _table(entry for entry in (shelf.own.entries if own else shelf.entries) if category in (None, entry.category))
    for name, id in shelf.own.matches.items() if own and not category else ():
        say(f'"{name}" means {id}')


@library.command()
@click.argument("words", nargs=-1)
@click.option("--catalog", metavar="URL", help="Search the catalog at this address, and not the library.")
@click.option("--where", multiple=True, metavar="KEY=VALUE", help="A filter of the catalog; may be repeated.")
@click.option("--most", type=click.IntRange(1), default=50, show_default=True, help="Products to list from a catalog.")
@_TIMEOUT
def search(words: tuple[str, ...], catalog: str | None, where: tuple[str, ...], most: int, timeout: float) -> None:
    """Find entries by words, or products in a catalog. Materials are found in every language that names are read in.

    \b
    bimcheck library search Kalksandstein
    bimcheck library search --catalog URL glazing --where rw_ctr_min=35 --where u_value_max=1.1
    """
    if catalog is not None:
        from bimcheck.cli.library_catalog import search_catalog

        search_catalog(catalog, words, where, most, timeout)
        return
    if where or not words:
        raise InputError("Give words to search the library, or --catalog URL to search a catalog, which takes --where.")
    found = load_library().search(" ".join(words))
    _table(found)
    if not found:
        say(f'Nothing in the library has "{" ".join(words)}". Try fewer words, or `bimcheck library list`.')


@library.command()
@click.argument("id")
def show(id: str) -> None:
    """Show every value of an entry, with its source."""
    shelf = load_library()
    entry = _entry(shelf, id)
    whose = "yours" if entry in shelf.own.entries else "derived" if entry in shelf.windows.values() else "shipped"
    say(f"{entry.id} ({entry.category}, {whose})")
    for key, value in row_of(entry).items():
        if isinstance(value, str) and key not in ("category", *CREDITS):
            say(f"  {key:<18} {value}")
        elif not isinstance(value, str):
            say(f"  {key:<18} {written(key, value):<18} {entry.acoustic_credit if key in _ACOUSTIC else entry.credit}")
    for name in (name for name, meant in shelf.own.matches.items() if folded(meant) == folded(entry.id)):
        say(f'  You matched "{name}" to it.')


def _column_options(command: Callable[..., None]) -> Callable[..., None]:
    for key, column in reversed(COLUMNS.items()):
        detail = f", in {column.unit}" if column.unit else f": {', '.join(column.choices)}" if column.choices else ""
        metavar = "N" if column.limits and key != "spectrum" else "TEXT"
        command = click.option(f"--{key.replace('_', '-')}", metavar=metavar, help=f"{column.help}{detail}.")(command)
    return command


@library.command()
@click.argument("id")
@click.option("--like", metavar="ID", help="Start from the values of this entry.")
@click.option("--replace", is_flag=True, help="Take the place of an entry with this id.")
@_column_options
def add(id: str, like: str | None, replace: bool, **cells: str | None) -> None:
    """Add a material or a product of your own.

    \b
    bimcheck library add "Party wall block" --conductivity 0.9 --density 1850
    bimcheck library add "Street window" --category window --rw 40 --ctr -5
    """

    def edit(shelf: Library) -> Additions:
        if (known := shelf.get(id)) and not replace:
            raise InputError(f'The library already has "{known.id}". Choose another id, or add --replace.')
        try:
            given = {key: value for key, cell in cells.items() if cell and (value := value_of(key, cell)) is not None}
            # A figure that the user changes is no longer the source's, and a new rating outdates all of the old one.
            dropped = (*CREDITS, *(_SOUND if given.keys() & _SOUND else ()))
            base = row_of(model := _entry(shelf, like)) if like else {}
            base = {key: value for key, value in base.items() if key not in dropped}
            entry = entry_of(id, base | ({"source": f"your library, after {model.id}"} if like else {}) | given)
        except BadRow as fault:
            raise InputError(f'"{id}" was not added. {fault}') from None
        if reason := editing.clash(entry):
            raise InputError(reason)
        return editing.with_additions(shelf, Additions((entry,)))

    editing.change(default_path(), edit)
    say(f'Added "{id.strip()}" to {default_path()}.')


@library.command()
@click.argument("id")
def remove(id: str) -> None:
    """Remove an entry of your own."""
    editing.change(default_path(), lambda shelf: editing.without_entry(shelf, id))
    say(f'Removed "{id}" from {default_path()}.')


@library.command()
@click.argument("name")
@click.argument("id", required=False)
@click.option("--forget", is_flag=True, help="Undo your match of NAME.")
def match(name: str, id: str | None, forget: bool) -> None:
    """Show what a name in a model is taken for. With ID, say what it means, for all your projects."""
    if not name.strip() or (id and forget):
        raise InputError("Give the name as it is in the model, and then an id, or --forget, or neither.")
    if forget:
        editing.change(default_path(), lambda shelf: editing.without_match(shelf, name))
    elif id:
        editing.change(
            default_path(), lambda shelf: shelf.own.merged(Additions((), {name.strip(): _entry(shelf, id).id}))
        )
    shelf = load_library()
    product, material = shelf.match_product(name), shelf.match(name)
    found = product if product.entry and not material.remembered else material
    if found.entry:
        say(f'"{name}" means, {"as you matched it" if found.remembered else "by its words"}:')
        _table([found.entry])
        return
    if found.candidates:
        say(f'"{name}" is doubtful. It may mean:')
        _table(found.candidates)
    else:
        use = match_use(name)
        say(f'"{name}" names no material or product that we know.' + f" As a room, it is: {use}." * (use != "unknown"))
    say("To settle it for all your projects: bimcheck library match NAME ID")


@library.command("import")
@click.argument("sources", nargs=-1, required=True, metavar="FILE | NUMBER...")
@click.option(
    "--catalog", metavar="URL", help="Import the products with these numbers from the catalog at this address."
)
@click.option("--as", "id", metavar="ID", help="The id for one product from a catalog.")
@_TIMEOUT
def import_(sources: tuple[str, ...], catalog: str | None, id: str | None, timeout: float) -> None:
    """Add the entries and matches of a CSV file, or products from a catalog: all, or none if one is at fault."""
    if catalog is not None:
        from bimcheck.cli.library_catalog import import_products

        import_products(catalog, sources, id, timeout)
        return
    if len(sources) > 1 or id is not None:
        raise InputError("Give one CSV file, or --catalog URL with the numbers of products.")

    def edit(shelf: Library) -> Additions:
        additions, remarks = read_csv(Path(sources[0]), shelf)
        for remark in remarks:
            say(remark)
        return editing.with_additions(shelf, additions)

    before, after = editing.change(default_path(), edit)
    old, new = set(before.entries), set(after.entries)
    changed = Additions(tuple(new - old), dict(after.matches.items() - before.matches.items()))
    say(
        f"Imported {_counted(changed)} into {default_path()}."
        if new != old or changed.matches
        else "The library has all of these."
    )
    for id in sorted(entry.id for entry in old - new):
        say(f'  Your earlier "{id}" was replaced.')
    for name, id in sorted(before.matches.items() - after.matches.items()):
        say(f'  Your earlier match of "{name}", to {id}, was replaced.')


@library.command()
@click.argument("ids", nargs=-1, metavar="[ID]...")
@click.option("--dry-run", is_flag=True, help="Show what would change, and change nothing.")
@click.option("--overwrite", is_flag=True, help="Replace entries that you have edited too.")
@_TIMEOUT
def update(ids: tuple[str, ...], dry_run: bool, overwrite: bool, timeout: float) -> None:
    """Bring products from catalogs up to date, all or those named, and show what changed."""
    from bimcheck.cli.library_catalog import update_products

    shelf = load_library()
    update_products(shelf, [_entry(shelf, id) for id in ids], dry_run, overwrite, timeout)


@library.command()
@click.argument("file", type=PATH)
@click.option("--all", "everything", is_flag=True, help="The shipped entries too.")
@click.option("--decimal-comma", is_flag=True, help="Decimal commas and semicolons, for a continental spreadsheet.")
def export(file: Path, everything: bool, decimal_comma: bool) -> None:
    """Write your entries and matches as CSV."""
    shelf = load_library()
    if is_same_file(file, default_path()) or file.suffix.casefold() != ".csv":
        raise InputError(f"{file} was not written. Give a name that ends in .csv, and is not your library's.")
    content = Additions(shelf.entries, shelf.own.matches) if everything else shelf.own
    replace_file(file, csv_of(content, decimal_comma), "utf-8-sig")
    say(f"Wrote {_counted(content)} to {file}.")


def _entry(shelf: Library, id: str) -> Entry:
    if entry := shelf.get(id):
        return entry
    raise InputError(f"{shelf.unknown(id)} `bimcheck library search` finds ids.")


def _counted(content: Additions) -> str:
    entries, matches = len(content.entries), len(content.matches)
    return f"{entries} {'entry' if entries == 1 else 'entries'} and {matches} {'match' if matches == 1 else 'matches'}"


def _table(entries: Iterable[Entry]) -> None:
    say_table([(entry.id, entry.category, figures_of(entry), entry.credit.status) for entry in entries])
