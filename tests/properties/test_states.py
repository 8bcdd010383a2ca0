"""The keys of a table of states."""

import numpy as np
import pytest

from outc_gen.properties.states import States


def test_an_unknown_key_raises_on_reading_and_on_setting():
    states = States(2, {"h": np.ones(2)})
    with pytest.raises(KeyError, match="hh"):
        states["hh"]
    with pytest.raises(KeyError, match="hh"):
        states["hh"] = 1.0


@pytest.mark.parametrize("key", ["s", "mu", "phase", "exergy", "superheat", "h_fg", "glide", "dh"])
def test_a_known_quantity_reads_as_nan_until_it_is_set(key):
    states = States(2)
    assert np.isnan(states[key]).all()
    states[key] = 1.0
    assert states[key].tolist() == [1, 1]


def test_other_columns_can_be_carried_along():
    table = States(2)
    table.put(np.array([1]), States(1, {"anything": np.ones(1)}))
    assert table.take(np.array([1])).values["anything"].tolist() == [1]
