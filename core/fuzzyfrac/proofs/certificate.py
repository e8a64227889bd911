"""Checks each kind of proof against the original problem, exactly. No tolerance is involved."""

from fractions import Fraction

from fuzzyfrac.model.problem import Problem, Program
from fuzzyfrac.model.proof import (
    Contradiction,
    DenominatorSign,
    NotAttained,
    Optimum,
    Proof,
    Shortfall,
    Unbounded,
    ZeroDenominator,
)
from fuzzyfrac.model.side_by_side import SideBySide
from fuzzyfrac.proofs.audit import Audit, Ends, TransportationAudit, require
from fuzzyfrac.proofs.increments_audit import require_stated_problem
from fuzzyfrac.proofs.program_audit import ProgramAudit
from fuzzyfrac.proofs.wider_audit import WiderAudit

_ZERO = Fraction(0)


def check(problem: Problem, proof: Proof, ends: Ends | None = None) -> None:
    """Raises `ProofError` unless `proof` establishes what it claims about `problem`."""
    if isinstance(problem, SideBySide):
        require_stated_problem(problem)
    audit = audit_of(problem, ends)
    if isinstance(proof, Shortfall):
        assert isinstance(audit, TransportationAudit)
        audit.require_shortfall(proof)
    elif isinstance(proof, Contradiction):
        require(audit.floor(_ZERO, _ZERO, proof.multipliers) > 0, "the constraints do not conflict")
    elif problem._is_quadratic:
        # Imported here, since the page pays for every import as it starts.
        from fuzzyfrac.proofs.quadratic_audit import check_quadratic

        check_quadratic(problem, audit, proof)
    elif isinstance(proof, ZeroDenominator):
        audit.require_feasible(proof.plan)
        require(audit.totals(proof.plan)[1] == 0, "the denominator is not 0")
    else:
        assert isinstance(proof, Optimum | Unbounded | NotAttained)
        sign = proof.denominator.sign
        require_sign(audit, proof.denominator)
        turn = sign if problem.sense == "min" else -sign
        if isinstance(proof, Optimum):
            _check_optimum(audit, proof, turn)
        else:
            _check_direction(audit, proof, turn)


def require_sign(audit: Audit, proof: DenominatorSign) -> None:
    least = audit.floor(_ZERO, Fraction(proof.sign), _times(proof.sign, proof.potentials))
    require(abs(proof.sign) == 1 and least > 0, "the denominator may reach 0")


def audit_of(problem: Problem, ends: Ends | None = None) -> Audit:
    if isinstance(problem, Program):
        return ProgramAudit(problem, ends)
    return (WiderAudit if problem._is_wider else TransportationAudit)(problem, ends)


def _times(sign: int, potentials: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
    return potentials if sign > 0 else tuple(-p for p in potentials)


def _margin(audit: Audit, proof: Optimum | NotAttained, turn: int) -> Fraction:
    """If this is not negative, no plan beats the level; if positive, none reaches it."""
    return audit.floor(Fraction(turn), -turn * proof.level, _times(turn, proof.potentials))


def _check_optimum(audit: Audit, proof: Optimum, turn: int) -> None:
    require(proof.alternative != proof.plan, "the second plan is the first")
    for plan in filter(None, (proof.plan, proof.alternative)):
        audit.require_feasible(plan)
        numerator, denominator = audit.totals(plan)
        require(numerator == proof.level * denominator, "the plan does not have the stated value")
    require(_margin(audit, proof, turn) >= 0, "the potentials leave room for a better plan")


def _check_direction(audit: Audit, proof: Unbounded | NotAttained, turn: int) -> None:
    audit.require_feasible(proof.start)
    audit.require_feasible(proof.direction, as_direction=True)
    rise, growth = audit.slopes(proof.direction)
    if isinstance(proof, Unbounded):
        require(growth == 0 and turn * rise < 0, "the direction does not improve without limit")
    else:
        require(growth != 0 and rise == proof.level * growth, "the ratio has another limit")
        require(_margin(audit, proof, turn) > 0, "a plan may reach the limit")
