"""What the process inherits: streams, signals and the environment."""

import fcntl
import json
import os
import re
import select
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from conftest import BUILD, ORBICAL, SANITIZED, generate, model_of, run, verdict, write

REFUTED = "s VERIFIED UNSATISFIABLE"


def closing(*descriptors):
    return lambda: [os.close(descriptor) for descriptor in descriptors]


@pytest.mark.parametrize("closed", [(1,), (2,), (0, 1, 2)])
def test_closed_streams_spare_the_proof(closed):
    cnf = generate("php", 6)
    warned = write("warned.cnf", cnf.read_text().replace("p cnf 30", "p cnf 29"))
    assert run("--check", warned, "proof", preexec_fn=closing(*closed)).returncode == 20
    assert verdict(cnf, "proof") == REFUTED


def test_closed_streams_cannot_be_used():
    done = run(generate("php", 4), "-", preexec_fn=closing(1))
    assert done.returncode == 1 and "that stream is closed" in done.err
    done = run("-", "proof", preexec_fn=closing(0))
    assert done.returncode == 1 and "Bad file descriptor" in done.err


def test_streams_that_do_not_block():
    from_test, to_solver = os.pipe()
    from_solver, to_test = os.pipe()
    size = fcntl.fcntl(to_test, fcntl.F_SETPIPE_SZ, 4096)
    for descriptor in from_test, to_test:
        os.set_blocking(descriptor, False)
    with subprocess.Popen([ORBICAL], stdin=from_test, stdout=to_test) as solver:
        # The first line shows that the solver is about to read, and there is nothing yet.
        select.select([from_solver], [], [])
        with pytest.raises(subprocess.TimeoutExpired):
            solver.wait(0.1)
        os.read(from_solver, size)
        os.write(to_test, b"\n" * size)
        os.write(to_solver, b"p cnf 50000 1\n1 0\n")
        for descriptor in from_test, to_solver, to_test:
            os.close(descriptor)
        with pytest.raises(subprocess.TimeoutExpired):
            solver.wait(0.2)
        with open(from_solver) as stream:
            output = stream.read()
    assert solver.returncode == 10 and len(model_of(output)) == 50001
    assert "c read 50000 variables" in output


@pytest.mark.parametrize(
    "name", ["/dev/fd/1", "/proc/self/fd/1", "link", "log", "/dev/fd/2", "/dev/fd/{}"]
)
def test_an_appended_log_keeps_its_contents(name):
    Path("link").symlink_to("/dev/stdout")
    with write("log", "old\n").open("a") as log:
        streams = {"/dev/fd/2": {"stderr": log}, "/dev/fd/{}": {"pass_fds": [log.fileno()]}}
        command = [ORBICAL, f"--stats={name.format(log.fileno())}", generate("php", 4)]
        assert subprocess.run(command, **streams.get(name, {"stdout": log})).returncode == 20
    old, new = Path("log").read_text().split("\n", 1)
    assert (old, json.loads(new)["answer"]) == ("old", "UNSAT")


def started(*arguments, **options):
    solver = subprocess.Popen(
        [ORBICAL, *arguments], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, **options
    )
    assert solver.stdout.readline().startswith("c orbical")
    return solver


@pytest.mark.parametrize("number, code", [(signal.SIGHUP, 0), (signal.SIGKILL, -signal.SIGKILL)])
def test_no_signal_leaves_temporary_files(number, code):
    with started("--check", env={**os.environ, "TMPDIR": "."}) as solver:
        solver.send_signal(number)
        assert solver.wait() == code
    assert os.listdir() == []


@pytest.mark.parametrize("number", [signal.SIGHUP, signal.SIGCHLD])
def test_ignored_signals_do_not_stop_it(number):
    with started("--check", preexec_fn=lambda: signal.signal(number, signal.SIG_IGN)) as solver:
        solver.send_signal(number)
        solver.communicate(generate("php", 5).read_text())
    assert solver.returncode == 20


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGXCPU])
def test_other_ignored_signals_stop_it(number):
    arguments = ["--symmetry=off", generate("php", 20)]
    with started(*arguments, preexec_fn=lambda: signal.signal(number, signal.SIG_IGN)) as solver:
        solver.send_signal(number)
        try:
            assert solver.communicate(timeout=60)[0].endswith("s UNKNOWN\n")
        finally:
            solver.kill()


@pytest.mark.parametrize("limit", [["-t", "0.1"], ["--minisat", "-cpu-lim=0.1"]])
def test_limits_work_with_all_signals_blocked(limit):
    def block():
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())

    assert run(*limit, "--symmetry=off", generate("php", 20), preexec_fn=block).returncode == 0


def test_check_in_an_odd_environment():
    cnf = generate("php", 4)
    Path("veripb").mkdir()
    odd = {**os.environ, "TMPDIR": "", "PATH": f"{Path.cwd()}:{os.environ['PATH']}"}
    assert run("--check", cnf, env=odd).returncode == 20
    done = run("--check", cnf, env={**os.environ, "TMPDIR": "missing"})
    assert done.returncode == 1 and "temporary file in 'missing' (TMPDIR)" in done.err


CADICAL_VARIABLES = {
    "CADICAL_FRAT": "1",
    "CADICAL_CHECKFROZEN": "1",
    "CADICAL_VERIPB": "1",
    "CADICAL_API_TRACE": "no/such/trace",
    "CADICAL_LIDRUP_TRACE": "lidrup",
}


@pytest.mark.parametrize("options", [[], ["--unsat", "--lrat"], ["--sat", "--drat"], ["--plain"]])
def test_cadicals_harmful_variables_are_ignored(options):
    cnf = generate("php", 6)
    assert run(*options, cnf, "usual").returncode == 20
    harmful = {**CADICAL_VARIABLES, "CADICAL_ELIM": "often"}
    done = run(*options, cnf, "proof", env={**os.environ, **harmful, "CADICAL_ROOT": "/usr"})
    warned = re.findall(r"warning: (\w+) is ignored", done.err)
    assert (done.returncode, sorted(warned)) == (20, sorted(harmful))
    assert Path("proof").read_bytes() == Path("usual").read_bytes()
    assert not Path("lidrup").exists()


@pytest.mark.parametrize("variable, words, like", [
    ("CADICAL_BINARY=0", "", "--no-binary"),
    ("CADICAL_PHASE=false", "", "--phase=0"),
    ("CADICAL_BINARY=0", "--binary", ""),
    ("CADICAL_STABILIZEONLY=0", "--sat", "--sat"),
])  # fmt: skip
def test_cadicals_safe_variables_count_below_the_options(variable, words, like):
    cnf = generate("php", 7)
    done = run("--drat", *words.split(), cnf, "proof", env=dict([variable.split("=")]))
    assert (done.returncode, done.err) == (20, "")
    run("--drat", *like.split(), cnf, "expected")
    assert Path("proof").read_bytes() == Path("expected").read_bytes()


HOST = """
import ctypes, os, resource, signal, sys
library = ctypes.CDLL(sys.argv[1])
library.ipasir_init.restype = ctypes.c_void_p
library.orbical_last_error.restype = ctypes.c_char_p
solver = ctypes.c_void_p(library.ipasir_init())
for number in signal.SIGPIPE, signal.SIGXFSZ:
    signal.signal(number, signal.SIG_DFL)
for word in open("php.cnf").read().split()[4:]:
    library.ipasir_add(solver, int(word))
trace = lambda proof: library.orbical_trace_proof(solver, proof.encode(), b"/dev/null")
exec(sys.argv[2])
answer = library.ipasir_solve(solver)
assert not signal.sigpending() and not signal.pthread_sigmask(signal.SIG_BLOCK, [])
print(answer, library.orbical_last_error(solver).decode(), file=sys.stderr)
"""


@pytest.mark.skipif(SANITIZED, reason="Python cannot load a sanitized library")
@pytest.mark.parametrize("setting, outcome", [
    ("r, w = os.pipe(); trace(f'/dev/fd/{w}'); os.close(r)", "Broken pipe"),
    ("resource.setrlimit(resource.RLIMIT_FSIZE, (99, 99)); trace('proof')", "File too large"),
    ("os.close(1); trace('proof'); ctypes.CDLL(None).write(1, b'noise', 5)", None),
])  # fmt: skip
def test_the_library_spares_its_host(setting, outcome):
    cnf = generate("php", 6)
    environment = {**os.environ, **CADICAL_VARIABLES}
    done = run(
        "-c", HOST, BUILD / "liborbical.so", setting, program=sys.executable, env=environment
    )
    assert done.returncode == 0
    if outcome:
        assert done.err.startswith("0 cannot write") and outcome in done.err
    else:
        assert (done.err, verdict(cnf, "proof")) == ("20 \n", REFUTED)


@pytest.mark.skipif(SANITIZED, reason="the host has no sanitizer")
def test_a_hosts_own_nauty_is_never_called():
    # Both what the library calls and what nauty calls within itself.
    names = ["sparsenauty", "nauty", "nauty_freedyn", "doref", "orbjoin", "refine_sg"]
    write("own.c", "".join(f"void {name}(void) {{ __builtin_trap(); }}\n" for name in names))
    subprocess.run(["cc", "-shared", "-fPIC", "-o", "own.so", "own.c"], check=True)
    # Rotations are all the symmetry there is, and only nauty finds those.
    clauses = [f"{v + 1} {(v + 1) % 7 + 1} -{(v + 3) % 7 + 1} 0\n" for v in range(7)]
    write("php.cnf", "p cnf 7 7\n" + "".join(clauses))
    setting = (
        "trace('proof'); import atexit;"
        "atexit.register(lambda: print('libnauty' in open('/proc/self/maps').read()))"
    )
    environment = {**os.environ, "LD_PRELOAD": "./own.so", "ORBICAL_OPTIONS": "--symmetry-delay=0"}
    done = run(
        "-c", HOST, BUILD / "liborbical.so", setting, program=sys.executable, env=environment
    )
    assert (done.returncode, done.out, done.err) == (0, "True\n", "10 \n")
    assert verdict("php.cnf", "proof") == "s VERIFIED SATISFIABLE"


def hosted(setting, **variables):
    arguments = ["-c", HOST, BUILD / "liborbical.so", setting]
    return run(*arguments, program=sys.executable, env={**os.environ, **variables})


@pytest.mark.skipif(SANITIZED, reason="Python cannot load a sanitized library")
def test_the_library_takes_cadicals_variables_and_plain_names():
    cnf = generate("php", 6)
    hosted("trace('usual')", ORBICAL_OPTIONS="")
    hosted("trace('phase.7z')", ORBICAL_OPTIONS="--phase=0")
    hosted("trace('plain.gz')", ORBICAL_OPTIONS="--no-compress", CADICAL_PHASE="0")
    assert Path("usual").read_text() != Path("phase.7z").read_text() == Path("plain.gz").read_text()
    assert verdict(cnf, "plain.gz") == REFUTED


# It hands the real CLP a cost that one of its assertions forbids.
SPOILER = """
#include <dlfcn.h>
#include <stdio.h>
#define ADD_COLUMNS "_ZN8ClpModel10addColumnsEiPKdS1_S1_PKiS3_S1_"
typedef void Call(void*, int, void*, void*, double*, void*, void*, void*);
Call spoil __asm__(ADD_COLUMNS);
void spoil(void* model, int count, void* low, void* up, double* costs, void* a, void* b, void* c) {
  if (count > 0) costs[0] = 1e30;
  fclose(fopen("spoiled", "w"));
  ((Call*)dlsym(dlopen("libClp.so", RTLD_NOW), ADD_COLUMNS))(model, count, low, up, costs, a, b, c);
}
"""


@pytest.mark.skipif(SANITIZED, reason="the host has no sanitizer")
def test_an_assertion_in_clp_spares_the_host():
    subprocess.run(["cc", "-shared", "-fPIC", "-o", "spoil.so", write("s.c", SPOILER)], check=True)
    # Pigeons with five holes each: no symmetry is left, and counting needs the linear program.
    subprocess.run([Path(sys.executable).with_name("cnfgen"), "-q", "--seed", "1", "-o", "php.cnf",
                    "php", "glrd", "19", "18", "5"], check=True)  # fmt: skip
    done = hosted("trace('proof')", LD_PRELOAD="./spoil.so", ORBICAL_OPTIONS="--symmetry-delay=0")
    assert (done.returncode, done.err, Path("spoiled").exists()) == (0, "20 \n", True)
    assert verdict("php.cnf", "proof") == REFUTED
