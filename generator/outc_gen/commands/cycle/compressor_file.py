"""A compressor's polynomials, from a TOML file or from a maker's export. docs/compressors.md describes both."""

from pathlib import Path

from outc_gen.basics.text import AnyText
from outc_gen.commands.cycle.compressor_forms.export_form import read_export
from outc_gen.commands.cycle.compressor_forms.toml_form import read_toml_form
from outc_gen.cycles.compressor_map import CompressorMap
from outc_gen.properties.catalogue import Fluid


def read_compressor(path: Path, fluid: Fluid | None) -> tuple[CompressorMap, tuple[AnyText, ...]]:
    """The map, and a line or two on how the file was read. `fluid` is the user's --fluid. Raises RequestError."""
    read = read_toml_form if path.suffix.lower() == ".toml" else read_export
    return read(path, fluid)
