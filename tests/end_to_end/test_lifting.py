"""PySAT as a real encoder."""

import ctypes
import math
import random
from itertools import combinations
from pathlib import Path

import pytest
from pysat.card import ITotalizer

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


class Ipasir:
    """The library, with the clauses that it was given, so that it can check each model."""

    def __init__(self, *options):
        self.library = ctypes.CDLL(str(BUILD / "liborbical.so"))
        self.library.ipasir_init.restype = ctypes.c_void_p
        self.solver = ctypes.c_void_p(self.library.ipasir_init())
        self.library.orbical_set_option(self.solver, " ".join(options).encode())
        self.clauses = []

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.library.ipasir_release(self.solver)

    def add(self, clauses):
        self.clauses += clauses
        for literal in (literal for clause in clauses for literal in [*clause, 0]):
            self.library.ipasir_add(self.solver, literal)

    def solve(self, *assumptions):
        for literal in assumptions:
            self.library.ipasir_assume(self.solver, literal)
        answer = self.library.ipasir_solve(self.solver)
        if answer == 10:
            variables = range(1, highest(self.clauses) + 1)
            model = {self.library.ipasir_val(self.solver, var) for var in variables}
            assert model >= set(assumptions)
            assert all(model & set(clause) for clause in self.clauses)
        return answer


needs_library = pytest.mark.skipif(SANITIZED, reason="Python cannot load a sanitized library")


@needs_library
def test_a_later_call_may_mention_an_encodings_variable():
    clauses = pigeons(25, 8, 3, "seqcounter")
    selector = highest(clauses) + 1
    clauses[0].append(-selector)
    # It counts the first pigeon as in the first hole, and the other 24 need every place.
    first_counter = 25 * 8 + 1
    with Ipasir(*STAGE_FIRST, "-c 3000") as solver:
        solver.add(clauses)
        assert solver.solve(selector) == 20
        answers = [solver.solve(), solver.solve(first_counter), solver.solve(-first_counter)]
        assert answers == [10, 20, 10]
        assert solver.solve(-first_counter, 1) == 20


def without_triangles(vertices):
    edge = {pair: var for var, pair in enumerate(combinations(range(vertices), 2), 1)}
    triangles = combinations(range(vertices), 3)
    return list(edge.values()), [[-edge[pair] for pair in combinations(t, 2)] for t in triangles]


@needs_library
@pytest.mark.parametrize("retires", [False, True])
@pytest.mark.parametrize(
    ("name", "guarded"),
    [("seqcounter", slice(None)), ("totalizer", slice(None)), ("totalizer", slice(-1, None))],
)
def test_an_optimisation_loop_with_selectors(name, guarded, retires):
    edges, clauses = without_triangles(12)
    with Ipasir(*STAGE_FIRST, "-c 20000") as solver:
        solver.add(clauses)
        for bound in (35, 36, 37):
            selector = highest(solver.clauses) + 1
            count = encode("atleast", edges, bound, name, selector)
            for clause in count[guarded]:
                clause.append(-selector)
            solver.add(count)
            assert solver.solve(selector) == (10 if bound <= 36 else 20)
            solver.add([[-selector]] if retires else [])
        assert solver.solve() == 10


@needs_library
def test_an_optimisation_loop_on_a_totalizers_outputs():
    edges, clauses = without_triangles(12)
    missing = ITotalizer([-edge for edge in edges], ubound=40)
    with Ipasir(*STAGE_FIRST, "-c 20000") as solver:
        solver.add(clauses + missing.cnf.clauses)
        assert [solver.solve(-missing.rhs[most]) for most in (31, 30, 29)] == [10, 10, 20]
