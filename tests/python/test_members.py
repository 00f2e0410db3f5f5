"""The class against the list of PySAT's public members."""

import copy
import inspect
import pickle
import random
import re
from pathlib import Path

import orbical
import pytest
from pysat import solvers
from pysat.examples.genhard import PHP

both = pytest.mark.parametrize(
    "Solver", [solvers.Cadical195, orbical.Solver], ids=["pysat", "orbical"]
)
MANUAL = (Path(__file__).parents[2] / "docs" / "python.md").read_text()
ABSENT = set(re.findall(r"`(\w+)`", MANUAL.split("These members are absent")[1].split("\n## ")[0]))
# A call of each member, in an order in which all are allowed.
CALLS = {
    "delete": [], "new": [], "configure": [{"seed": 1}], "start_mode": [], "add_clause": [[1]],
    "append_formula": [[[-1, 2], [2, 3]]], "conf_budget": [9], "dec_budget": [9], "interrupt": [],
    "clear_interrupt": [], "solve_limited": [[3]], "get_model": [], "solve": [[-2]], "get_core": [],
    "get_status": [], "nof_vars": [], "supports_atmost": [], "time": [], "time_accum": [],
    "enum_models": [[-3]], "nof_clauses": [], "set_phases": [[3]], "propagate": [[4]],
    "activate_atmost": [], "add_atmost": [[1, 2, 3], 2],
}  # fmt: skip


def test_each_member_is_there_or_a_documented_difference():
    members = {name for name in dir(solvers.Solver) if not name.startswith("_")}
    assert {name for name in members if hasattr(orbical.Solver, name)} == set(CALLS)
    assert members - set(CALLS) <= ABSENT and not ABSENT & set(CALLS)
    for name in set(CALLS) - {"new"}:
        theirs, ours = (
            inspect.signature(getattr(c, name)) for c in (solvers.Solver, orbical.Solver)
        )
        assert list(theirs.parameters) == list(ours.parameters)


def test_each_member_gives_what_pysats_does():
    theirs, ours = solvers.Solver(), orbical.Solver()
    of_atmost = ["activate_atmost", "add_atmost", "supports_atmost"]
    for name, arguments in CALLS.items():
        result = getattr(ours, name)(*arguments)
        # PySAT's default solver lacks some, and the others have tests of their own.
        if name not in [
            *of_atmost,
            "dec_budget",
            "enum_models",
            "nof_clauses",
            "time",
            "time_accum",
        ]:
            assert result == getattr(theirs, name)(*arguments), name


@both
def test_the_constructors_arguments(Solver):
    solver = Solver(PHP(5).clauses, True, native_card=False)
    assert solver.solve() is False and solver.time() > 0
    solver.new()
    assert solver.solve() is False
    solver.delete()
    solver.new([[1], [-2]])
    assert (solver.solve(), solver.get_model()) == (True, [1, -2])


@both
def test_decision_budget(Solver):
    draw = random.Random(1)
    clauses = [[draw.choice([v, -v]) for v in draw.sample(range(1, 81), 3)] for _ in range(440)]
    solver = Solver(clauses)
    solver.dec_budget(2)
    assert solver.solve_limited() is None
    solver.dec_budget(-1)
    assert solver.solve_limited() is False
    solver = Solver(clauses)
    solver.dec_budget(2)
    assert solver.solve() is False


@both
@pytest.mark.parametrize("phase", [False, True])
def test_configure(Solver, phase):
    solver = Solver()
    solver.configure({"phase": phase, "lucky": 0})
    solver.add_clause([1, 2, 3, 4])
    solver.add_clause([-1, -2, -3, -4])
    assert solver.solve() and sum(literal > 0 for literal in solver.get_model()) == [1, 3][phase]


def test_what_configure_refuses():
    solver = orbical.Solver([[1]])
    for parameters in {"nonsense": 1}, {"frat": 1}, {"seed": "1 --plain"}:
        with pytest.raises(ValueError):
            solver.configure(parameters)
    assert solver.solve()
    with pytest.raises(orbical.Error, match="before"):
        solver.configure({"seed": 1})


def test_an_empty_projection_has_one_model():
    assert list(orbical.Solver([[1, 2]]).enum_models(projection=[])) == [[]]
    assert list(orbical.Solver([[1], [-1]]).enum_models(projection=[])) == []
    assert len(list(orbical.Solver([[1, 2]]).enum_models(projection=None))) == 3


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy, pickle.dumps])
def test_a_copy_is_refused(duplicate):
    with pytest.raises(TypeError, match="cannot be copied"):
        duplicate(orbical.Solver([[1]]))


def test_warnings(monkeypatch, tmp_path):
    monkeypatch.setenv("CADICAL_FRAT", "1")
    with pytest.warns(RuntimeWarning, match="CADICAL_FRAT is ignored"):
        solver = orbical.Solver(PHP(4))
    with pytest.warns(RuntimeWarning, match="plain text"):
        assert solver.certify(tmp_path / "proof.7z", tmp_path / "cnf", check=True) is False
