"""States and processes to mark on a chart."""

from dataclasses import dataclass
from typing import Literal, get_args

ProcessPath = Literal["isobaric", "isenthalpic", "compression"]
PROCESS_PATHS: tuple[ProcessPath, ...] = get_args(ProcessPath)


@dataclass(frozen=True)
class MarkedState:
    """SI, on the substance's reference state."""

    label: str
    p: float
    h: float


@dataclass(frozen=True)
class Process:
    """Between two labels. A compression keeps one isentropic efficiency from `start` to every pressure on its way."""

    start: str
    end: str
    path: ProcessPath


@dataclass(frozen=True)
class Overlay:
    states: tuple[MarkedState, ...] = ()
    processes: tuple[Process, ...] = ()

    def ends(self, process: Process) -> tuple[MarkedState, MarkedState]:
        by_label = {state.label: state for state in self.states}
        return by_label[process.start], by_label[process.end]
