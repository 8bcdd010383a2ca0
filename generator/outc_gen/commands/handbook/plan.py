"""A handbook as the content of a run config: plain data, in the job's units."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Part:
    """One `[[section]]`. Its `comment` tells an editor what the keys do not."""

    keys: dict[str, Any]
    comment: str = ""


@dataclass(frozen=True)
class LeftOut:
    """A section that the book lacks. `what` fits 'The handbook of R717 has no ...'."""

    what: str
    reason: str


@dataclass
class Plan:
    """`omissions` are lines for the user."""

    top: dict[str, Any]
    parts: list[Part] = field(default_factory=list)
    omissions: list[str] = field(default_factory=list)

    @property
    def content(self) -> dict[str, Any]:
        return self.top | {"section": [part.keys for part in self.parts]}
