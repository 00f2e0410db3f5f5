"""--check on threads and on folders. The forgeries have right hashes, so only VeriPB can tell."""

import json
import os
import re
import shutil
from pathlib import Path

import pytest

from conftest import generate, run, verdict, write
from test_parallel import AT_ONCE, EXAMPLE, REFUTED, conquer, fails, split, unsatisfiable
from test_tables import problem

IN_PIECES = ["--join=D", "--check", "--threads=2"]


def crc_of_byte(crc):
    for _ in range(8):
        crc = crc >> 1 ^ 0xC96C5795D7870F42 * (crc & 1)
    return crc


CRC_TABLE = [crc_of_byte(byte) for byte in range(256)]


def crc64(text):
    crc = ones = 2**64 - 1
    for byte in text.encode():
        crc = CRC_TABLE[(crc ^ byte) & 255] ^ crc >> 8
    return f"{crc ^ ones:016x}"


def compact(value):
    return json.dumps(value, separators=(",", ":"))


def manifest():
    return json.loads(Path("D/split.json").read_text())


def forge_manifest(**changes):
    forged = manifest() | changes
    del forged["crc64"]
    for name in forged["files"]:
        text = Path("D", name).read_text()
        forged["files"][name] = {"bytes": len(text), "crc64": crc64(text)}
    write("D/split.json", json.dumps(forged | {"crc64": crc64(compact(forged))}))


def read_part(part):
    """Its text, and how many constraints that numbers."""
    text, seal = Path(f"D/parts/{part}.pbp").read_text().split("% orbical seal")
    return text, int(seal.split()[1], 16)


def forge_part(part, text, constraints):
    hashes = [file["crc64"] for file in manifest()["files"].values()]
    task = crc64(" ".join([*hashes, str(part), compact(manifest()["parts"][part])]))
    seal = f"% orbical seal {task} {constraints:016x} {len(text):016x} {crc64(text)}"
    write(f"D/parts/{part}.pbp", f"{text}{seal} {crc64(seal)}\n")
    assert str(part) not in run("--missing=D").out.split()


def finished(cnf, parts=2):
    split(cnf, parts)
    conquer(range(parts))


def with_veripb(script):
    os.mkdir("bin")
    write("bin/veripb", f'#!/bin/sh\n{script}\nexec {shutil.which("veripb")} "$@"\n').chmod(0o755)
    return os.environ | {"PATH": f"{Path('bin').resolve()}:{os.environ['PATH']}"}


@pytest.mark.parametrize("files", [[], ["p.pbp"], ["p.pbp.gz", "--write-cnf=copy.cnf.xz"]])
def test_threads_are_checked_in_pieces(files):
    cnf = unsatisfiable()
    done = run("--threads=3", "--check", AT_ONCE, cnf, *files)
    assert (done.returncode, done.err) == (20, "")
    assert "c checked in pieces: the stage, 3 of 3 threads, and the cover\n" in done.out
    if files == ["p.pbp"]:
        assert verdict(cnf, "p.pbp") == REFUTED


def test_threads_with_a_table_are_checked_in_pieces():
    done = run("--threads=2", "--check", AT_ONCE, problem("square_free-11-19"), "p.pbp")
    assert done.returncode == 20 and "@f0" in Path("p.pbp").read_text()
    assert "c checked in pieces" in done.out


@pytest.mark.parametrize("order", ["block", "chain"])
def test_a_folder_is_checked_in_pieces(order):
    cnf = unsatisfiable()
    split(cnf, 9, "D", f"--proof-order={order}")
    assert run("--split=D", "--part=3", "--parts=2").returncode == 0
    conquer([0, 1, 2, 4, 5, 6, 7, 8, 9])
    conquer([10], "--threads=2")
    for proof in ([], ["p.pbp"]):
        done = run(*IN_PIECES, *proof)
        assert done.returncode == 20 and "the stage, 10 of 10 parts, and the cover" in done.out
    assert verdict(cnf, "p.pbp") == REFUTED
    assert "in pieces" not in run("--join=D", "--check").out


@pytest.mark.parametrize(
    ("example", "part", "way"),
    [("split-1", 3, "checked in pieces"), ("split-2", 1, "checking in one pass")],
)
def test_older_folders_are_checked(example, part, way):
    shutil.copytree(EXAMPLE.with_name(example), "D")
    conquer([part], "--check")
    assert "VeriPB verified part 0" in run("--conquer=D", "--part=0", "--check-once").out
    done = run(*IN_PIECES)
    assert done.returncode == 20 and f"c {way}" in done.out


@pytest.mark.parametrize(("family", "size", "code"), [("php", 9, 20), ("tseitin-even", 4, 10)])
def test_what_the_split_has_decided_is_checked_whole(family, size, code):
    assert run("--split=D", generate(family, size)).returncode == code
    done = run("--join=D", "--check-once")
    assert done.returncode == code and "c VeriPB verified the proof" in done.out


FORGERIES = {
    "a lemma": lambda text: re.sub(r"^rup( 1 ~?x\d+)+", "rup 1 x1", text, count=1, flags=re.M),
    "other cubes": lambda text: read_part(0)[0],
    "nothing": lambda text: "",
    "an assumption": lambda text: re.sub(r"^rup(.*) :.*", r"a\1;", text, count=1, flags=re.M),
    "an early end": lambda text: "output NONE;\nconclusion NONE;\nend pseudo-Boolean proof;\n",
}


@pytest.mark.parametrize("forgery", FORGERIES)
def test_a_forged_part_is_rejected(forgery):
    finished(unsatisfiable())
    text, constraints = read_part(1)
    forge_part(1, FORGERIES[forgery](text), constraints)
    assert run("--join=D").returncode == 20
    fails(*IN_PIECES, saying="VeriPB, on part 1,")
    fails("--conquer=D", "--part=1", "--check-once", saying="VeriPB, on part 1,")
    assert not Path("D/parts/1.checked").exists()


def test_parts_cannot_each_choose_the_other_half_by_symmetry():
    """Either step is valid after the stage, and the formula has a model."""
    split(write("xor.cnf", "p cnf 2 2\n1 2 0\n-1 -2 0\n"), 2, "D", "--symmetry=off")
    forge_manifest(parts=[{"cubes": [[1]]}, {"cubes": [[-1]]}])
    for part, unit in enumerate(["~x1", "x1"]):
        text = f"red 1 {unit} >= 1 : x1 ~x1 x2 ~x2;\n"
        end = "output NONE;\nconclusion NONE;\nend pseudo-Boolean proof;\n"
        alone = write("alone.pbp", Path("D/stage.pbp").read_text() + text + end)
        assert verdict("xor.cnf", alone) == "s VERIFIED NO CONCLUSION"
        forge_part(part, text, 1)
    assert run("--join=D").returncode == 20
    fails(*IN_PIECES, saying="VeriPB, on part")


def test_a_missing_cube_is_rejected():
    split(unsatisfiable(), 2)
    first, second = manifest()["parts"]
    forge_manifest(parts=[first, {"cubes": second["cubes"][1:]}])
    fails(*IN_PIECES, saying="its cubes do not cover all assignments")


@pytest.mark.parametrize("line", [1, -1], ids=["of the input", "of the stage"])
def test_a_changed_staged_formula_is_rejected(line):
    split(unsatisfiable(), 2)
    clauses = Path("D/staged.cnf").read_text().splitlines()
    clauses[line] = clauses[line].split(" ", 1)[1]
    write("D/staged.cnf", "\n".join(clauses) + "\n")
    forge_manifest()
    fails("--conquer=D", "--part=0", "--check", saying="VeriPB, on the symmetry stage, rejected")
    conquer(range(2), "--check-once")
    fails("--join=D", "--check-once", saying="VeriPB, on the symmetry stage, rejected")


def test_a_forged_found_clause_is_rejected():
    split(problem("square_free-11-19"), 2)
    conquer([0], "--threads=2")
    conquer([1])
    assert "c checked in pieces" in run(*IN_PIECES).out
    text, constraints = read_part(1)
    forge_part(1, re.sub(r"@f0 rup( 1 ~?x\d+)+", "@f0 rup", text), constraints)
    # The search does follow from the empty clause.
    assert "VeriPB verified part 1" in run("--conquer=D", "--part=1", "--check-once").out
    fails("--join=D", "--check-once", saying="VeriPB, on the symmetry stage, rejected")


def test_only_check_once_believes_a_record_and_only_of_that_result():
    finished(unsatisfiable(), 3)
    assert run("--missing=D", "--check-once").out == "0\n1\n2\n"
    for part in (0, 1):
        assert "VeriPB verified part" in run("--conquer=D", f"--part={part}", "--check-once").out
    assert run("--missing=D", "--check-once").out == "2\n"
    assert "the stage, 1 of 3 parts" in run("--join=D", "--check-once").out
    assert "the stage, 3 of 3 parts" in run(*IN_PIECES).out
    forge_part(1, *read_part(0))
    assert run("--missing=D", "--check-once").out == "1\n2\n"
    fails("--join=D", "--check-once", saying="VeriPB, on part 1,")
    fails("--check-once", "D/input.cnf", saying="--check-once needs --conquer")


def test_a_checker_that_is_killed_leaves_the_proof_to_one_pass():
    finished(unsatisfiable())
    done = run(*IN_PIECES, env=with_veripb('[ "$1" = --cnf ] || kill -KILL $$'))
    assert done.returncode == 20 and "c checking in one pass: VeriPB gave no verdict" in done.out


def test_a_stop_ends_every_checker():
    finished(unsatisfiable())
    stops = with_veripb("echo $$ >>checkers; kill -TERM $PPID; exec sleep 100")
    done = run(*IN_PIECES, env=stops)
    assert (done.returncode, done.status) == (0, ["s UNKNOWN"])
    assert not any(Path("/proc", pid).exists() for pid in Path("checkers").read_text().split())


@pytest.mark.skipif(not shutil.which("cake_pb_cnf"), reason="CakePB is not on the PATH")
def test_cakepb_gets_the_joined_proof():
    split(unsatisfiable(), 2)
    conquer([0], "--check=cake")
    conquer([1])
    env = with_veripb('echo "$@" >>calls')
    assert run("--join=D", "--check=cake", "--threads=2", env=env).returncode == 20
    (call,) = Path("calls").read_text().splitlines()
    assert "--elaborate" in call
