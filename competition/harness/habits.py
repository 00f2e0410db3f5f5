"""Problems with the symmetry breaking that people add by hand, beside the clean ones."""

import argparse
import random
import tempfile
from collections.abc import Callable
from itertools import combinations, pairwise
from pathlib import Path

from certify import check_proof
from process import orbical
from table_problems import Cnf, by_name

Rows = list[list[int]]
PROBLEMS = [
    *("ramsey-3-6-18", "ramsey-4-4-18", "square_free-12-22", "girth_five-13-22"),
    *("square_or_clique-6-18", "regular-18-4-5", "oriented-4-15", "digraph_girth-12-4"),
    *("zarankiewicz-8-2-25", "zarankiewicz-8-3-43", "packing-14-10-3-1", "design-16-6-1"),
    *("colouring-60-12", "colouring-50-10", "colouring-80-14", "pigeons-14-13-1"),
    *("pigeons-25-12-2", "pigeons-31-10-3", "turan-8-37", "sparse_triples-8-23"),
]


def rows_of(cnf: Cnf) -> Rows:
    """The table's cells, with 0 where there is none. For triples, those through the last point."""
    cells = {
        key: cnf.var(*key)
        for key in cnf.pool.obj2id
        if all(isinstance(point, int) for point in key)
    }
    last = max(key[-1] for key in cells)
    cells = {key[:2]: var for key, var in cells.items() if len(key) == 2 or key[2] == last}
    if all(a < b for a, b in cells):
        cells |= {(b, a): var for (a, b), var in cells.items()}
    height, width = (1 + max(key[axis] for key in cells) for axis in (0, 1))
    return [[cells.get((a, b), 0) for b in range(width)] for a in range(height)]


def first_row_sorted(cnf: Cnf, rows: Rows) -> None:
    for earlier, later in pairwise(filter(None, rows[0])):
        cnf.add([earlier, -later])


def rows_in_lex_order(cnf: Cnf, rows: Rows) -> None:
    for number, (upper, lower) in enumerate(pairwise(rows)):
        unless_equal: list[int] = []
        for at, (above, below) in enumerate(zip(upper, lower, strict=True)):
            if above and below:
                equal = cnf.var("equal", number, at)
                cnf.clauses += [
                    [*unless_equal, *rest]
                    for rest in ([above, -below], [above, equal], [-below, equal])
                ]
                unless_equal = [-equal]


def columns_in_order_of_use(cnf: Cnf, rows: Rows) -> None:
    """Value precedence: a column has a true cell only after the one before it has."""
    for column in range(1, len(rows[0])):
        for number, row in enumerate(rows):
            if row[column] and number not in (column - 1, column):
                cnf.add([-row[column], *filter(None, (r[column - 1] for r in rows[: number + 1]))])


def rows_by_degree(cnf: Cnf, rows: Rows) -> None:
    """Up to a degree of six, by counters that go both ways."""
    reached: Rows = []
    for number, row in enumerate(rows):
        before: list[int] = []
        for at, cell in enumerate(filter(None, row)):
            now = [cnf.var("degree", number, at, count) for count in range(min(at + 1, 6))]
            for count, reaches in enumerate(now):
                same, fewer = before[count : count + 1], before[max(count - 1, 0) : count]
                cnf.clauses += [[-x, reaches] for x in same] + [
                    [-reaches, *same, x] for x in (cell, *fewer)
                ]
                cnf.add([-cell, *(-x for x in fewer), reaches])
            before = now
        reached.append(before)
    for upper, lower in pairwise(reached):
        cnf.clauses += [[above, -below] for above, below in zip(upper, lower, strict=True)]


def leaders_as_tools_write_them(cnf: Cnf, rows: Rows) -> None:
    """In the style of BreakID: for a few arbitrary relabellings, a chain over the first 50 cells
    that they move, with helpers that are defined both ways; and binary clauses over an orbit."""
    rng = random.Random(len(rows))
    has_one_set = len(rows) == len(rows[0]) and not any(row[at] for at, row in enumerate(rows))
    first, *others = sorted({cell for row in rows for cell in row if cell})
    cnf.clauses += [[-first, other] for other in others[: len(rows[0]) - 2]]
    for number in range(8):
        columns = rng.sample(range(len(rows[0])), len(rows[0]))
        images = {
            cell: rows[columns[a] if has_one_set else a][columns[b]]
            for a, row in enumerate(rows)
            for b, cell in enumerate(row)
        }
        moves = [move for move in sorted(images.items()) if all(move) and move[0] != move[1]]
        unless_equal: list[int] = []
        for cell, image in moves[:50]:
            equal = cnf.var("leader", number, cell)
            cnf.clauses += [
                [*unless_equal, *rest] for rest in ([-cell, image], [-cell, equal], [image, equal])
            ]
            cnf.clauses += [[-equal, cell, -image], *([-equal, -x] for x in unless_equal)]
            unless_equal = [-equal]


HABITS: dict[str, Callable[[Cnf, Rows], None]] = {
    habit.__name__: habit
    for habit in (
        *(first_row_sorted, rows_in_lex_order, columns_in_order_of_use, rows_by_degree),
        leaders_as_tools_write_them,
    )
}


def colouring(vertices: int, colours: int) -> Cnf:
    """A random graph around a clique that needs one colour more."""
    rng, cnf = random.Random(vertices), Cnf()
    clique = set(rng.sample(range(vertices), colours + 1))
    for vertex in range(vertices):
        cnf.add([cnf.var(vertex, colour) for colour in range(colours)])
    for a, b in combinations(range(vertices), 2):
        if {a, b} <= clique or rng.random() < 0.4:
            cnf.clauses += [[-cnf.var(a, c), -cnf.var(b, c)] for c in range(colours)]
    return cnf


def pigeons(number: int, holes: int, each: int) -> Cnf:
    cnf = Cnf()
    for pigeon in range(number):
        cnf.add([cnf.var(pigeon, hole) for hole in range(holes)])
    for hole in range(holes):
        cnf.count("atmost", [cnf.var(pigeon, hole) for pigeon in range(number)], each)
    return cnf


def assignment(workers: int, encoding: str, most_offers: int = 4) -> Cnf:
    """One job more than the workers can do. Each is offered to two of them, or more."""
    rng, cnf = random.Random(workers), Cnf()
    capacities = [rng.randint(2, 5) for _ in range(workers)]
    offers: Rows = [[] for _ in capacities]
    for job in range(sum(capacities) + 1):
        able = rng.sample(range(workers), rng.randint(2, most_offers))
        cnf.add(cnf.var(job, worker) for worker in able)
        for worker in able:
            offers[worker].append(cnf.var(job, worker))
    for cells, capacity in zip(offers, capacities, strict=True):
        if len(cells) > capacity:
            cnf.count("atmost", cells, capacity, encoding)
    return cnf


def with_habit(name: str, habit: str | None) -> Cnf:
    kind, *numbers = name.split("-")
    own: dict[str, Callable[..., Cnf]] = {"colouring": colouring, "pigeons": pigeons}
    cnf = own[kind](*map(int, numbers)) if kind in own else by_name(name)
    if habit:
        HABITS[habit](cnf, rows_of(cnf))
    return cnf


def seconds_for(cnf: Cnf, limit: float, folder: Path, seed: int | None) -> float:
    """Infinite at the limit."""
    if seed is not None:
        cnf.shuffle(seed)
    formula, proof = folder / "input.cnf", folder / "proof.pbp"
    formula.write_text(cnf.text())
    outcome, _ = orbical(formula, proof, limit=limit)
    if outcome.exit_code == 0:
        return float("inf")
    if not (verdict := check_proof(formula, proof, "UNSAT")).accepted:
        raise SystemExit(verdict.detail)
    return outcome.seconds


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=PROBLEMS)
    parser.add_argument("--shuffle", type=int, metavar="SEED")
    arguments = parser.parse_args()
    within = dict.fromkeys(HABITS, 0)
    print(f"| Problem | Clean (s) | {' | '.join(HABITS)} |\n{'|---' * (2 + len(HABITS))}|")
    with tempfile.TemporaryDirectory() as scratch:
        for problem in arguments.names:
            clean = seconds_for(with_habit(problem, None), 10, Path(scratch), arguments.shuffle)
            allowed, row = 3 * min(clean, 10) + 1, [clean]
            for kind_of_habit in HABITS:
                cnf = with_habit(problem, kind_of_habit)
                row.append(seconds_for(cnf, allowed + 1, Path(scratch), arguments.shuffle))
                within[kind_of_habit] += row[-1] <= allowed
            print(f"| `{problem}` | {' | '.join(f'{s:.2f}' for s in row)} |", flush=True)
    print(f"\nWithin 3 times the clean time plus 1 s, of {len(arguments.names)}: {within}")
