"""The generalised equation of Benedict, Webb & Rubin. Units and range: see `generalised`."""

import numpy as np

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import Text
from outc_gen.properties.models import generalised

_A0, _B0, _C0 = 0.31315, 0.13464, 0.1692
_A, _B, _C = 0.059748, 0.04307, 0.059416
_ALPHA = 0.0016081  # printed 0.016081, which puts the critical point at Tr = 0.87
_GAMMA = 0.042113


class BenedictWebbRubin(generalised.Generalised):
    """The vapour volume of any pure fluid, with one set of reduced constants.

    pr = Tr d + (B0 Tr - A0 - C0/Tr²) d² + (B Tr - A) d³ + A α d^6 + (C d³/Tr²) (1 + γ d²) exp(-γ d²)
    """

    label = Text("Generalised Benedict–Webb–Rubin equation")
    critical_density = 1 / 0.268

    def reduced_pressure(self, tr: Array, d: Array) -> Array:
        series = tr * d + (_B0 * tr - _A0 - _C0 / tr**2) * d**2 + (_B * tr - _A) * d**3 + _A * _ALPHA * d**6
        return series + _C * d**3 / tr**2 * (1 + _GAMMA * d**2) * np.exp(-_GAMMA * d**2)


serves, open_model = generalised.serves, BenedictWebbRubin
