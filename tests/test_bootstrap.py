"""`bootstrap.py`, as a copy in an empty folder."""

import ast
import os
import runpy
import shutil
import signal
import subprocess
import sys
import venv
from pathlib import Path

import pytest

from support import ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links and signals")


@pytest.fixture
def steps():
    """Installs with a real environment but without pip, and gives the steps that took."""
    shutil.copy(ROOT / "bootstrap.py", ".")
    Path("pyproject.toml").touch()
    install = runpy.run_path("bootstrap.py")["install"]

    def run():
        taken = []

        def call(command, **options):
            if command[1] != "-m":
                return subprocess.call(command, **options)
            taken.append(command[2])
            if command[2] == "venv":
                venv.create(".venv", clear="--clear" in command, symlinks=True)
            return 0

        install.__globals__["call"] = call
        install("")
        return taken

    run()
    return run


@pytest.mark.parametrize("lost", ["link", "home"])
def test_an_environment_whose_python_is_gone(steps, lost):
    assert steps() == []
    if lost == "link":
        Path(".venv/bin/python").unlink()
        Path(".venv/bin/python").symlink_to("gone")
    else:
        Path(".venv/pyvenv.cfg").write_text(f"home = {Path('gone').absolute()}\n")
    assert steps() == ["venv", "pip", "compileall"]
    assert steps() == []


def test_an_old_python_evaluates_no_annotation():
    module = ast.parse((ROOT / "bootstrap.py").read_text(), feature_version=(3, 7))
    assert ast.unparse(module.body[1]) == "from __future__ import annotations"


@pytest.mark.parametrize(("send", "name"), [("killpg", "SIGINT"), ("kill", "SIGTERM")])
def test_a_signal_waits_for_the_child(steps, send, name):
    Path("outc_gen.py").write_text(
        "import signal, sys, time\n"
        f"signal.signal(signal.{name}, lambda *_: (time.sleep(0.4), open('ended', 'w'), sys.exit(130)))\n"
        "print(flush=True)\n"
        "time.sleep(10)\n"
    )
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "bootstrap.py"], start_new_session=True, **pipes) as run:
        run.stdout.readline()
        getattr(os, send)(run.pid, getattr(signal, name))
        assert (run.wait(), Path("ended").exists(), run.stderr.read()) == (130, True, b"")
