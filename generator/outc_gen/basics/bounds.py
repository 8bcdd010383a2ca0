"""The values that an input may take."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from types import SimpleNamespace
from typing import Any, TypeAlias

from outc_gen.basics.text import Amount, AnyText, Text
from outc_gen.basics.units import Kind

# One value of every input, as attributes: SI numbers, the names of choices, and None for an optional input left out.
Case: TypeAlias = SimpleNamespace

# Temperatures this many kelvins apart are equal, and so are other numbers that differ by this share.
TOLERANCE = 1e-9


class Relation(Enum):
    ABOVE = ">"
    AT_LEAST = "≥"
    BELOW = "<"
    AT_MOST = "≤"

    def holds(self, value: Any, limit: float, slack: float = 0.0) -> Any:
        """For a number, or for each of an array."""
        match self:
            case Relation.ABOVE:
                return value > limit + slack
            case Relation.AT_LEAST:
                return value >= limit - slack
            case Relation.BELOW:
                return value < limit - slack
        return value <= limit + slack

    def text(self, limit: AnyText) -> AnyText:
        match self:
            case Relation.ABOVE:
                return Text("above {limit}", limit=limit)
            case Relation.AT_LEAST:
                return Text("at least {limit}", limit=limit)
            case Relation.BELOW:
                return Text("below {limit}", limit=limit)
        return Text("at most {limit}", limit=limit)


@dataclass(frozen=True)
class Derived:
    """A limit that other inputs set. `of` gives it in SI, or None for a case in which it does not apply."""

    text: AnyText
    of: Callable[[Case], float | None]


@dataclass(frozen=True)
class Bound:
    relation: Relation
    limit: float | Derived

    def is_broken_by(self, si: Any) -> Any:
        """Of a fixed limit: for a number, or for each of an array. An empty cell (NaN) breaks none."""
        assert not isinstance(self.limit, Derived)
        return (si == si) ^ self.relation.holds(si, self.limit)

    def text(self, kind: Kind) -> AnyText:
        """Such as 'at most 1'."""
        return self.relation.text(self.limit.text if isinstance(self.limit, Derived) else Amount(self.limit, kind))


def above(limit: float | Derived) -> Bound:
    return Bound(Relation.ABOVE, limit)


def at_least(limit: float | Derived) -> Bound:
    return Bound(Relation.AT_LEAST, limit)


def below(limit: float | Derived) -> Bound:
    return Bound(Relation.BELOW, limit)


def at_most(limit: float | Derived) -> Bound:
    return Bound(Relation.AT_MOST, limit)


def between(low: float, high: float) -> tuple[Bound, Bound]:
    return at_least(low), at_most(high)


POSITIVE = above(0)


def exceeds(value: float, limit: float) -> bool:
    """By more than rounding, so that a limit itself is inside."""
    return value > limit + TOLERANCE * abs(limit)


def outside(value: float, low: float, high: float) -> bool:
    return exceeds(low, value) or exceeds(value, high)
