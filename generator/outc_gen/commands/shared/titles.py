"""The fluids that a title names, so that a config which is run on another fluid does not keep its title in silence."""

import re
from collections.abc import Collection
from contextlib import suppress
from itertools import pairwise

from outc_gen.basics.errors import RequestError
from outc_gen.properties.catalogue import Fluid, find_fluid, is_a_spelling

_WORD = re.compile(r"[^\W\d_]\w*(?:-\d\w*)*(?:\([EZ]\))?")


def fluids_named(title: str, expected: Collection[Fluid]) -> list[Fluid]:
    """A plain word, such as 'water' or 'air', counts only for an `expected` fluid. R717 and CO2 always do."""
    words = _WORD.findall(title)
    pairs = [f"{first} {second}" for first, second in pairwise(words)]
    found = []
    for name in filter(is_a_spelling, words + pairs):
        with suppress(RequestError):
            if (fluid := find_fluid(name)) in expected or re.search(r"\d", name):
                found.append(fluid)
    return list(dict.fromkeys(found))
