import pytest

from support import modules_loaded_by, process


@pytest.mark.parametrize("line", ["--help", "--version", "tables --help", "cycle --help"])
def test_help_loads_no_numerical_library(line):
    loaded = modules_loaded_by(line)
    assert "typer" in loaded
    assert not loaded & {"numpy", "CoolProp", "scipy", "pandas", "matplotlib"}


def test_the_main_job_loads_no_heavy_library():
    loaded = modules_loaded_by("tables --from -70 --to 132 --step 5")
    assert "CoolProp" in loaded
    assert not loaded & {"scipy", "pandas", "matplotlib"}


def test_help_has_examples(outc):
    assert "outc-gen tables --from -70 --to 132 --step 5" in outc("--help").out


@pytest.mark.parametrize(
    "options", ["--fluid R717", "--fluid R22 --kind transport", "--fluid R454B", "--fluid R218 --kind transport"]
)
def test_the_quick_start_gives_the_same_output_as_a_plain_import(outc, options):
    assert process(f"tables {options} -o -").out == outc(f"tables {options} -o -").out


def test_a_terminal_that_is_not_utf8():
    done = process("state --t -10", PYTHONIOENCODING="ascii")
    assert done.status == 0
    assert "-10" in done.out
    assert "?" not in done.out
