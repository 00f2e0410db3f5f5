"""The usual ways to optimise with a SAT solver: a call for each bound, under an assumption."""

import os
from itertools import combinations

import orbical
import pytest
from pysat.card import CardEnc, EncType, ITotalizer

pytestmark = pytest.mark.skipif(bool(os.environ.get("ORBICAL_SANITIZE")), reason="long searches")

POINTS = 14
EDGES = {pair: n for n, pair in enumerate(combinations(range(POINTS), 2), 1)}
NO_TRIANGLE = [[-EDGES[e] for e in combinations(t, 2)] for t in combinations(range(POINTS), 3)]
# By Mantel's theorem. Without its symmetry, a search needs far more conflicts to show it.
MOST_EDGES = 49
CONFLICTS = 100_000


def most_edges(solver, ask_for):
    edges = 40
    while True:
        assumption = ask_for(edges + 1)
        solver.conf_budget(CONFLICTS)
        answer = solver.solve_limited([assumption])
        assert answer is not None
        if not answer:
            assert solver.get_core() == [assumption]
            return edges
        model = set(solver.get_model())
        assert all(model.intersection(clause) for clause in NO_TRIANGLE)
        assert len(model.intersection(EDGES.values())) > edges
        edges = len(model.intersection(EDGES.values()))


@pytest.mark.parametrize("encoding", ["seqcounter", "totalizer", "cardnetwrk"])
def test_a_selector_for_each_bound(encoding):
    solver = orbical.Solver(bootstrap_with=NO_TRIANGLE)

    def ask_for(edges):
        selector = solver.nof_vars() + 1
        kind = getattr(EncType, encoding)
        for clause in CardEnc.atleast(list(EDGES.values()), edges, selector, encoding=kind):
            solver.add_clause([-selector, *clause])
        return selector

    assert most_edges(solver, ask_for) == MOST_EDGES


def test_one_totalizer_for_all_bounds():
    missing = ITotalizer([-edge for edge in EDGES.values()], len(EDGES) - 40, len(EDGES))
    solver = orbical.Solver(bootstrap_with=NO_TRIANGLE + missing.cnf.clauses)
    assert most_edges(solver, lambda edges: -missing.rhs[len(EDGES) - edges]) == MOST_EDGES
