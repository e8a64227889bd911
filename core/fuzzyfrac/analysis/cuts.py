"""Membership curves, by alpha-cuts: of one plan's ratio, and of the optimal value."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from fuzzyfrac.analysis.scenarios.cut import Cut
from fuzzyfrac.engines.interface import Work, finish, relayed
from fuzzyfrac.errors import ProblemError
from fuzzyfrac.fuzzy.trapezoid import ZERO, Trapezoid
from fuzzyfrac.model.combinations import require_plain_objective
from fuzzyfrac.model.problem import Problem
from fuzzyfrac.model.progress import Progress
from fuzzyfrac.model.proof import Enclosure, NotAttained, Optimum
from fuzzyfrac.model.result import Result
from fuzzyfrac.model.side_by_side import require_crisp_shipments
from fuzzyfrac.model.trapezoids import why_not_trapezoids
from fuzzyfrac.model.vocabulary import Vocabulary
from fuzzyfrac.rational import number_text, rational
from fuzzyfrac.solver import solving

LEVELS = tuple(Fraction(k, 10) for k in range(11))
FINE_LEVELS = tuple(Fraction(k, 20) for k in range(21))  # enough for a smooth curve


@dataclass(frozen=True)
class Membership:
    """That of the optimal value. If some level allows no plan, `peak` is the highest that does."""

    cuts: tuple[Cut, ...] = ()
    peak: Cut | None = None

    @property
    def with_peak(self) -> list[Cut]:
        by_level = {cut.alpha: cut for cut in (*self.cuts, self.peak) if cut}
        return [by_level[alpha] for alpha in sorted(by_level)]


def alpha_cuts(subject: Problem | Result, levels: Iterable[object] = LEVELS) -> tuple[Cut, ...]:
    """For a result, the cuts of its plan's objective. For a problem, those of the optimal value,
    where the plan may follow the data. Empty if there is no plan, or no optimal value."""
    alphas = [rational(level) for level in levels]
    for alpha in alphas:
        ZERO.cut(alpha)  # refuses a level outside 0 to 1
    if isinstance(subject, Result):
        _require_trapezoids(subject.problem)
        return plan_cuts(subject, alphas)
    return finish(optimal_cuts(finish(solving(subject)), alphas))


def _require_trapezoids(problem: Problem) -> None:
    if reason := why_not_trapezoids(problem):
        raise ProblemError(
            f"there is no membership curve: {reason}, and papers do not agree on the cuts of such "
            "a number. Only its rank is used"
        )


def plan_cuts(result: Result, levels: Iterable[Fraction] = LEVELS) -> tuple[Cut, ...]:
    if result.numerator is None or why_not_trapezoids(result.problem):
        return ()
    above, below = result.numerator, result.denominator or Trapezoid(1)
    if isinstance(result.proof, Optimum | NotAttained | Enclosure):
        is_negative = result.proof.denominator.sign < 0
    else:
        is_negative = below.rank() < 0
    if is_negative:
        above, below = -above, -below
    return tuple(Cut(alpha, *_quotient(*above.cut(alpha), *below.cut(alpha))) for alpha in levels)


def _quotient(
    low: Fraction, high: Fraction, weak: Fraction, strong: Fraction
) -> tuple[Fraction | None, Fraction | None]:
    """[low, high] / [weak, strong], for a denominator that is meant to be positive."""
    if weak < 0 or not strong:
        return None, None
    lower = low / strong if low >= 0 else low / weak if weak else None
    upper = high / strong if high <= 0 else high / weak if weak else None
    return lower, upper


def optimal_cuts(optimum: Result, levels: Sequence[Fraction]) -> Work[tuple[Cut, ...]]:
    # Imported here, since the page pays for every import as it starts.
    from fuzzyfrac.analysis.scenarios.levels import cut_at

    problem = optimum.problem
    require_crisp_shipments(problem, "the membership of the optimum")
    require_plain_objective(problem, "the membership of the optimum")
    _require_trapezoids(problem)
    has_value = isinstance(optimum.proof, Optimum | NotAttained)
    if not (has_value or Vocabulary.of(problem).has_fuzzy_constraints):
        return ()
    cuts = []
    for done, alpha in enumerate(levels):
        stage = f"Finding the best and the worst case at α = {number_text(alpha)}"
        cuts.append((yield from _reporting(cut_at(problem, alpha), stage, done / len(levels))))
    return _nested(cuts, "upper" if problem.sense == "min" else "lower")


def _nested(cuts: list[Cut], worse: str) -> tuple[Cut, ...]:
    """Data of a higher level are data of every lower one, whose search may have missed them."""
    worst = None
    for k in sorted(range(len(cuts)), key=lambda k: -cuts[k].alpha):
        if (own := getattr(cuts[k], f"{worse}_case")) and own.is_worse_than(worst):
            worst = own
        elif worst and not cuts[k].exact:
            found = {f"{worse}_case": worst, "exact": worst.value == getattr(cuts[k], worse)}
            cuts[k] = replace(cuts[k], **found)
    return tuple(cuts)


def membership(optimum: Result, levels: Sequence[Fraction]) -> Work[Membership]:
    """`levels` begin with 0 and end with 1."""
    from fuzzyfrac.analysis.scenarios.levels import highest_cut

    cuts = yield from optimal_cuts(optimum, levels)
    allowed = [cut.alpha for cut in cuts if cut.feasible]
    if len(allowed) in (0, len(cuts)):
        return Membership(cuts)
    work = highest_cut(optimum.problem, cuts[len(allowed) - 1], cuts[len(allowed)].alpha)
    return Membership(cuts, (yield from _reporting(work, "Finding the highest level", 0.99)))


def levels_to_draw(problem: Problem) -> tuple[Fraction, ...]:
    """With fuzzy amounts a level takes a search. With crisp data all cuts are the same."""
    words = Vocabulary.of(problem)
    if words.has_fuzzy_constraints:
        return LEVELS
    return FINE_LEVELS if words.is_fuzzy else (LEVELS[0], LEVELS[-1])


def _reporting(work: Work[Cut], stage: str, fraction: float) -> Work[Cut]:
    progress = Progress(stage, 0, fraction)
    return relayed(work, lambda _: progress)
