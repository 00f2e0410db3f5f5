"""Runs a solver with a Python interface on a linear OPB file, and answers as the competition asks.

It needs that solver's package: Exact, ortools, or python-sat[pb].
"""

import importlib
import re
import sys
from pathlib import Path

Sum = list[tuple[int, int]]
Constraint = tuple[Sum, int]


def read(path: Path) -> tuple[Sum, list[Constraint]]:
    """Each constraint says "at least". A negative variable is negated."""
    objective: Sum = []
    constraints: list[Constraint] = []
    numbers: dict[str, int] = {}
    for line in path.read_text().splitlines():
        if line.startswith("*") or not line.strip():
            continue
        found = re.findall(r"([+-]?\d+) (~?)([A-Za-z_]\S*)", line)
        terms = [
            (int(weight), numbers.setdefault(name, len(numbers) + 1) * (-1 if negated else 1))
            for weight, negated, name in found
        ]
        if bound := re.search(r"(>?)= *([+-]?\d+)", line):
            constraints.append((terms, int(bound[2])))
            if not bound[1]:
                constraints.append(([(-weight, v) for weight, v in terms], -int(bound[2])))
        else:
            objective = terms
    return objective, constraints


def positive(terms: Sum) -> tuple[Sum, int]:
    """The same sum without negative coefficients, and its constant."""
    flipped = [(abs(weight), v if weight > 0 else -v) for weight, v in terms if weight]
    return flipped, sum(weight for weight, _ in terms if weight < 0)


def plain(terms: Sum) -> tuple[Sum, int]:
    """The same sum without negated variables, and its constant."""
    flipped = [(weight if v > 0 else -weight, abs(v)) for weight, v in terms]
    return flipped, sum(weight for weight, v in terms if v < 0)


def by_cp_sat(objective: Sum, constraints: list[Constraint], variables: int) -> int | None:
    cp = importlib.import_module("ortools.sat.python.cp_model")
    model, solver = cp.CpModel(), cp.CpSolver()
    x = [model.new_bool_var("") for _ in range(variables + 1)]

    def expression(terms: Sum) -> object:
        terms, constant = plain(terms)
        return (
            cp.LinearExpr.weighted_sum([x[v] for _, v in terms], [w for w, _ in terms]) + constant
        )

    for terms, bound in constraints:
        model.add_linear_constraint(expression(terms), bound, cp.INT_MAX)
    model.minimize(expression(objective))
    solver.parameters.num_workers = 1
    return round(solver.objective_value) if solver.solve(model) == cp.OPTIMAL else None


def by_exact(objective: Sum, constraints: list[Constraint], variables: int) -> int | None:
    solver = importlib.import_module("exact").Exact([("verbosity", "0")])
    for v in range(1, variables + 1):
        solver.addVariable(str(v), 0, 1)
    for terms, bound in constraints:
        terms, constant = plain(terms)
        solver.addConstraint([(w, str(v)) for w, v in terms], True, bound - constant)
    terms, constant = plain(objective)
    solver.setObjective([(w, str(v)) for w, v in terms], True, constant)
    solver.runFull(True, 0)
    return int(solver.getBestSoFar()) if solver.hasSolution() else None


def by_rc2(objective: Sum, constraints: list[Constraint], variables: int) -> int | None:
    formula = importlib.import_module("pysat.formula").WCNF()
    encoder = importlib.import_module("pysat.pb").PBEnc
    for terms, bound in constraints:
        terms, constant = positive(terms)
        weights, literals = [w for w, _ in terms], [v for _, v in terms]
        if 0 < bound - constant <= min(weights, default=0):
            formula.append(literals)
        elif bound > constant:
            encoded = encoder.atleast(literals, weights, bound - constant, top_id=variables)
            formula.extend(encoded.clauses)
            variables = max(variables, encoded.nv)
    terms, constant = positive(objective)
    for weight, v in terms:
        formula.append([-v], weight=weight)
    rc2 = importlib.import_module("pysat.examples.rc2")
    kind = rc2.RC2Stratified if len({w for w, _ in terms}) > 1 else rc2.RC2
    solver = kind(formula, adapt=True, exhaust=True, minz=True)
    return None if solver.compute() is None else int(solver.cost) + constant


PEERS = {"cp-sat": by_cp_sat, "exact": by_exact, "rc2": by_rc2}

if __name__ == "__main__":
    costs, rows = read(Path(sys.argv[2]))
    highest = max(abs(v) for terms, _ in [(costs, 0), *rows] for _, v in terms)
    optimum = PEERS[sys.argv[1]](costs, rows, highest)
    print("s UNSATISFIABLE" if optimum is None else f"o {optimum}\ns OPTIMUM FOUND")
