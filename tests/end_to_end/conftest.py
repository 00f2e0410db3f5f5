import os
import resource
import signal
import subprocess
import sys
from pathlib import Path

import pytest

BUILD = Path(os.environ["ORBICAL_BUILD"])
ORBICAL = BUILD / "orbical"
SANITIZED = bool(os.environ.get("ORBICAL_SANITIZE"))
UNCHECKED_DELETION = "Warning: Switching from checked to unchecked deletion."

sys.path.append(str(Path(__file__).parents[2] / "competition" / "harness"))

# Under nohup it is ignored, and the solver would keep it so.
signal.signal(signal.SIGHUP, signal.SIG_DFL)


def run(*arguments, program=ORBICAL, **options):
    if "stdin" not in options:
        options.setdefault("input", b"")
    options.setdefault("stdout", subprocess.PIPE)
    done = subprocess.run([program, *arguments], stderr=subprocess.PIPE, timeout=120, **options)
    done.out = (done.stdout or b"").decode("ascii")
    done.err = done.stderr.decode(errors="replace")
    done.status = [line for line in done.out.splitlines() if line.startswith("s ")]
    return done


def run_as(name, *arguments, **options):
    if not Path(name).exists():
        Path(name).symlink_to(ORBICAL)
    return run(*arguments, program=f"./{name}", **options)


def limited(kind, amount):
    return lambda: resource.setrlimit(kind, (amount, amount))


def verdict(cnf, proof, lifted=False):
    """Only a lifted proof may draw a warning, that of unchecked deletion."""
    done = run("--cnf", cnf, proof, program="veripb")
    warnings = done.err.replace(UNCHECKED_DELETION, "").strip() if lifted else done.err
    assert done.returncode == 0 and not warnings, done.out + done.err
    return done.status[0]


def model_of(output):
    return [
        int(w) for line in output.splitlines() if line.startswith("v ") for w in line.split()[1:]
    ]


def clauses_of(cnf):
    return [[int(w) for w in line.split()[:-1]] for line in Path(cnf).read_text().splitlines()[1:]]


def satisfies(model, cnf):
    return all(set(model) & set(clause) for clause in clauses_of(cnf))


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def generate(family, size):
    path = Path(f"{family}.cnf")
    path.write_bytes(run(family, str(size), program=BUILD / "orbical-generate").stdout)
    return path


def write(name, text):
    Path(name).write_text(text)
    return Path(name)
