"""Every command, in a process of its own, ends with nothing on standard error but its own account."""

import pytest

from outc_gen.commands import COMMANDS
from support import DATA, process

LINES = [
    "tables --fluid R438A --kind transport --from 0 --to 10",
    "state --fluid R22 --t 0",
    "chart --fluid R290",
    "cycle --fluid R717,R454B --t-evap -10 --t-cond 35",
    "problem film-boiling",
    "problem evaporative-condenser",
    "compare --model outc",
    "fit --from 0 --to 10",
    "fluids R449A",
]


def test_every_command_is_tried():
    assert {line.split()[0] for line in LINES} == set(COMMANDS) - {"text"}  # only a config has text


@pytest.mark.parametrize("line", [*(f"{line} -o -" for line in LINES), f"run {DATA / 'stored' / 'run-1.toml'}", "init"])
def test_a_clean_exit(line):
    done = process(line)
    assert done.status == 0, done.err
    assert not any(word in done.err for word in ("nanobind", "leaked", "Traceback", "Exception ignored"))


def test_a_clean_exit_after_a_refusal():
    done = process("state --fluid R449A --t 500 --x 0")
    assert (done.status, len(done.err.splitlines())) == (2, 1)
