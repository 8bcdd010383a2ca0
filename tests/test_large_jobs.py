"""What keeps the largest jobs within their memory."""

import numpy as np

from outc_gen.properties import substance
from outc_gen.properties.catalogue import find_fluid


def test_remarks_that_differ_in_each_row_are_bounded(monkeypatch):
    ammonia = substance.Substance.open(find_fluid("R717"))
    given = {"t": 273.15, "h": np.linspace(300e3, 500e3, 8)}
    detailed = ammonia.states(**given)
    monkeypatch.setattr(substance, "_MOST_MASK_BYTES", 16)
    brief = ammonia.states(**given)
    assert len(brief.flags) == 3 < len(detailed.flags)
    assert np.any([flag.rows for flag in brief.flags], axis=0).all()
    np.testing.assert_array_equal(brief["p"], detailed["p"])


def test_too_large_a_card_is_refused(outc):
    fluids = "R11 R12 R13 R22 R23 R32 R123 R125 R134a R152a R290 R600 R600a R717 R744 R1234yf"
    flags = " ".join(f"--fluid {name}" for name in [*fluids.split(), "R407C", "R449A", "R448A", "R407A", "R407F"])
    outc(f"tables --kind pt --from -40 --to 20 --rows 2000000 {flags} -o t.csv").assert_refused("50,000,000")
