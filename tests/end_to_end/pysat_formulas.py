"""Formulas that PySAT encodes, and checked runs on them."""

import json
from pathlib import Path

from pysat.card import CardEnc, EncType

from conftest import model_of, run, satisfies, write

COUNTS = ["seqcounter", "totalizer", "mtotalizer", "kmtotalizer", "sortnetwrk", "cardnetwrk"]


def encode(relation, literals, bound, name, top):
    return getattr(CardEnc, relation)(literals, bound, top, encoding=getattr(EncType, name)).clauses


def highest(clauses):
    return max(abs(literal) for clause in clauses for literal in clause)


def dimacs(clauses, variables=0):
    top = max(variables, highest([*clauses, [1]]))
    lines = "".join(" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses)
    return write("f.cnf", f"p cnf {top} {len(clauses)}\n{lines}")


def checked(cnf, *options):
    done = run("--check", "--stats=stats", *options, cnf)
    assert done.returncode in (10, 20), done.err
    assert done.returncode == 20 or satisfies(model_of(done.out), cnf)
    return done, json.loads(Path("stats").read_text())
