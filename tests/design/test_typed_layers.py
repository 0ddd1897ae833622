"""Numbers in a typed build-up."""

import pytest

from bimcheck.common.errors import InputError
from bimcheck.design.typed_layers import typed_layers
from bimcheck.library import Library


@pytest.mark.parametrize("typed", ["steel 2mm rho=7,850", "steel 2mm rho=7.850", "concrete 1,200mm"])
def test_what_may_be_thousands_is_not_taken_for_decimals(typed):
    with pytest.raises(InputError, match="decimals or thousands"):
        typed_layers([typed], Library())


def test_three_decimals_are_read_where_thousands_are_impossible():
    (layer,) = typed_layers(["concrete 1,200m lambda=1,130"], Library())
    assert (layer.thickness, layer.conductivity.value) == (1.2, 1.13)
