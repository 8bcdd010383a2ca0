import os
import sys

import pytest
from hypothesis import settings

from outc_gen import cli
from outc_gen.properties.models.coolprop import engine
from support import Outcome

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# Tests compare with plain CoolProp calls, so this process has the plain import; `support.process` has the quick one.
engine.library()


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(os.environ, "OUTC_GEN_DEBUG", "1")


@pytest.fixture
def outc(monkeypatch, capsysbinary):
    """Runs a command line in this process: outc("tables --step 5")."""

    def run(line, *more):
        monkeypatch.setattr(sys, "argv", ["outc-gen", *line.split(), *map(str, more)])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        captured = capsysbinary.readouterr()
        return Outcome(stop.value.code or 0, captured.out.decode(), captured.err.decode())

    return run
