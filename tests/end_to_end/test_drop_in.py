import re
from pathlib import Path

import cnfgen
import pytest

from conftest import BUILD, ORBICAL, clauses_of, generate, model_of, run, write


@pytest.mark.parametrize("name", ["cadical", "minisat"])
def test_cnfgen_solves_through_it(name, monkeypatch):
    Path(name).symlink_to(ORBICAL)
    monkeypatch.setenv("PATH", str(Path.cwd()))
    assert cnfgen.PigeonholePrinciple(15, 14).solve(cmd=name) == (False, None)
    formula = cnfgen.PigeonholePrinciple(9, 9)
    satisfiable, model = formula.solve(cmd=name)
    assert satisfiable and len(model) == 81
    assert all(set(clause) & set(model) for clause in formula.clauses())


def test_minisat_files_and_options():
    done = run(
        "--minisat", "-verb=0", "-cpu-lim=60", write("f", "p cnf 2 2\n1 0\n-2 0\n"), "result"
    )
    assert (done.returncode, done.out) == (10, "SATISFIABLE\n")
    assert Path("result").read_text() == "SAT\n1 -2 0\n"
    cnf = generate("php", 14)
    assert run("--minisat", cnf, "result").returncode == 20
    assert Path("result").read_text() == "UNSAT\n"
    assert run("--minisat", "--symmetry=off", "-cpu-lim=1", cnf, "result").returncode == 0
    assert Path("result").read_text() == "INDET\n"


def test_cubes():
    head = b"p inccnf\n1 2 0\n-1 -2 0\na 1 2 0\n"
    done = run(input=head + b"a -1 0\na 1 0\n")
    assert (done.returncode, model_of(done.out)) == (10, [-1, 2, 0])
    assert run(input=head + b"a -1 -2 0\n").returncode == 20
    assert run(input=b"p inccnf\n1 0\n").returncode == 10
    assert run(input=head + b"-1 0\n").err == "<stdin>:5: a clause after the first cube\n"
    assert "cubes can have no proof" in run("-", "proof", input=head).err


def propagates_to_conflict(clause, premises):
    false = set(clause)
    size = -1
    while size != len(false):
        size = len(false)
        for premise in premises:
            open_literals = set(premise) - false
            if not open_literals:
                return True
            if len(open_literals) == 1:
                false.add(-open_literals.pop())
    return False


@pytest.mark.parametrize("kind", ["--drat", "--lrat"])
def test_clausal_proofs_replay(kind):
    # The unit makes CaDiCaL derive clauses while it is still being given the input.
    lines = generate("php", 5).read_text().splitlines()[1:]
    cnf = write("f.cnf", f"p cnf 20 {len(lines) + 1}\n-1 0\n" + "\n".join(lines) + "\n")
    done = run(kind, "--no-binary", cnf, "proof")
    assert done.returncode == 20 and "c symmetry breaking is off" in done.out
    clauses = dict(enumerate(clauses_of(cnf), 1))
    for line in Path("proof").read_text().splitlines():
        if "d" in line:
            continue
        numbers = [int(word) for word in line.split()]
        number = numbers.pop(0) if kind == "--lrat" else len(clauses) + 1
        clause, hints = numbers[: numbers.index(0)], numbers[numbers.index(0) + 1 : -1]
        assert number not in clauses
        assert propagates_to_conflict(clause, [clauses[h] for h in hints or clauses])
        clauses[number] = clause
    assert [] in clauses.values()
    assert run(kind, cnf, "proof").returncode == 20
    assert b"\0" in Path("proof").read_bytes()


def test_libraries_export_only_the_interface():
    header = (Path(__file__).parents[2] / "solver/library/orbical.h").read_text()
    interface = set(re.findall(r"\b((?:ipasir|orbical)_\w+)\(", header))
    assert sum(name.startswith("ipasir_") for name in interface) == 10
    for flag, library in [("-D", "liborbical.so"), ("-g", "libipasirorbical.a")]:
        symbols = run(flag, "--defined-only", BUILD / library, program="nm").out
        assert set(re.findall(r" \w (\S+)", symbols)) == interface
