"""Models that have no spaces, and the rooms that are found in them."""

from sample_ifc.generator import Design, Options
from sample_ifc.generator.draft import Draft


def unspaced(design: Design, keep=()) -> Draft:
    """With only the spaces of these names."""
    draft = Draft(design, Options(boundaries=False))
    for space in draft.spaces:
        if space.LongName not in keep:
            draft.remove(space)
    return draft


def found(results) -> list:
    """Storey by storey, the largest first."""
    storeys = list(dict.fromkeys(space.storey for space in results.spaces))
    own = [space for space in results.spaces if space.shell == "walls"]
    assert not any(space.void or space.excluded for space in own)
    return sorted(own, key=lambda space: (storeys.index(space.storey), -round(space.inner_volume, 2)))


def volumes(results) -> list[float]:
    return [space.inner_volume for space in found(results)]


def finding(results, code):
    (one,) = [one for one in results.findings if one.code == code]
    return one


def codes(results) -> set[str]:
    return {one.code for one in results.findings}
