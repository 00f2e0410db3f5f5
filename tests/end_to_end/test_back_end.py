"""What differs between CaDiCaL 2 and 3. Each test holds with both."""

import os
import re
from pathlib import Path

import pytest

from conftest import generate, run, verdict

REFUTED = "s VERIFIED UNSATISFIABLE"


def adds_variables():
    return "with CaDiCaL 3." in run("--banner").out


def defined_in(proof):
    return set(re.findall(r" : (ext\w+) -> 1", Path(proof).read_text()))


@pytest.mark.parametrize("options", [
    "--symmetry=off",
    "--symmetry=lex --symmetry-length=1 --counting=off",
    "--symmetry=off --threads=2",
])  # fmt: skip
def test_added_variables_are_certified(options):
    cnf = generate("php", 9)
    assert run(*options.split(), cnf, "proof").returncode == 20
    assert verdict(cnf, "proof") == REFUTED
    assert bool(defined_in("proof")) == adds_variables()


def test_factoring_can_be_turned_off():
    cnf = generate("php", 8)
    assert run("--symmetry=off", "--no-factor", cnf, "proof").returncode == 20
    assert (verdict(cnf, "proof"), defined_in("proof")) == (REFUTED, set())


def test_lrat_has_new_variables_only_on_request():
    cnf = generate("php", 9)

    def highest_variable():
        steps = [line.split()[1:] for line in Path("proof").read_text().splitlines()]
        clauses = [step[: step.index("0")] for step in steps if step[0] != "d"]
        return max(abs(int(literal)) for clause in clauses for literal in clause)

    assert run("--lrat", "--no-binary", cnf, "proof").returncode == 20
    assert highest_variable() <= 9 * 8
    done = run("--lrat", "--no-binary", "--factor", cnf, "proof")
    by_variable = run(cnf, env={**os.environ, "CADICAL_FACTOR": "1"})
    if adds_variables():
        assert (done.returncode, by_variable.err) == (20, "")
        assert highest_variable() > 9 * 8
    else:
        assert done.returncode == 1 and "would break the proof" in done.err
        assert "CADICAL_FACTOR is ignored" in by_variable.err


def test_the_version_names_the_back_end():
    done = run("--version")
    assert re.fullmatch(r"with CaDiCaL [23]\.\d+\.\d+\n", done.err)
    assert run("--banner").out.startswith(f"{done.out.strip()} {done.err}")
