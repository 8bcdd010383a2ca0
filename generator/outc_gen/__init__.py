"""Refrigerant property tables and reports. Each function takes its command's options and gives a `Result`."""

from typing import TYPE_CHECKING

from outc_gen.basics.errors import OutputError, RequestError
from outc_gen.basics.version import __version__

if TYPE_CHECKING:
    from outc_gen.api import (
        Result,
        ResultWarning,
        chart,
        compare,
        cycle,
        fit,
        fluids,
        handbook,
        problem,
        run,
        state,
        tables,
    )
else:

    def __getattr__(name: str) -> object:
        # Imported on first use, so that `outc-gen --help` loads no numerical library.
        if name not in __all__:
            raise AttributeError(f"module 'outc_gen' has no attribute '{name}'")
        from outc_gen import api

        return getattr(api, name)


__all__ = [
    "OutputError",
    "RequestError",
    "Result",
    "ResultWarning",
    "__version__",
    "chart",
    "compare",
    "cycle",
    "fit",
    "fluids",
    "handbook",
    "problem",
    "run",
    "state",
    "tables",
]


def __dir__() -> list[str]:
    return sorted(__all__)
