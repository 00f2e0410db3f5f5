from itertools import combinations

import orbical
import pytest


def triangle_free(points):
    edge = {pair: n for n, pair in enumerate(combinations(range(points), 2), 1)}
    return [[-edge[pair] for pair in combinations(t, 2)] for t in combinations(range(points), 3)]


def test_each_class_comes_once_and_nothing_is_blocked():
    clauses = triangle_free(7)
    with orbical.Solver(bootstrap_with=clauses) as solver:
        classes = solver.classes()
        sizes = []
        for model in classes:
            assert all(set(model) & set(clause) for clause in clauses)
            sizes.append(classes.group_order // classes.automorphisms)
        assert len(sizes) == 107 and sum(sizes) == classes.models == 133501
        assert solver.solve() and solver.nof_clauses() == len(clauses)


def test_the_list_is_lazy_and_outlives_changes():
    solver = orbical.Solver(bootstrap_with=triangle_free(16))
    classes = solver.classes()
    first = next(classes)
    solver.add_clause([])
    assert not solver.solve()
    solver.delete()
    assert first not in [next(classes) for _ in range(600)]


def test_assumptions_projection_and_group():
    solver = orbical.Solver(bootstrap_with=[[1, 2, 3, 4]])
    assert len(list(solver.classes(assumptions=[-4], projection=[3, 1, 2], group="(1 2)"))) == 5
    assert list(solver.classes(projection=[])) == [[]]
    assert list(solver.classes(assumptions=[-1, -2, -3, -4])) == []
    wide = solver.classes(projection=range(1, 20_001))
    assert len(list(wide)) == 4 and wide.models == 15 << 19_996
    for bad in {"group": "(1 -2)"}, {"group": "(1"}, {"projection": [0]}:
        with pytest.raises(ValueError):
            solver.classes(**bad)
    assert solver.solve()


def test_a_limit_is_no_end_of_the_list():
    solver = orbical.Solver(bootstrap_with=triangle_free(10), options="--conflicts=100")
    with pytest.raises(orbical.Error, match="limit"):
        list(solver.classes())
