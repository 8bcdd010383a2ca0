"""Writing files so that a failed run leaves the earlier ones whole."""

import os
import secrets
import stat
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from outc_gen.basics.errors import OutputError
from outc_gen.basics.stopping import uninterrupted

_SECONDS_IN_A_DAY = 86_400
_ACCESS_LIST = "system.posix_acl_access"

# It may give lines for the user, such as that a font lacks some letters.
Writer = Callable[[BinaryIO], Sequence[str] | None]


@dataclass(frozen=True)
class Written:
    path: Path
    replaced: bool
    warnings: Sequence[str] = ()
    is_part: bool = False  # of another file, such as a table of a .tex document


def write_all(writers: dict[Path, Writer]) -> list[Written]:
    """Every file is finished under a temporary name before the first is renamed."""
    temporary: dict[Path, Path] = {}
    path, warnings = Path(), {}
    try:
        for path, write in writers.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            _check_replaceable(path)
            temporary[path] = path.resolve().with_name(f".outc-gen-{secrets.token_hex(6)}.tmp")
            with temporary[path].open("xb") as file:
                _copy_permissions(path, file.fileno())
                warnings[path] = write(file) or ()
        written = [Written(path, path.exists(), warnings[path]) for path in writers]
        with uninterrupted():
            for path in writers:
                temporary[path].replace(path.resolve())
        _remove_abandoned_files({each.parent for each in temporary.values()})
        return written
    except OSError as error:
        raise OutputError(f"Cannot write {path}: {_cause(error, path)}") from None
    finally:
        with uninterrupted():
            for leftover in temporary.values():
                with suppress(OSError):
                    leftover.unlink()


def _copy_permissions(earlier: Path, descriptor: int) -> None:
    """Before any content, so that a private file is never open to others. What the system refuses is left out."""
    if sys.platform == "win32" or not earlier.exists():
        return
    status = earlier.stat()
    # One at a time: only root may give a file away, but any member may keep its group.
    for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
        with suppress(OSError):
            os.fchown(descriptor, owner, group)
    with suppress(OSError):
        os.fchmod(descriptor, stat.S_IMODE(status.st_mode))
    if sys.platform == "linux":
        with suppress(OSError):
            os.setxattr(descriptor, _ACCESS_LIST, os.getxattr(earlier, _ACCESS_LIST))


def _remove_abandoned_files(folders: set[Path]) -> None:
    """Those of a run that was killed. A younger one may belong to a run that is still going."""
    for leftover in (each for folder in folders for each in folder.glob(".outc-gen-" + "[0-9a-f]" * 12 + ".tmp")):
        with suppress(OSError):
            if time.time() - leftover.stat().st_mtime > _SECONDS_IN_A_DAY:
                leftover.unlink()


def _check_replaceable(path: Path) -> None:
    """Windows refuses this for a file that is open in Excel, as it would refuse the renaming."""
    with suppress(FileNotFoundError), path.open("r+b"):
        pass


def _cause(error: OSError, path: Path) -> str:
    if isinstance(error, FileExistsError | NotADirectoryError):
        return "a file stands where its folder should be."
    if isinstance(error, PermissionError):
        advice = "Close it in the program that has it open" if os.path.exists(path) else "Choose another folder with -o"  # noqa: PTH110
        return f"permission denied. {advice}."
    return f"{(error.strerror or str(error)).lower()}."
