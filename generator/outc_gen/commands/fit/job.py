"""The job of `outc-gen fit`."""

from outc_gen.basics.errors import RequestError, suggestion
from outc_gen.commands.fit.options import OPTIONS_OF, FitOptions
from outc_gen.commands.shared.job import ModelJob
from outc_gen.commands.tables.options import COLUMNS
from outc_gen.readers.options import as_flag

_KEYS = tuple("t_sat" if key == "t" else key for key in COLUMNS["saturation"] if key != "glide")
# In per cent. Under this, a library has some hundred thousand nodes.
_SMALLEST_LOOKUP_ERROR = 0.05


class FitJob(FitOptions, ModelJob):
    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys("t_sat" if key == "t" else key for key in self.columns))

    def check(self) -> None:
        for key in (key for key in self.keys if key not in _KEYS):
            raise RequestError(f"--columns: there is no polynomial for '{key}'. {suggestion(key, _KEYS)}")
        for kind, options in OPTIONS_OF.items():
            for option in options:
                if kind != self.kind and option in self.given:
                    raise RequestError(f"{as_flag(option)} belongs to --kind {kind}. Use that, or leave it out.")
        if "degree" in self.given and self.max_error is not None:
            raise RequestError("Give either --degree or --max-error, which finds the lowest degree that meets it.")
        if self.from_ is not None and self.from_ == self.to:
            raise RequestError(f"--from and --to are both {self.to:g}. A fit needs a range of temperatures.")
        for option, least in (("max_error", _SMALLEST_LOOKUP_ERROR), ("mean_error", _SMALLEST_LOOKUP_ERROR / 5)):
            if self.kind == "lookup" and (bound := getattr(self, option) or least) < least:
                raise RequestError(f"{as_flag(option)} {bound:g} is too small for a library. Use {least:g} % or more.")
        super().check()
