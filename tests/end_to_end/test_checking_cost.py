"""What makes a checker slow is counted in the proof's text, as no test is timed."""

import re
import shutil
from itertools import combinations
from pathlib import Path

import pytest

from conftest import generate, run, verdict, write
from test_tables import DYNAMIC, REFUTED, problem


@pytest.fixture
def checked(monkeypatch):
    monkeypatch.setenv("CML_HEAP_SIZE", "256")
    monkeypatch.setenv("CML_STACK_SIZE", "64")

    def checked(cnf, expected, lifted=False):
        assert verdict(cnf, "p.pbp", lifted) == expected
        if shutil.which("cake_pb_cnf"):
            assert (
                run("--cnf", "-u", "-e", "kernel", cnf, "p.pbp", program="veripb").returncode == 0
            )
            (said,) = run(cnf, "kernel", program="cake_pb_cnf").status
            assert expected.startswith(said)
        return Path("p.pbp").read_text()

    return checked


def witnesses_of_red(proof):
    """The variables that each one maps."""
    rules = re.findall(r"^red [^:]*:([^:;]*)", proof, flags=re.M)
    return [rule.replace("->", "").split()[::2] for rule in rules]


def test_found_clauses_need_no_witness_of_several_variables(checked):
    cnf = problem("square_free-11-19")
    assert run(*DYNAMIC, cnf, "p.pbp").returncode == 20
    proof = checked(cnf, REFUTED, lifted=True)
    assert proof.count("\n@f") > 20
    # That one puts the identity in the shadow's matrices.
    assert sum(len(witness) > 1 for witness in witnesses_of_red(proof)) == 1


def test_pure_literals_share_a_witness(checked):
    cnf = generate("clqcl", 16)
    assert run("--symmetry-delay=0", "--counting=off", cnf, "p.pbp").returncode == 20
    proof = checked(cnf, REFUTED)
    assert max(len(witness) for witness in witnesses_of_red(proof)) > 100


def test_among_many_equal_components_no_unit_outlives_its_batch(checked):
    clauses = []
    for first in range(1, 40 * 16, 16):
        rows = [range(first + 4 * row, first + 4 * row + 4) for row in range(4)]
        clauses += rows
        clauses += [(-a, -b) for x, y in combinations(rows, 2) for a, b in zip(x, y, strict=True)]
    lines = [" ".join(map(str, [*clause, 0])) + "\n" for clause in clauses]
    cnf = write("in.cnf", f"p cnf 640 {len(lines)}\n" + "".join(lines))
    assert run("--preprocess=out.cnf", cnf, "p.pbp").returncode == 0
    proof = checked(cnf, "s VERIFIED NO CONCLUSION")
    assert proof.count("\nload_order;") >= 8
    assert len(re.findall(r"^rup 1 ~h\d+ 1 ~?x\d+ >= 1 :", proof, flags=re.M)) > 200
