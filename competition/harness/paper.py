"""The paper's experiment: logging time, proof size and checking time of the symmetry part."""

import argparse
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from certify import check_proof, floor_seconds, required
from process import generate, orbical
from report import Points, scaling_plots, table

FAMILIES = {
    "php": [10, 20, 30, 45, 70],
    "rphp": [5, 8, 12, 18, 25],
    "clqcl": [12, 18, 27, 40, 60],
    "count": [7, 10, 13, 16, 22],
    "tseitin-even": [8, 15, 25, 40, 60],
}
ORDERS = ["block", "chain", "bigint"]
FULL_DEPTH = ["--symmetry=lex", "--symmetry-length=1000000", "--preprocess=/dev/null"]


@dataclass
class Measurement:
    family: str
    size: int
    variables: int
    order: str
    checking: float
    logging: float = 0
    proof_bytes: int = 0


def measure(family: str, sizes: list[int], limit: float, scratch: Path) -> list[Measurement]:
    """An order that passes the limit is left out from then on."""
    measurements = []
    orders = list(ORDERS)
    proof = scratch / "proof.pbp"
    for size in sizes:
        cnf = generate(scratch, family, size)
        for order in list(orders):
            runs = [orbical(*FULL_DEPTH, f"--proof-order={order}", cnf, proof)[1] for _ in range(3)]
            verdict = check_proof(cnf, proof, "", limit)
            if verdict.seconds > limit:
                orders.remove(order)
                continue
            variables = runs[0]["variables"]
            logging = median(run["stages"]["symmetry"]["seconds"] for run in runs)
            measurements.append(
                Measurement(
                    family,
                    size,
                    variables,
                    order,
                    required(verdict),
                    logging,
                    runs[0]["proof_bytes"],
                )
            )
            if order == "block":
                measurements.append(
                    Measurement(family, size, variables, "floor", floor_seconds(cnf, proof))
                )
        print(f"{family} {size} done", flush=True)
    return measurements


def tabulate(measurements: list[Measurement]) -> str:
    by_key = {(m.family, m.size, m.order): m for m in measurements}
    rows = []
    for floor in (m for m in measurements if m.order == "floor"):
        found = [by_key.get((floor.family, floor.size, order)) for order in ORDERS]
        rows.append(
            [
                f"{floor.family} {floor.size}",
                " / ".join(f"{m.logging:.3f}" if m else "-" for m in found),
                " / ".join(f"{m.proof_bytes / 1e6:.2f}" if m else "-" for m in found),
                " / ".join(f"{m.checking:.2f}" if m else "-" for m in found),
                floor.checking,
                by_key[floor.family, floor.size, "block"].checking / floor.checking,
            ]
        )
    header = [
        "Formula",
        "Stage with proof (s)",
        "Proof (MB)",
        "Check (s)",
        "Floor (s)",
        "Block / floor",
    ]
    return f"Three figures are for {' / '.join(ORDERS)}.\n\n" + table(header, rows)


def plot(measurements: list[Measurement], path: Path) -> None:
    def series(family: str, order: str, field: str) -> Points:
        own = (m for m in measurements if (m.family, m.order) == (family, order))
        return [(m.variables, getattr(m, field)) for m in own if getattr(m, field) > 0]

    fields = {
        "stage with proof (s)": "logging",
        "proof (bytes)": "proof_bytes",
        "checking (s)": "checking",
    }
    scaling_plots(
        {
            label: {
                family: {order: series(family, order, field) for order in [*ORDERS, "floor"]}
                for family in FAMILIES
            }
            for label, field in fields.items()
        },
        path,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path)
    parser.add_argument("--limit", type=float, default=30, help="seconds for one check (30)")
    parser.add_argument("--sizes", type=int, default=5, help="how many sizes of each family (5)")
    arguments = parser.parse_args()
    arguments.out.mkdir(parents=True, exist_ok=True)
    measurements = []
    with tempfile.TemporaryDirectory() as scratch:
        for family, sizes in FAMILIES.items():
            measurements += measure(
                family, sizes[: arguments.sizes], arguments.limit, Path(scratch)
            )
    text = tabulate(measurements)
    (arguments.out / "paper.md").write_text(text)
    plot(measurements, arguments.out / "scaling.png")
    print(text)


if __name__ == "__main__":
    main()
