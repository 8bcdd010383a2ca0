"""The names that users' files give to quantities, for `--points` and `compare --table` alike.

A name is a key, a plain or trade name, or one of our own printed labels in any language. The patterns here are matched
against it as `squeezed` leaves it: in lower case, without spaces and punctuation.
"""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import partial

from outc_gen.basics.errors import RequestError, near_match, suggestion
from outc_gen.basics.quantities import Quantity
from outc_gen.basics.text import ENGLISH, Language, TextFormatter
from outc_gen.readers.headings import Heading, Match, Vocabulary, fits, squeezed

_T, _P = "t|θ|ϑ|temp|temperature|temperatura|temperatur", "p|press?|pressure|ciśnienie|druck"
_OF_A_PHASE = {
    "t": _T,
    "p": f"{_P}|abs(?:olute)?pressure",
    "v": "v|volume|spec(?:ific)?vol(?:ume)?",
    "rho": "rho|ρ|ϱ|density",
    "u": "u|internalenergy",
    "h": "h|i|enthalpy|specificenthalpy",
    "s": "s|entropy|specificentropy",
    "cp": "cp|specificheat",
    "cv": "cv",
    "w": "w|speedofsound",
    "k": "k|λ|lambda|conductivity|thermalconductivity",
    "mu": "mu|μ|eta|η|viscosity|dynamicviscosity",
    "nu": "nu|ν|kinematicviscosity",
    "a": "a|α|alpha|thermaldiffusivity",
    "pr": "pr|prandtl|prandtlnumber",
}
_LIQUID, _VAPOUR = "'|f|l|liq|liquid|satliquid|bubble", "''|g|v|vap|vapou?r|satvapou?r|gas|dew"
_SAT = "sat|saturated|saturation|saturating"
_SUC, _DIS = "suct?(?:ion)?", "dis(?:ch|charge)?"
_EVAPORATING = rf"(?:{_SAT})?(?:ev|evap|evaporat(?:ing|ion|or))(?:{_SAT}|dew)?|(?:{_SAT}){_SUC}|{_SUC}(?:{_SAT}|dew)"
_CONDENSING = rf"(?:{_SAT})?(?:con|cond|condens(?:ing|ation|er))(?:{_SAT}|dew)?|(?:{_SAT}){_DIS}|{_DIS}(?:{_SAT}|dew)"
_SUCTION, _DISCHARGE = "suct?|suction(?:gas|line)?|ssania", "dis|disch|discharge(?:gas|line)?|tłoczenia"
_OUTLET, _EFFICIENCY = "(?:out|outlet|exit)", "eff|efficiency|eta|η"


def _in_either_order(one: str, other: str) -> str:
    return f"(?:{one})(?:{other})|(?:{other})(?:{one})"


_NAMES = {
    "t": _T,
    "p": f"(?:abs|absolute)?(?:{_P})(?:abs|absolute)?",
    **{key: _OF_A_PHASE[key] for key in "vhsu"},
    "x": "quality|(?:vapou?r|steam)(?:quality|fraction)|dryness(?:fraction)?",
    "h_fg": "r|l|δh|(?:δ?h|enthalpy)(?:fg|lg|lv|evap|latent)|δhv(?:ap)?|latent(?:heat)?|h''h'",
    "sigma": "sigma|σ|surfacetension",
    "kappa": "(?:kappa|κ|γ|gamma|cp/cv)(?:'')?",
    "kappa_s": "(?:kappa|κ)s(?:'')?",
    **{
        f"{key}_{suffix}": f"(?:{names})(?:{side})|(?=[a-z]{{6}})(?:{side})(?:{names})"
        for key, names in _OF_A_PHASE.items()
        for suffix, side in zip(("bubble", "dew") if key in "tp" else ("liq", "vap"), (_LIQUID, _VAPOUR), strict=True)
    },
    "fluid": "refrigerant|workingfluid|czynnikchłodniczy|kältemittel",
    "t_evap": f"t[eo0]|sst|evap|evaporat(?:ing|ion)|{_in_either_order(_T, _EVAPORATING)}",
    "t_cond": f"t[ck]|sdt|sct|cond|condens(?:ing|ation)|{_in_either_order(_T, _CONDENSING)}",
    "t_gas_cooler": _in_either_order(_T, f"(?:gc|gascooler){_OUTLET}?"),
    "t_suction": _in_either_order(_T, f"{_SUCTION}|returngas|evap(?:orator)?{_OUTLET}"),
    "t_liquid": _in_either_order(_T, f"liq|liquid(?:line)?|cond(?:enser)?{_OUTLET}"),
    "t_discharge": f"dlt|dgt|{_in_either_order(_T, _DISCHARGE)}",
    "t_ambient": f"oat|{_in_either_order(_T, 'amb|ambient|outdoor|outside')}",
    "superheat": "(?:suct?(?:ion)?|evap(?:orator)?|useful|[δd]?t)?(?:s?sh|superheat(?:ing)?)",
    "subcooling": "(?:liquid|cond(?:enser)?|[δd]?t)?(?:sc|subcool(?:ing)?)",
    "p_evap": f"p[eo0]|lp|{_in_either_order(_P, f'{_EVAPORATING}|{_SUCTION}|low(?:side)?')}",
    "p_cond": f"p[ck]|{_in_either_order(_P, f'{_CONDENSING}|{_DISCHARGE}|head')}",
    "p_high": _in_either_order(_P, "high(?:side)?|gc|gascooler"),
    "p_intermediate": _in_either_order(_P, "int|intermediate|interstage"),
    "capacity": "q(?:dot)?(?:[eo0]|evap|cool)|(?:cooling|refrigerat(?:ion|ing)|evaporator)(?:cap|capacity|load|duty)",
    "eta_s": f"(?:eta|η)(?:s|is)|{_in_either_order(_EFFICIENCY, 'isen|isentropic')}",
    "eta_v": f"(?:eta|η)v|{_in_either_order(_EFFICIENCY, 'vol|volumetric')}",
    "discharge_superheat": f"dsh|{_in_either_order(_DISCHARGE, 'sh|superheat')}",
    "mass_flow": "m(?:dot|ref)|ṁ|(?:refrigerant)?massflow(?:rate)?",
    "heating_capacity": "q(?:dot)?(?:[hk]|cond|heat(?:ing)?)|heat(?:ing)?(?:cap|capacity|output)",
    "swept_volume": "displacement",
    "p_receiver": _in_either_order(_P, "rec|receiver|flashtank"),
    "power": "wdot|(?:input|electric(?:al)?|compressor)?power",
}
_AT_SATURATION = {
    "t": f"(?:{_SAT})(?:{_T})|(?:{_T})(?:s|sat)",
    "p": f"(?:{_SAT}|vapou?r(?=pr))(?:{_P})|(?:{_P})(?:s|sat)",
}
_AT_A_PLACE = {"t": ("t_suction", "t_discharge", "t_liquid", "t_evap", "t_cond"), "p": ("p_evap", "p_cond")}

# Only a property table has these, so they leave the names of a log as they are.
_OF_A_TABLE = {
    **_OF_A_PHASE,
    "t": f"{_T}|(?:{_SAT})?(?:{_T})[tθ]?(?:sat)?",
    "p": f"(?:{_SAT}|abs|absolute)?(?:{_P})p?(?:sat|abs|absolute)?",
    "v": f"{_OF_A_PHASE['v']}|vol|spvol(?:ume)?",
    "rho": f"{_OF_A_PHASE['rho']}|dens",
    "u": "u|(?:specific)?int(?:ernal)?(?:energy|eng)",
    "h": f"{_OF_A_PHASE['h']}|enth|spec(?:ific)?enthalpy",
    "s": f"{_OF_A_PHASE['s']}|entr|spec(?:ific)?entropy",
    "kappa": "cp/cv",
    "cp": "cp|(?:isobaric)?(?:spec(?:ific)?heat(?:capacity)?|heatcapacity)(?:cp)?",
    "cv": "cv|(?:spec(?:ific)?heat(?:capacity)?|heatcapacity)cv",
    "w": "w|(?:speed|vel(?:ocity)?)ofsound|(?:sound|sonic)(?:spd|speed|velocity)",
    "k": f"{_OF_A_PHASE['k']}|therm(?:al)?cond",
    "mu": f"{_OF_A_PHASE['mu']}|(?:dyn)?visc(?:osity)?",
    "pr": f"{_OF_A_PHASE['pr']}|prandtlno",
    "jt": "(?:μ|mu)?jt|joulethomson(?:coeff(?:icient)?)?",
    "sigma": "sigma|σ|surf(?:ace)?tension",
}
_SIDES = {
    "liq": f"(?:of)?(?:{_SAT})?(?:liq|liquid|water|bubble(?:point|pt)?|ciecz)(?:phase)?|'|f|l",
    "vap": f"(?:of)?(?:dry)?(?:{_SAT})?(?:vap|vapou?r|gas|steam|dew(?:point|pt)?|para)(?:phase)?|''|g|v",
    "fg": "(?:of)?(?:evap|evaporation|vapou?ri[sz]ation)|latent|diff(?:erence)?|fg|lg|lv",
}
# Names that hold their side.
_WITH_A_SIDE = {
    "h_fg": "(?:latent)?heatof(?:evap|evaporation|vapou?r|vapou?ri[sz]ation)(?:hfg|r)?|latentheat",
    "h_liq": "sensibleheat",
    "h_vap": "totalheat(?:ofsteam)?",
    **{f"{key}_fg": f"(?:δ|∆|d|delta)(?:vap{key}|{key}(?:vap|fg|lv)?)" for key in "vuhs"},
}


def side_called(name: str) -> str:
    """One of "liq", "vap" and "fg", or "" for a name that is not just a side's."""
    return next((side for side, names in _SIDES.items() if re.fullmatch(names, squeezed(name))), "")


def on_side(key: str, side: str) -> str:
    """Such as h_liq or p_dew. A key that has its side already stays as it is."""
    if not side or key == "sigma" or key.endswith(("_liq", "_vap", "_fg", "_bubble", "_dew")):
        return key
    if key.startswith("kappa") and side == "vap":
        return key
    return f"{key}_{({'liq': 'bubble', 'vap': 'dew'} if key in ('t', 'p') else {}).get(side, side)}"


def property_called(name: str) -> str | None:
    """The key for a name in a property table, which need not name a side."""
    if key := _plainly_called(name):
        return key
    # Words and then the symbol, as in "Sat. liquid vf", if they agree.
    words, _, symbol = name.rpartition(" ")
    if words and len(squeezed(symbol)) > 1 and (key := _plainly_called(symbol)):
        side, said = side_called(words), _plainly_called(words)
        if key in (said, on_side(key.partition("_")[0], side) if side else None) or key.partition("_")[0] == said:
            return key
    return None


def _plainly_called(name: str) -> str | None:
    plain = squeezed(name)
    if key := next((key for key, names in _WITH_A_SIDE.items() if re.fullmatch(names, plain)), None):
        return key
    for side, words in {"": "", **_SIDES}.items():
        for key, names in _OF_A_TABLE.items():
            if re.fullmatch(f"(?:{names})(?:{words})|(?=[a-z]{{6}})(?:{words})(?:{names})", plain):
                return on_side(key, side)
    return None


def as_key(name: str) -> str:
    return re.sub(r"[\s_-]+", "_", name.strip().lower()).strip("_")


def vocabulary_of(
    numbers: Sequence[Quantity],
    names: Sequence[Quantity],
    languages: Iterable[Language],
    mapped: Iterable[tuple[str, object]],
    *,
    is_log: bool,
) -> Vocabulary:
    """For columns of these quantities. In a log, unlike a property table, a lone letter such as I is no symbol."""
    kinds = {each.key: each.kind for each in numbers} | dict.fromkeys(each.key for each in names)
    formatters = [TextFormatter(language=language) for language in (ENGLISH, *languages)]
    labelled = {(squeezed(formatter(each.name)), each.key) for each in (*numbers, *names) for formatter in formatters}
    counts = Counter(label for label, _ in labelled)
    labels = {label: key for label, key in labelled if counts[label] == 1}
    headers = {}
    for typed, header in mapped:
        if (key := as_key(typed)) not in kinds:
            raise RequestError(f"--map: '{typed}' is not read from a file here. {suggestion(key, kinds)}")
        headers[key] = " ".join(str(header).split())
    example = " or ".join(list(kinds)[:2]) if is_log else "t, p, h' or hf"
    return Vocabulary(kinds, partial(_meaning, tuple(kinds), labels, is_log), example, headers)


def _meaning(keys: tuple[str, ...], labels: Mapping[str, str], is_log: bool, name: str) -> tuple[str, Match] | None:
    plain = squeezed(name)
    if as_key(name) in keys:
        return as_key(name), Match.KEY
    if is_log and re.fullmatch("[a-z]?", plain):
        return None
    if key := labels.get(plain) or next((key for key in keys if _is_called(key, plain)), None):
        return key, Match.NAME
    for key in (key for key in "tp" if key in keys):
        if re.fullmatch(_AT_SATURATION[key], plain) or (
            is_log and any(_is_called(each, plain) for each in _AT_A_PLACE[key])
        ):
            return key, Match.LOOSE
    return (other, Match.NONE) if (other := usual_meaning(name)) else None


def _is_called(key: str, plain: str) -> bool:
    return plain == squeezed(key) or (key in _NAMES and re.fullmatch(_NAMES[key], plain) is not None)


def usual_meaning(name: str) -> str | None:
    """The key that a name has anywhere, whether or not a job wants it."""
    return next((key for key in _NAMES if len(squeezed(name)) > 1 and _is_called(key, squeezed(name))), None)


def likely_key(heading: Heading, vocabulary: Vocabulary, free_keys: Iterable[str]) -> str | None:
    """For a name that means nothing known, but holds a key, or is a slip or two from one, whose units it can have."""
    fitting = [key for key in free_keys if not heading.unit or fits(vocabulary.kinds[key], heading.unit)]
    name = as_key(heading.name)
    holding = next(
        (key for key in fitting if re.search(rf"^{key}_?\d+$" if len(key) < 4 else rf"(?<![a-z]){key}(?![a-z])", name)),
        None,
    )
    return None if usual_meaning(name) else holding or (near_match(name, fitting, 0.8) if len(name) > 3 else None)
