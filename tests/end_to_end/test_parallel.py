import fcntl
import json
import os
import random
import shutil
import signal
import subprocess
from pathlib import Path

import pytest

from conftest import ORBICAL, generate, model_of, run, satisfies, verdict, write

EXAMPLE = Path(__file__).parents[1] / "examples" / "split-1"
REFUTED = "s VERIFIED UNSATISFIABLE"
# Nothing is searched before the split, so that small formulas reach their parts.
AT_ONCE = "--symmetry-delay=0"


def mirrored(seed, clauses, variables=130):
    """Random 3-SAT that stays the same when the variables' order is reversed."""
    draw = random.Random(seed)
    lines = []
    for _ in range(clauses // 2):
        clause = [v * draw.choice([1, -1]) for v in draw.sample(range(1, variables + 1), 3)]
        image = [(variables + 1 - abs(lit)) * (1 if lit > 0 else -1) for lit in clause]
        lines += [" ".join(map(str, [*c, 0])) + "\n" for c in (clause, image)]
    return write(f"{seed}-{clauses}.cnf", f"p cnf {variables + 2} {len(lines)}\n" + "".join(lines))


def unsatisfiable(seed=1):
    return mirrored(seed, 640)


def satisfiable():
    return mirrored(1, 480)


def split(cnf, parts=4, folder="D", *options):
    done = run(f"--split={folder}", f"--parts={parts}", AT_ONCE, *options, cnf)
    assert (done.returncode, done.err) == (0, "")
    return Path(folder)


def hard_split(parts=2):
    return split(generate("php", 20), parts, "D", "--symmetry=off")


def conquer(parts, *options, folder="D"):
    for part in parts:
        done = run(f"--conquer={folder}", f"--part={part}", *options)
        assert (done.returncode, done.status, done.err) == (0, ["s UNKNOWN"], "")
        assert f"c part {part} is refuted" in done.out


def fails(*arguments, saying):
    done = run(*arguments)
    assert (done.returncode, done.status) == (1, [])
    assert saying in done.err


@pytest.mark.parametrize("proof", ["p.pbp", "-"])
def test_threads_write_one_proof(proof):
    cnf = unsatisfiable()
    done = run("--threads=3", AT_ONCE, "--stats=s.json", cnf, proof)
    assert done.returncode == 20
    if proof == "-":
        write("p.pbp", done.out)
    else:
        assert "c 3 threads took" in done.out
    assert verdict(cnf, "p.pbp") == REFUTED
    assert json.loads(Path("s.json").read_text())["lex_symmetries"] == 1
    assert set(os.listdir()) == {cnf.name, "p.pbp", "s.json"}


def test_threads_find_and_check_a_model():
    cnf = satisfiable()
    done = run("--threads=2", AT_ONCE, "--check", cnf)
    assert done.returncode == 10 and "VeriPB verified" in done.out
    assert satisfies(model_of(done.out), cnf) and len(model_of(done.out)) == 133


def test_threads_report_the_group_of_an_easy_formula():
    assert run("--threads=2", "--symmetries=g", generate("php", 4)).returncode == 20
    assert Path("g").read_text().startswith("(")


def test_threads_refute_by_counting():
    cnf = generate("roster-short", 60)
    done = run("--threads=2", "--check", "-t", "60", cnf)
    assert done.returncode == 20


@pytest.mark.parametrize("threads", [1, 2])
def test_the_log_names_one_source_of_the_answer(threads):
    # The stage breaks the board's symmetry, and counting refutes the input.
    done = run(f"--threads={threads}", "--stats=stats", generate("board", 60))
    assert "refuted by counting" in done.out and "answered first" not in done.out
    statistics = json.loads(Path("stats").read_text())
    assert statistics["added_clauses"]["total"] > 0 and statistics["answered_by_stage"]


def test_one_thread_is_the_default():
    cnf = unsatisfiable()
    run(cnf, "a.pbp")
    run("--threads=1", cnf, "b.pbp")
    assert Path("a.pbp").read_bytes() == Path("b.pbp").read_bytes()


@pytest.mark.parametrize("limit", [["-t", "0.3"], ["-c", "6000"]])
def test_threads_obey_limits(limit):
    cnf = generate("php", 20)
    done = run("--threads=2", "--symmetry=off", *limit, cnf, "p.pbp")
    assert (done.returncode, done.status) == (0, ["s UNKNOWN"])
    assert verdict(cnf, "p.pbp") == "s VERIFIED NO CONCLUSION"


def test_parts_in_any_order_from_a_moved_folder():
    cnf = unsatisfiable()
    split(cnf, 5)
    assert len(json.loads(Path("D/split.json").read_text())["parts"]) == 5
    conquer([3, 0])
    write("p.pbp", "an older proof")
    done = run("--join=D", "p.pbp")
    assert (done.returncode, done.status) == (0, ["s UNKNOWN"])
    assert "c 2 of 5 parts are finished\nc missing parts: 1-2,4\n" in done.out
    assert Path("p.pbp").read_text() == "an older proof"

    moved = 'it\'s "moved" $(here)'
    os.rename("D", moved)
    conquer([4], "--threads=2", "--check", folder=moved)
    conquer([2, 1], folder=moved)
    assert run(f"--join={moved}").status == ["s UNSATISFIABLE"]
    assert run(f"--join={moved}", "--check", "p.pbp").returncode == 20
    assert verdict(cnf, "p.pbp") == REFUTED


def test_more_parts_than_cubes():
    cnf = mirrored(2, 330, 60)
    split(cnf, 24)
    parts = json.loads(Path("D/split.json").read_text())["parts"]
    assert len(parts) == 24 and {"cubes": []} in parts
    conquer(range(24))
    assert run("--join=D", "p.pbp").returncode == 20
    assert verdict(cnf, "p.pbp") == REFUTED


def test_a_finished_part_is_not_solved_again():
    split(unsatisfiable())
    conquer([1])
    before = Path("D/parts/1.pbp").stat()
    assert "c part 1 was refuted already" in run("--conquer=D", "--part=1").out
    assert Path("D/parts/1.pbp").stat().st_ino == before.st_ino


def test_several_workers_on_one_part():
    cnf = unsatisfiable()
    split(cnf, 1)
    command = [ORBICAL, "-q", "--conquer=D", "--part=0"]
    workers = [subprocess.Popen(command, stdout=subprocess.DEVNULL) for _ in range(6)]
    assert [worker.wait() for worker in workers] == [0] * 6
    assert os.listdir("D/parts") == ["0.pbp"]
    assert run("--join=D", "--check").returncode == 20


def test_one_model_is_enough():
    cnf = satisfiable()
    split(cnf, 6)
    found = next(d for p in range(6) if (d := run("--conquer=D", f"--part={p}")).returncode)
    assert found.returncode == 10 and satisfies(model_of(found.out), cnf)
    assert run("--conquer=D", "--part=5").returncode == 10
    assert not Path("D/parts/5.pbp").exists()
    done = run("--join=D", "p.pbp")
    assert done.returncode == 10 and satisfies(model_of(done.out), cnf)
    assert verdict(cnf, "p.pbp") == "s VERIFIED SATISFIABLE"

    split(unsatisfiable(), 2, "E")
    shutil.copy("D/model", "E/model")
    fails("--join=E", saying="'E/model' is of another formula")


@pytest.mark.parametrize(
    ("family", "size", "code"), [("php", 30, 20), ("php", 4, 20), ("tseitin-even", 4, 10)]
)
def test_a_decided_formula_is_answered_at_once(family, size, code):
    cnf = generate(family, size)
    assert run("--split=D", cnf, "first.pbp").returncode == code
    assert run("--conquer=D", "--part=63").returncode == code
    assert run("--join=D", "second.pbp").returncode == code
    for proof in ["first.pbp", "second.pbp"]:
        assert verdict(cnf, proof) == (REFUTED if code == 20 else "s VERIFIED SATISFIABLE")


def test_a_part_at_its_limit_is_split_further():
    cnf = unsatisfiable()
    split(cnf, 3)
    conquer([0, 2])
    assert "c part 1 is unfinished" in run("--conquer=D", "--part=1", "-c", "1").out
    assert sorted(os.listdir("D/parts")) == ["0.pbp", "2.pbp"]
    fails("--split=D", "--part=0", saying="part 0 is finished")
    assert "c part 1 is split into parts 3 to 4" in run("--split=D", "--part=1", "--parts=2").out
    fails("--split=D", "--part=1", saying="part 1 has been split already")
    assert "c part 1 is split into parts 3 to 4" in run("--conquer=D", "--part=1").out
    assert run("--split=D", "--part=4", "--parts=2").returncode == 0
    assert "c 2 of 5 parts are finished\nc missing parts: 3,5-6\n" in run("--join=D").out
    conquer([3, 5, 6])
    assert run("--join=D", "p.pbp").returncode == 20
    assert verdict(cnf, "p.pbp") == REFUTED


def test_workers_end_on_a_signal_a_kill_and_a_further_split():
    hard_split(3)
    stopped, killed, retired = (
        subprocess.Popen([ORBICAL, "--conquer=D", f"--part={part}"], stdout=subprocess.PIPE)
        for part in range(3)
    )
    for worker in (stopped, killed, retired):
        assert any(line.startswith(b"c after") for line in worker.stdout)
    stopped.send_signal(signal.SIGTERM)
    killed.kill()
    assert run("--split=D", "--part=2", "--parts=2").returncode == 0
    assert [w.wait(60) for w in (stopped, killed, retired)] == [0, -signal.SIGKILL, 0]
    assert b"s UNKNOWN" in stopped.stdout.read()
    assert b"part 2 has been split further" in retired.stdout.read()
    assert "c missing parts: 0-1,3-4\n" in run("--join=D").out


def flip(path, at):
    data = bytearray(path.read_bytes())
    data[at] ^= 1
    path.write_bytes(data)


DAMAGES = {
    "cut": (lambda part: os.truncate(part, part.stat().st_size // 2), "is cut short"),
    "empty": (lambda part: os.truncate(part, 0), "is cut short"),
    "text": (lambda part: flip(part, 20), "is altered"),
    "seal": (lambda part: flip(part, -55), "is altered"),
    "other part": (lambda part: shutil.copy("D/parts/0.pbp", part), "is foreign"),
    "other split": (lambda part: shutil.copy("E/parts/1.pbp", part), "is foreign"),
}


@pytest.mark.parametrize("damage", DAMAGES)
def test_a_damaged_part_is_named_and_solved_again(damage):
    for seed, folder in [(1, "D"), (2, "E")]:
        split(unsatisfiable(seed), 2, folder)
        conquer([0, 1], folder=folder)
    spoil, cause = DAMAGES[damage]
    spoil(Path("D/parts/1.pbp"))
    fails("--join=D", saying=f"'D/parts/1.pbp' {cause}")
    fails("--join=D", "p.pbp", saying=f"'D/parts/1.pbp' {cause}")
    done = run("--missing=D")
    assert (done.returncode, done.out) == (0, "1\n") and f"'D/parts/1.pbp' {cause}" in done.err
    assert "solving part 1 again" in run("--conquer=D", "--part=1").err
    assert run("--join=D", "--check").returncode == 20


def test_a_damaged_part_can_be_split_further():
    split(unsatisfiable(), 2)
    conquer([0, 1])
    flip(Path("D/parts/1.pbp"), 20)
    assert run("--split=D", "--part=1", "--parts=2").returncode == 0
    assert run("--missing=D").out == "2\n3\n"


def test_a_damaged_model_is_found_again():
    split(satisfiable(), 1)
    assert (run("--conquer=D", "--part=0").returncode, run("--missing=D").out) == (10, "")
    flip(Path("D/model"), 0)
    assert run("--missing=D").out == "0\n"
    assert run("--conquer=D", "--part=0").returncode == run("--join=D").returncode == 10
    # No part stands behind a model that the split itself found.
    assert run("--split=E", generate("tseitin-even", 4)).returncode == 10
    flip(Path("E/model"), 0)
    fails("--missing=E", saying="'E/model' is altered")
    fails("--conquer=E", "--part=0", saying="'E/model' is altered")


@pytest.mark.parametrize("variables", [0, 3])
def test_a_split_without_clauses_waits_for_its_model(variables):
    cnf = write("empty.cnf", f"p cnf {variables} 0\n")
    assert run("--split=D", "--parts=1", "--symmetry-delay=0", cnf).returncode == 0
    assert run("--missing=D").out == "0\n"
    assert run("--conquer=D", "--part=0").returncode == run("--join=D").returncode == 10


@pytest.mark.parametrize("name", ["input.cnf", "stage.pbp", "staged.cnf", "staged.ids"])
def test_an_altered_file_is_named(name):
    split(unsatisfiable(), 1)
    flip(Path("D") / name, -3)
    fails("--conquer=D", "--part=0", "--check", saying=f"'D/{name}' is altered")
    fails("--missing=D", saying=f"'D/{name}' is altered")
    assert os.listdir("D/parts") == []


def test_an_altered_or_newer_manifest_is_refused():
    split(unsatisfiable())
    text = Path("D/split.json").read_text()
    for changed, cause in [
        (text.replace('"refuted": false', '"refuted": true'), "is altered"),
        (text[:-40], "is cut short"),
        (text.replace('"format": 1', '"format": 2'), "has format 2"),
    ]:
        write("D/split.json", changed)
        fails("--join=D", saying=f"'D/split.json' {cause}")


def test_a_part_that_the_checker_rejects_is_not_published():
    split(unsatisfiable(), 1)
    os.mkdir("bin")
    write("bin/veripb", "#!/bin/sh\necho 'no good'\nexit 1\n").chmod(0o755)
    path = f"{Path('bin').resolve()}:{os.environ['PATH']}"
    done = run("--conquer=D", "--part=0", "--check", env={**os.environ, "PATH": path})
    assert done.returncode == 1 and "no good" in done.err
    assert os.listdir("D/parts") == []


def test_a_folder_of_format_1_is_finished_and_joined():
    shutil.copytree(EXAMPLE, "D")
    assert "c 2 of 3 parts are finished\nc missing parts: 3\n" in run("--join=D").out
    conquer([3])
    assert run("--join=D", "p.pbp").returncode == 20
    assert verdict(EXAMPLE / "input.cnf", "p.pbp") == REFUTED


def test_a_split_overwrites_nothing():
    cnf = unsatisfiable()
    os.mkdir("mine")
    write("mine/input.cnf", "precious")
    fails("--split=mine", cnf, saying="'mine' is not empty")
    fails(f"--split={cnf}", cnf, saying="is not a folder")
    fails("--join=mine", saying="is not a split folder")
    fails("--split=mine", "--part=0", saying="is not a split folder")
    assert os.listdir("mine") == ["input.cnf"]
    split(cnf)
    fails("--split=D", cnf, saying="already holds a split")
    fails("--join=D", cnf, saying="will not overwrite")
    fails("--join=D", "D/stage.pbp", saying="will not overwrite")
    with open("D/.lock") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        fails("--split=D", "--part=0", saying="is being split by another process")


def test_a_stopped_split_is_an_error_and_can_be_repeated():
    hard = generate("php", 40)
    fails("--split=D", "--parts=100000", "--symmetry=off", "-t", "0.5", hard, saying="stopped")
    assert not Path("D/split.json").exists()
    split(unsatisfiable())


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--threads=0"], "--threads"),
        (["--threads=2", "--drat", "in.cnf", "p"], "needs a VeriPB proof"),
        (["--parts=2"], "--parts needs --split"),
        (["--part=2"], "--part needs"),
        (["--conquer=D"], "--conquer needs --part"),
        (["--conquer=D", "--part=4"], "has parts 0 to 3"),
        (["--conquer=D", "--part=0", "p.pbp"], "too many files"),
        (["--conquer=D", "--join=D"], "only one of"),
        (["--join=D", "in.cnf", "p.pbp"], "too many files"),
        (["--join=absent"], "'absent' does not exist"),
    ],
)
def test_usage_errors(arguments, cause):
    split(unsatisfiable())
    fails(*arguments, saying=cause)
