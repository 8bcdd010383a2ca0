"""The ammonia log p-h chart with fluprodia, on the axes and line values of `outc-gen chart --fluid R717`.

Usage: python chart.py OUTPUT.pdf
"""

import sys

import matplotlib as mpl
import numpy as np
from fluprodia import FluidPropertyDiagram
from matplotlib.figure import Figure

mpl.use("pdf")

# fluprodia keeps CoolProp's own datum, on which liquid at 0 °C has these values more than under IIR.
H_SHIFT, S_SHIFT = 145.7, 0.483

diagram = FluidPropertyDiagram("Ammonia")
diagram.set_unit_system(T="°C", p="bar", h="kJ/kg", s="kJ/kgK")
diagram.set_isolines(
    T=np.arange(-60.0, 291, 10),
    s=np.arange(2.8, 8.3, 0.2) + S_SHIFT,
    vol=np.outer([0.001, 0.01, 0.1, 1], [1, 1.5, 2, 3, 5, 7]).ravel()[4:-1],
    Q=np.linspace(0, 1, 11),
    # A p-h chart draws neither of these, but fluprodia computes them.
    p=np.array([1.0]),
    h=np.array([1000.0]),
)
diagram.calc_isolines()
figure = Figure(figsize=(420 / 25.4, 297 / 25.4))
diagram.draw_isolines(figure, figure.subplots(), "logph", -150 + H_SHIFT, 1950 + H_SHIFT, 0.2, 200)
figure.savefig(sys.argv[1])
