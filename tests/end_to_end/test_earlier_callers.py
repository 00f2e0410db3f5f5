"""The command lines that 1.0.0 and 1.1.0 read differently."""

import json
import os
from pathlib import Path

import pytest

from conftest import generate, run, run_as, verdict

REFUTED = "s VERIFIED UNSATISFIABLE"


@pytest.mark.parametrize("name, words", [
    ("orbical", "p.drat"), ("orbical", "p.drup"), ("orbical", "p.lrat"),
    ("cadical", "--no-binary p"), ("kissat", "--no-binary p"),
])  # fmt: skip
def test_check_and_preprocess_keep_the_proof_veripb(name, words):
    cnf, proof = generate("php", 14), words.split()[-1]
    done = run_as(name, "--check", cnf, *words.split())
    assert (done.returncode, verdict(cnf, proof)) == (20, REFUTED)
    assert "c --check keeps the proof VeriPB" in done.out
    assert run_as(name, "--preprocess=out.cnf", cnf, *words.split()).returncode == 0
    assert verdict(cnf, proof) == "s VERIFIED NO CONCLUSION"


@pytest.mark.parametrize("suffix, words", [
    ("gz", "--no-compress"), ("zst", "--no-compress"), ("7z", "--no-compress"), ("7z", ""),
])  # fmt: skip
def test_plain_text_under_an_archives_name(suffix, words):
    cnf = generate("php", 14)
    files = [f"--write-cnf=c.{suffix}", f"--stats=s.{suffix}", "-w", f"r.{suffix}"]
    done = run("--check", *words.split(), *files, cnf, f"p.{suffix}")
    assert (done.returncode, done.err.count("gets plain text")) == (20, 0 if words else 4)
    assert verdict(f"c.{suffix}", f"p.{suffix}") == REFUTED
    assert json.loads(Path(f"s.{suffix}").read_text())["answer"] == "UNSAT"
    assert Path(f"r.{suffix}").read_text() == "s UNSATISFIABLE\n"


@pytest.mark.parametrize("value", ["0", "1", "false", "true"])
def test_statistics_go_to_a_file_named_like_a_switch(value):
    done = run(f"--stats={value}", generate("php", 4))
    assert json.loads(Path(value).read_text())["answer"] == "UNSAT"
    assert ("c variables: 12" in done.out) == (value in ["1", "true"])


def test_a_switch_takes_no_other_files_place():
    run("--stats=s.json", "--stats=1", "--preprocess=1", generate("php", 4))
    assert set(os.listdir()) == {"php.cnf", "s.json"}


@pytest.mark.parametrize("name, words, remedy", [
    ("orbical", "p.drat", "--veripb"),
    ("kissat", "--no-binary p", "--veripb"),
    ("orbical", "p.gz", "--no-compress"),
    ("orbical", "--preprocess=1", "--preprocess=./1"),
    ("cadical", "--stats=1", "--stats=./1"),
    ("orbical", "--symmetry-delay=9 p", "--symmetry-delay=0"),
    ("orbical", "-c 9999", "--symmetry=off"),
    ("MiniSat", "p", "--no-minisat"),
    ("orbical", "/dev/fd/1", "-w -"),
])  # fmt: skip
def test_a_conflict_gets_one_line_that_names_the_old_way(name, words, remedy):
    cnf = generate("php", 4)
    done = run_as(name, cnf, *words.split())
    assert (done.returncode, (done.out + done.err).count(remedy)) == (20, 1)
    done = run_as(name, cnf, *words.replace("--preprocess=1", "").split(), *remedy.split())
    assert done.returncode in [0, 20] and (remedy not in done.out + done.err or "./" in remedy)


def test_the_old_ways():
    cnf = generate("php", 4)
    assert run_as("MiniSat", "--no-minisat", cnf, "proof").status == ["s UNSATISFIABLE"]
    assert verdict(cnf, "proof") == REFUTED
    assert run("-w", "-", "--stats=/dev/fd/1", cnf).status == ["s UNSATISFIABLE"]
    assert run("--preprocess=./1", cnf).returncode == 0
    assert Path("1").read_text().startswith("p cnf")
