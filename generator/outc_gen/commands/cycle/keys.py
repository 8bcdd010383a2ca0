"""Which columns a job's tables have, and in what order."""

from outc_gen.commands.cycle.cases import SolvedCases
from outc_gen.commands.cycle.job import CycleJob
from outc_gen.cycles.case import COMPARED

_RESULTS = (
    *("p_evap", "p_cond", "pressure_ratio", "t_discharge", "v_suction", "x_evap_in", "q_evap", "q_cond", "w_comp"),
    *("q_vol", "mass_flow", "swept_volume", "power", "heat_rejected", "cop", "cop_heating", "carnot_share"),
)
_WHERE_THEY_APPLY = ("p_suction", "p_discharge", "line_gain", "eta_overall")
# Any other input follows the results, so that released columns keep their places.
_BEFORE_THE_RESULTS = (
    *("t_evap", "t_cond", "t_gas_cooler", "superheat", "subcooling", "t_suction", "t_liquid", "eta_s", "eta_v"),
    *("capacity", "ihx", "p_intermediate", "p_high", "t_cascade", "dt_cascade"),
)
# Inputs that are results of the job where they were given another way.
_FOUND_OTHERWISE = ("capacity", "t_evap", "t_cond", "eta_s", "dp_suction", "dp_discharge")
_IN_A_LIST = ("t_discharge", "mass_flow", "swept_volume", "power", "heat_rejected", "cop")
# A sweep over one of these changes none of the usual four, so its own result is compared too.
_ALSO_COMPARED = dict.fromkeys(
    ("capacity", "mass_flow", "swept_volume", "heating_capacity", "capacity_low"), "power"
) | {
    "eta_v": "swept_volume",
    "circulation_ratio": "mass_flow",
    "dp_pump": "power_pump",
    "eta_pump": "power_pump",
}


def csv_keys(job: CycleJob, cases: SolvedCases) -> list[str]:
    leading = (key for key in _BEFORE_THE_RESULTS if key in job.plant_inputs)
    return list(dict.fromkeys((*leading, *_computed(job, cases), *job.plant_inputs)))


def result_keys(job: CycleJob, cases: SolvedCases) -> list[str]:
    """For print: what the user did not give. A heat pump's heating COP comes first."""
    keys = [*found_inputs(job, cases), *(key for key in _computed(job, cases) if not _is_typed(cases, key))]
    return _for_its_purpose(job, keys)


def found_inputs(job: CycleJob, cases: SolvedCases) -> list[str]:
    return [
        key
        for key in _FOUND_OTHERWISE
        if key in job.plant_inputs and not _is_typed(cases, key) and _has_rival(job, key)
    ]


def relative_keys(job: CycleJob, cases: SolvedCases) -> list[str]:
    """Those that `--relative-to` compares."""
    return [*COMPARED, *_also_of_interest(job, cases)]


def _also_of_interest(job: CycleJob, cases: SolvedCases) -> list[str]:
    found = (key for key in found_inputs(job, cases) if key in ("capacity", "eta_s"))
    return [*found, *(["cop_heating"] if is_a_heat_pump(job) else [])]


def compared_keys(job: CycleJob, cases: SolvedCases, swept: list[str]) -> list[str]:
    """Those that a sweep's table and plots show. Of a maker's compressor, they are those of its catalogue."""
    if job.compressor:
        return ["capacity", "power", "cop"]
    wanted = {*job.plant.compared, *_also_of_interest(job, cases), *(_ALSO_COMPARED.get(key) for key in swept)}
    return _for_its_purpose(job, [key for key in csv_keys(job, cases) if key in wanted and not _is_typed(cases, key)])


def listed_keys(job: CycleJob, cases: SolvedCases) -> list[str]:
    """Those that a spreadsheet's printed list shows after its inputs."""
    results = [*_IN_A_LIST, *(["cop_heating"] if is_a_heat_pump(job) else [])]
    return [*found_inputs(job, cases), *_for_its_purpose(job, results)]


def is_a_heat_pump(job: CycleJob) -> bool:
    return "heating_capacity" in job.plant_inputs


def _for_its_purpose(job: CycleJob, keys: list[str]) -> list[str]:
    return sorted(keys, key=lambda key: key != "cop_heating") if is_a_heat_pump(job) else keys


def _computed(job: CycleJob, cases: SolvedCases) -> list[str]:
    return [*_RESULTS, *(key for key in (*job.plant.results, *_WHERE_THEY_APPLY) if key in cases.values)]


def _is_typed(cases: SolvedCases, key: str) -> bool:
    return key in cases.typed and bool(cases.typed[key].all())


def _has_rival(job: CycleJob, key: str) -> bool:
    return any(rival in (*job.plant_inputs, *job.given) for rival in job.declared[key].rivals)
