"""Which sections a handbook has, and in what order."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from outc_gen.basics.text import AnyText, Text, joined
from outc_gen.commands.handbook.cycles import can_compare, cycle_parts, performance_part
from outc_gen.commands.handbook.job import HandbookJob
from outc_gen.commands.handbook.plan import LeftOut, Part, Plan
from outc_gen.commands.handbook.preface import preface
from outc_gen.commands.handbook.properties import card_part, card_span, property_parts
from outc_gen.commands.handbook.uses import Use, use_of
from outc_gen.properties.substance import Substance

_MOST_NAMED_IN_A_TITLE = 4
# Fluids share a card if their spans have so many kelvins in common.
_SHORTEST_CARD = 60


def plan_of(job: HandbookJob) -> Plan:
    uses = {substance: use_of(substance) for substance in map(job.substance, job.fluids)}
    plan, is_volume = Plan(_top(job)), len(uses) > 1
    on_one_card, span = _sharing_a_card(uses)
    compared, common_use = _sharing_a_use(job, uses) if is_volume else ([], None)
    for substance, use in uses.items():
        fluid = substance.fluid
        is_compared_in_its_use = substance in compared and use and common_use and use.name == common_use.name
        parts = _chapter(job, substance, use, substance not in on_one_card, not is_compared_in_its_use)
        _add(job, plan, parts, fluid.name, fluid.title if is_volume else None, job.written(fluid))
    if is_volume:
        comparison: list[Part | LeftOut] = [card_part(job, on_one_card, span)] if on_one_card else []
        if common_use:
            comparison.append(performance_part(job, compared, common_use))
        if others := ", ".join(each.fluid.name for each in uses if each not in compared):
            comparison.append(LeftOut(f"cycle of {others}", "the fluids do not work at the same temperatures"))
        _add(job, plan, comparison, "The comparison", Text("Comparison"), None)
    plan.parts.insert(0, preface(job, list(uses), plan.parts))
    return plan


def _top(job: HandbookJob) -> dict[str, Any]:
    """The user's options stand at the top of the config as they were given."""
    fluids = job.fluids
    names = fluids[0].title if len(fluids) == 1 else joined(fluid.name for fluid in fluids)
    title = names if len(fluids) <= _MOST_NAMED_IN_A_TITLE else Text("Refrigerant handbook")
    top: dict[str, Any] = {"title": job.worded(title), "subtitle": job.worded(Text("A handbook of properties"))}
    top |= {key: value for key, value in job.given.items() if key not in ("fluid", "library", "write_config")}
    top |= {"templates": job.templates} if job.templates else {}
    return top | ({"fluid": job.written(fluids[0])} if len(fluids) == 1 else {})


def _chapter(
    job: HandbookJob, substance: Substance, use: Use | None, with_card: bool, with_rivals: bool
) -> Iterator[Part | LeftOut]:
    yield from property_parts(job, substance, use)
    if use is None:
        yield LeftOut("P-T card or cycles", "on this model, it does not boil where vapour-compression plant works")
        return
    if with_card:
        yield card_part(job, [substance], card_span(substance, use))
    yield from cycle_parts(job, substance, use, with_rivals=with_rivals)


def _add(
    job: HandbookJob, plan: Plan, parts: Iterable[Part | LeftOut], subject: str, chapter: AnyText | None, fluid: object
) -> None:
    for part in parts:
        if isinstance(part, LeftOut):
            plan.omissions.append(f"{subject} has no {part.what} in this handbook: {part.reason}.")
            continue
        keys = {"command": part.keys["command"]}
        if chapter:
            keys["chapter"] = job.worded(chapter)
            keys |= {"fluid": fluid} if fluid and "name" not in part.keys else {}
        # The top of a config cannot name a library.
        plan.parts.append(Part(keys | part.keys | ({"library": job.library} if job.library else {}), part.comment))


def _sharing_a_card(uses: dict[Substance, Use | None]) -> tuple[Sequence[Substance], tuple[float, float]]:
    sharing, common = [], (0.0, float("inf"))
    for substance, (low, high) in ((each, card_span(each, use)) for each, use in uses.items() if use):
        if min(high, common[1]) - max(low, common[0]) >= _SHORTEST_CARD:
            sharing.append(substance)
            common = max(low, common[0]), min(high, common[1])
    return sharing if len(sharing) > 1 else [], common


def _sharing_a_use(job: HandbookJob, uses: dict[Substance, Use | None]) -> tuple[Sequence[Substance], Use | None]:
    """The use that suits most of the fluids; among equals, the first fluid's."""
    working = {substance: use for substance, use in uses.items() if use}
    best = max(working.values(), key=lambda use: sum(map(use.suits, working)), default=None)
    sharing = [each for each in working if best and can_compare(job, each, best)]
    return (sharing, best) if len(sharing) > 1 else ([], None)
