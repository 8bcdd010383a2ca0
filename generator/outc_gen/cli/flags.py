"""Typer commands, built from declared options. Values arrive as text, and the job reads them as a config's."""

import inspect
from collections.abc import Callable, Iterable
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from outc_gen.basics.errors import either
from outc_gen.cli import console
from outc_gen.commands.shared.options import SHARED_GROUPS, in_groups
from outc_gen.export.formats import FORMATS
from outc_gen.readers.options import Option, Options, Switch, as_flag


class _Paths(Option[str, list[str]]):
    metavar, is_repeatable = "PATH", True


class OutputFlags(Options, group="Output"):
    output: _Paths = _Paths(f"A {either(FORMATS)} file, a folder, or - for CSV here.")


class RunFlags(OutputFlags, group="Other options"):
    configs: _Paths = _Paths("TOML files.", is_argument=True, required=True)
    check: Switch = Switch("Only check the files, and write nothing.")


class _GroupedHelp(TyperCommand):
    def format_options(self, ctx: Any, formatter: Any) -> None:
        groups: dict[str, list[tuple[str, str]]] = {}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                groups.setdefault(getattr(parameter, "rich_help_panel", None) or SHARED_GROUPS[-1], []).append(record)
        for group, records in groups.items():
            with formatter.section(group):
                formatter.write_dl(records, col_max=28)


def epilog(examples: Iterable[str]) -> str:
    return "\b\nExamples:" + "".join(f"\n  outc-gen {line}" for line in examples)


def add_command(
    app: typer.Typer, name: str, about: type[Options], options: list[Option[Any, Any]], run: Callable[..., None]
) -> None:
    """`about` has the help and examples. `run` gets the flags that were given, in their order."""

    def command(context: typer.Context, **_: object) -> None:
        given = {key: value for key, value in context.params.items() if value not in (None, False, (), [])}
        for option in (each for each in options if each.keyword in given and not each.is_repeatable):
            if isinstance(values := given[option.keyword], list | tuple):
                given[option.keyword] = values[-1]
                if len(set(values)) > 1:
                    console.tell(
                        f"{as_flag(option.key)} is given {len(values)} times; the last, {values[-1]}, is used."
                    )
        run(given)

    parameters = [inspect.Parameter("context", inspect.Parameter.KEYWORD_ONLY, annotation=typer.Context)]
    parameters += map(_parameter, sorted(in_groups(options), key=lambda option: not option.is_argument))
    command.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    command.__annotations__ = {each.name: each.annotation for each in parameters}
    has_range = any(option.metavar == "RANGE" for option in options)
    ranges = "A RANGE is a number, a list (1,2,5) or FROM:TO:STEP.\n\n" if has_range else ""
    app.command(name, cls=_GroupedHelp, help=about.__doc__, epilog=ranges + epilog(about.examples))(command)


def _parameter(option: Option[Any, Any]) -> inspect.Parameter:
    def complete(incomplete: str) -> list[str]:
        return [name for name in option.names() if name.startswith(incomplete)]

    look: dict[str, Any] = {"help": option.description(), "show_default": False, "rich_help_panel": option.group}
    # Any flag is collected each time that it is given, so that a repeated one is noticed.
    value_type: Any = str | None if option.is_argument and not option.is_repeatable else list[str] | None
    default: Any = None
    if isinstance(option, Switch):
        value_type, default = bool, False
    else:
        look |= {"metavar": option.metavar, "autocompletion": None if option.metavar == "PATH" else complete}
    if option.is_argument:
        look |= {"metavar": "CONFIG" if option.required else "[NAME]", "rich_help_panel": "Arguments"}
        info = typer.Argument(**look)
        default = inspect.Parameter.empty if option.required else None
    else:
        info = typer.Option(*(["-o"] if option.key == "output" else []), as_flag(option.key), **look)
    return inspect.Parameter(
        option.keyword, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=Annotated[value_type, info]
    )
