"""Writes the 20 benchmarks of the submission, and measures the rules' two conditions."""

import argparse
import shutil
from pathlib import Path

from corpus import Solver, problems_in, run_all
from process import generate
from report import table

MINISAT_LIMIT = 60
OWN_LIMIT = 3600
NEEDED = 10
INSTANCES = [("roster-short", tasks) for tasks in range(60, 160, 10)] + [
    ("roster-tight", tasks) for tasks in range(70, 170, 10)
]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("--seed", type=int, default=0, help="added to each instance's size (0)")
    parser.add_argument("--measure", action="store_true", help="also run orbical and minisat")
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    folder = arguments.out / "cnf"
    folder.mkdir(parents=True, exist_ok=True)
    for family, tasks in INSTANCES:
        print(generate(folder, family, tasks, arguments.seed + tasks))
    if not arguments.measure:
        return 0
    if not shutil.which("minisat"):
        raise SystemExit("--measure needs minisat on the PATH")

    minisat = Solver("minisat", ["minisat", "-verb=0", "{}"], is_peer=True)
    theirs = run_all(folder, arguments.out, [minisat], MINISAT_LIMIT, arguments.jobs)
    ours = run_all(folder, arguments.out, [Solver("orbical", [])], OWN_LIMIT, arguments.jobs)
    pairs = list(zip(ours, theirs, strict=True))
    rows = [[a.formula, a.answer, a.seconds, b.seconds if b.solved else "-"] for a, b in pairs]
    interesting = sum(a.verified and not b.solved for a, b in pairs)
    problems = problems_in(ours + theirs)
    print(table(["Formula", "Answer", "orbical (s)", "MiniSat (s)"], rows), *problems, sep="\n")
    print(f"{interesting} of {len(pairs)} meet both conditions; the rules ask for {NEEDED}")
    return 0 if interesting >= NEEDED and not problems else 1


if __name__ == "__main__":
    raise SystemExit(main())
