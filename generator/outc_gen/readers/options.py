"""How an option is declared. Its flag, config key, Python keyword, `--points` header and limits all come from that.

    class TablesOptions(Options, group="Table"):
        step: Number = Number("The step.")

Nothing here imports a numerical library, so that `--help` is quick.
"""

import copy
import datetime
import os
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from pathlib import Path
from typing import Any, ClassVar, Generic, Protocol, Self, SupportsFloat, TypeAlias, TypeVar, cast, dataclass_transform

from outc_gen.basics.bounds import Bound
from outc_gen.basics.errors import RequestError, either, one_of, shown
from outc_gen.basics.text import Amount, AnyText, Text, TextFormatter
from outc_gen.basics.units import PLAIN, Kind
from outc_gen.readers import numbers

Given = TypeVar("Given")
Held = TypeVar("Held")
NumberLike: TypeAlias = SupportsFloat | str
RangeLike: TypeAlias = NumberLike | Iterable[NumberLike]
Names: TypeAlias = str | Sequence[str]


class Conversion(Protocol):
    def __call__(self, number: float, kind: Kind | None = None, *, is_a_step: bool = False) -> float:
        """The number in the job's unit of this kind, or else of the option's."""


@dataclass(eq=False)
class Option(Generic[Given, Held]):
    """One option: a user gives it as `Given`, and a job holds it as `Held`. Each subclass reads one type of value.

    A number is held in the job's unit of its `kind`; its `default` and `bounds` are SI. A `rule` puts the bounds in
    words of its own. Its `rivals` are the options that can stand in its place.
    """

    help: str
    _: KW_ONLY
    default: Any = None
    kind: Kind = PLAIN
    bounds: tuple[Bound, ...] = ()
    rule: AnyText = ""
    choices: Collection[str] = ()
    rivals: tuple[str, ...] = ()
    required: bool = False
    in_points: bool = False
    is_argument: bool = False
    metavar: ClassVar[str] = "NAME"
    is_repeatable: ClassVar[bool] = False

    def __set_name__(self, owner: type, name: str) -> None:
        self.keyword, self.key, self.group = name, name.rstrip("_"), ""

    def __get__(self, options: "Options", owner: type) -> Held:
        return cast(Held, self if options is None else options.values[self.key])

    def __set__(self, options: "Options", value: Given | None) -> None:
        """Only its annotation is used: it gives the Python keyword its type."""
        raise AttributeError(f"{self.key} is read-only")

    def read(self, value: object, folder: Path) -> Any:
        """From the text of a flag, a TOML value or a Python value alike. Paths count from the `folder`."""
        raise NotImplementedError

    def converted(self, held: Any, convert: Conversion) -> Any:
        """With every number in the job's unit, though it was typed with another."""
        return held

    def doubt(self, value: object) -> str | None:
        """How an ambiguous value was read."""
        return None

    def extremes(self, held: Any) -> Sequence[float]:
        """The numbers that must keep the bounds."""
        return ()

    def refusals(self, si: Any, name: str = "") -> Iterator[tuple[Any, AnyText]]:
        """For each bound: whether a number, or each of an array, breaks it, and the reason to give."""
        for bound in self.bounds:
            usual = Text("{input} must be {rule}", input=name or self.key, rule=bound.text(self.kind))
            yield bound.is_broken_by(si), self.rule or usual

    def names(self) -> Collection[str]:
        """The words that it takes, for completion."""
        return self.choices

    def left_out(self) -> Any:
        """What a job holds without it. A default with a unit is SI, so only `Job.si` gives that."""
        if self.default is None or self.kind is not PLAIN:
            return () if self.is_repeatable else None
        return self.read(self.default, Path())

    def description(self) -> str:
        """The help, with its `{choices}` filled in, and the default."""
        default = Amount(self.default, self.kind) if isinstance(self.default, float) else self.default
        stated = "" if default is None else f" Default: {TextFormatter()(default).replace('deg', '°')}."
        text = self.help.replace("{choices}", either(self.choices or [""]))
        return text + stated + (" Repeatable." if self.is_repeatable else "")


@dataclass_transform(kw_only_default=True, eq_default=False)
class Options:
    """A set of declared options, and their values. `given` has those that the user gave, as they were written.

    Type checkers see each subclass as a dataclass, which is how the Python functions get their keywords. With
    `kw_only=False`, a class's option may also be given by position.
    """

    declared: ClassVar[dict[str, Option[Any, Any]]] = {}
    group: ClassVar[str] = ""  # the heading of its options in the help
    positional: ClassVar[str] = ""
    examples: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls, group: str = "", kw_only: bool = True) -> None:
        cls.group = group or cls.group
        for option in [each for each in vars(cls).values() if isinstance(each, Option)]:
            option.group = cls.group
            if not kw_only:
                cls.positional = option.key
        members = (each for base in reversed(cls.__mro__) for each in vars(base).values())
        latest = {each.key: each for each in members if isinstance(each, Option)}
        cls.declared = dict(sorted(latest.items(), key=lambda pair: not pair[1].required))

    def __init__(self) -> None:
        self.values = {key: option.left_out() for key, option in self.declared.items()}
        self.given: Mapping[str, Any] = {}

    def replaced(self, values: Mapping[str, Any]) -> Self:
        other = copy.copy(self)
        other.values = {**self.values, **values}
        return other


def as_flag(key: str) -> str:
    return "--" + key.replace("_", "-")


def words(value: object, *, separator: str | None = ",") -> list[str]:
    """One word or a list of them; a flag may be repeated, and may hold several words itself."""
    items: list[Any] = list(value) if isinstance(value, list | tuple) else [value]
    for item in items:
        if not isinstance(item, str):
            raise RequestError(f"expected a name in quotes, or a list of them, not {shown(item)}.")
    found = [word.strip() for item in items for word in (item.split(separator) if separator else [item])]
    if not any(found):
        raise RequestError("this is empty. Give a name, or leave it out.")
    return list(dict.fromkeys(filter(None, found)))


def is_empty_list(value: object) -> bool:
    return isinstance(value, list) and not value


def assignments(value: object, example: str) -> list[tuple[str, Any]]:
    """The pairs of repeated KEY=VALUE flags, or of a TOML table."""
    if isinstance(value, Mapping):
        return [(str(key), each) for key, each in value.items()]
    pairs = [word.partition("=") for word in words(value, separator=None)] if not is_empty_list(value) else []
    for key, equals, _ in pairs:
        if not equals:
            raise RequestError(f"{shown(key)} needs the form KEY=VALUE, such as {example}.")
    return [(key.strip(), each.strip()) for key, _, each in pairs]


def path_in(folder: Path, value: object) -> Path:
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or not text or "\0" in text:
        raise RequestError(f"expected a path in quotes, not {shown(value)}.")
    return folder / Path(text.replace("\\", "/"))


class Number(Option[NumberLike, float | None]):
    metavar = "NUMBER"

    def read(self, value: object, folder: Path) -> float:
        return numbers.parse_measured(value)

    def converted(self, held: float, convert: Conversion) -> float:
        return convert(held)

    def doubt(self, value: object) -> str | None:
        return numbers.doubt_about_number(value)

    def extremes(self, held: float) -> Sequence[float]:
        return (held,)


class Step(Number):
    """A difference between two values of its kind."""

    def converted(self, held: float, convert: Conversion) -> float:
        return convert(held, is_a_step=True)


class Count(Option[NumberLike, int | None]):
    metavar = "N"

    def read(self, value: object, folder: Path) -> int:
        if (number := numbers.parse_number(value)) < 1 or not number.is_integer():
            raise RequestError(f"expected a whole number from 1 up, not {shown(value)}.")
        return int(number)

    def extremes(self, held: int) -> Sequence[float]:
        return (held,)


class NumberRange(Option[RangeLike, numbers.Range | None]):
    """Or one of its `choices`, such as "best", which is held as that word."""

    metavar = "RANGE"

    def read(self, value: object, folder: Path) -> numbers.Range | str:
        is_word = self.choices and isinstance(value, str) and value.strip()[:1].isalpha()
        return one_of(*self.choices)(value) if is_word else numbers.parse_range(value)

    def converted(self, held: numbers.Range | str, convert: Conversion) -> numbers.Range | str:
        if isinstance(held, numbers.Steps):
            return numbers.Steps(convert(held.start), convert(held.stop), convert(held.step, is_a_step=True))
        return numbers.Listed(tuple(map(convert, held.numbers))) if isinstance(held, numbers.Listed) else held

    def doubt(self, value: object) -> str | None:
        return numbers.doubt_about_range(value)

    def extremes(self, held: numbers.Range | str) -> Sequence[float]:
        if isinstance(held, numbers.Steps):
            return held.start, held.stop
        return held.numbers if isinstance(held, numbers.Listed) else ()


class NumberRanges(NumberRange):
    """One after another."""

    is_repeatable = True

    def read(self, value: object, folder: Path) -> numbers.Range:
        is_several = isinstance(value, list | tuple) and value
        return numbers.in_one_list(map(numbers.parse_range, cast(list[object], value) if is_several else [value]))

    def left_out(self) -> None:
        return None

    def doubt(self, value: object) -> str | None:
        return None


class Choice(Option[str, Held]):
    """A `Choice[str]` has a default, and a `Choice[str | None]` has none."""

    def read(self, value: object, folder: Path) -> str:
        return one_of(*self.choices)(value)


class Choices(Option[Names, tuple[str, ...]]):
    is_repeatable = True

    def read(self, value: object, folder: Path) -> tuple[str, ...]:
        return tuple(dict.fromkeys(map(one_of(*self.choices), words(value))))


class Keys(Choices):
    """Of columns. Which ones there are depends on other options, so the job checks them."""

    metavar = "KEYS"

    def read(self, value: object, folder: Path) -> tuple[str, ...]:
        return tuple(map(str.lower, words(value)))


class Assignments(Option[Mapping[str, Any] | Names, Sequence[tuple[str, Any]]]):
    """A config's section adds to those set above it, and a flag to both."""

    metavar, is_repeatable = "KEY=VALUE", True

    def read(self, value: object, folder: Path) -> Any:
        return assignments(value, self.help.rpartition("such as ")[2].partition(". ")[0].rstrip("."))


class Switch(Option[bool, bool | None]):
    def read(self, value: object, folder: Path) -> bool:
        if not isinstance(value, bool):
            raise RequestError(f"expected true or false, not {shown(value)}.")
        return value


@dataclass(eq=False)
class FreeText(Option[str, str | None]):
    longest: int = 300
    metavar = "TEXT"

    def read(self, value: object, folder: Path) -> str:
        # TOML reads 2026-05-01 as a date, and 2026 as a number.
        text = str(value) if isinstance(value, datetime.date) or type(value) is int else value
        if not isinstance(text, str):
            raise RequestError(f"expected text in quotes, not {shown(value)}.")
        if len(text) > self.longest:
            raise RequestError(f"{shown(text)} should have at most {self.longest} characters.")
        return text


class File(Option[str | os.PathLike[str], Path | None]):
    metavar = "PATH"

    def read(self, value: object, folder: Path) -> Path:
        return path_in(folder, value)
