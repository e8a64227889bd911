"""A sign of life from a long solve."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Progress:
    """`fraction`, from 0 to 1, is an estimate: nobody knows how many pivots remain."""

    stage: str
    pivots: int
    fraction: float
