"""The command line: words in, a job out. Nothing numerical is imported until a command runs."""

import gc
import os
import signal
import sys
from typing import Annotated

import typer

from outc_gen.basics.errors import OutputError, RequestError
from outc_gen.basics.version import __version__
from outc_gen.cli import console, init, run
from outc_gen.commands.chart import options as chart
from outc_gen.commands.compare import options as compare
from outc_gen.commands.cycle import options as cycle
from outc_gen.commands.fit import options as fit
from outc_gen.commands.fluids import options as fluids
from outc_gen.commands.problem import options as problem
from outc_gen.commands.shared.options import with_shared_flags
from outc_gen.commands.state import options as state
from outc_gen.commands.tables import options as tables

_EXAMPLES = """\b
Examples:
  outc-gen tables --from -70 --to 132 --step 5
  outc-gen tables --kind pt --fluid R134a --fluid R449A --unit p=barg
  outc-gen state --fluid CO2 --p 90 --t 35
  outc-gen fluids R449A
  outc-gen chart --fluid R290
  outc-gen cycle --fluid R717 --fluid R22 --t-evap -40:0:10 --t-cond 40
  outc-gen problem condenser-area --set heat_duty=250
  outc-gen init
  outc-gen run configs/ammonia-handbook.toml"""

app = typer.Typer(
    help="Refrigerant tables, charts, cycles and design problems, as print-ready PDF, Excel and CSV.",
    epilog=_EXAMPLES,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
for module in (tables, state, chart, cycle, problem, compare, fit, fluids, run):
    app.command(module.__name__.removesuffix(".options").rpartition(".")[2], epilog=module.EXAMPLES)(
        with_shared_flags(module.command)
    )
app.command("init", epilog=init.EXAMPLES)(init.command)


@app.callback(invoke_without_command=True)
def _before_any_command(
    context: typer.Context, version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False
) -> None:
    if version or context.invoked_subcommand is None:
        print(f"outc-gen {__version__}" if version else context.get_help())
        raise typer.Exit


def launch() -> None:
    """`main`, in a process that is tuned for one short job."""
    # Starting a pool of threads for linear algebra, and collecting garbage among imports, take a tenth of a short job.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(200_000)
    try:
        main()
    finally:
        gc.freeze()


def main() -> None:
    """Exit status: 0 done, 2 the request is wrong, 130 interrupted, 1 anything else failed."""
    console.accept_any_encoding()
    if not os.environ.get("OUTC_GEN_DEBUG"):
        # After a failed write, openpyxl's half-used streams fail again as they are collected, each with a traceback.
        sys.unraisablehook = lambda _: None
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, _stop)
    try:
        app(prog_name="outc-gen")
    except _Stopped:
        _fail("interrupted. No file was left half written.", 130)
    except RequestError as error:
        _fail(str(error), 2)
    except OutputError as error:
        _fail(str(error), 1)
    except Exception as error:
        if os.environ.get("OUTC_GEN_DEBUG"):
            raise
        where = "".join(f"{note}: " for note in getattr(error, "__notes__", ()) if note)
        _fail(f"{where}{type(error).__name__}: {error}. This is unexpected; OUTC_GEN_DEBUG=1 shows where it arose.", 1)


class _Stopped(BaseException):
    """Unwinds as KeyboardInterrupt would, so that temporary files are removed, but is not swallowed by typer."""


def _stop(*_: object) -> None:
    raise _Stopped


def _fail(message: str, status: int) -> None:
    for line in message.splitlines():
        console.tell(f"Error: {line}")
    sys.exit(status)
