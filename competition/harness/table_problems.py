"""Problems about tables over interchangeable points, as PySAT's default encodings write them.

table_problems.py ramsey-3-7-23 [--shuffle SEED] > formula.cnf
"""

import argparse
import random
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import combinations, permutations, product

from pysat.card import CardEnc, EncType  # type: ignore[import-untyped]
from pysat.formula import IDPool  # type: ignore[import-untyped]


class Cnf:
    def __init__(self) -> None:
        self.pool = IDPool()
        self.clauses: list[list[int]] = []

    def var(self, *key: Hashable) -> int:
        return int(self.pool.id(key))

    def subset(self, *points: int) -> int:
        return self.var(*sorted(points))

    def add(self, literals: Iterable[int]) -> None:
        self.clauses.append(list(literals))

    def count(
        self, relation: str, literals: Iterable[int], bound: int, encoding: str = "seqcounter"
    ) -> None:
        encode, kind = getattr(CardEnc, relation), getattr(EncType, encoding)
        self.clauses += encode(list(literals), bound, vpool=self.pool, encoding=kind).clauses

    def both(self, first: int, second: int) -> int:
        gate = self.var("and", *sorted((first, second)))
        self.clauses += [[-gate, first], [-gate, second], [gate, -first, -second]]
        return gate

    def shuffle(self, seed: int) -> None:
        rng = random.Random(seed)
        names = [
            rng.choice((-n, n)) for n in rng.sample(range(1, self.pool.top + 1), self.pool.top)
        ]
        self.clauses = [
            [names[x - 1] if x > 0 else -names[-x - 1] for x in rng.sample(clause, len(clause))]
            for clause in rng.sample(self.clauses, len(self.clauses))
        ]

    def text(self) -> str:
        lines = (" ".join(map(str, [*clause, 0])) + "\n" for clause in self.clauses)
        return f"p cnf {self.pool.top} {len(self.clauses)}\n" + "".join(lines)


def subsets(points: int, size: int) -> tuple[Cnf, list[int]]:
    cnf = Cnf()
    return cnf, [cnf.subset(*subset) for subset in combinations(range(points), size)]


def inside(cnf: Cnf, points: Sequence[int], size: int = 2) -> list[int]:
    return [cnf.subset(*subset) for subset in combinations(points, size)]


def forbid_cycles(cnf: Cnf, points: int, length: int) -> None:
    for first, *rest in combinations(range(points), length):
        for path in (path for path in permutations(rest) if path[0] < path[-1]):
            cnf.add(-cnf.subset(a, b) for a, b in zip((first, *path), (*path, first), strict=True))


def ramsey(red: int, blue: int, points: int) -> Cnf:
    cnf, _ = subsets(points, 2)
    for sign, size in ((-1, red), (1, blue)):
        for clique in combinations(range(points), size):
            cnf.add(sign * edge for edge in inside(cnf, clique))
    return cnf


def square_free(points: int, edges: int) -> Cnf:
    cnf, all_edges = subsets(points, 2)
    forbid_cycles(cnf, points, 4)
    cnf.count("atleast", all_edges, edges)
    return cnf


def girth_five(points: int, edges: int) -> Cnf:
    cnf = square_free(points, edges)
    forbid_cycles(cnf, points, 3)
    return cnf


def triangle_free(points: int) -> Cnf:
    cnf, _ = subsets(points, 2)
    forbid_cycles(cnf, points, 3)
    return cnf


def regular(points: int, degree: int, girth: int = 3) -> Cnf:
    cnf, _ = subsets(points, 2)
    for length in range(3, girth):
        forbid_cycles(cnf, points, length)
    for a in range(points):
        cnf.count("equals", (cnf.subset(a, b) for b in range(points) if b != a), degree)
    return cnf


def square_or_clique(clique: int, points: int) -> Cnf:
    """No 4-cycle, and no independent set of that size."""
    cnf, _ = subsets(points, 2)
    forbid_cycles(cnf, points, 4)
    for some in combinations(range(points), clique):
        cnf.add(inside(cnf, some))
    return cnf


def edge_colouring(colours: int, cycle: int, points: int) -> Cnf:
    """No cycle of that length in one colour."""
    plain, edges = subsets(points, 2)
    forbid_cycles(plain, points, cycle)
    cnf = Cnf()
    cells = [[cnf.var(edge, colour) for colour in range(colours)] for edge in edges]
    for cell in cells:
        cnf.count("equals", cell, 1)
    for colour, clause in product(range(colours), plain.clauses):
        cnf.add(-cnf.var(-edge, colour) for edge in clause)
    return cnf


def tournament(transitive: int, points: int) -> Cnf:
    """No transitive subtournament of that size."""
    cnf, _ = subsets(points, 2)
    for some in permutations(range(points), transitive):
        cnf.add(cnf.subset(a, b) * (-1 if a < b else 1) for a, b in combinations(some, 2))
    return cnf


def oriented(independent: int, points: int) -> Cnf:
    """An oriented graph with no transitive triangle, and no independent set of that size."""
    cnf = Cnf()
    for a, b in combinations(range(points), 2):
        cnf.add([-cnf.var(a, b), -cnf.var(b, a)])
    for a, b, c in permutations(range(points), 3):
        cnf.add([-cnf.var(a, b), -cnf.var(b, c), -cnf.var(a, c)])
    for some in combinations(range(points), independent):
        cnf.add(cnf.var(*arc) for arc in permutations(some, 2))
    return cnf


def digraph_girth(points: int, degree: int) -> Cnf:
    """That least out-degree, and no directed cycle of two or three arcs."""
    cnf = Cnf()
    for length in (2, 3):
        for cycle in (c for c in permutations(range(points), length) if c[0] == min(c)):
            cnf.add(-cnf.var(cycle[at - 1], cycle[at]) for at in range(length))
    for a in range(points):
        cnf.count("atleast", (cnf.var(a, b) for b in range(points) if b != a), degree)
    return cnf


def turan(points: int, triples: int) -> Cnf:
    """So many triples, and never all four on four points."""
    cnf, all_triples = subsets(points, 3)
    for some in combinations(range(points), 4):
        cnf.add(-triple for triple in inside(cnf, some, 3))
    cnf.count("atleast", all_triples, triples)
    return cnf


def sparse_triples(points: int, triples: int) -> Cnf:
    """So many triples, and at most two on any four points."""
    cnf, all_triples = subsets(points, 3)
    for some in combinations(range(points), 4):
        for three in combinations(inside(cnf, some, 3), 3):
            cnf.add(-triple for triple in three)
    cnf.count("atleast", all_triples, triples)
    return cnf


def steiner(points: int, without_pasch: int = 0) -> Cnf:
    cnf, _ = subsets(points, 3)
    for a, b in combinations(range(points), 2):
        cnf.count("equals", (cnf.subset(a, b, c) for c in range(points) if c not in (a, b)), 1)
    if without_pasch:
        shapes = {
            frozenset(frozenset(t) for t in ((a, b, c), (a, d, e), (f, b, d), (f, c, e)))
            for a, b, c, d, e, f in permutations(range(6))
        }
        for some, shape in product(
            combinations(range(points), 6), sorted(map(sorted_shape, shapes))
        ):
            cnf.add(-cnf.subset(*(some[at] for at in triple)) for triple in shape)
    return cnf


def sorted_shape(shape: Iterable[Iterable[int]]) -> list[list[int]]:
    return sorted(sorted(part) for part in shape)


def matrix(rows: int, columns: int) -> tuple[Cnf, list[list[int]]]:
    cnf = Cnf()
    return cnf, [[cnf.var(row, column) for column in range(columns)] for row in range(rows)]


def zarankiewicz(side: int, size: int, ones: int) -> Cnf:
    """So many ones in a square matrix, and no full submatrix of that size."""
    cnf, cells = matrix(side, side)
    for rows, columns in product(combinations(range(side), size), repeat=2):
        cnf.add(-cells[row][column] for row, column in product(rows, columns))
    cnf.count("atleast", (cell for row in cells for cell in row), ones)
    return cnf


def design(points: int, block: int, meetings: int) -> Cnf:
    per_point = meetings * (points - 1) // (block - 1)
    cnf, cells = matrix(points, points * per_point // block)
    for row in cells:
        cnf.count("equals", row, per_point)
    for column in zip(*cells, strict=True):
        cnf.count("equals", column, block)
    for first, second in combinations(cells, 2):
        cnf.count("equals", list(map(cnf.both, first, second)), meetings)
    return cnf


def packing(words: int, length: int, weight: int, overlap: int) -> Cnf:
    """A code of constant weight."""
    cnf, cells = matrix(words, length)
    for row in cells:
        cnf.count("equals", row, weight)
    for first, second in combinations(cells, 2):
        cnf.count("atmost", list(map(cnf.both, first, second)), overlap)
    return cnf


def operation(order: int, axes: Sequence[int] = (2,)) -> Cnf:
    """Variable (a, b, c) says a * b = c. Each line along these axes has one true variable."""
    cnf = Cnf()
    for cell in product(range(order), repeat=3):
        cnf.var(*cell)
    for axis, rest in product(axes, product(range(order), repeat=2)):
        cnf.count("equals", (cnf.var(*rest[:axis], x, *rest[axis:]) for x in range(order)), 1)
    return cnf


def latin(order: int, without_intercalates: int = 0) -> Cnf:
    cnf = operation(order, (0, 1, 2))
    if without_intercalates:
        pairs = list(combinations(range(order), 2))
        for (a, b), (c, d), (x, y) in product(pairs, pairs, permutations(range(order), 2)):
            cnf.add(-cnf.var(*cell) for cell in ((a, c, x), (a, d, y), (b, c, y), (b, d, x)))
    return cnf


def quasigroup(law: int, order: int) -> Cnf:
    """Idempotent, with (ab)(ba) = a for law 3, (ba)(ab) = a for 4, ((ba)b)b = a for 5, and
    (ab)b = a(ab) for 6."""
    cnf = operation(order, (0, 1, 2))
    for a in range(order):
        cnf.add([cnf.var(a, a, a)])
    for a, b, x, y in product(range(order), repeat=4):
        first, second, third = {
            3: ((a, b, x), (b, a, y), (x, y, a)),
            4: ((b, a, x), (a, b, y), (x, y, a)),
            5: ((b, a, x), (x, b, y), (y, b, a)),
            6: ((a, b, x), (x, b, y), (a, x, y)),
        }[law]
        cnf.add([-cnf.var(*first), -cnf.var(*second), cnf.var(*third)])
    return cnf


def group(order: int, non_abelian: int = 0) -> Cnf:
    cnf = operation(order, (0, 1, 2))
    points = range(order)
    for a, b, c, x, y in product(points, repeat=5):
        cnf.add([-cnf.var(a, b, x), -cnf.var(x, c, y), cnf.var("abc", a, b, c, y)])
        cnf.add([-cnf.var(b, c, x), cnf.var(a, x, y), -cnf.var("abc", a, b, c, y)])
    if non_abelian:
        cases = [(a, b, x) for a, b in permutations(points, 2) for x in points]
        cnf.add([cnf.both(cnf.var(a, b, x), -cnf.var(b, a, x)) for a, b, x in cases])
    return cnf


PROBLEMS: dict[str, Callable[..., Cnf]] = {
    problem.__name__: problem
    for problem in (
        *(ramsey, square_free, girth_five, triangle_free, regular, square_or_clique),
        *(edge_colouring, tournament, oriented, digraph_girth, turan, sparse_triples, steiner),
        *(zarankiewicz, design, packing, latin, quasigroup, group),
    )
}


def by_name(name: str) -> Cnf:
    """Such as "ramsey-3-7-23"."""
    problem, *numbers = name.split("-")
    return PROBLEMS[problem](*map(int, numbers))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", help="such as ramsey-3-7-23; one of " + ", ".join(PROBLEMS))
    parser.add_argument("--shuffle", type=int, metavar="SEED")
    arguments = parser.parse_args()
    formula = by_name(arguments.name)
    if arguments.shuffle is not None:
        formula.shuffle(arguments.shuffle)
    print(formula.text(), end="")
