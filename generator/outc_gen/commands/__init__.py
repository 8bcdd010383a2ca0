"""The registry of commands. Each has a folder with its options, its job and its report."""

from dataclasses import dataclass

from outc_gen.commands.chart.options import ChartOptions
from outc_gen.commands.compare.options import CompareOptions
from outc_gen.commands.cycle.options import CycleOptions
from outc_gen.commands.fit.options import FitOptions
from outc_gen.commands.fluids.options import FluidsOptions
from outc_gen.commands.problem.options import ProblemOptions
from outc_gen.commands.shared.options import CommonOptions
from outc_gen.commands.state.options import StateOptions
from outc_gen.commands.tables.options import TablesOptions
from outc_gen.commands.text.options import TextOptions


@dataclass(frozen=True)
class Command:
    """`job` names its `Job`, and `report` its `build(job, budget) -> Section`. They are imported when it runs."""

    options: type[CommonOptions]
    job: str
    report: str
    only_in_configs: bool = False


COMMANDS = {
    "tables": Command(TablesOptions, "outc_gen.commands.tables.job:TablesJob", "outc_gen.commands.tables.report:build"),
    "state": Command(StateOptions, "outc_gen.commands.state.job:StateJob", "outc_gen.commands.state.report:build"),
    "chart": Command(ChartOptions, "outc_gen.commands.chart.job:ChartJob", "outc_gen.commands.chart.report:build"),
    "cycle": Command(CycleOptions, "outc_gen.commands.cycle.job:CycleJob", "outc_gen.commands.cycle.report:build"),
    "problem": Command(
        ProblemOptions, "outc_gen.commands.problem.job:ProblemJob", "outc_gen.commands.problem.report:build"
    ),
    "compare": Command(
        CompareOptions, "outc_gen.commands.compare.job:CompareJob", "outc_gen.commands.compare.report:build"
    ),
    "fit": Command(FitOptions, "outc_gen.commands.fit.job:FitJob", "outc_gen.commands.fit.report:build"),
    "fluids": Command(FluidsOptions, "outc_gen.commands.fluids.job:FluidsJob", "outc_gen.commands.fluids.report:build"),
    "text": Command(TextOptions, "outc_gen.commands.text.job:TextJob", "outc_gen.commands.text.report:build", True),
}
