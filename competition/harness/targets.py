"""Measures overheads and scaling. Each figure is a ratio of runs made side by side."""

import argparse
import shlex
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import geometric_mean, median

from certify import check_proof, floor_seconds, required
from corpus import load
from process import BUILD, ORBICAL, Statistics, formulas_in, generate, orbical, plain_copy, run

Figures = Iterator[tuple[str, float]]
LARGEST = [("php", 70), ("rphp", 25), ("clqcl", 60), ("count", 22), ("tseitin", 60)]
NO_SEARCH = "--preprocess=/dev/null"


def stage(statistics: Statistics, *names: str) -> float:
    return float(sum(statistics["stages"][name]["seconds"] for name in names))


def paired(first: Callable[[], float], second: Callable[[], float], runs: int = 5) -> float:
    return median(first() / second() for _ in range(runs))


def stage_seconds(*arguments: str | Path) -> Callable[[], float]:
    return lambda: stage(orbical(NO_SEARCH, *arguments)[1], "symmetry")


def refuting_seconds(*arguments: str | Path) -> Callable[[], float]:
    def seconds() -> float:
        outcome = orbical(*arguments, limit=60)[0]
        if outcome.exit_code != 20:
            raise RuntimeError(f"not refuted: {arguments}")
        return outcome.seconds

    return seconds


def checking(scratch: Path) -> Figures:
    proof = scratch / "proof.pbp"
    for count in (50, 100, 200, 400):
        cnf = generate(scratch, "components", count)
        orbical("--symmetry=lex", NO_SEARCH, cnf, proof)
        ratio = median(
            required(check_proof(cnf, proof, "")) / floor_seconds(cnf, proof) for _ in range(3)
        )
        yield f"check / floor, {count} components", ratio
    for order in ("block", "chain"):
        sizes = []
        for copies in (30, 3000):
            cnf = generate(scratch, "copies", copies)
            statistics = orbical("--symmetry=lex", f"--proof-order={order}", NO_SEARCH, cnf, proof)[
                1
            ]
            sizes.append(statistics["proof_bytes"] / statistics["lex_symmetries"])
        yield f"bytes a symmetry at 100 times the order / before, {order}", sizes[1] / sizes[0]
    for family, size in LARGEST:
        cnf = generate(scratch, family, size)
        solving = refuting_seconds(cnf, proof)()
        yield (
            f"seconds to solve and check {family} {size}",
            solving + required(check_proof(cnf, proof, "UNSAT")),
        )


def logging(scratch: Path) -> Figures:
    for family, size in LARGEST:
        cnf = generate(scratch, family, size)
        for mode in ("--symmetry=lex", "--symmetry=auto"):
            ratio = paired(
                stage_seconds(mode, cnf, scratch / "proof.pbp"), stage_seconds(mode, cnf)
            )
            yield f"symmetry stage with proof / without, {family} {size}, {mode}", ratio


def shuffling(scratch: Path) -> Figures:
    for family, size in [
        ("php", 35),
        ("clqcl", 28),
        ("count", 13),
        ("tseitin", 30),
        ("tseitin-random", 1000),
    ]:
        original = generate(scratch, family, size)
        for mode in ("--symmetry=lex", "--symmetry=auto"):
            ratios = [
                paired(
                    refuting_seconds(mode, generate(scratch, family, size, seed)),
                    refuting_seconds(mode, original),
                    3,
                )
                for seed in (1, 2, 3)
            ]
            yield f"shuffled / original, worst of 3, {family} {size}, {mode}", max(ratios)


def scaling(scratch: Path) -> Figures:
    def to_search(*arguments: str | Path) -> tuple[float, int]:
        statistics = orbical("--conflicts=1", "--lucky=0", *arguments)[1]
        return stage(statistics, "parse", "symmetry", "load"), statistics["peak_memory_bytes"]

    for family, sizes in [
        ("php", (60, 129, 278)),
        ("tseitin", (112, 354, 1119)),
        ("random", (23_810, 238_100, 2_381_000)),
    ]:
        files = [generate(scratch, family, size) for size in sizes]
        runs = [[to_search(cnf) for cnf in files] for _ in range(3)]
        for at, step in enumerate(("1 million / 100,000", "10 million / 1 million")):
            yield f"time, {step} clauses, {family}", median(r[at + 1][0] / r[at][0] for r in runs)
            yield f"memory, {step} clauses, {family}", runs[0][at + 1][1] / runs[0][at][1]
    for cnf, label in zip(files[1:], ("1 million", "10 million"), strict=True):
        yield (
            f"time to reach the search / with symmetry off, {label} clauses",
            median(to_search(cnf)[0] / to_search("--symmetry=off", cnf)[0] for _ in range(3)),
        )
        plain = run([BUILD / "plain-cadical", cnf, "100"])
        off = orbical("--conflicts=0", "--lucky=0", "--symmetry=off", cnf)[1]
        yield (
            f"reading and loading / plain CaDiCaL's, {label} clauses",
            stage(off, "parse", "load") / float(plain.output),
        )


def memory(scratch: Path) -> Figures:
    """In lex mode, the symmetric family keeps two solvers."""
    options = ("--symmetry-delay=10", "--conflicts=1500")
    for family, sizes in [("php", (129, 278)), ("random", (238_100, 2_381_000))]:
        for size, label in zip(sizes, ("1 million", "10 million"), strict=True):
            cnf = generate(scratch, family, size)
            plain = run([BUILD / "plain-cadical", cnf, "1500"])
            for mode in ("auto", "lex") if family == "php" else ("auto",):
                ours = orbical(f"--symmetry={mode}", *options, cnf, scratch / "proof")[1]
                yield (
                    f"peak memory with proof / plain CaDiCaL's, {family}, {mode}, {label} clauses",
                    ours["peak_memory_bytes"] / plain.peak_bytes,
                )


def library(_: Path) -> Figures:
    outcomes = [run([BUILD / "library-calls"]) for _ in range(5)]
    if any(outcome.exit_code != 0 for outcome in outcomes):
        raise RuntimeError("library-calls got a wrong answer")
    figures = [[float(word) for word in outcome.output.split()] for outcome in outcomes]
    yield "100,000 easy calls / plain CaDiCaL's", median(ours / plain for ours, plain, _ in figures)
    yield "seconds for PHP(22) behind a selector", median(seconds for _, _, seconds in figures)


def proof_overhead(scratch: Path, formulas: Path, results: Path) -> Figures:
    """On the formulas that took orbical over a second in a corpus run."""
    names = [
        r.formula for r in load(results) if r.solver == "orbical" and r.solved and r.seconds > 1
    ]
    search, check, memory = [], [], []
    proof = scratch / "proof.pbp"
    for name in names:
        cnf = plain_copy(formulas / name, scratch)
        (outcome, logged), (_, plain) = orbical(cnf, proof, limit=60), orbical(cnf, limit=60)
        search.append(stage(logged, "load", "search") / stage(plain, "load", "search"))
        check.append(required(check_proof(cnf, proof, "")) / outcome.seconds)
        memory.append(logged["peak_memory_bytes"] / plain["peak_memory_bytes"])
    yield f"search with proof / without, geometric mean of {len(names)}", geometric_mean(search)
    yield "checking / solving, geometric mean", geometric_mean(check)
    yield "peak memory with proof / without, worst", max(memory)
    yield from memory_for_long_proofs(scratch)


def memory_for_long_proofs(scratch: Path) -> Figures:
    cnf, proof = generate(scratch, "multipliers", 12), scratch / "proof.pbp"
    for conflicts in (20_000, 200_000):
        limit = f"--conflicts={conflicts}"
        (outcome, logged), (_, plain) = orbical(limit, cnf, proof), orbical(limit, cnf)
        if outcome.exit_code != 0:
            raise RuntimeError(f"solved within {limit}, so the proof is too short to measure")
        extra = (logged["peak_memory_bytes"] - plain["peak_memory_bytes"]) / 1e6
        yield f"extra MB of memory for {logged['proof_bytes'] / 1e6:.0f} MB of proof", extra


def against_preprocessor(scratch: Path, formulas: Path, command: list[str]) -> Figures:
    """Whole processes, from reading a formula to writing one. Either is cut off at 10 s."""
    ratios = []
    for formula in formulas_in(formulas):
        cnf = plain_copy(formula, scratch)
        ours = run([ORBICAL, "--symmetry=lex", NO_SEARCH, cnf], 10)
        ratios.append(
            ours.seconds / run([word.replace("{}", str(cnf)) for word in command], 10).seconds
        )
    yield (
        f"symmetry stage / the preprocessor's, geometric mean of {len(ratios)}",
        geometric_mean(ratios),
    )


def main() -> None:
    sections: dict[str, Callable[[Path], Figures]] = {
        "checking": checking,
        "logging": logging,
        "shuffling": shuffling,
        "scaling": scaling,
        "memory": memory,
        "library": library,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--formulas", type=Path, help="a corpus, for the two options below")
    parser.add_argument("--results", type=Path, help="its corpus run: adds the section 'proof'")
    parser.add_argument(
        "--preprocessor", metavar="COMMAND", help="with {} for the formula: adds 'peer'"
    )
    parser.add_argument("--only", nargs="+", choices=[*sections, "proof", "peer"])
    arguments = parser.parse_args()
    if (arguments.results or arguments.preprocessor) and not arguments.formulas:
        parser.error("--results and --preprocessor need --formulas")
    if arguments.results:
        sections["proof"] = lambda s: proof_overhead(s, arguments.formulas, arguments.results)
    if arguments.preprocessor:
        words = shlex.split(arguments.preprocessor)
        sections["peer"] = lambda s: against_preprocessor(s, arguments.formulas, words)
    for name in arguments.only or sections:
        if name not in sections:
            parser.error(f"the section '{name}' needs more options")
        with tempfile.TemporaryDirectory() as scratch:
            for label, value in sections[name](Path(scratch)):
                print(f"| {label} | {value:.2f} |", flush=True)


if __name__ == "__main__":
    main()
