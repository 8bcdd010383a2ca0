import subprocess
import sys
from pathlib import Path

import pytest

import outc_gen
from support import read_csv


def test_a_frame_is_the_csv():
    result = outc_gen.tables("R22", from_=0, to=20, step=10, units="si", unit={"t": "degC"})
    assert result.save("t.csv") == [Path("t.csv")]
    written, frame = read_csv("t.csv"), result.frame()
    assert list(frame.columns) == written.headers
    assert frame["p [Pa]"].tolist() == pytest.approx(written["p"])
    assert "CoolProp" in frame.attrs["provenance"]
    assert list(result.frames()) == ["saturation", "superheat"]


def test_nothing_is_written_until_it_is_saved():
    result = outc_gen.state(t=0)
    assert not Path("output").exists()
    assert sorted(path.suffix for path in result.save()) == [".csv", ".pdf", ".xlsx"]


def test_a_wrong_request_is_a_value_error_with_the_near_match():
    with pytest.raises(ValueError, match=r"stepp: unknown key.*'step'"):
        outc_gen.tables(stepp=5)


def test_warnings():
    with pytest.warns(outc_gen.ResultWarning, match="critical point"):
        assert outc_gen.tables(from_=100, to=200, step=20).warnings


def test_coolprop_of_the_calling_program_is_untouched():
    script = (
        "import outc_gen; outc_gen.state(t=0); import CoolProp.CoolProp as c;"
        "c.AbstractState('HEOS', 'R22').update_QT_pure_superanc(0, 273); print(c.get_config_bool(c.OVERWRITE_FLUIDS))"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "False\n"
    )
