"""Symmetric optimisation problems in OPB, as a textbook models them, with no symmetry broken."""

import random
import sys
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import combinations, permutations, product

Sum = list[tuple[int, int]]


class Model:
    """Minimises the objective. A term is a coefficient and a variable."""

    def __init__(self) -> None:
        self.numbers: dict[Hashable, int] = {}
        self.objective: Sum = []
        self.constraints: list[tuple[Sum, str, int]] = []

    def __call__(self, *key: Hashable) -> int:
        return self.numbers.setdefault(key, len(self.numbers) + 1)

    def at_least(self, variables: Iterable[int], bound: int) -> None:
        self.constraints.append(([(1, v) for v in variables], ">=", bound))

    def at_most(self, variables: Iterable[int], bound: int) -> None:
        self.constraints.append(([(-1, v) for v in variables], ">=", -bound))

    def exactly(self, variables: Iterable[int], bound: int) -> None:
        self.constraints.append(([(1, v) for v in variables], "=", bound))

    def count(self, variables: Iterable[int], sign: int) -> "Model":
        self.objective = [(sign, v) for v in variables]
        return self

    def text(self, shuffle: int | None = None) -> str:
        names = list(range(1, len(self.numbers) + 1))
        constraints = list(self.constraints)
        if shuffle is not None:
            random.Random(shuffle).shuffle(names)
            random.Random(shuffle).shuffle(constraints)

        def written(terms: Sum) -> str:
            return " ".join(f"{coefficient:+} x{names[v - 1]}" for coefficient, v in terms)

        lines = [
            f"* #variable= {len(names)} #constraint= {len(constraints)}",
            f"min: {written(self.objective)} ;",
            *(f"{written(terms)} {relation} {bound} ;" for terms, relation, bound in constraints),
        ]
        return "\n".join(lines) + "\n"


def packing(sizes: Sequence[int], capacity: int) -> Model:
    """With the bins that first fit needs, and one more."""
    loads: list[int] = []
    for size in sizes:
        fits = [at for at, load in enumerate(loads) if load + size <= capacity]
        if fits:
            loads[fits[0]] += size
        else:
            loads.append(size)
    x, bins = Model(), range(len(loads) + 1)
    for item in range(len(sizes)):
        x.exactly((x(item, b) for b in bins), 1)
    for b in bins:
        load = [(-size, x(item, b)) for item, size in enumerate(sizes)]
        x.constraints.append(([*load, (capacity, x("used", b))], ">=", 0))
    return x.count((x("used", b) for b in bins), 1)


def bins(items: int, smallest: int, largest: int, seed: int) -> Model:
    chance = random.Random(seed)
    return packing([chance.randint(smallest, largest) for _ in range(items)], 100)


def stock(items: int, kinds: int, seed: int) -> Model:
    chance = random.Random(seed)
    lengths = chance.sample(range(18, 60), kinds)
    return packing([chance.choice(lengths) for _ in range(items)], 100)


def coloured(vertices: int, edges: Sequence[tuple[int, int]]) -> Model:
    """With the colours that a greedy colouring needs, and one more."""
    greedy: list[int] = []
    for v in range(vertices):
        taken = {greedy[min(edge)] for edge in edges if max(edge) == v}
        greedy.append(min(set(range(vertices)) - taken))
    x, colours = Model(), range(max(greedy) + 2)
    for v in range(vertices):
        x.exactly((x(v, c) for c in colours), 1)
    for (a, b), c in product(edges, colours):
        x.constraints.append(([(-1, x(a, c)), (-1, x(b, c)), (1, x("used", c))], ">=", 0))
    return x.count((x("used", c) for c in colours), 1)


def colouring(vertices: int, percent: int, seed: int) -> Model:
    chance = random.Random(seed)
    pairs = combinations(range(vertices), 2)
    return coloured(vertices, [pair for pair in pairs if chance.randrange(100) < percent])


def queens(side: int) -> Model:
    def attack(a: int, b: int) -> bool:
        rows, columns = abs(a // side - b // side), abs(a % side - b % side)
        return rows * columns == 0 or rows == columns

    return coloured(side**2, [p for p in combinations(range(side**2), 2) if attack(*p)])


def kneser(points: int, size: int) -> Model:
    sets = [set(s) for s in combinations(range(points), size)]
    pairs = combinations(range(len(sets)), 2)
    return coloured(len(sets), [(a, b) for a, b in pairs if not sets[a] & sets[b]])


def covering(points: int, size: int, strength: int) -> Model:
    x, blocks = Model(), list(combinations(range(points), size))
    for subset in combinations(range(points), strength):
        x.at_least((x(block) for block in blocks if set(subset) <= set(block)), 1)
    return x.count(map(x, blocks), 1)


def distance(first: Sequence[int], second: Sequence[int]) -> int:
    return sum(a != b for a, b in zip(first, second, strict=True))


def code(length: int, least_distance: int, weight: int = 0, letters: int = 2) -> Model:
    x = Model()
    words = [w for w in product(range(letters), repeat=length) if weight in (0, sum(w))]
    for pair in combinations(words, 2):
        if distance(*pair) < least_distance:
            x.at_most(map(x, pair), 1)
    return x.count(map(x, words), -1)


def covering_code(length: int, radius: int, letters: int = 2) -> Model:
    x, words = Model(), list(product(range(letters), repeat=length))
    for word in words:
        x.at_least((x(other) for other in words if distance(word, other) <= radius), 1)
    return x.count(map(x, words), 1)


def no_cycles(points: int, *lengths: int) -> Model:
    x = Model()
    for cycle in (c for length in lengths for c in permutations(range(points), length)):
        if cycle[0] == min(cycle) and cycle[1] < cycle[-1]:
            edges = zip(cycle, cycle[1:] + cycle[:1], strict=True)
            x.at_most((x(*sorted(edge)) for edge in edges), len(cycle) - 1)
    return x.count((x(*pair) for pair in combinations(range(points), 2)), -1)


def zarankiewicz(side: int, block: int) -> Model:
    x = Model()
    for rows, columns in product(combinations(range(side), block), repeat=2):
        x.at_most((x(*cell) for cell in product(rows, columns)), block**2 - 1)
    return x.count((x(*cell) for cell in product(range(side), repeat=2)), -1)


def makespan(jobs: int, machines: int, shortest: int, longest: int, seed: int) -> Model:
    chance = random.Random(seed)
    times = [chance.randint(shortest, longest) for _ in range(jobs)]
    x = Model()
    for job in range(jobs):
        x.exactly((x(job, m) for m in range(machines)), 1)
    x.objective = [(2**bit, x("end", bit)) for bit in range(sum(times).bit_length())]
    for m in range(machines):
        load = [(-time, x(job, m)) for job, time in enumerate(times)]
        x.constraints.append((load + x.objective, ">=", 0))
    return x


def machines(jobs: int, horizon: int, seed: int) -> Model:
    """The fewest machines for jobs at fixed times, some of which must not share one."""
    chance = random.Random(seed)
    starts = [chance.randrange(horizon) for _ in range(jobs)]
    ends = [start + chance.randint(2, horizon // 3) for start in starts]
    return coloured(
        jobs,
        [
            (a, b)
            for a, b in combinations(range(jobs), 2)
            if (starts[a] < ends[b] and starts[b] < ends[a]) or chance.random() < 0.15
        ],
    )


FAMILIES: list[Callable[..., Model]] = [
    bins,
    stock,
    colouring,
    queens,
    kneser,
    covering,
    code,
    covering_code,
    no_cycles,
    zarankiewicz,
    makespan,
    machines,
]


def by_name(name: str) -> Model:
    """A family and its arguments, such as covering-10-4-2."""
    family, *numbers = name.split("-")
    return {f.__name__: f for f in FAMILIES}[family](*map(int, numbers))


if __name__ == "__main__":
    print(by_name(sys.argv[1]).text(), end="")
