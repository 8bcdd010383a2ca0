"""The equation of Redlich & Kwong. Units and range: see `generalised`."""

from outc_gen.basics.arrays import Array
from outc_gen.basics.text import Text
from outc_gen.properties.models import generalised


class RedlichKwong(generalised.Cubic):
    """The cubic equation with α = 1/√Tr."""

    label = Text("Redlich–Kwong equation")

    def attraction(self, tr: Array) -> Array:
        return tr**-0.5


serves, open_model = generalised.serves, RedlichKwong
