"""The project file that `bimcheck init` writes: what we make of a model, as lines that can be switched on."""

from collections.abc import Iterator

from bimcheck.design import resolve
from bimcheck.evaluation import evaluate
from bimcheck.library import Library
from bimcheck.model.building import Building
from bimcheck.outputs.starter.lines import remark
from bimcheck.outputs.starter.overrides import element_lines, material_lines, room_lines
from bimcheck.outputs.starter.settings import setting_lines
from bimcheck.project import Project
from bimcheck.project.settings import FORMAT


def starter_text(building: Building, library: Library) -> str:
    """A project file that sets nothing. What can turn a verdict comes first, then what moves the heating need."""
    design = resolve(building, Project(), library)
    results = evaluate(building, Project(), library, thermal_fixes=False)

    def settings(*names: str) -> Iterator[list[str]]:
        return ([f"[{name}]", *lines] for name in names if (lines := list(setting_lines(name, building, results))))

    opening = [
        remark(f"What bimcheck makes of {building.name}, with the assumptions that matter most first."),
        remark('To correct one, remove the "#" before its line and change the value. It holds for every revision.'),
        remark('Names may be GlobalIds, or patterns such as "Window*". `bimcheck library search` finds products.'),
        remark("Outside Belgium, name an EnergyPlus weather file as `weather` under [climate]."),
        f"format = {FORMAT}",
    ]
    blocks = [
        opening,
        *settings("noise", "rules", "ventilation"),
        ["[elements]", *element_lines(design)],
        ["[rooms]", *room_lines(design)],
        ["[materials]", *material_lines(design)],
        *settings("acoustics", "energy", "systems", "sun", "site", "facade", "building", "surroundings"),
    ]
    return "\n\n".join("\n".join(block) for block in blocks) + "\n"
