"""What an engineer would write for 101 by 101 single-stage ammonia cycles: FILE.csv."""

import sys

import numpy as np
import pandas as pd
from CoolProp.CoolProp import PropsSI

t_evap, t_cond = (
    grid.ravel() for grid in np.meshgrid(np.linspace(-40, 10, 101), np.linspace(20, 45, 101), indexing="ij")
)
p0, h1, s1, rho1 = (PropsSI(key, "T", t_evap + 273.15, "Q", 1, "Ammonia") for key in "PHSD")
pk, h3 = (PropsSI(key, "T", t_cond + 273.15, "Q", 0, "Ammonia") for key in "PH")
h2, t2 = (PropsSI(key, "P", pk, "S", s1, "Ammonia") for key in "HT")
flow = 100e3 / (h1 - h3)
table = {
    "t_evap": t_evap,
    "t_cond": t_cond,
    "p_evap": p0 / 1e5,
    "p_cond": pk / 1e5,
    "t_discharge": t2 - 273.15,
    "x_evap_in": PropsSI("Q", "P", p0, "H", h3, "Ammonia"),
    "q_vol": (h1 - h3) * rho1 / 1e3,
    "mass_flow": flow,
    "power": flow * (h2 - h1) / 1e3,
    "cop": (h1 - h3) / (h2 - h1),
}
pd.DataFrame(table).to_csv(sys.argv[1], index=False)
