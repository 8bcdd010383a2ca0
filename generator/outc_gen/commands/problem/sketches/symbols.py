"""A problem's symbols, taken from its declaration so that a sketch always agrees with the tables."""

from dataclasses import dataclass

from outc_gen.charts.drafting import Formula
from outc_gen.document.drawing import Symbol
from outc_gen.problems.engine import Results


@dataclass(frozen=True)
class Symbols:
    """Called with keys of inputs or results, it lists their symbols. An unknown key raises."""

    base: Results

    def __call__(self, *keys: str) -> Formula:
        problem = self.base.problem
        symbols = {each.key: Symbol(each.quantity.symbol) for each in (*problem.inputs, *problem.outputs)}
        return tuple(piece for key in keys for piece in (", ", symbols[key]))[1:]

    def sought(self, *keys: str) -> Formula:
        return (*self(*keys), " = ?")

    def is_chosen(self, key: str, choice: str) -> bool:
        return self.base.value(key, 0) == choice
