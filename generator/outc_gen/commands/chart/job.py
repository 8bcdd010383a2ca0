"""The job of `outc-gen chart`."""

from outc_gen.basics.errors import RequestError, either, shown
from outc_gen.basics.text import Text, pressure
from outc_gen.charts.diagram import DIAGRAMS, FAMILIES, Diagram, Family
from outc_gen.commands.chart.options import ChartOptions
from outc_gen.commands.shared.job import ModelJob
from outc_gen.export.formats import CHART_FILES
from outc_gen.readers import numbers
from outc_gen.readers.options import as_flag

_LIMITS = tuple(f"{key}_{end}" for key in "phts" for end in ("min", "max"))


class ChartJob(ChartOptions, ModelJob):
    usual_files = CHART_FILES

    @property
    def diagram(self) -> Diagram:
        return DIAGRAMS[self.kind]

    @property
    def limits(self) -> dict[str, float]:
        """SI."""
        return {key: value for key in _LIMITS if (value := self.si(key)) is not None}

    @property
    def line_values(self) -> dict[Family, numbers.Range]:
        return {family: values for family in FAMILIES if (values := getattr(self, family.option)) is not None}

    def check(self) -> None:
        diagram, kind = self.diagram, f"{'an' if self.kind == 'hs' else 'a'} {self.kind}"
        for key in (key for key in self.limits if key[0] not in (diagram.x, diagram.y)):
            raise RequestError(f"{as_flag(key)}: {kind} chart has the axes {diagram.y} and {diagram.x}. Limit those.")
        if (p := self.si("p_min")) is not None and (p < 0 or (p == 0 and diagram.logarithmic)):
            raise RequestError(Text("--p-min: {p} is too low. Use more than {zero}.", p=pressure(p), zero=pressure(0)))
        for family in (family for family in self.line_values if family not in diagram.families):
            options = either(f"--{each.option}" for each in diagram.families)
            raise RequestError(f"--{family.option}: {kind} chart has no such lines. Use {options}.")
        labels = [mark.label for mark in self.mark]
        for label in (end for process in self.process for end in (process.start, process.end) if end not in labels):
            advice = f"Use {either(labels)}." if labels else "Add its states with --mark."
            raise RequestError(f"--process: no marked state has the label {shown(label)}. {advice}")
        super().check()
