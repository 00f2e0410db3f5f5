from __future__ import annotations

import os
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NoReturn, Protocol, SupportsIndex, runtime_checkable

from ._classes import Classes, on_main_thread
from ._core import Certificate, Engine, Error
from ._result import Result, result_of

Literals = Iterable[SupportsIndex]
Weights = Iterable[SupportsIndex] | None
Path = str | os.PathLike[str]
_NO_BUDGETS = -1, -1
_STATUS = {10: True, 20: False, 30: True, 0: None}
_AT_LEAST, _AT_MOST, _EXACTLY = 1, 2, 3


@runtime_checkable
class WeightedFormula(Protocol):
    """PySAT's `WCNF` and `WCNFPlus`."""

    @property
    def hard(self) -> Iterable[Literals]: ...
    @property
    def soft(self) -> Iterable[Literals]: ...
    @property
    def wght(self) -> Iterable[SupportsIndex]: ...


# Among the clauses may be at-most constraints, as `CNFPlus` has them.
Formula = Iterable[Iterable[Any]] | WeightedFormula


def _is_atmost(item: object) -> bool:
    """Whether it is [literals, bound] or [literals, bound, weights]."""
    return isinstance(item, list | tuple) and len(item) in (2, 3) and isinstance(item[0], Iterable)


def _decided(status: bool | None) -> bool:
    if status is None:
        raise Error("a limit among the options stopped the call; use solve_limited")
    return status


class Solver:
    """An incremental solver that takes the place of `pysat.solvers.Solver`.

    `name`, `incr`, `warm_start` and `native_card` are taken for PySAT's sake, and change nothing.
    The clauses may also come first, and then `use_timer`, as for PySAT's `Glucose3`. `options` are
    spelled as on the command line, such as "--symmetry-delay=0 --seed=3", and follow those in
    ORBICAL_OPTIONS.
    """

    def __init__(
        self,
        name: str | Formula | None = "orbical",
        bootstrap_with: Formula | bool | None = None,
        use_timer: bool = False,
        *,
        options: str = "",
        incr: bool = False,
        warm_start: bool = False,
        with_proof: bool = False,
        native_card: bool = False,
        sync_with: None = None,
    ) -> None:
        if with_proof:
            raise NotImplementedError("DRUP cannot carry symmetry breaking; use certify()")
        if sync_with is not None:
            raise NotImplementedError("there is no pool to keep in step: no variable is ever added")
        if isinstance(bootstrap_with, int):
            use_timer = bootstrap_with
            bootstrap_with = None
        self._live: Engine | None = Engine(f"{os.environ.get('ORBICAL_OPTIONS', '')} {options}")
        for warning in self._live.warnings():
            warnings.warn(warning, RuntimeWarning, stacklevel=2)
        self._status: bool | None = None
        self._result: Result | None = None
        self._conflicts = self._decisions = -1
        self._has_empty_clause = False
        self._use_timer = use_timer
        self._last_seconds = self._total_seconds = 0.0
        for clauses in name, bootstrap_with:
            if clauses is not None and not isinstance(clauses, str):
                self.append_formula(clauses)

    def new(self, *arguments: Any, **keywords: Any) -> None:
        """Starts afresh after `delete`, with the constructor's arguments. A live solver stays."""
        if self._live is None:
            Solver.__init__(self, *arguments, **keywords)

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Solver cannot be copied or pickled; make another from the clauses")

    def __enter__(self) -> Solver:
        return self

    def __exit__(self, *exception: object) -> None:
        self.delete()

    def delete(self) -> None:
        """Frees the solver. Any later use is an error, but for `new`, `delete` and `interrupt`."""
        self._live = None

    def _engine(self) -> Engine:
        if self._live is None:
            raise Error("the solver has been deleted")
        return self._live

    def configure(self, parameters: Mapping[str, int | float | str]) -> None:
        """Sets options by name, such as {"seed": 3, "elim": False}, before the first call."""
        words = [f"--{k}={int(v) if isinstance(v, bool) else v}" for k, v in parameters.items()]
        if any(len(word.split()) > 1 for word in words):
            raise ValueError("an option's name or value has white space")
        self._engine().set_options(" ".join(words))

    def start_mode(self, warm: bool = False) -> None:
        """Changes nothing: each call keeps what was learned, and takes back all decisions."""
        self._engine()

    def add_clause(self, clause: Literals, no_return: bool = True) -> bool | None:
        """With `no_return=False`, returns False once an empty clause has been added."""
        if (self._live or self._engine()).add(clause) == 0:
            self._has_empty_clause = True
        return None if no_return else not self._has_empty_clause

    def append_formula(self, formula: Formula, no_return: bool = True) -> bool | None:
        """Adds a list of clauses, or PySAT's `CNF`, `CNFPlus`, `WCNF` or `WCNFPlus`."""
        if not isinstance(formula, list) and isinstance(formula, WeightedFormula):
            for clause, weight in zip(formula.soft, formula.wght, strict=True):
                self.add_soft(clause, weight)
            formula = [*formula.hard, *getattr(formula, "atms", ())]
        add = self._engine().add
        for item in formula:
            try:
                if add(item) == 0:
                    self._has_empty_clause = True
            except TypeError:
                if not _is_atmost(item):
                    raise
                self.add_atmost(*item)
        return None if no_return else not self._has_empty_clause

    def add_atmost(
        self, lits: Literals, k: SupportsIndex, weights: Weights = None, no_return: bool = True
    ) -> bool | None:
        """The true literals weigh at most k. Weights are any 64-bit integers, and by default 1.

        With `no_return=False`, returns False if unit propagation then finds a conflict.
        """
        self._engine().add_weighted(lits, weights, _AT_MOST, k)
        return None if no_return else self.propagate()[0]

    def add_atleast(self, lits: Literals, k: SupportsIndex, weights: Weights = None) -> None:
        self._engine().add_weighted(lits, weights, _AT_LEAST, k)

    def add_equals(self, lits: Literals, k: SupportsIndex, weights: Weights = None) -> None:
        self._engine().add_weighted(lits, weights, _EXACTLY, k)

    def activate_atmost(self) -> None:
        """Changes nothing: `add_atmost` always works."""
        self._engine()

    def set_objective(
        self, lits: Literals, weights: Weights = None, constant: SupportsIndex = 0
    ) -> None:
        """Replaces the sum that `optimise` minimises. To maximise one, negate its weights."""
        self._engine().set_objective(lits, weights, constant)

    def add_soft(self, clause: Literals, weight: SupportsIndex = 1) -> None:
        """To `optimise`, a model that makes this clause false costs so much more."""
        self._engine().add_soft(clause, weight)

    def clear_objective(self) -> None:
        """Makes the objective 0, and removes the soft clauses."""
        self._engine().clear_costs()

    def set_phases(self, literals: Literals = (), hard: bool = False) -> None:
        """From now on, `solve` tries these literals before their negations, `hard` or not."""
        self._engine().set_phases(literals)

    def propagate(
        self, assumptions: Literals = (), phase_saving: int = 0
    ) -> tuple[bool, list[int]]:
        """Whether unit propagation on the assumptions finds no conflict, and what it has set.

        Left out is what it sets without assumptions. With `phase_saving`, the list goes to
        `set_phases`.
        """
        outcome = self._engine().propagate(assumptions, on_main_thread())
        if phase_saving:
            self.set_phases(outcome[1])
        return outcome

    def _run(self, call: Callable[[Engine], int]) -> bool | None:
        engine = self._engine()
        start = time.process_time() if self._use_timer else 0.0
        self._status = self._result = None
        self._status = _STATUS[call(engine)]
        if self._use_timer:
            self._last_seconds = time.process_time() - start
            self._total_seconds += self._last_seconds
        return self._status

    def solve(self, assumptions: Literals = ()) -> bool:
        """Whether the clauses have a model with these literals. Only Ctrl-C stops it."""
        main = on_main_thread()
        return _decided(self._run(lambda e: e.solve(assumptions, False, _NO_BUDGETS, main)))

    def solve_limited(
        self, assumptions: Literals = (), expect_interrupt: bool = False
    ) -> bool | None:
        """As `solve`, but gives None when a budget or `interrupt` stops it."""
        budgets = self._conflicts, self._decisions
        return self._run(lambda e: e.solve(assumptions, True, budgets, on_main_thread()))

    def certify(
        self,
        proof: Path,
        cnf: Path,
        assumptions: Literals = (),
        *,
        check: bool = False,
    ) -> bool:
        """As `solve`, and writes a VeriPB proof and the formula that it refers to.

        That formula is the constraints, and then the assumptions as units: DIMACS, or OPB once
        there is more than clauses. With `check`, the call returns only once VeriPB has accepted
        the proof, and raises `Error` if it does not.
        """
        certificate, main = self._certificate(proof, cnf, check), on_main_thread()
        return _decided(self._run(lambda e: e.certify(assumptions, certificate, main)))

    def _certificate(self, proof: Path, formula: Path, check: bool) -> Certificate:
        paths = os.fsencode(proof), os.fsencode(formula)
        if self._engine().compresses() and any(path.endswith(b".7z") for path in paths):
            warnings.warn("a file named .7z gets plain text", RuntimeWarning, stacklevel=3)
        return Certificate(*paths, bool(check))

    def optimise(
        self,
        assumptions: Literals = (),
        *,
        on_solution: Callable[[Result], object] | None = None,
        proof: Path | None = None,
        opb: Path | None = None,
        check: bool = False,
    ) -> Result:
        """Looks for a model of the least cost: the objective, plus the false soft clauses' weights.

        A budget or `interrupt` ends it with the best so far, and so does a true value from
        `on_solution`, which hears of each better model. `proof`, `opb` and `check` are as for
        `certify`, and the proof is that of the result's bounds.
        """
        certificate = None
        if proof is not None and opb is not None:
            certificate = self._certificate(proof, opb, check)
        elif proof is not None or opb is not None or check:
            raise ValueError("a proof needs both paths, `proof` and `opb`")
        tell = (lambda report: bool(on_solution(result_of(report)))) if on_solution else None
        budgets, main = (self._conflicts, self._decisions), on_main_thread()
        engine = self._engine()
        try:
            self._run(lambda e: e.optimise(assumptions, budgets, tell, certificate, main))
        except KeyboardInterrupt:
            self._keep_result(engine)
            raise
        self._keep_result(engine)
        assert self._result is not None
        return self._result

    def _keep_result(self, engine: Engine) -> None:
        report = engine.report()
        self._result = None if report is None else result_of(report)

    def get_result(self) -> Result | None:
        """What the last call found, if that was `optimise`, and also if Ctrl-C ended it."""
        return self._result

    def compute(self) -> list[int] | None:
        """As RC2's: an optimal model, whose cost is then `cost`, or None if there is no model."""
        result = self.optimise()
        if result.status is not False and not result.is_optimal:
            raise Error("a limit or an interrupt stopped the call; see get_result")
        return result.model

    @property
    def cost(self) -> int | None:
        return None if self._result is None else self._result.cost

    def conf_budget(self, budget: int = -1) -> None:
        """Limits the conflicts of each later `solve_limited` and `optimise`. 0 and -1 lift that."""
        self._conflicts = budget if budget > 0 else -1

    def dec_budget(self, budget: int = -1) -> None:
        """The same for the decisions of each search in it."""
        self._decisions = budget if budget > 0 else -1

    def interrupt(self) -> None:
        """Stops `solve_limited` and `optimise` from any thread, now and until `clear_interrupt`."""
        if (engine := self._live) is not None:
            engine.set_interrupted(True)

    def clear_interrupt(self) -> None:
        self._engine().set_interrupted(False)

    def get_status(self) -> bool | None:
        return self._status

    def get_model(self) -> list[int] | None:
        """A literal for each variable from 1, if the last call found a model."""
        engine = self._engine()
        return engine.witness() if self._status else None

    def get_core(self) -> list[int] | None:
        """Assumptions that are enough for the last call's refutation, if it needed any."""
        engine = self._engine()
        return (engine.witness() or None) if self._status is False else None

    def enum_models(
        self, assumptions: Literals = (), projection: Iterable[int] | None = None
    ) -> Iterator[list[int]]:
        """Yields every model, cut to the variables of `projection`, and blocks it for good.

        Cut to no variable, all models are the same one, [].
        """
        assumed, shown = list(assumptions), [] if projection is None else list(projection)
        if min(shown, default=1) < 1 or len(set(shown)) < len(shown):
            raise ValueError("a projection holds distinct positive variables")
        while self.solve(assumed):
            model = self._engine().witness()
            if max(shown, default=0) > len(model):
                raise ValueError(f"the variable {max(shown)} of the projection occurs nowhere")
            if projection is not None:
                model = [model[variable - 1] for variable in shown]
            self.add_clause([-literal for literal in model])
            yield model

    def classes(
        self,
        assumptions: Literals = (),
        projection: Iterable[int] | None = None,
        group: str = "all",
    ) -> Classes:
        """Iterates over one model of each class under the symmetries, and blocks none of them.

        Models are cut to the variables of `projection`, in ascending order; by default to all but
        those of lifted encodings. `group` is "all", "points", or generators, one a line, such as
        "(1 2)(3 -4)". Later clauses do not change the list.
        """
        shown = None if projection is None else list(projection)
        if shown and not 0 < min(shown) <= max(shown) < 2**31:
            raise ValueError("a projection holds positive variables")
        engine = self._engine()
        self._status = self._result = None
        listing = engine.begin_classes(assumptions, shown, group, on_main_thread())
        if listing.is_lower_bound():
            message = "the group is only a lower bound, so a class may come twice"
            warnings.warn(message, RuntimeWarning, stacklevel=2)
        return Classes(engine, listing)

    def nof_vars(self) -> int:
        """The highest variable that the solver has been given."""
        return self._engine().variables()

    def nof_clauses(self) -> int:
        """How many have been added, weighted constraints included, but not soft clauses."""
        return self._engine().clauses()

    def supports_atmost(self) -> bool:
        return True

    def time(self) -> float:
        """The last call's CPU seconds, with `use_timer`."""
        return self._last_seconds

    def time_accum(self) -> float:
        return self._total_seconds
