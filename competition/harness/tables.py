"""Breaking during the search, beside --symmetry=static, on problems about tables."""

import argparse
import math
import tempfile
from pathlib import Path

from certify import check_officially, check_proof
from process import ORBICAL, orbical, run
from table_problems import by_name

PROBLEMS = [
    "ramsey-3-7-23",
    "girth_five-18-35",
    "square_free-16-34",
    "digraph_girth-15-5",
    "tournament-5-14",
    "turan-9-55",
    "zarankiewicz-11-2-40",
    "zarankiewicz-9-3-50",
    "design-15-5-2",
    "edge_colouring-3-4-11",
    "edge_colouring-3-3-17",
    "quasigroup-5-12",
]


def measure(name: str, folder: Path, arguments: argparse.Namespace) -> float:
    """Prints a row, and returns the gain, which is a lower bound where the static run is cut."""
    formula = by_name(name)
    if arguments.shuffle is not None:
        formula.shuffle(arguments.shuffle)
    cnf, proof = folder / "input.cnf", folder / "proof.pbp"
    cnf.write_text(formula.text())
    outcome, statistics = orbical(cnf, proof, limit=arguments.limit)
    if outcome.exit_code != 20:
        raise SystemExit(f"{name} was not refuted")
    checks = [check_proof(cnf, proof, "UNSAT")]
    checks += [check_officially(cnf, proof)] if arguments.officially else []
    if rejected := [check.detail for check in checks if not check.accepted]:
        raise SystemExit(f"{name}: {rejected[0]}")
    limit = min(arguments.limit, arguments.most_gain * outcome.seconds)
    static = run([ORBICAL, "-q", "--symmetry=static", cnf, proof], limit)
    gain = min(static.seconds, limit) / outcome.seconds
    over = "over " if static.timed_out else ""
    cells = [
        f"`{name}`",
        statistics["table"]["structure"],
        str(statistics["table"]["found_clauses"]),
        f"{outcome.seconds:.1f}",
        " / ".join(f"{check.seconds:.1f}" for check in checks),
        f"{over}{gain:.1f}",
    ]
    print(f"| {' | '.join(cells)} |", flush=True)
    return gain


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", default=PROBLEMS, help="as for table_problems.py")
    parser.add_argument("--limit", type=float, default=120, help="seconds for a run")
    parser.add_argument("--most-gain", type=float, default=30, help="cut the static run there")
    parser.add_argument("--shuffle", type=int, metavar="SEED")
    parser.add_argument("--officially", action="store_true", help="also check with CakePB")
    options = parser.parse_args()
    print("| Problem | Table | Clauses found | Solving (s) | Check (s) | Static / default |")
    print("|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        gains = [measure(name, Path(scratch), options) for name in options.names]
    print(f"\nGeometric mean: {math.prod(gains) ** (1 / len(gains)):.1f}")
