"""Runs a folder of formulas: orbical with every answer certified, beside other solvers."""

import argparse
import json
import shlex
import tempfile
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass
from pathlib import Path

from certify import check_model, check_proof
from process import ANSWERS, ORBICAL, formulas_in, plain_copy, run
from report import cactus_plot, table


@dataclass
class Solver:
    name: str
    words: list[str]
    is_peer: bool = False


@dataclass
class Result:
    formula: str
    solver: str
    limit: float
    answer: str
    seconds: float
    verified: bool = False
    check_seconds: float = 0
    error: str = ""

    @property
    def solved(self) -> bool:
        return self.answer != "UNKNOWN" and not self.error


def solve(solver: Solver, name: str, cnf: Path, limit: float) -> Result:
    proof = cnf.with_suffix(".pbp")
    if solver.is_peer:
        outcome = run([word.replace("{}", str(cnf)) for word in solver.words], limit)
    else:
        outcome = run([ORBICAL, "-q", *solver.words, cnf, proof], limit)
    answer = "UNKNOWN" if outcome.timed_out else ANSWERS.get(outcome.exit_code, "UNKNOWN")
    result = Result(name, solver.name, limit, answer, outcome.seconds)
    if outcome.exit_code not in (0, *ANSWERS) and not (solver.is_peer and outcome.timed_out):
        result.error = f"exit code {outcome.exit_code}: {outcome.output[-300:]}"
    elif answer != "UNKNOWN" and not solver.is_peer:
        verdict = check_proof(cnf, proof, "SAT" if answer == "SAT" else "UNSAT")
        result.check_seconds = verdict.seconds
        if verdict.accepted and answer == "SAT":
            verdict = check_model(cnf, outcome.output)
        result.verified, result.error = verdict.accepted, verdict.detail
    return result


def load(folder: Path) -> list[Result]:
    """A line that an interruption cut short is run again."""
    journal = folder / "results.jsonl"
    lines = journal.read_text().splitlines() if journal.exists() else []
    return [Result(**json.loads(line)) for line in lines if line.endswith("}")]


def run_all(
    formulas: Path, out: Path, solvers: list[Solver], limit: float, jobs: int
) -> list[Result]:
    """All solvers take a formula in turn, so that a slow spell of the machine hits them alike."""
    out.mkdir(parents=True, exist_ok=True)
    done = {(r.formula, r.solver): r for r in load(out) if r.limit == limit}
    names = [str(path.relative_to(formulas)) for path in formulas_in(formulas)]
    wanted = [(name, solver.name) for name in names for solver in solvers]
    lock = threading.Lock()

    def take(name: str) -> None:
        missing = [solver for solver in solvers if (name, solver.name) not in done]
        if not missing:
            return
        with tempfile.TemporaryDirectory() as scratch:
            cnf = plain_copy(formulas / name, Path(scratch))
            for solver in missing:
                result = solve(solver, name, cnf, limit)
                with lock, (out / "results.jsonl").open("a") as journal:
                    journal.write("\n" + json.dumps(asdict(result)))
                    done[name, solver.name] = result
                    count = sum(key in done for key in wanted)
                    print(
                        f"[{count}/{len(wanted)}] {name} {solver.name}: {result.answer} "
                        f"{result.seconds:.2f} s {result.error}",
                        flush=True,
                    )

    with ThreadPoolExecutor(jobs) as pool:
        list(pool.map(take, names))
    return [done[key] for key in wanted]


def problems_in(results: list[Result]) -> list[str]:
    problems = [f"{r.formula} {r.solver}: {r.error}" for r in results if r.error]
    satisfiable = {r.formula for r in results if r.answer == "SAT"}
    refuted = {r.formula for r in results if r.answer == "UNSAT"}
    return problems + [f"{name}: the solvers disagree" for name in sorted(satisfiable & refuted)]


def summarise(results: list[Result], solvers: list[Solver], limit: float, out: Path) -> str:
    rows = []
    times = {}
    for solver in solvers:
        own = [r for r in results if r.solver == solver.name]
        times[solver.name] = [r.seconds for r in own if r.solved]
        par2 = sum(r.seconds if r.solved else 2 * limit for r in own) / len(own)
        checks = (
            ["-", "-"]
            if solver.is_peer
            else [sum(r.verified for r in own), max(r.check_seconds for r in own)]
        )
        rows.append([solver.name, len(times[solver.name]), par2, *checks])
    cactus_plot(times, limit, out / "cactus.png")
    text = table(["Solver", "Solved", "PAR-2 (s)", "Verified", "Longest check (s)"], rows)
    first = {r.formula for r in results if r.solver == solvers[0].name and r.solved}
    for r in results:
        if r.solved and r.formula not in first:
            text += f"\nOnly {r.solver} solves {r.formula} ({r.seconds:.2f} s)."
    return text + "\n"


def named_solver(text: str, is_peer: bool) -> Solver:
    name, separator, words = text.partition("=")
    if not separator or (is_peer and "{}" not in words):
        raise SystemExit(f"expected NAME=WORDS, with {{}} for a peer's formula: {text}")
    return Solver(name, shlex.split(words), is_peer)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "formulas", type=Path, help="a folder, searched for .cnf files, packed or not"
    )
    parser.add_argument("out", type=Path, help="the folder for results; a run resumes from it")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each formula (10)")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument(
        "--config",
        action="append",
        default=[],
        metavar="NAME=OPTIONS",
        help="orbical with other options, besides the default and --symmetry=off",
    )
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        metavar="NAME=COMMAND",
        help="another solver; {} stands for the formula; it must exit with 10 or 20",
    )
    arguments = parser.parse_args()
    solvers = [Solver("orbical", []), Solver("orbical --symmetry=off", ["--symmetry=off"])]
    solvers += [named_solver(text, False) for text in arguments.config]
    solvers += [named_solver(text, True) for text in arguments.peer]
    results = run_all(arguments.formulas, arguments.out, solvers, arguments.limit, arguments.jobs)
    summary = summarise(results, solvers, arguments.limit, arguments.out)
    (arguments.out / "summary.md").write_text(summary)
    problems = problems_in(results)
    print(summary, *problems, sep="\n")
    return 1 if problems else 0


if __name__ == "__main__":
    raise SystemExit(main())
