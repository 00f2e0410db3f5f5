"""Formulas whose symmetry a few clauses hide."""

import json
import re
from itertools import combinations
from pathlib import Path

import pytest

from conftest import SANITIZED, model_of, run, satisfies, verdict, write
from habits import HABITS, assignment, pigeons, with_habit
from table_problems import by_name

REFUTED = "s VERIFIED UNSATISFIABLE"


def explained(formula, *options):
    done = run("--explain", *options, write("in.cnf", formula.text()))
    assert (done.returncode, done.status) == (0, ["s UNKNOWN"])
    return done.out


@pytest.mark.parametrize("habit", HABITS)
def test_the_clauses_in_the_way_are_named(habit):
    clean = len(with_habit("ramsey-3-5-14", None).clauses)
    formula = with_habit("ramsey-3-5-14", habit)
    added = len(formula.clauses) - clean
    lines = f"lines {clean + 2}-{clean + added + 1}"
    assert f"c {added} clauses, {lines}, hide a group of order 14!" in explained(formula)
    formula.shuffle(1)
    # The counters' first cells can pass for the problem's own, which pins two points.
    points = "1[24]" if habit == "rows_by_degree" else "14"
    assert re.search(rf"without them: pairs of {points} points", explained(formula))


@pytest.mark.parametrize("habit", ["rows_in_lex_order", "leaders_as_tools_write_them"])
@pytest.mark.parametrize(
    ("problem", "counts"),
    [("zarankiewicz-8-3-43", 1), ("square_free-12-22", 1), ("packing-14-10-3-1", 119)],
)
def test_lex_leader_chains_keep_no_count_from_being_lifted(problem, counts, habit):
    formula = with_habit(problem, habit)
    formula.shuffle(1)
    log = explained(formula)
    assert f"encodings that can be lifted: {counts}\n" in log and "hide a group" in log


@pytest.mark.parametrize("encoding", ["cardnetwrk", "sortnetwrk", "kmtotalizer"])
def test_jobs_with_two_offers_keep_no_count_from_being_lifted(encoding):
    formula = assignment(15, encoding)
    formula.shuffle(1)
    cnf = write("in.cnf", formula.text())
    assert "refuted by counting" in run("-c", "20000", cnf, "proof.pbp").out
    assert verdict(cnf, "proof.pbp", lifted=True) == REFUTED


def test_lines_are_those_of_the_file():
    header, *clauses = with_habit("ramsey-3-4-9", "first_row_sorted").text().splitlines()
    text = "\r\n".join(["c a comment", header, " ".join(clauses[:-7]), "", *clauses[-7:]])
    assert "7 clauses, lines 5-11, hide" in run("--explain", write("in.cnf", text)).out


def test_explain_lists_counts_and_says_when_nothing_is_hidden():
    log = explained(by_name("square_free-9-14"), "-q")
    assert "count: at least 14 of 36, over variables 1-36" in log
    assert "found a table: graph on 9 points" in log and "no clauses were found" in log
    log = explained(with_habit("ramsey-3-4-9", "rows_by_degree"))
    assert re.search(r"not lifted: variables \S+ look like the start of a count", log)
    assert "solves nothing" in run("--explain", "--check", "in.cnf").err


@pytest.mark.skipif(SANITIZED, reason="the search is long")
@pytest.mark.parametrize("options", [[], ["--threads=2"]])
def test_the_formula_without_them_is_refuted(options):
    cnf = write("in.cnf", with_habit("ramsey-3-6-18", "first_row_sorted").text())
    done = run("--stats=stats.json", *options, cnf, "proof.pbp")
    figures = json.loads(Path("stats.json").read_text())["set_aside"]
    assert figures == {"clauses": 16, "group_order": "6.402e15", "answered": True}
    assert "c 16 clauses, lines 19382-19397, hide a group of order 18!" in done.out
    assert verdict(cnf, "proof.pbp", lifted=True) == REFUTED
    assert "hide" not in run("--set-aside=off", "-c", "20000", cnf).out


def test_half_of_the_cases_get_their_images():
    formula = by_name("group-5")
    cases = [(a, b, x) for a, b in combinations(range(5), 2) for x in range(5)]
    formula.add([formula.both(formula.var(a, b, x), -formula.var(b, a, x)) for a, b, x in cases])
    log = explained(formula)
    assert "hide a group of order 120" in log
    assert "c 101 clauses that follow or define new cases" in log


def test_a_list_is_of_the_input_as_written():
    cnf = write("in.cnf", with_habit("triangle_free-5", "first_row_sorted").text())
    brute = run("--count", "--symmetry=off", "-q", cnf).out.splitlines()[-1]
    assert run("--count", "--check", "-q", cnf).out.splitlines()[-1] == brute != "c models 388"


@pytest.mark.parametrize(("number", "code"), [(25, 20), (24, 10)])
def test_preprocess_lifts_and_still_implies_the_input(number, code):
    cnf = write("in.cnf", pigeons(number, 12, 2).text())
    assert "c lifted" in run("--preprocess=out.cnf", cnf).out
    done = run("--symmetry=off", "-c", "100000", "out.cnf")
    assert done.returncode == code
    assert code == 20 or satisfies(model_of(done.out), cnf)
