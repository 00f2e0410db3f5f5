"""Small problems with weights, their files, and brute force."""

import itertools
import random
from dataclasses import dataclass, field
from operator import eq, ge, le

from conftest import UNCHECKED_DELETION, run

RELATIONS = {">=": ge, "<=": le, "=": eq}
Terms = list[tuple[int, int]]


def total(terms: Terms, true: frozenset[int]) -> int:
    return sum(weight for weight, literal in terms if (abs(literal) in true) == (literal > 0))


@dataclass
class Problem:
    """Terms are pairs of a coefficient and a DIMACS literal. A solution is its true variables."""

    variables: int
    constraints: list[tuple[Terms, str, int]] = field(default_factory=list)
    objective: Terms | None = None
    maximises: bool = False
    soft: list[tuple[int, list[int]]] | None = None

    def holds(self, true: frozenset[int]) -> bool:
        return all(RELATIONS[r](total(terms, true), k) for terms, r, k in self.constraints)

    def value(self, true: frozenset[int]) -> int:
        if self.soft is None:
            return total(self.objective or [], true)
        return sum(w for w, clause in self.soft if not total([(1, x) for x in clause], true))

    def best(self) -> set[frozenset[int]]:
        choices = itertools.product(*([0, x] for x in range(1, self.variables + 1)))
        solutions = list(filter(self.holds, (frozenset(choice) - {0} for choice in choices)))
        optimum = (max if self.maximises else min)(map(self.value, solutions), default=None)
        return {true for true in solutions if self.value(true) == optimum}

    def opb(self, term: str = "{:+} {}x{}", end: str = " ;\n") -> str:
        def text(terms: Terms) -> str:
            return " ".join(term.format(w, "~" * (x < 0), abs(x)) for w, x in terms)

        lines = [f"{text(terms)} {relation} {k}" for terms, relation, k in self.constraints]
        header = f"* #variable= {self.variables} #constraint= {len(lines)}\n"
        if self.objective is not None:
            lines.insert(0, ("max: " if self.maximises else "min: ") + text(self.objective))
        return header + "".join(line + end for line in lines)

    def wcnf(self, old: bool) -> str:
        top = sum(weight for weight, _ in self.soft or []) + 1
        hard = [(top if old else "h", [x for _, x in terms]) for terms, _, _ in self.constraints]
        # The last clause always holds, and declares all variables.
        rows = [*(self.soft or []), *hard, (0, [self.variables, -self.variables])]
        header = f"p wcnf {self.variables} {len(rows)} {top}\n" if old else ""
        return header + "".join(" ".join(map(str, [w, *clause, 0])) + "\n" for w, clause in rows)


def random_problem(seed: int, is_maxsat: bool = False, large: bool = True) -> Problem:
    """It is closed under a random permutation, which the objective may or may not keep."""
    chance = random.Random(seed)
    count = chance.randint(1, 7)
    images = dict(enumerate(chance.sample(range(1, count + 1), count), 1))
    scale = chance.choice([1, 1, 2**33, 2**61 - 1]) if large else 1

    def orbit(lowest: int, longest: int) -> list[Terms]:
        terms = [
            (
                chance.randint(lowest, 4) * chance.choice([1, scale]),
                chance.randint(1, count) * chance.choice([1, 1, -1]),
            )
            for _ in range(chance.randint(0 if chance.random() < 0.1 else 2, longest))
        ]
        found: list[Terms] = []
        while terms not in found:
            found.append(terms)
            terms = [(w, images[x] if x > 0 else -images[-x]) for w, x in terms]
        return found

    problem = Problem(count)
    for _ in range(chance.randint(0, 2)):
        rows = orbit(-3, 5)
        relation = chance.choice([">=", ">=", "<=", "="])
        bound = total(rows[0], frozenset(chance.sample(sorted(images), count // 2)))
        problem.constraints += [
            ([(1, x) for _, x in terms], ">=", 1) if is_maxsat else (terms, relation, bound)
            for terms in rows
        ]
    rows = orbit(0 if is_maxsat else -3, 3)[: chance.choice([1, 99, 99])]
    if is_maxsat:
        rows += [terms[:1] for terms in orbit(0, 2)]
        problem.soft = [(terms[0][0] if terms else 5, [x for _, x in terms]) for terms in rows]
    elif chance.random() < 0.8:
        problem.objective = [term for terms in rows for term in terms]
        problem.maximises = chance.random() < 0.3
    return problem


def hard_problem() -> str:
    """Solutions come at once, and the optimum never: the cheapest cover of a random graph."""
    chance = random.Random(1)
    edges = (chance.sample(range(1, 401), 2) for _ in range(4000))
    covers = [([(1, a), (1, b)], ">=", 1) for a, b in edges]
    return Problem(400, covers, [(chance.randint(5, 9), x) for x in range(1, 401)]).opb()


def lines_of(output: str, kind: str) -> list[str]:
    return [line[2:] for line in output.splitlines() if line[:1] == kind]


def true_in(line: str, variables: int) -> frozenset[int]:
    """Of the values of all variables, in the form of OPB or of WCNF."""
    if "x" not in line:
        assert len(line) == variables and set(line) <= {"0", "1"}
        return frozenset(x for x, digit in enumerate(line, 1) if digit == "1")
    assert [word.lstrip("-") for word in line.split()] == [f"x{x + 1}" for x in range(variables)]
    return frozenset(int(word[1:]) for word in line.split() if word[0] == "x")


def verified(problem: object, proof: object) -> str:
    done = run(problem, proof, program="veripb")
    assert done.returncode == 0 and not done.err.replace(UNCHECKED_DELETION, "").strip(), done.err
    return str(done.status[0].removeprefix("s VERIFIED "))
