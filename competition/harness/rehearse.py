"""Rehearses the competition's pipeline on a folder: run.sh, VeriPB's elaboration, CakePB."""

import argparse
import tempfile
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from certify import Verdict, check_model, check_officially, has_cakepb
from process import ANSWERS, ROOT, formulas_in, plain_copy, run

STATUS_LINES = {10: "s SATISFIABLE", 20: "s UNSATISFIABLE", 0: "s UNKNOWN"}


def rehearse(formula: Path, limit: float) -> str:
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        # The checkers get a plain file just as it is, as in the competition.
        cnf = plain_copy(formula, scratch)
        given = formula.resolve() if formula.suffix == ".cnf" else cnf
        outcome = run([ROOT / "competition/run.sh", given, scratch], limit)
        status = [line for line in outcome.output.splitlines() if line.startswith("s ")]
        answer = ANSWERS.get(outcome.exit_code, "UNKNOWN")
        if status != [STATUS_LINES.get(outcome.exit_code)]:
            verdict = Verdict(
                False, detail=f"exit code {outcome.exit_code}: {outcome.output[-300:]}"
            )
        elif answer == "UNSAT":
            verdict = check_officially(given, scratch / "proof.out")
        else:
            verdict = check_model(cnf, outcome.output) if answer == "SAT" else Verdict(True)
    result = answer if verdict.accepted else "FAILED"
    print(
        f"{formula}: {result}, solved in {outcome.seconds:.2f} s, checked in "
        f"{verdict.seconds:.2f} s {verdict.detail}",
        flush=True,
    )
    return result


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("formulas", type=Path)
    parser.add_argument("--limit", type=float, default=5000, help="seconds for each formula (5000)")
    parser.add_argument("--jobs", type=int, default=1)
    arguments = parser.parse_args()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = Counter(
            pool.map(lambda f: rehearse(f, arguments.limit), formulas_in(arguments.formulas))
        )
    checkers = "VeriPB and CakePB" if has_cakepb() else "VeriPB alone: cake_pb_cnf is not installed"
    print(
        f"{results['SAT']} models checked, {results['UNKNOWN']} unsolved, {results['FAILED']} "
        f"failed, {results['UNSAT']} refutations accepted by {checkers}"
    )
    return 1 if results["FAILED"] else 0


if __name__ == "__main__":
    raise SystemExit(main())
