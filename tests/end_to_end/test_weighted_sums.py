"""Weighted sums as PySAT's PBEnc writes them."""

import math
import random

import pytest
from pysat.pb import EncType, PBEnc

from pysat_formulas import checked, dimacs, highest

ITEMS = [20, 20, 22, 23, 23, 24, 26, 28, 28, 32, 32, 33, 34, 34, 35]
ITEMS += [35, 35, 38, 39, 40, 42, 44, 44, 44, 44, 45, 45, 46, 47, 48]
LIGHT_ITEMS = [3, 3, 4, 5, 5, 5, 6, 7, 8, 8, 9, 10]
# Without counting, the search needs millions for the heavy items.
FEW_CONFLICTS = ["-c", "20000"]


def packing(weights, bins, bound, name, relation="atmost", may_close=False):
    """Variable len(weights) * bins + b + 1 says that bin b is open."""
    rows = [[i * bins + b + 1 for b in range(bins)] for i in range(len(weights))]
    is_open = [len(weights) * bins + b + 1 for b in range(bins)]
    clauses = [[-y for y in is_open]] if may_close else []
    if relation != "atleast":
        clauses += rows
    if relation != "atmost":
        clauses += [[-x, -y] for row in rows for x in row for y in row if x < y]
    for b, column in enumerate(zip(*rows, strict=True)):
        terms = (
            ([*column, is_open[b]], [*weights, -bound], 0)
            if may_close
            else (list(column), weights, bound)
        )
        top = highest([*clauses, is_open])
        encode = getattr(PBEnc, relation)
        clauses += encode(*terms, top_id=top, encoding=getattr(EncType, name)).clauses
    return clauses


def shuffled(clauses):
    chance = random.Random(1)
    top = highest(clauses)
    images = [0] + [v * chance.choice((1, -1)) for v in chance.sample(range(1, top + 1), top)]
    renamed = [[images[x] if x > 0 else -images[-x] for x in clause] for clause in clauses]
    return chance.sample(renamed, len(renamed))


@pytest.mark.parametrize("name", ["best", "bdd"])
@pytest.mark.parametrize(
    ("bins", "bound", "options"),
    [(10, 104, {}), (11, 104, {"may_close": True}), (10, 104, {"relation": "equals"})],
)
def test_items_that_do_not_fit_are_refuted(name, bins, bound, options):
    clauses = packing(ITEMS, bins, bound, name, **options)
    done, _ = checked(dimacs(clauses if options else shuffled(clauses)), *FEW_CONFLICTS)
    assert done.returncode == 20


@pytest.mark.parametrize("name", ["best", "bdd", "seqcounter"])
@pytest.mark.parametrize(("relation", "bound"), [("atmost", 19), ("atleast", 18)])
def test_equal_items_and_bins_are_seen(name, relation, bound):
    cnf = dimacs(packing(LIGHT_ITEMS, 4, bound, name, relation))
    done, statistics = checked(cnf, "--symmetry-delay=0", "--counting=off")
    assert done.returncode == 10
    assert statistics["lifted"]["counts"] == 4
    assert statistics["log10_group_order"] == pytest.approx(math.log10(24 * 2 * 6 * 2))
