"""submit.sh on a Slurm of mocks. .ci/slurm runs it on a real one."""

import os
import subprocess
from pathlib import Path

import pytest

from conftest import verdict, write
from test_parallel import REFUTED, conquer, flip, satisfiable, split, unsatisfiable

SBATCH = """
job=$(($(ls "$JOBS" | wc -l) + 1))
mkdir "$JOBS/$job"
cat >"$JOBS/$job/script"
printf '%s\\n' ${SBATCH_ARRAY_INX:+"--array=$SBATCH_ARRAY_INX"} "$@" >"$JOBS/$job/words"
echo "$job;cluster"
"""


class Job:
    def __init__(self, folder):
        self.folder = folder
        words = (folder / "words").read_text().splitlines()
        self.options = words[: words.index("/dev/stdin")]
        self.arguments = words[len(self.options) + 1 :]

    def values(self, option):
        return [word.split("=", 1)[1] for word in self.options if word.startswith(f"{option}=")]

    def run(self, task=0):
        names = {"SLURM_ARRAY_JOB_ID": self.folder.name, "SLURM_ARRAY_TASK_ID": str(task)}
        command = ["sh", self.folder / "script", *self.arguments]
        subprocess.run(command, cwd=self.values("--chdir")[0], env=os.environ | names, check=True)


@pytest.fixture
def submit(monkeypatch, tmp_path):
    def submit(*words, config=""):
        mocks = {
            "sbatch": SBATCH,
            "scontrol": f"echo '{config}'",
            "scancel": f'echo "$@" >"{tmp_path}/cancelled"',
        }
        for name, body in mocks.items():
            write(name, f"#!/bin/sh\n{body}\n").chmod(0o755)
        subprocess.run(["D/submit.sh", *words], check=True)
        return [Job(folder) for folder in sorted((tmp_path / "jobs").iterdir())]

    os.mkdir("jobs")
    monkeypatch.setenv("JOBS", str(tmp_path / "jobs"))
    monkeypatch.setenv("PATH", f"{tmp_path}:{os.environ['PATH']}")
    return submit


def test_a_damaged_part_is_submitted_again(submit):
    cnf = unsatisfiable()
    split(cnf, 3)
    conquer(range(3))
    flip(Path("D/parts/1.pbp"), 20)
    array, join = submit()
    assert (array.values("--array"), join.values("--dependency")) == (["1"], ["afterany:1"])
    array.run(1)
    join.run()
    assert verdict(cnf, "D/proof.pbp") == REFUTED
    (join,) = submit()[2:]
    assert join.values("--array") == join.values("--dependency") == []


def test_the_tasks_check_their_parts_and_the_join_the_rest(submit, monkeypatch, capfd):
    cnf = unsatisfiable()
    split(cnf, 3)
    conquer([0])
    conquer([1], "--check-once")
    monkeypatch.setenv("ORBICAL_OPTIONS", "--seed=1 --check")
    array, join = submit()
    assert array.values("--array") == ["0,2"]
    array.run(0)
    array.run(2)
    join.run()
    log = capfd.readouterr().out
    assert "c VeriPB verified part 0\n" in log and "c VeriPB verified part 2\n" in log
    assert "c checked in pieces: the stage, 0 of 3 parts, and the cover\n" in log
    assert Path("D/result.txt").read_text() == "s UNSATISFIABLE\n"
    assert verdict(cnf, "D/proof.pbp") == REFUTED


@pytest.mark.parametrize("words", ["--array=0-63%8", "--array 0-63%8", "-a 0-9%8", "-a0-9%8", ""])
def test_a_throttle_holds_for_all_parts_and_not_for_the_join(submit, monkeypatch, words):
    split(unsatisfiable(), 6)
    if not words:
        monkeypatch.setenv("SBATCH_ARRAY_INX", "0-63%8")
    jobs = submit("-J", "a b", *words.split(), "--time=5", config="MaxArraySize = 4")
    assert [job.values("--array") for job in jobs] == [["0-3%8"], ["0-1%8"], []]
    assert [job.values("--dependency") for job in jobs] == [[], ["afterany:1"], ["afterany:1:2"]]
    assert all(job.options[2:6] == ["-J", "a b", "--time=5", "--parsable"] for job in jobs)


@pytest.mark.parametrize("config", [
    "MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=4,defer",
    "MaxArraySize = 4\nSchedulerParameters = max_array_tasks=100",
])  # fmt: skip
def test_arrays_keep_to_the_clusters_limits(submit, config):
    split(unsatisfiable(), 14)
    conquer([1, 8, 9, 10, 11, 12])
    arrays = [(job.arguments[1], *job.values("--array")) for job in submit(config=config)[:-1]]
    assert arrays == [("0", "0,2-3"), ("4", "0-3"), ("12", "1")]


def test_a_model_cancels_every_array(submit):
    split(satisfiable(), 6)
    *arrays, join = submit(config="MaxArraySize = 2")
    for array in arrays:
        for task in range(2):
            array.run(task)
    assert Path("cancelled").read_text() == "--state=PENDING 1 2 3\n"
    join.run()
    assert Path("D/result.txt").read_text().startswith("s SATISFIABLE\n")
