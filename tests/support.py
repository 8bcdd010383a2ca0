"""Reading the product's output back."""

import csv
import io
import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pdfplumber

from outc_gen.properties.catalogue import find_fluid
from outc_gen.properties.substance import Substance

ROOT = Path(__file__).resolve().parents[1]
DATA = ROOT / "tests" / "data"


class Csv:
    """`table["p"]` is a column of numbers (NaN where empty); `table.text("note")` one of strings."""

    def __init__(self, content):
        self.headers, *self.rows = csv.reader(io.StringIO(content))
        self.keys = [header.split(" [")[0] for header in self.headers]

    def __len__(self):
        return len(self.rows)

    def __getitem__(self, key):
        return np.array([float(cell or "nan") for cell in self.text(key)])

    def text(self, key):
        return [row[self.keys.index(key)] for row in self.rows]


def read_csv(path):
    return Csv(Path(path).read_text(encoding="utf-8"))


@dataclass
class Outcome:
    status: int
    out: str
    err: str

    @property
    def table(self):
        """The CSV of a successful `-o -`."""
        assert self.status == 0, self.err
        return Csv(self.out)

    def assert_refused(self, *words):
        assert (self.status, self.out) == (2, ""), self.err
        assert "Traceback" not in self.err
        for word in words:
            assert word in self.err
        assert not Path("output").exists()


def process(line, *python_options, **environment):
    """A command line in a process of its own, as a user runs it."""
    command = [sys.executable, *python_options, "-m", "outc_gen", *line.split()]
    done = subprocess.run(command, capture_output=True, env=os.environ | environment, check=False)
    return Outcome(done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace"))


def modules_loaded_by(line):
    lines = process(line, "-X", "importtime").err.splitlines()
    return {each.rpartition("|")[2].strip().partition(".")[0] for each in lines if each.startswith("import time")}


def pdf_pages(path):
    with pdfplumber.open(path) as pdf:
        return [page.extract_text(x_tolerance=1.5).replace("\u00a0", " ") for page in pdf.pages]


def substance(name, model=None, reference=None):
    return Substance.open(find_fluid(name), model, reference)
