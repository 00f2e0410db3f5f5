import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from conftest import ORBICAL, generate, run, verdict, write

REFUTED = "s VERIFIED UNSATISFIABLE"


def test_an_easy_formula_reports_its_group_only_on_request():
    cnf = generate("php", 5)
    assert "group order" not in run(cnf, "plain").out
    assert run("--stats=stats", "--symmetries=generators", cnf, "asked").returncode == 20
    statistics = json.loads(Path("stats").read_text())
    assert (statistics["group_order"], statistics["answered_by_stage"]) == ("2880", False)
    assert len(Path("generators").read_text().splitlines()) == 7
    assert Path("plain").read_text() == Path("asked").read_text()


@pytest.mark.parametrize(("holes", "mode"), [(4, "auto"), (12, "auto"), (12, "lex")])
def test_a_pipe_gets_one_proof(holes, mode):
    cnf = generate("php", holes)
    done = run(f"--symmetry={mode}", cnf, "-")
    assert done.returncode == 20
    assert verdict(cnf, write("proof", done.out)) == REFUTED


@pytest.mark.parametrize("option", ["--symmetry-length=1", "--symmetry-effort=0"])
def test_a_pipe_streams_before_the_answer(option):
    cnf = generate("php", 25)
    command = [ORBICAL, "--symmetry=lex", option, cnf, "-"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as solver:
        proof = solver.stdout.read(3_000_000)
        solver.terminate()
        proof += solver.stdout.read()
    assert solver.returncode == 0
    assert verdict(cnf, write("proof", proof.decode())) == "s VERIFIED NO CONCLUSION"


def test_no_spool_outlives_a_killed_run():
    cnf = generate("php", 25)
    command = [ORBICAL, "--symmetry=lex", "--symmetry-length=1", cnf, "proof"]
    environment = {**os.environ, "TMPDIR": "."}
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment) as solver:
        while not solver.stdout.readline().startswith("c symmetry stage"):
            assert solver.poll() is None
        open_files = [os.readlink(link) for link in Path(f"/proc/{solver.pid}/fd").iterdir()]
        solver.send_signal(signal.SIGKILL)
    assert any(name.endswith("(deleted)") for name in open_files)
    assert sorted(os.listdir()) == [cnf.name, "proof"]
