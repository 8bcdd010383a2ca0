from functools import partial
from pathlib import Path
from typing import Annotated, BinaryIO

import typer

from outc_gen.basics.resources import shipped
from outc_gen.cli import console

EXAMPLES = ("init", "run configs/ammonia-handbook.toml")


def command(
    folder: Annotated[str, typer.Argument(metavar="[FOLDER]", help="Default: here.", show_default=False)] = ".",
) -> None:
    """Write example configs and templates to start from.

    A file that is already there is kept as it is.
    """
    from outc_gen.export.replacing import write_all

    sources = {
        Path(folder, name, source.relative_to(shipped(name))): source
        for name in ("configs", "templates")
        for source in sorted(shipped(name).rglob("*.toml"))
    }
    kept = [target for target in sources if target.is_symlink() or target.exists()]
    written = write_all({target: partial(_copy, source) for target, source in sources.items() if target not in kept})
    for line in (*(f"Kept {target}" for target in kept), *(f"Wrote {each.path}" for each in written)):
        console.tell(line)


def _copy(source: Path, file: BinaryIO) -> None:
    file.write(source.read_bytes())
