import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from conftest import BUILD, ORBICAL, SANITIZED, generate, limited, run, verdict, write

OPEN = "s VERIFIED NO CONCLUSION"
SIGNALS = [signal.SIGINT, signal.SIGTERM, signal.SIGXCPU]


def stopped_after(line_start, number, *arguments):
    command = [ORBICAL, *arguments]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as solver:
        while not solver.stdout.readline().startswith(line_start):
            assert solver.poll() is None
        solver.send_signal(number)
        output = solver.stdout.read()
    return solver.returncode, [line for line in output.splitlines() if line.startswith("s ")]


@pytest.mark.parametrize("number", SIGNALS)
def test_signal_during_the_search(number):
    cnf = generate("php", 14)
    assert stopped_after("c read", number, "--symmetry=off", cnf, "proof") == (0, ["s UNKNOWN"])
    assert verdict(cnf, "proof") == OPEN


def test_signal_during_the_symmetry_stage():
    cnf = generate("count", 20)
    assert stopped_after("c read", signal.SIGTERM, cnf, "proof") == (0, ["s UNKNOWN"])
    assert verdict(cnf, "proof") == OPEN


@pytest.mark.parametrize("number", SIGNALS)
def test_signal_while_waiting_for_input(number):
    assert stopped_after("c orbical", number, "-", "proof") == (0, ["s UNKNOWN"])
    assert verdict(generate("php", 3), "proof") == OPEN


def run_with_stalled_input(*arguments, **options):
    reader, writer = os.pipe()
    os.write(writer, b"p cnf 2 2\n1 ")
    done = run("-q", "-t", "0.2", *arguments, stdin=reader, **options)
    os.close(reader)
    os.close(writer)
    return done


def test_time_limit_while_a_read_blocks():
    done = run_with_stalled_input("-", write("proof", "old " * 100))
    assert (done.returncode, done.out) == (0, "s UNKNOWN\n")
    assert verdict(generate("php", 3), "proof") == OPEN


def test_a_forced_end_leaves_no_litter():
    done = run_with_stalled_input("--check", "--stats=stats", env={**os.environ, "TMPDIR": "."})
    assert (done.returncode, done.out, os.listdir()) == (0, "s UNKNOWN\n", [])


@pytest.mark.parametrize("option", ["--preprocess", "--write-cnf"])
def test_an_unwritten_formula_is_an_error(option):
    write("old", "p cnf 0 1\n0\n")
    cnf = generate("php", 60)
    for done in run_with_stalled_input(f"{option}=old"), run("-t", "1e-6", f"{option}=old", cnf):
        assert (done.returncode, done.status) == (1, [])
        assert done.err == "orbical: error: stopped before writing all of old\n"


def test_time_limit_while_the_output_blocks():
    os.mkfifo("unread")
    reader, writer = os.pipe()
    cnf = write("wide.cnf", "p cnf 500000 1\n1 0\n")
    for done in run("-t", "0.1", cnf, "unread"), run("-t", "1", cnf, stdout=writer):
        assert done.returncode == 1 and "stopped before writing all of the output" in done.err
    os.close(reader)
    os.close(writer)


def test_time_limit_around_the_moment_of_the_answer():
    cnf = generate("php", 16)
    start = time.perf_counter()
    run("--symmetry=lex", cnf, "proof")
    whole = time.perf_counter() - start
    for step in range(1, 25):
        done = run("--symmetry=lex", f"--time={whole * step / 20}", cnf, "proof")
        assert (done.returncode, done.status, verdict(cnf, "proof")) in [
            (0, ["s UNKNOWN"], OPEN),
            (20, ["s UNSATISFIABLE"], "s VERIFIED UNSATISFIABLE"),
        ]


def test_time_limit_during_the_check():
    write("veripb", "#!/bin/sh\nexec /bin/sleep 100\n").chmod(0o755)
    done = run("--check", "-t", "1", generate("php", 4), env={"PATH": os.getcwd()})
    assert (done.returncode, done.status) == (0, ["s UNKNOWN"])


@pytest.mark.parametrize("options", [[], ["--symmetry=off"], ["--drat"]])
def test_full_disk(options):
    # Without symmetry breaking, only the failed write can end this search.
    done = run(*options, generate("php", 20), "/dev/full")
    assert (done.returncode, done.status) == (1, ["s UNKNOWN"])
    assert "cannot write '/dev/full': No space left on device" in done.err


@pytest.mark.parametrize("words, out, result", [
    ("php.cnf /dev/full -w result", "", "s UNKNOWN\n"),
    ("php.cnf -w /dev/full", "s UNKNOWN\n", None),
    ("php.cnf --stats=/dev/full", "s UNKNOWN\n", None),
    ("php.cnf /dev/full --threads=2", "s UNKNOWN\n", None),
    ("php.cnf /dev/full --no-status", "", None),
    ("--minisat php.cnf result --write-cnf=/dev/full", "INDETERMINATE\n", "INDET\n"),
    # Here that status would say that the file is written.
    ("php.cnf --preprocess=/dev/full", "", None),
])  # fmt: skip
def test_a_full_disk_leaves_one_status(words, out, result):
    generate("php", 6)
    done = run("-q", *words.split())
    assert (done.returncode, done.out) == (1, out) and "No space left" in done.err
    assert (Path("result").read_text() if Path("result").exists() else None) == result


@pytest.mark.parametrize("script, mishap", [
    ("ulimit -v 16000; exec {veripb} \"$@\"", "ran out of memory"),
    ("kill -KILL $$", "was killed (signal 9)"),
    ("kill -TERM $$", "was killed (signal 15"),
    ("ulimit -c 0; kill -SEGV $$", "crashed (signal 11"),
    ("exit 139", "crashed (signal 11"),
    ("exit 101", "crashed"),
    ("exec {veripb} --cnf no-such-file \"$3\"", "could not read its files"),
    ("exit 0", "ended with exit code 0"),
])  # fmt: skip
def test_a_checker_without_a_verdict_has_rejected_nothing(script, mishap):
    write("veripb", f"#!/bin/sh\n{script.format(veripb=shutil.which('veripb'))}\n").chmod(0o755)
    done = run("--check", generate("php", 4), env={"PATH": os.getcwd()})
    assert (done.returncode, done.status) == (1, ["s UNKNOWN"])
    assert f"VeriPB {mishap}" in done.err and "rejected" not in done.err


def test_file_size_limit():
    done = run(generate("php", 12), "proof", preexec_fn=limited(resource.RLIMIT_FSIZE, 1000))
    assert (done.returncode, done.status) == (1, ["s UNKNOWN"]) and "File too large" in done.err


def test_closed_pipes():
    cnf = generate("php", 12)
    reader, writer = os.pipe()
    os.close(reader)
    for done in [run(cnf, "-", stdout=writer), run(cnf, stdout=writer)]:
        assert done.returncode == 1 and "Broken pipe" in done.err
    os.close(writer)


@pytest.mark.skipif(SANITIZED, reason="a sanitizer needs terabytes of address space")
def test_memory_limits():
    cap = limited(resource.RLIMIT_AS, 1 << 30)
    done = run(input=b"p cnf 2000000000 1\n1 0\n", preexec_fn=cap)
    assert done.returncode == 1 and "more than the limit of 250000000" in done.err
    text = generate("php", 6).read_text().split("\n", 1)[1]
    huge = write("huge.cnf", f"p cnf 200000000 {text.count(chr(10))}\n{text}")
    assert run("--symmetry=lex", huge, "proof", preexec_fn=cap).returncode == 20
    assert verdict("php.cnf", "proof").endswith("UNSATISFIABLE")
    done = run(input=b"p cnf 200000000 1\n1 200000000 0\n", preexec_fn=cap)
    assert (done.returncode, done.status) == (1, ["s UNKNOWN"])
    assert done.err == "orbical: error: out of memory\n"


HUNGRY_CLIENT = """
import ctypes, sys
library = ctypes.CDLL(sys.argv[1])
library.ipasir_init.restype = ctypes.c_void_p
library.orbical_last_error.restype = ctypes.c_char_p
solver = ctypes.c_void_p(library.ipasir_init())
library.orbical_set_option(solver, b"--symmetry=off")
library.orbical_trace_proof(solver, b"proof", b"cnf")
for literal in (1, int(sys.argv[2]), 0):
    library.ipasir_add(solver, literal)
print(library.ipasir_solve(solver), library.orbical_last_error(solver).decode())
library.ipasir_set_terminate(solver, None, None)
library.ipasir_release(solver)
"""


# The smaller formula fits once, but not again for the certified call.
@pytest.mark.parametrize("variable", ["4000000", "200000000"])
@pytest.mark.skipif(SANITIZED, reason="a sanitizer needs terabytes of address space")
def test_library_survives_running_out_of_memory(variable):
    arguments = ["-c", HUNGRY_CLIENT, BUILD / "liborbical.so", variable]
    done = run(*arguments, program=sys.executable, preexec_fn=limited(resource.RLIMIT_AS, 1 << 30))
    assert (done.returncode, done.out, done.err) == (0, "0 out of memory\n", "")
