"""How far one value is from another: one rule for comparisons, polynomials and lookup libraries."""

import numpy as np

from outc_gen.basics.arrays import Array

# These have an arbitrary zero, and so no relative error. Against a bound in per cent they count as a share of a fixed
# size (SI): 1 % stands for 1 kJ/kg, 0.005 kJ/(kg K) or 0.25 K, which moves a vapour pressure by about 1 %.
FULL_SIZE = {"h": 1e5, "u": 1e5, "s": 500.0, "t": 25.0, "glide": 25.0, "superheat": 25.0}


def full_size(key: str) -> float | None:
    """The size (SI) that counts as 100 % for a quantity or column (`h`, `h_liq`) with an arbitrary zero.

    None for one with a true zero, such as the latent heat.
    """
    return None if key.endswith("_fg") else FULL_SIZE.get(key.partition("_")[0])


def deviation(key: str, value: Array, reference: Array) -> Array:
    """value - reference (SI) where the quantity has a `full_size`, else value / reference - 1 (NaN over zero)."""
    if full_size(key):
        return value - reference
    return value / np.where(reference == 0, np.nan, reference) - 1


def error_share(key: str, value: Array, reference: Array) -> Array:
    """The size of the deviation as a share of the reference or of the `full_size`: 0.01 is 1 %."""
    return np.abs(deviation(key, value, reference)) / (full_size(key) or 1)
