import json
import subprocess
import sys
from pathlib import Path

import pytest

from conftest import generate, run, verdict, write

UNSAT = ["s UNSATISFIABLE"]
VERIFIED = "s VERIFIED UNSATISFIABLE"


def cnfgen(*arguments):
    program = Path(sys.executable).with_name("cnfgen")
    command = [program, "-q", "--seed", "1", *arguments]
    return write(
        "f.cnf", subprocess.run(command, capture_output=True, check=True, text=True).stdout
    )


def test_the_log_and_the_statistics_give_the_reason():
    cnf = generate("board", 30)
    done = run("--stats=stats.json", cnf, "proof")
    reason = "450 constraints need 450, and 448 others allow 448"
    assert done.status == UNSAT and not done.err
    assert f"c refuted by counting: {reason}" in done.out.splitlines()
    assert all(line[:2] in ("c ", "s ") for line in done.out.splitlines())
    counting = json.loads(Path("stats.json").read_text())["counting"]
    assert counting["refuted"] and counting["reason"] == reason and counting["work"] > 0
    assert verdict(cnf, "proof") == VERIFIED


@pytest.mark.parametrize("family", ["subsetcard 60", "matching gnd 61 6"])
def test_shuffled_formulas_of_cnfgen(family):
    cnf = cnfgen(*family.split(), "-T", "shuffle")
    done = run("--conflicts=200000", cnf, "proof")
    assert done.status == UNSAT and "refuted by counting" in done.out
    assert verdict(cnf, "proof") == VERIFIED


def test_a_proof_to_a_pipe():
    cnf = generate("php-sparse", 100)
    done = run("--conflicts=200000", cnf, "-")
    assert done.returncode == 20
    assert verdict(cnf, write("proof", done.out)) == VERIFIED


@pytest.mark.parametrize("option", ["--counting=off", "--symmetry=lex", "--drat", "--lrat"])
def test_modes_without_counting(option):
    done = run(option, "--no-binary", "--conflicts=5000", generate("matching", 201), "proof")
    assert done.status == ["s UNKNOWN"] and "counting" not in done.out
