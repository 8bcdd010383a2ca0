"""What can go wrong round a run ends in a short message, the right status, and no half-written file."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from support import pdf_pages, read_csv

LONG_JOB = "tables --kind saturation --from -70 --to 130 --rows 60000 -o t.xlsx"
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")


def names_in(folder="."):
    return [path.name for path in Path(folder).iterdir()]


def start(line, **options):
    command = [sys.executable, "-m", "outc_gen", *line.split()]
    environment = {key: value for key, value in os.environ.items() if key != "OUTC_GEN_DEBUG"}
    return subprocess.Popen(
        command, **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options, env=environment
    )


def stopped_while_writing(number):
    Path("t.xlsx").write_text("earlier")
    with start(LONG_JOB) as run:
        while run.poll() is None and not list(Path().glob(".*.tmp")):
            time.sleep(0.01)
        run.send_signal(number)
        message = run.communicate()[1].decode()
    assert Path("t.xlsx").read_text() == "earlier"
    return run.returncode, message


@posix_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_interrupted(name):
    assert stopped_while_writing(getattr(signal, name)) == (130, "Error: interrupted. No file was left half written.\n")
    assert names_in() == ["t.xlsx"]


@posix_only
def test_what_a_killed_run_leaves_is_cleared_a_day_later(outc):
    stopped_while_writing(signal.SIGKILL)
    [leftover] = Path().glob(".*.tmp")
    outc("state --t 0 -o t.csv")
    assert leftover.exists()
    os.utime(leftover, (0, 0))
    outc("state --t 0 -o t.csv")
    assert not leftover.exists()


def test_a_closed_pipe():
    with start("tables --from -70 --to 130 --rows 20000 -o -") as run:
        assert run.stdout.readline().startswith(b"t [degC]")
        run.stdout.close()
        assert b"Error" not in run.stderr.read()
    assert run.returncode == 0


@posix_only
@pytest.mark.parametrize("suffix", ["csv", "xlsx", "pdf"])
def test_no_room_for_the_file(suffix):
    import resource

    def with_small_files_only():
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))

    with start(f"tables --step 1 -o t.{suffix}", preexec_fn=with_small_files_only) as run:
        message = run.communicate()[1].decode()
    assert (run.returncode, message) == (1, f"Error: Cannot write t.{suffix}: file too large.\n")
    assert names_in() == []


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_a_full_disk_behind_standard_output():
    with Path("/dev/full").open("wb") as full, start("tables -o -", stdout=full) as run:
        message = run.communicate()[1].decode()
    assert (run.returncode, message) == (1, "Error: Cannot write to standard output: no space left on device.\n")


def deny(monkeypatch, is_denied):
    """Permissions do not bind root, and only Windows locks an open file, so the system's refusal is played here."""
    plain_open = Path.open

    def guarded_open(path, mode="r", *others, **options):
        if is_denied(path, mode):
            raise PermissionError(13, "Permission denied")
        return plain_open(path, mode, *others, **options)

    monkeypatch.setattr(Path, "open", guarded_open)


def test_a_read_only_folder(outc, monkeypatch):
    deny(monkeypatch, lambda path, mode: "x" in mode)
    done = outc("tables --rows 2")
    assert done.status == 1
    assert "Choose another folder" in done.err


def test_a_workbook_that_is_open_in_excel(outc, monkeypatch):
    outc("tables --rows 2")
    deny(monkeypatch, lambda path, mode: path.suffix == ".xlsx" and "+" in mode)
    earlier = Path("output/tables-R717.pdf").read_bytes()
    done = outc("tables --rows 3")
    assert done.status == 1
    assert "tables-R717.xlsx: permission denied. Close it" in done.err
    assert Path("output/tables-R717.pdf").read_bytes() == earlier
    assert len(names_in("output")) == 4


def test_two_runs_into_one_folder():
    runs = [start(f"tables --rows {rows}") for rows in (30, 40)]
    for run in runs:
        run.communicate()
    assert [run.returncode for run in runs] == [0, 0]
    assert len(names_in("output")) == 4
    assert len(read_csv("output/tables-R717-saturation.csv")) in (30, 40)
    assert "Models and sources" in pdf_pages("output/tables-R717.pdf")[-1]
