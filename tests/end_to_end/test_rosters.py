"""Counting where each input is in two of PySAT's encodings and in nothing else."""

import json
import random
from pathlib import Path

import pytest

from conftest import SANITIZED, run, verdict, write
from pysat_formulas import COUNTS, checked, dimacs, encode, highest


def roster(names, nurses, shifts, offers, each):
    """Each shift needs `each` of those who offer to take it, and a nurse takes at most `each`."""
    chance = random.Random(1)
    slots = [(s, n) for s in range(shifts) for n in chance.sample(range(nurses), offers)]
    counts = [("atleast", 0, shift) for shift in range(shifts)]
    counts += [("atmost", 1, nurse) for nurse in range(nurses)]
    clauses, top = [], len(slots)
    for turn, (relation, side, who) in enumerate(counts):
        literals = [number for number, slot in enumerate(slots, 1) if slot[side] == who]
        clauses += encode(relation, literals, each, names[turn % len(names)], top)
        top = max(top, highest(clauses))
    return dimacs(clauses)


def count_before_searching(cnf, *options):
    """With a proof to a pipe, counting has one turn, and has it first."""
    done = run("--symmetry-delay=0", "--stats=stats.json", *options, cnf, "-")
    counting = json.loads(Path("stats.json").read_text())["counting"]
    return verdict(cnf, write("proof", done.out), lifted=True), counting


@pytest.mark.parametrize(
    ("names", "nurses", "offers"),
    [(["seqcounter"], 14, 9), (["mtotalizer"], 14, 8), (["kmtotalizer"], 10, 9), (COUNTS, 10, 8)],
)
def test_a_shift_too_many_is_refuted_and_its_twin_is_not(names, nurses, offers):
    result, counting = count_before_searching(
        roster(names, nurses, nurses + 1, offers, 4), "--conflicts=1"
    )
    assert result == "s VERIFIED UNSATISFIABLE" and counting["refuted"]

    twin = roster(names, nurses, nurses, offers, 4)
    result, counting = count_before_searching(twin)
    assert result == "s VERIFIED SATISFIABLE" and counting["work"] > 0
    assert checked(twin)[0].returncode == 10


@pytest.mark.skipif(SANITIZED, reason="counting earns its work only in seconds of search")
def test_padded_networks():
    done, statistics = checked(roster(["cardnetwrk"], 12, 13, 10, 4), "--conflicts=200000")
    assert done.returncode == 20 and statistics["counting"]["refuted"]
