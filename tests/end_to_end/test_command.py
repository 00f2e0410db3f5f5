import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from conftest import ORBICAL, clauses_of, generate, model_of, run, satisfies, verdict, write

EXAMPLES = Path(__file__).parents[1] / "examples"
REFUTED = "s VERIFIED UNSATISFIABLE"


def test_refutation_reports_what_it_found():
    cnf = generate("php", 5)
    done = run("--symmetry-delay=0", cnf, "proof")
    assert (done.returncode, done.status, done.err) == (20, ["s UNSATISFIABLE"], "")
    assert "c group order 2880, 7 generators\nc found 4 x 5 matrix, rows and columns" in done.out
    assert verdict(cnf, "proof") == REFUTED


def test_model_lists_exactly_the_declared_variables():
    cnf = generate("components", 3)
    cnf.write_text(re.sub(r"p cnf \d+", "p cnf 3000", cnf.read_text()))
    done = run("--symmetry=lex", "-v", cnf, "proof")
    model = model_of(done.out)
    assert (done.returncode, done.status) == (10, ["s SATISFIABLE"])
    assert [abs(literal) for literal in model] == [*range(1, 3001), 0]
    assert satisfies(model, cnf)
    assert verdict(cnf, "proof") == "s VERIFIED SATISFIABLE"
    for line in done.out.splitlines():
        assert re.fullmatch(r"[csv]( [!-~]+)+", line) and len(line) < 4096
        assert line.startswith("s ") or not re.search("SATISFIABLE|UNKNOWN", line)


def test_no_variables():
    assert run("-q", input=b"p cnf 0 0\n").out == "s SATISFIABLE\nv 0\n"


@pytest.mark.parametrize("options", [
    "-n", "-v", "-t 50", "--time=50", "-c 100000", "-c100000", "--conflicts=1e5", "--seed=7",
    "--sat",
    "--unsat", "--plain", "--strict", "--relaxed", "-f", "--elim=false", "--no-probe", "--chrono=2",
    "--block --cover --condition --instantiate", "--no-colors", "--symmetry-delay=5", "--quiet=1",
])  # fmt: skip
def test_other_solvers_options_keep_the_proof_valid(options):
    cnf = generate("php", 7)
    assert run(*options.split(), "-", "proof", input=cnf.read_bytes()).returncode == 20
    assert verdict(cnf, "proof") == REFUTED


@pytest.mark.parametrize("options, cause", [
    ("--nonsense", "unknown option '--nonsense'"),
    ("--symmetry=some", "--symmetry needs one of off, lex, auto, static, dynamic, not 'some'"),
    ("-t", "-t needs a number"),
    ("--conflicts=-3", "--conflicts needs a whole number"),
    ("--elim=often", "needs a whole number, true or false"),
    ("--frat=1", "would break the proof"),
    ("--check --lrat", "--check needs a VeriPB proof"),
    ("-verb=0", "needs --minisat"),
    ("a b c", "too many files"),
    ("missing.cnf", "cannot read 'missing.cnf': No such file"),
    (".", "Is a directory"),
    ("- no/such/proof", "cannot write 'no/such/proof'"),
    ("--stats=same - same", "two outputs would go to 'same'"),
])  # fmt: skip
def test_bad_usage_names_its_cause(options, cause):
    done = run(*options.split())
    assert (done.returncode, done.status) == (1, [])
    assert cause in done.err


def test_help_manual_and_man_page_list_the_same_options():
    root = Path(__file__).parents[2]
    options = set(re.findall(r"^ +(?:-., )?(--[a-z-]+)", run("--help").out, re.MULTILINE))
    assert {"--symmetry", "--check", "--proof-order"} <= options
    for page in ["docs/command.md", "docs/orbical.1"]:
        text = (root / page).read_text().replace("\\-", "-")
        assert options <= set(re.findall(r"--[a-z-]+", text)), page
    assert re.fullmatch(r"orbical \d+\.\d+\.\d+\n", run("--version").out)


def test_limits_and_delay():
    cnf = generate("php", 12)
    done = run("--symmetry=off", "-c", "10", cnf, "proof")
    assert (done.returncode, done.status) == (0, ["s UNKNOWN"])
    assert verdict(cnf, "proof") == "s VERIFIED NO CONCLUSION"
    assert run("--symmetry-delay=500", "-c", "400", cnf).returncode == 0
    assert run("--symmetry-delay=300", "-c", "400", cnf).returncode == 20


def test_result_file():
    done = run("-q", "-w", "result", input=b"p cnf 2 1\n-2 0\n")
    assert (done.returncode, done.out) == (10, "")
    assert re.fullmatch(r"s SATISFIABLE\nv -?1 -2 0\n", Path("result").read_text())
    assert run("-q", "-n", input=b"p cnf 1 0\n").out == "s SATISFIABLE\n"


def test_nothing_is_overwritten_without_force():
    cnf = generate("php", 4)
    text = cnf.read_text()
    other = write("other.CNF", text)
    os.link(cnf, "alias")
    for arguments in [(cnf, cnf), (cnf, "alias"), (cnf, other), (f"--preprocess={cnf}", cnf)]:
        done = run(*arguments)
        assert done.returncode == 1 and "-f allows it" in done.err
    with cnf.open() as stream:
        assert run("-", "alias", stdin=stream).returncode == 1
    assert cnf.read_text() == other.read_text() == text
    assert run("-f", other, other).returncode == 20
    assert verdict(cnf, other) == REFUTED


def test_a_bad_input_spares_the_old_proof():
    done = run(write("bad.cnf", "p cnf 1 1\n\nfoo\n"), write("proof", "old"))
    assert (done.returncode, done.err) == (1, "bad.cnf:3: expected a literal, found 'foo'\n")
    assert Path("proof").read_text() == "old"


def test_proof_into_a_pipe():
    cnf = generate("php", 9)
    os.mkfifo("pipe")
    with subprocess.Popen([ORBICAL, "-q", cnf, "pipe"]) as solver:
        Path("proof").write_bytes(Path("pipe").read_bytes())
    assert solver.returncode == 20
    assert verdict(cnf, "proof") == REFUTED
    done = run(cnf, "-")
    assert (done.out, done.err) == (Path("proof").read_text(), "s UNSATISFIABLE\n")


@pytest.mark.parametrize("tool", ["gzip", "bzip2", "xz", "zstd"])
def test_archives_are_known_by_content(tool):
    text = generate("php", 25).read_bytes()
    packed = b"".join(
        subprocess.check_output([tool, "-c"], input=part) for part in (text[:1001], text[1001:])
    )
    name = Path("$(touch injected); x.cnf")
    name.write_bytes(packed)
    assert run("--write-cnf=copy", name, env={"PATH": ""}).returncode == 20
    assert Path("copy").read_bytes() == text
    assert run(input=packed).returncode == 20
    for broken in (packed[:-5], packed[:-200] + bytes(30) + packed[-170:]):
        done = run("--relaxed", input=broken)
        assert done.returncode == 1 and re.match(r"<stdin>:\d+: ", done.err)
    assert f"the {tool} archive is cut short" in run(input=packed[:-5]).err


def test_check_uses_a_clean_copy():
    odd = "\ufeffP CNF\t1 2\r\n1 1 2 0 -1\r\n2 0\r\n-2 0\r\n%\r\n0\r\n".encode("utf-16-le")
    Path("scratch").mkdir()
    done = run("--check", input=odd, env={**os.environ, "TMPDIR": "scratch"})
    assert done.returncode == 20 and "c VeriPB verified the proof" in done.out
    assert done.err.count("warning") == 2
    assert not list(Path("scratch").iterdir())
    assert run("--check", "--write-cnf=clean", "-", "proof", input=odd).returncode == 20
    assert verdict("clean", "proof") == REFUTED


def test_check_gives_no_answer_without_acceptance():
    cnf = generate("php", 4)
    done = run("--check", cnf, env={"PATH": "/nonexistent"})
    assert (done.returncode, done.status) == (1, []) and "veripb is not on the PATH" in done.err
    # The real checker, shown a satisfiable formula in place of the input.
    write("other.cnf", "p cnf 1 1\n1 0\n")
    write("veripb", f'#!/bin/sh\nexec {shutil.which("veripb")} other.cnf "$3"\n').chmod(0o755)
    done = run("--check", cnf, env={"PATH": os.getcwd()})
    assert (done.returncode, done.status) == (1, []) and "VeriPB rejected the proof" in done.err


@pytest.mark.parametrize("mode", ["lex", "auto"])
@pytest.mark.parametrize(
    "family, size", [("components", 4), ("tseitin-even", 6), ("roster-tight", 14)]
)
def test_preprocessed_formula_implies_the_input(mode, family, size):
    cnf = generate(family, size)
    texts = set()
    for order in ["block", "chain", "bigint"]:
        done = run(
            f"--symmetry={mode}", f"--proof-order={order}", "--preprocess=out.cnf", cnf, "proof"
        )
        assert (done.returncode, done.status) == (0, ["s UNKNOWN"])
        texts.add(Path("out.cnf").read_text())
        # The proof so far must give every clause of the output.
        steps = "".join(
            "rup " + "".join(f"1 {'~' * (x < 0)}x{abs(x)} " for x in clause) + ">= 1;\n"
            for clause in clauses_of("out.cnf")
        )
        write("proof", Path("proof").read_text().replace("output NONE", steps + "output NONE"))
        assert verdict(cnf, "proof") == "s VERIFIED NO CONCLUSION"
    assert len(texts) == 1 and cnf.read_text() not in texts
    for phase in ["--phase=0", "--phase=1"]:
        assert satisfies(
            model_of(run("--plain", "--strict", "--lucky=0", phase, "out.cnf").out), cnf
        )


def test_generators_in_cycle_notation():
    run("--symmetries=cycles", input=b"p cnf 3 3\n1 -2 0\n-1 2 3 0\n1 -2 -3 0\n")
    assert Path("cycles").read_text() == "(1 -2)\n"


def keys_of(value):
    if not isinstance(value, dict):
        return {type(value)}
    return {(key, inner) for key, item in value.items() for inner in keys_of(item)}


def test_files_of_format_1_still_hold():
    cnf = EXAMPLES / "pigeonhole.cnf"
    assert verdict(cnf, EXAMPLES / "format-1.pbp") == REFUTED
    run("--symmetry=lex", "--stats=stats", cnf, "proof")
    statistics = json.loads(Path("stats").read_text())
    assert keys_of(json.loads((EXAMPLES / "format-1.json").read_text())) <= keys_of(statistics)
    assert (statistics["answer"], statistics["generators"]) == ("UNSAT", 21)
    assert statistics["proof_bytes"] == Path("proof").stat().st_size
    assert 0 < statistics["stages"]["symmetry"]["proof_bytes"] < statistics["proof_bytes"]
    assert statistics["peak_memory_bytes"] > 1e6
    assert verdict(cnf, "proof") == REFUTED
