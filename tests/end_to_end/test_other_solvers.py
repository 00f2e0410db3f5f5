"""The command lines and the output of Kissat, CaDiCaL and MiniSat."""

import gzip
import os
import re
from pathlib import Path

import pytest

from conftest import SANITIZED, generate, model_of, run, run_as, verdict, write

REFUTED = "s VERIFIED UNSATISFIABLE"


@pytest.mark.parametrize("name, words, like", [
    ("orbical", "p.drat", "--drat"),
    ("orbical", "--no-binary p.drup", "--drat --no-binary"),
    ("orbical", "p.lrat.gz", "--lrat"),
    ("orbical", "--lrat p.drat", "--lrat"),
    ("orbical", "--veripb p.drat", ""),
    ("orbical", "--no-binary p", ""),
    ("kissat", "--no-binary p", "--drat --no-binary"),
    ("kissat", "--no-binary p.drat", "--drat --no-binary"),
    ("my-CaDiCaL-2", "--binary=true p", "--drat"),
    ("cadical", "--no-binary p.lrat", "--lrat --no-binary"),
    ("cadical", "--veripb=2 --no-binary p.lrat", ""),
])  # fmt: skip
def test_the_proofs_format(name, words, like):
    cnf = generate("php", 6)
    done = run_as(name, cnf, *words.split())
    assert (done.returncode, done.err) == (20, "")
    assert f"c writing a proof in {like[2:6].upper() or 'VeriPB'} format\n" in done.out
    proof = Path(words.split()[-1]).read_bytes()
    proof = gzip.decompress(proof) if words.endswith(".gz") else proof
    assert f"c proof: {len(proof)} bytes" in done.out
    run(*like.split(), cnf, "expected")
    assert proof == Path("expected").read_bytes()


@pytest.mark.parametrize("name", ["cadical", "kissat"])
def test_a_veripb_proof_under_their_names_is_announced(name):
    cnf = generate("php", 14)
    done = run_as(name, "-q", cnf, "proof")
    assert "warning: the proof is VeriPB" in done.err and verdict(cnf, "proof") == REFUTED
    # With no proof, symmetry breaking stays on.
    done = run_as(name, "--no-binary", "-c", "5000", cnf)
    assert (done.returncode, done.err) == (20, "")


def test_kissat_prints_a_proof_as_text():
    assert run_as("kissat", "--drat", generate("php", 4), "-").out.endswith("\n0\n")


@pytest.mark.parametrize("word, prints", [
    ("-s", True), ("--statistics", True), ("--stats", True), ("--stats=1", True),
    ("--stats=false", False), ("--no-stats", False),
    ("--preprocess=false", False), ("--preprocess=1", False), ("--no-preprocess", False),
])  # fmt: skip
def test_switches_are_no_file_names(word, prints):
    done = run_as("cadical", word, generate("php", 4))
    assert (done.returncode, set(os.listdir())) == (20, {"cadical", "php.cnf"})
    assert ("\nc variables: 12\n" in done.out) == prints
    assert ("\nc stages.parse.seconds: " in done.out) == prints


@pytest.mark.parametrize("name, times, memory, bytes_each", [
    ("cadical", ["total real time", "total process time"], "size of process", 1 << 20),
    ("kissat", ["process-time"], "maximum-resident-set-size", 1),
    ("minisat", ["CPU time"], "Memory used", 1 << 20),
])  # fmt: skip
def test_closing_lines(name, times, memory, bytes_each):
    done = run_as(name, "-s", "--symmetry=off", "-c", "10000", generate("php", 14))
    lines = done.out.splitlines()

    def first_number(words):
        return float(re.search(r"[\d.]+", next(line for line in lines if words in line))[0])

    assert first_number(memory) * bytes_each == pytest.approx(first_number("peak_memory"), rel=0.1)
    assert all(0 < first_number(words) < 120 for words in times)
    assert lines[-1] == ("INDETERMINATE" if name == "minisat" else "s UNKNOWN")
    assert memory not in run_as(name, "-q", input=b"p cnf 0 0\n").out


@pytest.mark.parametrize("options", [
    "--no-factor --factor=false --no-sweep --congruence=0", "--basic", "--stable=2", "--no-frat=0",
    "--eliminate=false --tier1=3 --no-simplify", "-O2 -P2 -L1", "-d 1000000", "--decisions=1e6",
    "--partial", "--minisat -no-pre -no-elim -no-asymm", "--minisat -pre -elim -strict",
])  # fmt: skip
def test_options_that_are_taken(options):
    done = run("--check", *options.split(), generate("php", 7))
    assert (done.returncode, done.err) == (20, "")


@pytest.mark.parametrize("theirs, ours", [
    ("--no-substitute --emafast=5", "--no-decompose --emagluefast=5"),
    ("--stable=2", "--stabilizeonly"),
    ("--no-phase=1 --no-minimize=0", "--minimize=0"),
])  # fmt: skip
def test_options_reach_the_search(theirs, ours):
    cnf = generate("php", 7)
    proofs = [run("--drat", "--no-binary", *w.split(), cnf, "-").out for w in [theirs, ours, ""]]
    assert proofs[0] == proofs[1] != proofs[2]


@pytest.mark.parametrize("word, reason", [
    ("--no-frat=1", "would break the proof"), ("--no-lrat=true", "would break the proof"),
    ("--no-checkfrozen=1", "would abort"),
    ("--tumble", "tunes Kissat"), ("--fasteloccs=3", "tunes Kissat"),
    ("-o", "--preprocess=FILE"), ("-e", "no extension stack"), ("-r", "--check"),
    ("--id", "--version"), ("--range", "--help"), ("--less", "no pager"),
    ("-luby", "--restartint"), ("-var-decay=0.9", "--scorefactor"), ("-cl-lim=3", "--elimclslim"),
    ("-no-pre", "needs --minisat"),
])  # fmt: skip
def test_refusals_give_a_reason(word, reason):
    done = run(*word.split())
    assert done.returncode == 1 and reason in done.err


@pytest.mark.parametrize("options", ["-d 0", "--decisions=5", "-d 5 --symmetry-delay=0"])
def test_decision_limit(options):
    cnf = generate("php", 12)
    done = run("--symmetry=lex", "--symmetry-length=1", *options.split(), cnf, "proof")
    assert (done.returncode, verdict(cnf, "proof")) == (0, "s VERIFIED NO CONCLUSION")


def test_what_is_printed():
    formula = b"p cnf 5 2\n2 0\n-4 0\n"
    assert model_of(run("--partial", input=formula).out) == [2, -4, 0]
    assert run("-q", "--no-status", "--partial", input=formula).out == "v 2 -4 0\n"
    for word in ["--banner", "--build", "--copyright", "--compiler"]:
        assert re.match(r"orbical .* with CaDiCaL [23].*\nCopyright .*\nCompiled", run(word).out)


def test_minisat_writes_the_simplified_formula():
    assert run_as("minisat", "-dimacs=out.cnf", generate("php", 14)).returncode == 0
    assert run("--plain", "-c", "100", "out.cnf").returncode == 20


@pytest.mark.skipif(SANITIZED, reason="a sanitizer needs terabytes of address space")
def test_minisats_memory_limit():
    assert run_as("minisat", "-mem-lim=200", generate("php", 14)).returncode == 20
    wide = write("wide.cnf", "p cnf 9000000 1\n1 9000000 0\n")
    done = run_as("minisat", "-mem-lim=200", "-verb=0", wide, "result")
    assert (done.returncode, done.out) == (0, "INDETERMINATE\n")
    assert Path("result").read_text() == "INDET\n"
