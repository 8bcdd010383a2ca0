"""The command line: words in, a job out. Nothing numerical is imported until a command runs."""

import atexit
import gc
import os
import sys
from functools import partial
from typing import Annotated, Any

import typer

from outc_gen.basics import stopping
from outc_gen.basics.aside import may_fork
from outc_gen.basics.errors import OutputError, RequestError
from outc_gen.basics.version import __version__
from outc_gen.cli import console, init
from outc_gen.cli.flags import OutputFlags, RunFlags, add_command, epilog
from outc_gen.commands import COMMANDS
from outc_gen.commands.handbook.options import HandbookOptions
from outc_gen.commands.run_options import RunOptions
from outc_gen.readers.options import Options


def _execute(command: str, flags: dict[str, Any]) -> None:
    from outc_gen.cli import execute

    if command == "handbook":
        execute.run_handbook(flags)
    elif command == "run":
        execute.run_configs(flags)
    else:
        execute.run_command(command, flags)


def _app(first_word: str) -> typer.Typer:
    """With only the command that is called for, since declaring every flag of the others takes time."""
    offered = {name: command.options for name, command in COMMANDS.items() if not command.only_in_configs}
    examples = [*(options.examples[0] for options in offered.values()), HandbookOptions.examples[0], *init.EXAMPLES]
    app = typer.Typer(
        help="Refrigerant tables, charts, cycles and design problems, as print-ready PDF, Excel and CSV.",
        epilog=epilog(examples),
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback(invoke_without_command=True)(_before_any_command)
    everything: dict[str, type[Options]] = {**offered, "handbook": HandbookOptions, "run": RunOptions}
    for name in [first_word] if first_word in everything else everything:
        declared = (RunFlags if name == "run" else OutputFlags).declared | everything[name].declared
        flags = [option for key, option in declared.items() if key != "config" or name in offered]
        add_command(app, name, everything[name], flags, partial(_execute, name))
    app.command("init", epilog=epilog(init.EXAMPLES))(init.command)
    return app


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
    may_fork.set(True)
    status: list[int] = []
    # Registered first, so it runs after every other handler.
    atexit.register(_leave_at_once, status)
    try:
        main()
    except SystemExit as leaving:
        if isinstance(leaving.code, int):
            status.append(leaving.code)
        raise
    finally:
        stopping.ignore_signals()


def _leave_at_once(status: list[int]) -> None:
    """Taking the interpreter apart is slow, and CoolProp reports any state that outlives it as a leak."""
    for code in status:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
        os._exit(code)


def main() -> None:
    """Exit status: 0 done, 2 the request is wrong, 130 interrupted, 1 anything else failed."""
    console.accept_any_encoding()
    if not os.environ.get("OUTC_GEN_DEBUG"):
        # After a failed write, openpyxl's half-used streams fail again as they are collected, each with a traceback.
        sys.unraisablehook = lambda _: None
    try:
        with stopping.on_signals():
            _app("".join(sys.argv[1:2]))(prog_name="outc-gen")
    except stopping.Stopped:
        _fail("interrupted. No file was left half written.", stopping.STATUS)
    except RequestError as error:
        _fail(str(error), 2)
    except OutputError as error:
        _fail(str(error), 1)
    except Exception as error:
        if os.environ.get("OUTC_GEN_DEBUG"):
            raise
        where = "".join(f"{note}: " for note in getattr(error, "__notes__", ()) if note)
        _fail(f"{where}{type(error).__name__}: {error}. This is unexpected; OUTC_GEN_DEBUG=1 shows where it arose.", 1)


def _fail(message: str, status: int) -> None:
    for line in message.splitlines():
        console.tell(f"Error: {line}")
    sys.exit(status)
