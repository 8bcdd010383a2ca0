"""What an engineer would write for an ammonia saturation table: FROM TO STEP FILE... (.csv or .xlsx)."""

import sys

import numpy as np
import pandas as pd
from CoolProp.CoolProp import PropsSI

start, stop, step = map(float, sys.argv[1:4])
celsius = np.append(np.arange(start, stop - step / 1000, step), stop)
kelvin = celsius + 273.15
table = {"t": celsius, "p": PropsSI("P", "T", kelvin, "Q", 0, "Ammonia") / 1e5}
h0, s0 = (PropsSI(key, "T", 273.15, "Q", 0, "Ammonia") for key in "HS")
for side, quality in (("liq", 0), ("vap", 1)):
    table[f"rho_{side}"] = PropsSI("D", "T", kelvin, "Q", quality, "Ammonia")
    table[f"v_{side}"] = 1e3 / table[f"rho_{side}"]
    table[f"h_{side}"] = (PropsSI("H", "T", kelvin, "Q", quality, "Ammonia") - h0) / 1e3 + 200
    table[f"s_{side}"] = (PropsSI("S", "T", kelvin, "Q", quality, "Ammonia") - s0) / 1e3 + 1
table["h_fg"] = table["h_vap"] - table["h_liq"]
frame = pd.DataFrame(table)
for name in sys.argv[4:]:
    (frame.to_csv if name.endswith(".csv") else frame.to_excel)(name, index=False)
