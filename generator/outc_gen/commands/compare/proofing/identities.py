"""What must hold within a row, whatever the source. It finds slips that a smooth column hides, and clears others."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from outc_gen.basics.arrays import Array, Mask
from outc_gen.commands.compare.proofing.column_check import ColumnCheck
from outc_gen.commands.compare.proofing.rows import Rows

# A table keeps an identity if this share of its rows do, within so many times their rounding.
_MOST_ROWS, _KEPT = 0.7, 1.5
# A row breaks it from so many times its rounding.
_BROKEN = 3.0
# A suspect that is fewer allowances off than this is cleared by a suspect partner that agrees with it.
_MARGINAL = 4.0


@dataclass(frozen=True)
class _Identity:
    """`residual` is zero for its members, and straight in each. One that is not exact needs a sound source."""

    members: tuple[str, ...]
    residual: Callable[..., Array]
    is_exact: bool = True


def _identities(has_glide: bool) -> Iterator[_Identity]:
    for key in ("h", "u", "s", "v"):
        yield _Identity(
            (f"{key}_fg", f"{key}_vap", f"{key}_liq"), lambda change, vapour, liquid: change - vapour + liquid
        )
    yield _Identity(("glide", "t_dew", "t_bubble"), lambda glide, dew, bubble: glide - dew + bubble)
    if not has_glide:
        yield _Identity(("s_fg", "t", "h_fg"), lambda s, t, h: s * t - h, False)
        yield _Identity(("s_vap", "s_liq", "t", "h_fg"), lambda sv, sl, t, h: (sv - sl) * t - h, False)
        yield _Identity(
            ("s_vap", "s_liq", "t", "h_vap", "h_liq"), lambda sv, sl, t, hv, hl: (sv - sl) * t - hv + hl, False
        )
    for side, line in (("", "p"), ("_liq", "p_bubble"), ("_vap", "p_dew")):
        v, rho, u, h, cp, cv, k, mu, nu, a, pr = (
            f"{key}{side}" for key in ["v", "rho", "u", "h", "cp", "cv", "k", "mu", "nu", "a", "pr"]
        )
        yield _Identity((rho, v), lambda rho, v: rho * v - 1)
        for p in dict.fromkeys((line, "p")):
            yield _Identity((u, h, p, v), lambda u, h, p, v: u - h + p * v)
            yield _Identity((u, h, p, rho), lambda u, h, p, rho: (u - h) * rho + p)
        yield _Identity((nu, rho, mu), lambda nu, rho, mu: nu * rho - mu)
        yield _Identity((pr, k, mu, cp), lambda pr, k, mu, cp: pr * k - mu * cp)
        yield _Identity((pr, a, nu), lambda pr, a, nu: pr * a - nu)
        yield _Identity((a, rho, cp, k), lambda a, rho, cp, k: a * rho * cp - k)
        if side != "_liq":
            yield _Identity(("kappa", cv, cp), lambda kappa, cv, cp: kappa * cv - cp)


class _Balance:
    """An identity over a table's rows. `slopes` is how much of the residual one unit of each member makes."""

    def __init__(self, identity: _Identity, checks: Mapping[str, ColumnCheck], rows: Rows) -> None:
        self.identity, self.checks = identity, {key: checks[key] for key in identity.members if key in checks}
        given = {each.key: each for each in rows.given}
        self._fixed = {key: rows.t if key == "t" else rows.p for key in identity.members if key not in checks}
        halves = {key: each.half_step for key, each in self.checks.items()}
        halves |= {key: rows.slack if given[key] is rows.given[0] else 0 * rows.slack for key in self._fixed}
        likely = {key: each.result.likely for key, each in self.checks.items()}
        residual = self.residual(likely)
        sizes = {key: np.abs(each) + 1e-6 for key, each in (likely | self._fixed).items()}
        self.slopes = {
            key: (self.residual(likely | {key: (likely | self._fixed)[key] + size}) - residual) / size
            for key, size in sizes.items()
        }
        self.tolerance = sum(np.abs(self.slopes[key]) * np.maximum(halves[key], 1e-7 * sizes[key]) for key in sizes)
        self.has_suspects = np.any([each.result.suspect for each in self.checks.values()], axis=0)
        self.off = np.abs(residual) / self.tolerance
        clean = self.off[np.isfinite(self.off) & ~self.has_suspects]
        share = _MOST_ROWS if identity.is_exact else 0.85
        self.is_kept = len(clean) >= 3 and np.quantile(clean, share, method="lower") < _KEPT
        self.limit = _BROKEN * max(1.0, 2 * float(np.median(clean))) if self.is_kept else np.inf

    def residual(self, values: Mapping[str, Array]) -> Array:
        return self.identity.residual(*({**self._fixed, **values}[key] for key in self.identity.members))


def reconcile(checks: Mapping[str, ColumnCheck], rows: Rows) -> None:
    """Amends the checks' results."""
    known = {*checks, *(each.key for each in rows.given)}
    held = [each for each in _identities(rows.substance.model.has_glide) if known.issuperset(each.members)]
    for amend in (_clear, _accuse, _sharpen):
        for identity in held:
            # Where a member is zero, another may have no say in the residual.
            with np.errstate(divide="ignore", invalid="ignore"):
                if (balance := _Balance(identity, checks, rows)).is_kept:
                    amend(balance)


def _clear(balance: _Balance) -> None:
    """A cell that its row bears out as it is typed shows a rough source, not a slip."""
    results = {key: each.result for key, each in balance.checks.items()}
    holds = np.abs(balance.residual({key: each.values for key, each in results.items()})) < _KEPT * balance.tolerance
    misses = {key: np.abs(each.values - each.likely) for key, each in results.items()}
    suspects = np.sum([each.suspect for each in results.values()], axis=0)
    for key, each in results.items():
        would_show = misses[key] * np.abs(balance.slopes[key]) > balance.limit * balance.tolerance
        is_cleared = each.suspect & holds & would_show & ((suspects == 1) | (misses[key] < _MARGINAL * each.allowance))
        each.suspect &= ~is_cleared
        each.likely = np.where(is_cleared, each.values, each.likely)


def _accuse(balance: _Balance) -> None:
    """In a row that breaks the identity, the member whose correction brings it nearest to its own column's course."""
    broken: Mask = (balance.off > balance.limit) & ~balance.has_suspects
    if not broken.any():
        return
    residual = balance.residual({key: each.result.likely for key, each in balance.checks.items()})
    implied, gains, nearness = {}, [], []
    for key, check in balance.checks.items():
        expected, allowance = check.expected(broken)
        implied[key] = check.result.values - residual / balance.slopes[key]
        before, after = (np.abs(each - expected) for each in (check.result.values, implied[key]))
        gains.append(np.nan_to_num((before - after) / allowance, nan=-np.inf))
        nearness.append((after < before / 3) & (after < 2 * allowance))
    culprit = np.argmax(gains, axis=0)
    for index, (key, check) in enumerate(balance.checks.items()):
        result, rows = check.result, broken & (culprit == index) & (balance.identity.is_exact | nearness[index])
        result.suspect |= rows
        result.likely = np.where(rows, implied[key], result.likely)
        result.allowance = np.where(rows, balance.tolerance / np.abs(balance.slopes[key]), result.allowance)


def _sharpen(balance: _Balance) -> None:
    """Where the row gives a suspect's value more closely than its column does."""
    results = {key: each.result for key, each in balance.checks.items()}
    is_alone = np.sum([each.suspect for each in results.values()], axis=0) == 1
    residual = balance.residual({key: each.likely for key, each in results.items()})
    for key, each in results.items():
        allowance = balance.tolerance / np.abs(balance.slopes[key])
        rows = each.suspect & is_alone & (allowance < each.allowance / 3) & (np.abs(residual) > balance.tolerance)
        rows &= np.abs(residual / balance.slopes[key]) < each.allowance
        each.likely = np.where(rows, each.likely - residual / balance.slopes[key], each.likely)
        each.allowance = np.where(rows, allowance, each.allowance)
