"""A batch in real processes, stopped while its workers write."""

import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import pytest

from outc_gen.basics import stopping, worker_pool

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds processes in /proc")
ON_TWO_CORES = (
    "from outc_gen.basics import workers; workers.cores = lambda: 2; workers._SECONDS_TO_START = 0;"
    "from outc_gen.cli import launch; launch()"
)
LONG = '[[section]]\ncommand = "tables"\nkind = "saturation"\nrows = 30000\n'
# Workbooks only, since it is they that use the temp folder.
ONLY_WORKBOOKS = (
    "from outc_gen.export.files import Targets; parse = Targets.parse;"
    "Targets.parse = lambda outputs: parse(outputs, ('.xlsx',));"
)


def members(group):
    found = []
    for path in Path("/proc").glob("[0-9]*/stat"):
        with suppress(OSError):
            state, _, its_group = path.read_text().rpartition(")")[2].split()[:3]
            found += [path.parent.name] if int(its_group) == group and state != "Z" else []
    return found


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def files_left():
    return [path for folder in ("temp", "output") for path in Path(folder).rglob("*") if path.is_file()]


@contextmanager
def batch(*, until_writing):
    Path("temp").mkdir()
    names = [f"{name}.toml" for name in "abcd"]
    for name in names:
        Path(name).write_text(LONG)
    environment = os.environ | {"TMPDIR": str(Path("temp").absolute()), "OUTC_GEN_DEBUG": ""}
    command = [sys.executable, "-c", ONLY_WORKBOOKS + ON_TWO_CORES, "run", *names]
    with subprocess.Popen(command, stderr=subprocess.PIPE, env=environment, start_new_session=True) as run:
        try:
            wait_until(lambda: list(Path("temp").glob("openpyxl*")) if until_writing else len(members(run.pid)) > 2)
            yield run
        finally:
            if members(run.pid):
                os.killpg(run.pid, signal.SIGKILL)


@pytest.mark.parametrize(
    ("send", "name", "until_writing"),
    [("killpg", "SIGINT", False), ("killpg", "SIGHUP", True), ("kill", "SIGTERM", False)],
)
def test_a_signal_stops_the_whole_batch(send, name, until_writing):
    with batch(until_writing=until_writing) as run:
        getattr(os, send)(run.pid, getattr(signal, name))
        assert run.wait(4) == 130
        assert (members(run.pid), files_left()) == ([], [])
        assert run.stderr.read() == b"Error: interrupted. No file was left half written.\n"


def test_workers_end_with_a_killed_parent():
    with batch(until_writing=True) as run:
        run.kill()
        assert run.communicate(timeout=4)[1] == b""
        wait_until(lambda: not members(run.pid))
        assert files_left() == []


@pytest.fixture
def _handlers():
    earlier = {each: signal.getsignal(each) for each in stopping.SIGNALS}
    yield
    for each, handler in earlier.items():
        signal.signal(each, handler)


@pytest.mark.usefixtures("_handlers")
def test_nohup():
    signal.signal(signal.SIGHUP, signal.SIG_IGN)
    with stopping.on_signals():
        assert signal.getsignal(signal.SIGHUP) == signal.SIG_IGN


@pytest.mark.usefixtures("_handlers")
def test_a_stop_that_a_library_swallows_comes_again():
    began = time.monotonic()
    with pytest.raises(stopping.Stopped), stopping.on_signals():
        with suppress(BaseException):
            signal.raise_signal(signal.SIGTERM)
        wait_until(lambda: False)
    assert time.monotonic() - began < 5


def test_a_worker_that_fails_or_dies():
    with pytest.raises(ValueError, match="'x'"):
        list(worker_pool.outcomes(int, ["1", "x"], int, 2))
    with pytest.raises(worker_pool.WorkerError, match="status 3"):
        list(worker_pool.outcomes(os._exit, [3], int, 1))
