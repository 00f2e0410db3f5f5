"""Times --count on published lists, and beside nauty's geng and a loop in PySAT."""

import argparse
import shutil
import subprocess
import tempfile
import time
from itertools import combinations
from pathlib import Path

from pysat.solvers import Solver  # type: ignore[import-untyped]

from process import ORBICAL, run
from table_problems import by_name

PUBLISHED = {
    "triangle_free-10": 12172,
    "ramsey-3-5-10": 313,
    "ramsey-3-6-17": 7,
    "ramsey-4-4-17": 1,
    "regular-12-3": 94,
    "steiner-13": 2,
    "latin-6": 12,
    "triangle_free-11": 105071,
    "triangle_free-12": 1262180,
}
GENG = {f"triangle_free-{n}": ["-t", str(n)] for n in (10, 11, 12)}
GENG["regular-12-3"] = ["-d3", "-D3", "12"]


def nauty_tool(name: str) -> str | None:
    return shutil.which(name) or shutil.which(f"nauty-{name}")


def count(name: str, classes: int, folder: Path) -> tuple[float, int]:
    """The seconds and the peak memory."""
    cnf = folder / "input.cnf"
    cnf.write_text(by_name(name).text())
    outcome = run([ORBICAL, "--count", cnf])
    if f"c classes {classes}\n" not in outcome.output:
        raise SystemExit(f"{name}: {outcome.output}")
    return outcome.seconds, outcome.peak_bytes


def blocking_loop(points: int, labelg: str) -> tuple[float, int]:
    """All triangle-free graphs by blocking clauses, and then their canonical forms."""
    start = time.perf_counter()
    cnf = by_name(f"triangle_free-{points}")
    columns = [cnf.subset(*pair) for pair in sorted(combinations(range(points), 2), key=max)]
    lines = []
    with Solver(name="cadical153", bootstrap_with=cnf.clauses) as solver:
        for model in solver.enum_models():
            bits = "".join("01"[model[edge - 1] > 0] for edge in columns) + "00000"
            six_each = (int(bits[at : at + 6], 2) for at in range(0, len(columns), 6))
            lines.append("".join(chr(63 + value) for value in (points, *six_each)) + "\n")
    forms = subprocess.run([labelg, "-q"], input="".join(lines), text=True, capture_output=True)
    return time.perf_counter() - start, len(set(forms.stdout.split()))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=list(PUBLISHED))
    geng, label_graphs = nauty_tool("geng"), nauty_tool("labelg")
    print("| Problem | Classes | Time (s) | Memory (MB) | Over geng |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        for problem in parser.parse_args().names:
            seconds, peak = count(problem, PUBLISHED[problem], Path(scratch))
            peer = run([geng, "-u", *GENG[problem]]) if geng and problem in GENG else None
            ratio = f"{seconds / peer.seconds:.1f}" if peer else ""
            row = f"`{problem}` | {PUBLISHED[problem]} | {seconds:.2f} | {peak / 1e6:.0f} | {ratio}"
            print(f"| {row} |", flush=True)
        if label_graphs:
            of_loop, found = blocking_loop(7, label_graphs)
            own, _ = count("triangle_free-7", found, Path(scratch))
            print(f"\nPySAT's loop over orbical, on triangle_free-7: {of_loop / own:.0f}")
