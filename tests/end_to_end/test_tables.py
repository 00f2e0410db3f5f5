"""Breaking during the search, on problems whose bounds are known."""

import json
import re
from pathlib import Path

import pytest

from conftest import SANITIZED, model_of, run, satisfies, verdict, write
from table_problems import by_name

DYNAMIC = ["--symmetry=dynamic", "--symmetry-delay=0", "--counting=off"]
REFUTED = "s VERIFIED UNSATISFIABLE"

# A problem just past its bound, the one at it, and the table.
TWINS = [
    ("ramsey-4-4-18", "ramsey-4-4-17", "graph on 18 points"),
    ("square_free-11-19", "square_free-11-18", "graph on 11 points"),
    ("girth_five-12-19", "girth_five-12-18", "graph on 12 points"),
    ("oriented-4-15", "oriented-4-14", "digraph on 15 points"),
    ("tournament-4-8", "tournament-4-7", "digraph on 8 points"),
    ("edge_colouring-3-4-11", "edge_colouring-3-4-10", "edge colouring on 11 points"),
    ("turan-7-24", "turan-7-23", "3-uniform hypergraph on 7 points"),
    ("zarankiewicz-7-2-22", "zarankiewicz-7-2-21", "7 x 7 incidence matrix"),
    ("quasigroup-3-7", "quasigroup-3-8", "operation table on 7 points"),
    ("latin-4-1", "latin-5-1", "Latin square of order 4"),
]


def problem(name, seed=None):
    formula = by_name(name)
    if seed is not None:
        formula.shuffle(seed)
    return write("in.cnf", formula.text())


def solved(cnf, *options):
    done = run("--stats=stats.json", *options, cnf, "proof.pbp")
    return done, json.loads(Path("stats.json").read_text())["table"]


@pytest.mark.parametrize(("beyond", "within", "structure"), TWINS)
def test_a_bound_is_proved_and_its_twin_keeps_a_model(beyond, within, structure):
    for seed, signs in (None, "rare-first"), (1, "rare-last"):
        options = [*DYNAMIC, f"--table-signs={signs}"]
        done, table = solved(problem(beyond, seed), *options)
        assert done.returncode == 20
        assert table["structure"] == structure
        assert f"c found a table: {structure}" in done.out
        assert verdict("in.cnf", "proof.pbp", lifted=True) == REFUTED
        done, table = solved(problem(within, seed), *options)
        assert done.returncode == 10
        assert satisfies(model_of(done.out), "in.cnf")
        assert verdict("in.cnf", "proof.pbp", lifted=True) == "s VERIFIED SATISFIABLE"


@pytest.mark.skipif(SANITIZED, reason="the search is long")
def test_it_is_on_by_default_and_static_leaves_it_out():
    cnf = problem("square_free-14-28")
    done, table = solved(cnf)
    assert table["answered"] and table["found_clauses"] > 0
    assert f"found {table['found_clauses']} clauses" in done.out
    assert verdict(cnf, "proof.pbp", lifted=True) == REFUTED
    first = Path("proof.pbp").read_bytes()
    solved(cnf)
    assert Path("proof.pbp").read_bytes() == first
    done, table = solved(cnf, "--symmetry=static", "-c", "40000")
    assert table == {"structure": "graph on 14 points", "found_clauses": 0, "answered": False}


def test_pinned_points_leave_a_table_on_the_rest():
    formula = by_name("ramsey-4-4-18")
    formula.add([formula.subset(0, 1)])
    formula.add([-formula.subset(0, 2)])
    _, table = solved(write("in.cnf", formula.text()), *DYNAMIC)
    assert table["structure"] == "graph on 15 points"
    assert verdict("in.cnf", "proof.pbp") == REFUTED


def test_a_clause_that_claims_too_much_is_rejected():
    solved(problem("ramsey-4-4-18"), *DYNAMIC)
    text = Path("proof.pbp").read_text()
    wrong = re.sub(r"(@f3 rup) 1 ~?x\d+", r"\1", text, count=1)
    assert wrong != text
    assert run("in.cnf", write("wrong.pbp", wrong), program="veripb").returncode == 1


def test_the_proof_can_go_to_a_pipe():
    done = run(*DYNAMIC, problem("ramsey-4-4-18"), "-")
    assert "@f0" in done.out
    assert verdict("in.cnf", write("proof.pbp", done.out)) == REFUTED


def test_threads_check_the_table():
    _, table = solved(problem("square_free-11-19"), "--threads=2", "--symmetry-delay=0")
    assert table["answered"] and table["found_clauses"] > 0
    assert verdict("in.cnf", "proof.pbp", lifted=True) == REFUTED


@pytest.mark.parametrize(("name", "code"), [("square_free-11-19", 20), ("square_free-11-18", 10)])
def test_the_parts_of_a_split_check_the_table(name, code):
    assert run("--split=d", "--parts=3", "--symmetry-delay=0", problem(name)).returncode == 0
    assert json.loads(Path("d/split.json").read_text())["format"] == 2
    for part, options in enumerate(([], ["--threads=2"], ["--check"])):
        assert run("--conquer=d", f"--part={part}", *options).returncode in (0, 10)
    done = run("--join=d", "proof.pbp")
    assert done.returncode == code
    if code == 10:
        assert satisfies(model_of(done.out), "in.cnf")
        return
    assert verdict("in.cnf", "proof.pbp", lifted=True) == REFUTED
    parts = "".join(path.read_text() for path in Path("d/parts").glob("*.pbp"))
    assert "\ndom " in parts
    assert all(line.endswith(";") or line.startswith("%") for line in parts.splitlines())


def test_a_split_without_a_table_keeps_the_first_format():
    run("--split=d", "--symmetry=static", "--symmetry-delay=0", problem("square_free-11-19"))
    assert json.loads(Path("d/split.json").read_text())["format"] == 1


def test_a_split_of_the_second_format_still_opens(tmp_path):
    stored = Path(__file__).parents[1] / "examples" / "split-2"
    run("-r", stored, tmp_path / "d", program="cp")
    assert run("--conquer=d", "--part=1").returncode == 0
    assert run("--join=d", "proof.pbp").returncode == 20
    assert verdict("d/input.cnf", "proof.pbp", lifted=True) == REFUTED
