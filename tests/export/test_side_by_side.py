"""Formats that are made on another core."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux forks")
LAUNCH = "from outc_gen.basics import aside; aside.cores = lambda: {}; {}from outc_gen.cli import launch; launch()"
# The copy leaves a mark and a temporary file, and dies.
DYING = (
    "import os, tempfile; from outc_gen.export import side_by_side;"
    "side_by_side._in_memory = lambda _: (open('mark', 'w'), tempfile.mkstemp(), os._exit(9));"
)


def run(folder, cores, patch=""):
    Path("temp").mkdir(exist_ok=True)
    line = f"tables --kind saturation --rows 4 --title 冷 -o {folder}/".split()
    environment = os.environ | {"TMPDIR": str(Path("temp").absolute())}
    command = [sys.executable, "-c", LAUNCH.format(cores, patch), *line]
    done = subprocess.run(command, capture_output=True, text=True, env=environment, check=True)
    assert list(Path("temp").iterdir()) == []
    return done.stderr.replace(folder, ""), {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_files_and_messages_are_those_of_one_core_even_if_the_copy_dies():
    alone = run("alone", 1)
    assert len(alone[1]) == 3
    assert run("forked", 2) == alone
    assert run("dying", 2, DYING) == alone
    assert Path("mark").exists()
