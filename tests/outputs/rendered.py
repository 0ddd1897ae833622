"""A section of the summary as text."""

from rich.console import Console


def rendered(section) -> str:
    console = Console(width=400, markup=False, highlight=False, color_system=None)
    with console.capture() as captured:
        for line in section:
            console.print(line)
    return captured.get()
