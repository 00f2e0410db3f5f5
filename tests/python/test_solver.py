"""PySAT's own solver and orbical's go through the same calls."""

import gzip
import itertools
import os
import random
import shutil
import signal
import subprocess
import threading
from pathlib import Path

import orbical
import pytest
from pysat import solvers
from pysat.examples.genhard import PHP

both = pytest.mark.parametrize("Solver", [solvers.Solver, orbical.Solver], ids=["pysat", "orbical"])
# Without its symmetry, no solver gets through this one.
ENDLESS = PHP(20).clauses
PLAIN = "--symmetry=off"


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def endless(Solver):
    options = {"options": PLAIN} if Solver is orbical.Solver else {}
    return Solver(bootstrap_with=ENDLESS, **options)


def random_literals(generator, variables, count):
    return [generator.choice([v, -v]) for v in generator.sample(range(1, variables + 1), count)]


@pytest.mark.parametrize("options", ["", "--symmetry-delay=0"])
@pytest.mark.parametrize("seed", range(20))
def test_random_calls_agree(seed, options):
    generator = random.Random(seed)
    clauses = PHP(3).clauses[1:] if seed % 2 else [[1, 12]]
    with solvers.Solver(bootstrap_with=clauses) as theirs:
        ours = orbical.Solver(bootstrap_with=clauses, options=options)
        for _ in range(25):
            more = [random_literals(generator, 12, 3) for _ in range(2)]
            clauses += more
            assumed = random_literals(generator, 14, generator.randrange(4))
            for solver in theirs, ours:
                solver.add_clause(more[0])
                solver.append_formula(more[1:])
            answer = theirs.solve(assumptions=assumed)
            assert ours.solve(assumptions=assumed) is answer is ours.get_status()
            if answer:
                model = ours.get_model()
                assert [abs(x) for x in model] == [abs(x) for x in theirs.get_model()]
                assert all(set(model) & set(clause) for clause in clauses)
                assert set(assumed) <= set(model) and ours.get_core() is None
            else:
                core = ours.get_core() or []
                assert set(core) <= set(assumed) and not theirs.solve(assumptions=core)
                assert ours.get_model() is None


@both
def test_small_cases(Solver):
    with Solver(name="minisat22", use_timer=True) as solver:
        assert (solver.get_status(), solver.get_model(), solver.get_core()) == (None, None, None)
        assert (solver.solve(), solver.get_model()) == (True, [])
        solver.append_formula([(1,), iter([-1, -2]), {2, 3}])
        assert solver.solve([5, -4]) and solver.nof_vars() == 5
        solver.add_clause([4, 6])
        assert solver.get_model() == [1, -2, 3, -4, 5]
        assert (solver.solve([5, 2]), solver.get_core()) == (False, [2])
        assert solver.time_accum() > solver.time() >= 0
        assert solver.add_clause([7], no_return=False) is True
        assert solver.add_clause([], no_return=False) is False
        assert (solver.solve([1]), solver.get_core()) == (False, None)
    solver.delete()


@both
def test_all_models(Solver):
    clauses = PHP(3).clauses[1:]
    expected = {
        model
        for model in itertools.product(*[(v, -v) for v in range(1, 13)])
        if all(set(model) & set(clause) for clause in clauses)
    }
    solver = Solver(bootstrap_with=clauses)
    found = [tuple(model) for model in solver.enum_models(assumptions=[4])]
    assert sorted(found) == sorted(model for model in expected if 4 in model)
    found += map(tuple, solver.enum_models())
    assert sorted(found) == sorted(expected) and not solver.solve()


def test_symmetric_and_projected_models():
    clauses = PHP(3).clauses[1:]
    assert len(list(orbical.Solver(clauses, options="--symmetry-delay=0").enum_models())) == 6
    found = orbical.Solver(clauses).enum_models(projection=[5, 4])
    assert sorted(found) == [[-5, -4], [-5, 4], [5, -4]]


@both
def test_conflict_budget(Solver):
    with endless(Solver) as solver:
        solver.conf_budget(100)
        assert (solver.solve_limited(), solver.get_model(), solver.get_core()) == (None,) * 3
    with Solver(bootstrap_with=PHP(5)) as solver:
        solver.conf_budget(1)
        assert solver.solve_limited() is None
        assert solver.solve() is False
    with Solver(bootstrap_with=PHP(5)) as solver:
        solver.conf_budget(1)
        solver.conf_budget(-1)
        assert solver.solve_limited() is False


@both
def test_another_thread_interrupts(Solver):
    with endless(Solver) as solver:
        threading.Timer(0.05, solver.interrupt).start()
        assert solver.solve_limited(expect_interrupt=True) is None
        assert solver.solve_limited(expect_interrupt=True) is None
        solver.clear_interrupt()
        assert solver.solve_limited([1, 21], expect_interrupt=True) is False
    solver.interrupt()


def test_symmetry_is_used():
    assert orbical.Solver(bootstrap_with=ENDLESS).solve() is False


@pytest.mark.parametrize("call", ["solve", "solve_limited", "certify"])
def test_ctrl_c_stops_a_call(call):
    signal.signal(signal.SIGINT, signal.default_int_handler)
    solver = endless(orbical.Solver)
    # The timer's thread has to run during the call for this to end.
    threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        getattr(solver, call)(*(["proof", "cnf"] if call == "certify" else []))
    assert solver.get_status() is None
    assert (solver.solve([1, 21]), solver.get_core()) == (False, [1, 21])
    assert call != "certify" or "VERIFIED NO CONCLUSION" in veripb("cnf", "proof")


def test_a_busy_solver_refuses_other_threads():
    solver = endless(orbical.Solver)
    worker = threading.Thread(target=solver.solve_limited)
    worker.start()
    with pytest.raises(orbical.Error, match="busy"):
        while True:
            solver.add_clause([1, -1])
    solver.interrupt()
    solver.delete()
    worker.join()


def test_errors_are_exceptions():
    solver = orbical.Solver([[1]])
    for literal in 0, 250_000_001, -(2**31), 2**70:
        with pytest.raises(ValueError, match=f"not {literal}"):
            solver.add_clause([-1, literal])
        with pytest.raises(ValueError):
            solver.solve([-1, literal])
    for clause in [-1, "2"], [-1.0], -1, [[-1]]:
        with pytest.raises(TypeError):
            solver.add_clause(clause)
    assert (solver.solve(), solver.get_model(), solver.nof_clauses()) == (True, [1], 1)
    solver.delete()
    with pytest.raises(orbical.Error, match="deleted"):
        solver.solve()
    with pytest.raises(ValueError, match="unknown option '--nonsense'"):
        orbical.Solver(options="--nonsense")
    with pytest.raises(orbical.Error, match="a limit"):
        orbical.Solver(ENDLESS, options=f"{PLAIN} -c 5").solve()


def veripb(cnf, proof):
    return subprocess.check_output(["veripb", "--cnf", cnf, proof], text=True)


def test_certified_calls():
    solver = orbical.Solver([[-200, *PHP(12).clauses[0]], *PHP(12).clauses[1:]])
    assert solver.certify("proof", Path("cnf"), [200]) is False
    assert "VERIFIED UNSATISFIABLE" in veripb("cnf", "proof")
    assert Path("cnf").read_text().endswith("\n200 0\n") and solver.get_core() == [200]
    assert solver.certify("proof.gz", "cnf", check=True) is True
    Path("proof").write_bytes(gzip.decompress(Path("proof.gz").read_bytes()))
    assert "VERIFIED SATISFIABLE" in veripb("cnf", "proof") and -200 in solver.get_model()


def test_certified_calls_that_fail(monkeypatch):
    solver = orbical.Solver(PHP(4))
    with pytest.raises(FileNotFoundError, match="no/such"):
        solver.certify("no/such", "cnf")
    with pytest.raises(OSError, match="No space left"):
        solver.certify("/dev/full", "cnf")
    for proof in "cnf", "/dev/null", "a\0b":
        with pytest.raises(ValueError):
            solver.certify(proof, "cnf", check=True)
    # The real checker, shown a satisfiable formula in place of the input.
    Path("other").write_text("p cnf 1 1\n1 0\n")
    Path("veripb").write_text(f'#!/bin/sh\nexec {shutil.which("veripb")} --cnf other "$3"\n')
    Path("veripb").chmod(0o755)
    monkeypatch.setenv("PATH", os.getcwd())
    with pytest.raises(orbical.Error, match="VeriPB rejected"):
        solver.certify("proof", "cnf", check=True)
    assert solver.get_status() is None and solver.solve() is False
