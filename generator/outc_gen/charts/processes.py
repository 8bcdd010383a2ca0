"""The path of a process between two marked states."""

import numpy as np

from outc_gen.basics.arrays import Array, Indices, as_array
from outc_gen.charts.overlay import MarkedState, Overlay, Process
from outc_gen.charts.tracing import trace
from outc_gen.charts.window import Window
from outc_gen.properties.flash import SEARCH_CEILING
from outc_gen.properties.states import States
from outc_gen.properties.substance import Substance


def _solved(substance: Substance, p: Array, key: str, value: Array) -> States:
    return substance.on_isobar(p, key, value, SEARCH_CEILING * substance.model.t_max)


def states_of(substance: Substance, marks: tuple[MarkedState, ...]) -> States:
    """Their p and h are kept even where the model gives nothing else."""
    if not marks:
        return States(0)
    p, h = as_array([mark.p for mark in marks]), as_array([mark.h for mark in marks])
    states = _solved(substance, p, "h", h)
    states["p"], states["h"] = p, h
    return states


def path_of(substance: Substance, overlay: Overlay, process: Process, window: Window) -> States:
    start, end = overlay.ends(process)
    compresses = process.path == "compression" and end.p != start.p
    entropy = states_of(substance, (start,))["s"] if compresses else None

    def isentropic_rise(p: Array) -> Array:
        assert entropy is not None
        return _solved(substance, p, "s", np.full(len(p), entropy[0]))["h"] - start.h

    whole_rise = isentropic_rise(as_array(end.p)) if compresses else None

    def follow(_: Indices, along: Array) -> States:
        p = start.p * (end.p / start.p) ** along
        share = along if whole_rise is None else isentropic_rise(p) / whole_rise
        h = start.h + (end.h - start.h) * np.where((along == 0) | (along == 1), along, share)
        if window.diagram.y == "p":
            return States(len(p), {"p": p, "h": h})
        return _solved(substance, p, "h", h)

    return trace(follow, [np.linspace(0, 1, 9)], window)[0]
