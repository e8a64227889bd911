"""Nearly optimal potentials, from a blurred plan that is sharpened in stages.

Nothing here is exact, or needs to be: a poor estimate only leaves more pivots to make.
"""

from dataclasses import dataclass

import numpy as np

from fuzzyfrac.engines.interface import Work
from fuzzyfrac.engines.network.starts.blurred import Blurred, ListedRoutes
from fuzzyfrac.engines.network.starts.pauses import FIRST_PLAN, Pauses
from fuzzyfrac.engines.network.starts.sinkhorn import REACH, SWEEPS_PER_LOOK, Scaling
from fuzzyfrac.model.arrays import Cells

# Routes per line.
_MOST_TIES = 4  # with more at the least cost, no blur can choose among them
_FIRST_LISTED = 24
_MOST_LISTED = 48  # with more, the whole table is quicker
_LIKELY = 4
_SHARP = 1.3

# Shares of the goods that are out of place.
_SETTLED = 0.002
_UNSETTLED = 0.02
_HOPELESS = 0.3

_TRIAL_SWEEPS, _WIDE_SWEEPS, _LISTED_SWEEPS = 5, 16, 36
_WIDE_NARROWING, _NARROWING = 3.0, 2.0  # of the blur, from one stage to the next
_WIDEST, _WIDEST_IF_TIGHT = 0.1, 1.0  # times the median reduced cost
_MOST_WIDENING = 250  # the median may be a huge cost that only bars a route
_STAGES = 8
_RELISTING_STAGE = 2  # by then the potentials have moved other routes into reach


@dataclass(frozen=True)
class Estimate:
    plan: ListedRoutes
    likely: Cells  # the routes of an earlier stage, among which the optimal ones should be


def estimate(scaling: Scaling) -> Work[Estimate | None]:
    """None if the costs are too alike or too far apart to go by, or if no plan seems to exist."""
    sample = scaling.above_best(scaling.sampled)
    one_per_line = sample.size / min(scaling.costs.shape)
    ties = np.sort(np.count_nonzero(sample == 0, axis=1)).item(len(sample) // 2)
    if not scaling.is_tight and ties * len(sample) > _MOST_TIES * one_per_line:
        return None
    gaps = np.sort(sample[(sample > 0) & (sample < np.inf)])
    if not gaps.size:
        return None
    median = gaps.item(len(gaps) // 2)
    blur = gaps.item(min(int(_FIRST_LISTED * one_per_line), len(gaps) // 2)) / REACH
    if blur < max(1e-150, 1e-10 * np.abs(np.concatenate(scaling.potentials)).max()):
        return None
    yield FIRST_PLAN
    first = list(scaling.potentials)
    plan = scaling.listed(scaling.within_reach(blur), blur)
    if (yield from _settle(scaling, plan, blur, _TRIAL_SWEEPS)) < _UNSETTLED:
        return (yield from _sharpen(scaling, plan.cells, blur / _NARROWING))

    # The cheap routes alone will not do, so goods have far to go: start again from a wide blur.
    widest = median * (_WIDEST_IF_TIGHT if scaling.is_tight else _WIDEST)
    scaling.potentials, blur = first, min(widest, _MOST_WIDENING * blur)
    for stage in range(_STAGES):
        sample = scaling.above_best(scaling.sampled)
        near = np.count_nonzero((sample > 0) & (sample < REACH * blur))
        if stage and near < _MOST_LISTED * one_per_line:
            cells = scaling.within_reach(blur)
            return (yield from _sharpen(scaling, cells, blur, _RELISTING_STAGE))
        if (yield from _settle(scaling, scaling.widely(blur), blur, _WIDE_SWEEPS)) > _HOPELESS:
            break
        blur /= _WIDE_NARROWING
    return None


def _sharpen(
    scaling: Scaling, cells: Cells, blur: float, relisting_stage: int | None = None
) -> Work[Estimate | None]:
    """Narrows the blur until hardly more routes are in doubt than a tree has."""
    likely, lines = cells, sum(scaling.costs.shape)
    for stage in range(_STAGES):
        if stage == relisting_stage:
            cells = scaling.within_reach(blur)
        plan = scaling.listed(cells, blur)
        if (yield from _settle(scaling, plan, blur, _LISTED_SWEEPS)) > _HOPELESS:
            return None
        cells, in_doubt = plan.cells, np.count_nonzero(plan.spare() > 0.01)
        if in_doubt > _LIKELY * lines:
            likely = cells
        if in_doubt < _SHARP * lines:
            break
        blur /= _NARROWING
    return Estimate(plan, likely)


def _settle(scaling: Scaling, plan: Blurred, blur: float, sweeps: int) -> Work[float]:
    """The share of the goods that is still out of place."""
    pauses = Pauses()
    for misplaced in scaling.sweeps(plan, blur, sweeps):
        if misplaced < _SETTLED:
            break
        yield from pauses.after(plan.size * SWEEPS_PER_LOOK)
    yield FIRST_PLAN
    return misplaced
