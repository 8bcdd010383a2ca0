"""The one place that imports CoolProp.

A plain import spends nine tenths of its time reading the saturation curves ("superancillaries") of every fluid. The
quick start imports without them and registers each fluid again, with its curves, before its first use. That changes
CoolProp for the whole process, so only the command line allows it.
"""

import ctypes
import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

_SKIP_CURVES = "COOLPROP_DISABLE_SUPERANCILLARIES_ENTIRELY"
# The quick start is used only with the releases on which it is known to give the values of a plain import.
_QUICK_START_RELEASES = ("8.1.",)

_quick_start = False


def allow_quick_start() -> None:
    """Use the quick start, if CoolProp is not yet imported and its release is one that is known to allow it."""
    global _quick_start
    if "CoolProp" not in sys.modules:
        _quick_start = _installed_release().startswith(_QUICK_START_RELEASES)


def is_ours_alone() -> bool:
    """Whether no other program in this process can have used CoolProp."""
    return _quick_start


def _installed_release() -> str:
    # importlib.metadata would add a twentieth to the time of a short job.
    spec = find_spec("CoolProp")
    folders = Path(spec.origin).parents[1].glob("[Cc]ool[Pp]rop-*.dist-info") if spec and spec.origin else ()
    return next((folder.stem.partition("-")[2] for folder in folders), "")


@cache
def library() -> Any:
    """The module `CoolProp.CoolProp`. Make states with `engine_states`, and `prepare` any other fluid it will use."""
    if not _quick_start:
        return import_module("CoolProp.CoolProp")
    os.environ[_SKIP_CURVES] = "1"
    try:
        with _native_output_discarded():
            return import_module("CoolProp.CoolProp")
    finally:
        del os.environ[_SKIP_CURVES]


@contextmanager
def _native_output_discarded() -> Iterator[None]:
    """CoolProp announces the variable on the C-level standard output, which may be carrying our CSV."""
    sys.stdout.flush()
    kept, nowhere = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    try:
        yield
    finally:
        with suppress(OSError):
            ctypes.CDLL("ucrtbase" if os.name == "nt" else None).fflush(None)
        os.dup2(kept, 1)
        os.close(kept)
        os.close(nowhere)


@cache
def _definition_text(name: str) -> str:
    return str(library().get_fluid_param_string(name, "JSON"))


@cache
def definition(name: str) -> dict[str, Any]:
    """CoolProp's own record of a pure or pseudo-pure fluid."""
    record: dict[str, Any] = json.loads(_definition_text(name))[0]
    return record


@cache
def prepare(name: str) -> None:
    """Give a fluid its saturation curves back. Without them, a third of the fluids give other values."""
    coolprop = library()
    if _quick_start:
        coolprop.set_config_bool(coolprop.OVERWRITE_FLUIDS, True)
        coolprop.add_fluids_as_JSON("HEOS", _definition_text(name))


def reference_fluids(name: str) -> list[str]:
    """Those with which this fluid's corresponding-states transport models compute."""
    entries = [each if isinstance(each, list) else [each] for each in definition(name).get("TRANSPORT", {}).values()]
    return [each["reference_fluid"] for entry in entries for each in entry if "reference_fluid" in each]


def prepare_transport(name: str) -> None:
    """Prepare the fluids that this one's viscosity and conductivity need."""
    for reference in reference_fluids(name):
        prepare(reference)


def version() -> str:
    """The release of CoolProp, such as "8.1.0"."""
    return str(library().get_global_param_string("version"))
