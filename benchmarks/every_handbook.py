"""Plan and build the handbook of every fluid, and list what is refused, left out or flagged.

python benchmarks/every_handbook.py [--units ip] [--model NAME] [--no-charts] [--pdf FOLDER] [--every N] [FLUID ...]
"""

import argparse
import sys
import time
from dataclasses import replace
from pathlib import Path

from outc_gen.commands.assembly import build_document
from outc_gen.commands.handbook.request import read_handbook
from outc_gen.commands.shared.origin import Origin
from outc_gen.export import files
from outc_gen.properties.catalogue import catalogue
from outc_gen.properties.models import models_for
from outc_gen.properties.models.coolprop.engine import allow_quick_start


def lines_of(fluid: str, asked: argparse.Namespace) -> list[str]:
    request = read_handbook({"fluid": fluid, "units": asked.units, "model": asked.model}, Origin())
    if asked.no_charts:
        request = replace(request, jobs=tuple(job for job in request.jobs if job.command != "chart"))
    targets = files.Targets((asked.pdf / f"{files.file_stem(fluid)}.pdf",) if asked.pdf else ())
    document, lines = build_document(request, targets)
    return lines + [line for each in files.save(document, targets, request.settings()) for line in each.warnings]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("fluids", nargs="*")
    parser.add_argument("--units", default="metric")
    parser.add_argument("--model")
    parser.add_argument("--no-charts", action="store_true")
    parser.add_argument("--pdf", type=Path, help="Also write each book into this folder.")
    parser.add_argument("--every", type=int, default=1, help="Take only every Nth fluid.")
    asked = parser.parse_args()
    allow_quick_start()
    served = (
        name for name, fluid in catalogue().items() if (models := models_for(fluid)) and asked.model in (None, *models)
    )
    failed = []
    for fluid in (asked.fluids or list(served))[:: asked.every]:
        start = time.process_time()
        try:
            lines = lines_of(fluid, asked)
        except Exception as error:
            lines = [f"FAILED: {type(error).__name__}: {error}"]
            failed.append(fluid)
        print(f"{fluid} ({time.process_time() - start:.1f} s)", *lines, sep="\n    ", flush=True)
    print(f"Failed: {', '.join(failed) or 'none'}")
    return bool(failed)


if __name__ == "__main__":
    sys.exit(main())
