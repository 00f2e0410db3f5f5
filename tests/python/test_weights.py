"""Weighted constraints, costs, phases and propagation, beside PySAT's Minicard and RC2."""

import itertools
import os
import random
import signal
import subprocess
import threading

import orbical
import pytest
from pysat import solvers
from pysat.examples.rc2 import RC2
from pysat.formula import WCNF, CNFPlus, WCNFPlus

both = pytest.mark.parametrize(
    "Solver", [solvers.Minicard, orbical.Solver], ids=["pysat", "orbical"]
)


def literals(draw, variables, count):
    return [draw.choice([v, -v]) for v in draw.sample(range(1, variables + 1), count)]


def hard_cover():
    """Its optimum takes very long to prove."""
    draw = random.Random(1)
    solver = orbical.Solver(draw.sample(range(1, 201), 3) for _ in range(1200))
    solver.set_objective(range(1, 201))
    return solver


@pytest.mark.parametrize("options", ["", "--symmetry-delay=0"])
@pytest.mark.parametrize("seed", range(10))
def test_random_calls_agree_with_minicard(seed, options):
    draw = random.Random(seed)
    theirs, ours = solvers.Minicard(), orbical.Solver(options=options)
    for variables in range(8, 24):
        more = CNFPlus()
        more.append(literals(draw, variables, 3))
        more.append([literals(draw, variables, 7), draw.randint(2, 5)], is_atmost=True)
        assumed = literals(draw, variables, draw.randrange(6))
        for solver in theirs, ours:
            solver.append_formula(more)
        if draw.random() < 0.2:
            ours.set_phases(literals(draw, variables, 4))
        answer = theirs.solve(assumed)
        assert ours.solve(assumed) is answer
        if answer:
            assert set(assumed) <= set(ours.get_model()) and theirs.solve(ours.get_model())
            assert len(ours.get_model()) == ours.nof_vars() <= variables
        else:
            assert not theirs.solve(ours.get_core() or [])


@pytest.mark.parametrize("seed", range(20))
def test_propagation_agrees_with_minicard(seed):
    draw = random.Random(seed)
    formula, ours = CNFPlus(), orbical.Solver()
    for _ in range(10):
        clause, counted = literals(draw, 16, draw.choice([1, 2, 2, 3, 3])), literals(draw, 16, 5)
        formula.extend([clause, [counted, 3]])
        ours.add_clause(clause * 2)
        ours.add_atmost(counted, 3)
        ours.solve()
        theirs = solvers.Minicard(formula)
        if theirs.solve() is False:
            return
        # A new one, which has learned nothing.
        theirs = solvers.Minicard(formula)
        for _ in range(5):
            assumed = literals(draw, 16, 3)
            (status, expected), found = theirs.propagate(assumed), ours.propagate(assumed)
            assert found[0] is status and (not status or sorted(found[1]) == sorted(expected))


@both
def test_pysats_examples(Solver):
    solver = Solver([[1], [2], [3]])
    assert solver.supports_atmost() and solver.add_atmost([1, 2, 4], 2, no_return=False) is True
    assert solver.add_atmost([1, 2, 3], 2, no_return=False) is False
    solver = Solver([[-a, -b] for a, b in itertools.combinations(range(1, 6), 2)])
    assert solver.propagate([1]) == (True, [1, -2, -3, -4, -5]) and solver.solve([3])
    solver.add_clause([2])
    assert solver.propagate([1]) == (False, []) and solver.propagate([2]) == (True, [])
    assert solver.get_model() == [-1, -2, 3, -4, -5]


def test_weights_propagate():
    solver = orbical.Solver()
    solver.add_atmost([1, 2, 3, 4], 2**63, weights=[2**62 + 1, 2**62, 2**62 - 1, -1])
    assert solver.propagate([1, -4]) == (True, [1, -4, -2])
    assert solver.propagate([1, 2]) == (True, [1, 2, -3, 4])
    assert solver.propagate([1, 2, 3]) == (False, [1, 2, -3, 4])


@pytest.mark.parametrize("phases", list(itertools.product([1, -1], [2, -2], [30, -30])))
def test_phases(phases):
    solver = orbical.Solver([[1, 2, 3], [-1, -2, -3]])
    solver.add_atmost(range(1, 9), 4)
    assert solver.solve()
    solver.set_phases(phases)
    assert solver.solve() and set(phases) <= set(solver.get_model())
    solver.propagate([-phases[0]], phase_saving=2)
    assert solver.solve() and -phases[0] in solver.get_model()
    assert not solver.solve(range(4, 9))


@both
def test_phases_that_are_no_model(Solver):
    solver = Solver([[1, 2]])
    solver.add_atmost(list(range(1, 13)), 5)
    solver.set_phases(list(range(1, 13)))
    assert solver.solve([-3]) and sum(literal > 0 for literal in solver.get_model()) == 5
    solver.set_phases(list(range(-12, 0)))
    assert solver.solve([3]) and sum(literal > 0 for literal in solver.get_model()) == 2


@pytest.mark.parametrize("seed", range(12))
def test_optima_agree_with_rc2(seed, tmp_path):
    draw = random.Random(seed)
    formula = WCNFPlus() if seed % 2 else WCNF()
    for _ in range(20):
        formula.append(literals(draw, 14, 3))
        formula.append(literals(draw, 14, draw.randint(1, 3)), weight=draw.randint(1, 9))
    if seed % 2:
        formula.append([literals(draw, 14, 9), 2], is_atmost=True)
    ours = orbical.Solver(bootstrap_with=formula)
    theirs = RC2(formula.copy(), solver="minicard")
    for variable in range(15, 18):
        model = ours.compute()
        assert (model is None) == (theirs.compute() is None)
        if model is None:
            return
        paid = [w for c, w in zip(formula.soft, formula.wght, strict=True) if not {*c} & {*model}]
        assert ours.cost == theirs.cost == sum(paid) and len(model) == ours.nof_vars() < variable
        soft = [variable, -model[0]]
        formula.append(soft, weight=5)
        ours.add_soft(soft, 5)
        theirs.add_clause(soft, weight=5)
        for solver in ours, theirs:
            solver.add_clause([-variable, *[-x for x in model[1:4]]])
            solver.add_clause([-x for x in model[4:6]])
    checked = ours.optimise(proof=tmp_path / "proof", opb=tmp_path / "problem", check=True)
    assert checked.cost == (theirs.compute() and theirs.cost)


def test_costs_and_relations():
    solver = orbical.Solver()
    assert solver.optimise() == orbical.Result(True, True, [], 0, 0)
    solver.add_equals([1, 2, 3], 2)
    solver.add_atleast([1, 2], 3, [3, 4])
    solver.set_objective([1, 2, 3], [2**63 - 1, 2**63 - 2, -(2**63)], constant=2**70)
    solver.add_soft([], 7)
    assert solver.optimise() == orbical.Result(True, True, [-1, 2, 3], 2**70 + 5, 2**70 + 5)
    assert solver.get_model() == [-1, 2, 3] and solver.nof_clauses() == 2
    assert solver.optimise([4, -1, -2]) == orbical.Result(False, False, None, None, None)
    assert solver.get_core() == [-1, -2]
    solver.clear_objective()
    assert solver.compute() and solver.cost == 0
    assert len(list(solver.enum_models([4]))) == 3 and solver.cost is None


def test_classes_of_counts():
    solver = orbical.Solver()
    solver.add_atmost(range(1, 7), 3, [1, 1, 1, 1, 2, 2])
    classes = solver.classes()
    assert (len(list(classes)), classes.models, classes.group_order) == (6, 25, 48)
    solver.add_atleast([1, 2, 3], 2**40, [2**39 + 1, 2**39, 2**39 - 1])
    with pytest.raises(ValueError, match="a list needs sums below"):
        solver.classes()


def test_a_certified_call_with_weights_writes_opb(tmp_path):
    solver = orbical.Solver([[1, 2], [3, 4]])
    solver.add_atmost([1, 2, 3, 4], 4, [2, 3, 3, 2])
    files = tmp_path / "proof", tmp_path / "problem.opb"
    assert solver.certify(*files, check=True) is True
    assert solver.certify(*files, [-1], check=True) is False and solver.get_core() == [-1]
    assert "VERIFIED UNSAT" in subprocess.check_output(["veripb", *files[::-1]], text=True)


@pytest.mark.parametrize("stop", ["budget", "interrupt", "callback"])
def test_a_stop_gives_the_best_so_far(stop, tmp_path):
    solver, heard = hard_cover(), []

    def hear(result):
        heard.append(result)
        if stop == "interrupt":
            threading.Thread(target=solver.interrupt).start()
        return stop == "callback"

    solver.conf_budget(200 if stop == "budget" else -1)
    result = solver.optimise(on_solution=hear, proof=tmp_path / "p", opb=tmp_path / "o", check=True)
    assert result.status and not result.is_optimal and result.lower_bound < result.cost
    assert all(r.cost == sum(x > 0 for x in r.model) for r in [*heard, result])
    assert all(a.cost > b.cost for a, b in itertools.pairwise(heard))
    assert len(heard) == 1 if stop == "callback" else heard[-1].model == result.model


def test_an_interrupt_lasts():
    solver = hard_cover()
    solver.interrupt()
    assert solver.optimise() == orbical.Result(None, False, None, None, 0)
    with pytest.raises(orbical.Error, match="stopped"):
        solver.compute()


def test_ctrl_c_keeps_the_best_so_far():
    signal.signal(signal.SIGINT, signal.default_int_handler)
    solver, found = hard_cover(), threading.Event()
    threading.Thread(target=lambda: found.wait() and os.kill(os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        solver.optimise(on_solution=lambda _: found.set())
    assert solver.solve(solver.get_result().model)


def test_errors_change_nothing():
    solver = orbical.Solver([[1]])
    for arguments in ([1, 0], 0), ([1], 0, [1, 2]), ([1], 0, [2**63]), ([1], -(2**96) - 1):
        with pytest.raises(ValueError):
            solver.add_atmost(*arguments)
    for arguments in ([1], 0.0), ([1], 0, [1.5]), (1, 0):
        with pytest.raises(TypeError):
            solver.add_atmost(*arguments)
    with pytest.raises(ValueError, match="negative"):
        solver.add_soft([-1], -1)
    with pytest.raises(ValueError, match="both paths"):
        solver.optimise(check=True)
    with pytest.raises(ZeroDivisionError):
        solver.optimise(on_solution=lambda _: 1 // 0)
    with pytest.raises(orbical.Error, match="busy"):
        solver.optimise(on_solution=lambda _: solver.add_atmost([1], 0))
    assert (solver.compute(), solver.cost, solver.nof_clauses()) == ([1], 0, 1)
