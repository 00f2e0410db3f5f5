"""Proved optima within a time limit, beside other solvers. VeriPB checks each of orbical's."""

import argparse
import re
import shlex
import tempfile
from pathlib import Path

from optimum_problems import by_name
from process import ORBICAL, Outcome, run

PROBLEMS = [
    "bins-40-15-55-11",
    "bins-60-20-50-12",
    "bins-35-25-70-13",
    "stock-40-4-14",
    "stock-60-5-15",
    "colouring-55-50-11",
    "colouring-80-30-12",
    "colouring-45-80-13",
    "queens-7",
    "kneser-9-3",
    "covering-8-3-2",
    "covering-10-4-2",
    "covering-9-5-3",
    "covering_code-6-1",
    "covering_code-7-2",
    "code-7-3",
    "code-9-4",
    "code-11-4-3",
    "code-9-4-4",
    "code-4-3-0-4",
    "no_cycles-14-3",
    "no_cycles-12-4",
    "no_cycles-13-3-4",
    "zarankiewicz-9-2",
    "zarankiewicz-7-3",
    "makespan-20-5-10-99-11",
    "makespan-24-8-20-60-12",
    "makespan-17-7-100-500-13",
    "machines-50-30-11",
    "machines-70-40-12",
]


def answer_of(outcome: Outcome) -> str | None:
    """The optimum, or the answer to a problem without one."""
    status = re.search(r"^s (OPTIMUM FOUND|UNSATISFIABLE)", outcome.output, re.MULTILINE)
    if outcome.timed_out or not status:
        return None
    costs = re.findall(r"^o (-?\d+)", outcome.output, re.MULTILINE)
    return str(costs[-1]) if costs else "INF"


def measure(
    path: Path, folder: Path, peers: dict[str, str], arguments: argparse.Namespace
) -> list[bool]:
    """Prints a row, and returns who has proved the optimum."""
    proof, copy = folder / "proof.pbp", folder / "copy.opb"
    own = run([ORBICAL, "-n", f"--write-cnf={copy}", path, proof], arguments.limit)
    if own.exit_code == 1:
        raise SystemExit(f"{path.name}: {own.output}")
    outcomes, check = [own], "-"
    if optimum := answer_of(own):
        checked = run(["veripb", copy, proof])
        bounds = re.search(
            r"^s VERIFIED (UNSAT|BOUNDS (\S+) <= obj <= \2$)", checked.output, re.MULTILINE
        )
        if not bounds:
            raise SystemExit(f"{path.name}: {checked.output}")
        check = f"{checked.seconds:.1f}"
    for command in peers.values():
        outcomes.append(run([*shlex.split(command), copy], arguments.limit + arguments.grace))
    answers = [answer_of(outcome) for outcome in outcomes]
    if len(set(answers) - {None}) > 1:
        print(f"The answers to {path.name} differ: {answers}")
    times = [f"{o.seconds:.1f}" if a else "-" for o, a in zip(outcomes, answers, strict=True)]
    print(f"| `{path.stem}` | {optimum or '-'} | {check} | {' | '.join(times)} |", flush=True)
    return [answer is not None for answer in answers]


def file_of(name: str, folder: Path, shuffle: int | None) -> Path:
    if Path(name).is_file():
        return Path(name).resolve()
    path = folder / f"{name}.opb"
    path.write_text(by_name(name).text(shuffle))
    return path


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "names", nargs="*", default=PROBLEMS, help="files, or as for optimum_problems.py"
    )
    parser.add_argument("--limit", type=float, default=10, help="seconds for a run")
    parser.add_argument("--grace", type=float, default=1, help="more seconds for a peer to start")
    parser.add_argument("--shuffle", type=int, metavar="SEED")
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="it gets the path of an OPB file; see optimum_peers.py",
    )
    options = parser.parse_args()
    commands = dict(peer.split("=", 1) for peer in options.peer)
    print(f"| Problem | Optimum | Check (s) | {' | '.join(['orbical (s)', *commands])} |")
    print("|---" * (4 + len(commands)) + "|")
    with tempfile.TemporaryDirectory() as scratch:
        rows = [
            measure(file_of(name, Path(scratch), options.shuffle), Path(scratch), commands, options)
            for name in options.names
        ]
    print(f"| Proved | | | {' | '.join(str(sum(column)) for column in zip(*rows, strict=True))} |")
