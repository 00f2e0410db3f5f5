"""Measures --threads and --split, --conquer and --join against one thread, with proofs on."""

import argparse
import json
import resource
import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import geometric_mean

from process import BUILD, ORBICAL, Command, plain_copy, run

PARTS = 64
CNFGEN: Command = [BUILD / "venv" / "bin" / "cnfgen", "-q"]
GENERATOR: Command = [BUILD / "orbical-generate"]
# The last four are symmetric. cnfgen's random graphs ignore the seed, so none is used.
FORMULAS = {
    "random-3": (CNFGEN, "--seed 1 randkcnf 3 305 1350"),
    "random-4": (CNFGEN, "--seed 1 randkcnf 4 103 1050"),
    "random-5": (CNFGEN, "--seed 1 randkcnf 5 67 1470"),
    "multipliers-9": (GENERATOR, "multipliers 9"),
    "waerden-3-12": (CNFGEN, "vdw 135 3 12"),
    "dominating-8x8": (CNFGEN, "domset 14 torus 8 8"),
    "triangles-21": (GENERATOR, "triangles.totalizer 21"),
    "triangles-22": (GENERATOR, "triangles.sequential 22"),
}
Row = dict[str, float]


def timed(command: Command, exit_code: int, says: str = "") -> tuple[float, float]:
    """Wall-clock and CPU seconds."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    outcome = run(command)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    if outcome.exit_code != exit_code or says not in outcome.output:
        raise SystemExit(f"{command} gave exit code {outcome.exit_code}: {outcome.output}")
    return outcome.seconds, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def measure_threads(cnf: Path, work: Path, threads: int) -> float:
    proof = work / "threads.pbp"
    seconds, _ = timed([ORBICAL, f"--threads={threads}", cnf, proof], 20)
    proof.unlink()
    return seconds


def measure_parts(cnf: Path, work: Path, cakepb: bool) -> Row:
    folder, proof, kernel = work / "split", work / "joined.pbp", work / "kernel.pbp"
    split, _ = timed([ORBICAL, f"--split={folder}", f"--parts={PARTS}", cnf], 0)
    parts = [
        timed([ORBICAL, f"--conquer={folder}", f"--part={part}"], 0, "is refuted")
        for part in range(PARTS)
    ]
    join, _ = timed([ORBICAL, f"--join={folder}", proof], 20)
    shutil.rmtree(folder)
    check, _ = timed(["veripb", "--cnf", cnf, proof], 0, "s VERIFIED UNSAT")
    row = {
        "split": split,
        "parts_cpu": sum(cpu for _, cpu in parts),
        "longest": max(wall for wall, _ in parts),
        "join": join,
        "check": check,
        "megabytes": proof.stat().st_size / 1e6,
    }
    if cakepb:
        elaborate, _ = timed(["veripb", "--cnf", "-u", "--elaborate", kernel, cnf, proof], 0)
        row["cakepb"] = elaborate + timed(["cake_pb_cnf", cnf, kernel], 0, "s VERIFIED UNSAT")[0]
    return row


def formula(name: str, work: Path) -> Path:
    if name not in FORMULAS:
        return plain_copy(Path(name), work)
    path = work / "input.cnf"
    with path.open("w") as out:
        program, arguments = FORMULAS[name]
        subprocess.run([*program, *arguments.split()], stdout=out, check=True)
    return path


def report(rows: dict[str, Row]) -> None:
    columns = ["one", "two", "split", "parts_cpu", "longest", "join", "check", "megabytes"]
    print("| formula |", " | ".join(columns), "|")
    for name, row in rows.items():
        print(f"| {name} |", " | ".join(f"{row[column]:.2f}" for column in columns), "|")
    ratios = {
        "one thread / two": [r["one"] / r["two"] for r in rows.values()],
        "CPU time of the parts / one thread": [r["parts_cpu"] / r["one"] for r in rows.values()],
        "one thread / (split + longest part + join)": [
            r["one"] / (r["split"] + r["longest"] + r["join"]) for r in rows.values()
        ],
        "checking / CPU time of the parts": [r["check"] / r["parts_cpu"] for r in rows.values()],
    }
    for label, values in ratios.items():
        print(f"{label}: {geometric_mean(values):.2f} ({min(values):.2f} to {max(values):.2f})")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formulas", nargs="*", default=list(FORMULAS), help="names, or CNF files")
    parser.add_argument("--results", type=Path, default=BUILD / "parallel", help="adds to these")
    parser.add_argument("--only", choices=["one", "two", "parts"], help="one of the measurements")
    parser.add_argument("--cakepb", action="store_true", help="also check with CakePB")
    arguments = parser.parse_args()
    arguments.results.mkdir(exist_ok=True)
    rows: dict[str, Row] = {}
    for name in arguments.formulas:
        row = rows[Path(name).name] = {}
        for step in ["one", "two", "parts"]:
            saved = arguments.results / f"{Path(name).name}.{step}.json"
            if not saved.exists() and arguments.only in (None, step):
                with tempfile.TemporaryDirectory() as folder:
                    work = Path(folder)
                    cnf = formula(name, work)
                    figures = (
                        measure_parts(cnf, work, arguments.cakepb)
                        if step == "parts"
                        else {step: measure_threads(cnf, work, 1 if step == "one" else 2)}
                    )
                saved.write_text(json.dumps(figures))
            if saved.exists():
                row.update(json.loads(saved.read_text()))
    if arguments.only is None:
        report(rows)


if __name__ == "__main__":
    main()
