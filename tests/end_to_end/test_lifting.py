"""PySAT as a real encoder."""

import ctypes
import math
import random
from itertools import combinations
from pathlib import Path

import pytest

from conftest import BUILD, SANITIZED, clauses_of, model_of, run, satisfies, verdict, write
from pysat_formulas import COUNTS, checked, dimacs, encode, highest

CASES = [(name, 3) for name in COUNTS] + [(name, 1) for name in [*COUNTS, "ladder", "bitwise"]]
STAGE_FIRST = ["--symmetry-delay=0", "--counting=off"]


def pigeons(count, holes, each, name):
    clauses = [[p * holes + h + 1 for h in range(holes)] for p in range(count)]
    for hole in range(holes):
        column = [p * holes + hole + 1 for p in range(count)]
        clauses += encode("atmost", column, each, name, highest(clauses))
    return clauses


@pytest.mark.parametrize(("name", "each"), CASES)
def test_the_group_is_that_of_the_problem(name, each):
    for extra in (0, 1):
        count = 8 * each + extra
        done, statistics = checked(dimacs(pigeons(count, 8, each, name)), *STAGE_FIRST)
        assert done.returncode == (20 if extra else 10)
        assert statistics["lifted"]["counts"] == 8
        assert 10 ** statistics["log10_group_order"] == pytest.approx(
            math.factorial(count) * math.factorial(8)
        )
        assert "c lifting turned a group of order" in done.out


@pytest.mark.parametrize("name", COUNTS)
def test_edge_cases_agree_with_brute_force(name):
    plain = [1, 2, 3, 4, 5, 6]
    for literals, bounds in [
        (plain, (0, 2, 6)),
        ([1, -2, 3, -4, 5, 6], (3,)),
        ([*plain, 1], (2,)),
        ([*plain, -1], (3,)),
    ]:
        for bound in bounds:
            models = [
                {v if mask >> (v - 1) & 1 else -v for v in plain} for mask in range(2 ** len(plain))
            ]
            models = [m for m in models if sum(x in m for x in literals) == bound]
            three_or_more = [list(subset) for subset in combinations(plain, 4)]
            expected = any(sum(x > 0 for x in m) >= 3 for m in models)
            clauses = encode("equals", literals, bound, name, 6) + three_or_more
            done, _ = checked(dimacs(clauses, 6), *STAGE_FIRST)
            assert done.returncode == (10 if expected else 20)


def test_a_pipe_gets_the_lifted_proof():
    cnf = dimacs(pigeons(25, 8, 3, "totalizer"))
    done = run("--counting=off", cnf, "-")
    assert done.returncode == 20
    assert verdict(cnf, write("proof", done.out), lifted=True) == "s VERIFIED UNSATISFIABLE"


@pytest.mark.parametrize("threads", ["--threads=1", "--threads=2"])
def test_lifting_that_leaves_nothing_to_break(threads):
    # The count's symmetry vanishes with its pure literals. The rest has none.
    rng = random.Random(1)
    clauses = [[v * rng.choice((1, -1)) for v in rng.sample(range(9, 49), 3)] for _ in range(300)]
    clauses += [[1], *encode("atmost", list(range(1, 9)), 3, "totalizer", 48)]
    done, statistics = checked(dimacs(clauses), threads, *STAGE_FIRST)
    assert (done.returncode, statistics["lifted"]["counts"]) == (20, 1)


def test_preprocess_and_symmetries_speak_of_the_input():
    cnf = dimacs(pigeons(6, 3, 2, "seqcounter"))
    assert run("--preprocess=broken.cnf", cnf).returncode == 0
    assert satisfies(model_of(run("broken.cnf").out), cnf)
    _, statistics = checked(cnf, "--symmetries=generators", *STAGE_FIRST)
    assert statistics["lifted"]["counts"] == 3
    clauses = {frozenset(clause) for clause in clauses_of(cnf)}
    generators = Path("generators").read_text().splitlines()
    assert generators
    for line in generators:
        image = {}
        for cycle in line.strip("()").split(")("):
            points = [int(word) for word in cycle.split()]
            for point, following in zip(points, points[1:] + points[:1], strict=True):
                image[point], image[-point] = following, -following
        assert {frozenset(image.get(x, x) for x in clause) for clause in clauses} == clauses


@pytest.mark.skipif(SANITIZED, reason="Python cannot load a sanitized library")
def test_a_later_call_may_mention_an_encodings_variable():
    library = ctypes.CDLL(str(BUILD / "liborbical.so"))
    library.ipasir_init.restype = ctypes.c_void_p
    solver = ctypes.c_void_p(library.ipasir_init())
    library.orbical_set_option(solver, " ".join([*STAGE_FIRST, "-c 3000"]).encode())
    clauses = pigeons(25, 8, 3, "seqcounter")
    selector = highest(clauses) + 1
    clauses[0].append(-selector)
    for literal in (literal for clause in clauses for literal in [*clause, 0]):
        library.ipasir_add(solver, literal)

    def solve(*assumptions):
        for literal in assumptions:
            library.ipasir_assume(solver, literal)
        answer = library.ipasir_solve(solver)
        if answer == 10:
            model = {library.ipasir_val(solver, var) for var in range(1, selector + 1)}
            assert model >= set(assumptions) and all(model & set(clause) for clause in clauses)
        return answer

    # It counts the first pigeon as in the first hole, and the other 24 need every place.
    first_counter = 25 * 8 + 1
    assert solve(selector) == 20
    assert [solve(), solve(first_counter), solve(-first_counter)] == [10, 20, 10]
    assert solve(-first_counter, 1) == 20
    library.ipasir_release(solver)
