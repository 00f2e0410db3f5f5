from __future__ import annotations

from dataclasses import dataclass

_SATISFIABLE, _UNSATISFIABLE, _OPTIMAL = 10, 20, 30


@dataclass(frozen=True)
class Result:
    """What `Solver.optimise` has found."""

    status: bool | None
    """True with a model, False if there is none, and None after a stop that left this open."""
    is_optimal: bool
    model: list[int] | None
    cost: int | None
    """The model's."""
    lower_bound: int | None
    """No model costs less. None if there is no model."""


def result_of(report: tuple[int, list[int], int, int]) -> Result:
    answer, model, cost, lower_bound = report
    if answer == _UNSATISFIABLE:
        return Result(False, False, None, None, None)
    if answer in (_SATISFIABLE, _OPTIMAL):
        return Result(True, answer == _OPTIMAL, model, cost, lower_bound)
    return Result(None, False, None, None, lower_bound)
