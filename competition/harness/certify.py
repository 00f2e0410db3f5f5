"""Checks answers without trusting the solver."""

import shutil
from dataclasses import dataclass
from pathlib import Path

from process import run

CHECKER_LIMIT = 45_000
WARNING_OF_LIFTING = "Warning: Switching from checked to unchecked deletion."


@dataclass
class Verdict:
    accepted: bool
    seconds: float = 0
    detail: str = ""


def check_model(cnf: Path, solver_output: str) -> Verdict:
    """The formula must have a clause a line, as a plain copy has."""
    lines = solver_output.splitlines()
    model = {word for line in lines if line.startswith("v ") for word in line.split()[1:]} - {"0"}
    if any(f"-{literal}" in model for literal in model):
        return Verdict(False, detail="the model contradicts itself")
    with cnf.open() as clauses:
        for clause in clauses:
            if not clause.startswith("p") and model.isdisjoint(clause.split()):
                return Verdict(False, detail=f"the model falsifies {clause.strip()}")
    return Verdict(True)


def check_proof(cnf: Path, proof: Path, conclusion: str, limit: float = CHECKER_LIMIT) -> Verdict:
    """VeriPB with its default flags. Any warning but that of lifting counts as a rejection."""
    outcome = run(["veripb", "--cnf", cnf, proof], limit)
    output = outcome.output.replace(WARNING_OF_LIFTING, "")
    accepted = f"s VERIFIED {conclusion}" in output and "Warning" not in output
    return Verdict(accepted, outcome.seconds, "" if accepted else outcome.output[:500])


def has_cakepb() -> bool:
    return shutil.which("cake_pb_cnf") is not None


def check_officially(cnf: Path, proof: Path) -> Verdict:
    """The competition's pipeline for a refutation. CakePB exits with 0 on failure too."""
    kernel = proof.with_suffix(".kernel")
    commands: list[list[str | Path]] = [
        ["veripb", "--cnf", "-u", "--elaborate", kernel, cnf, proof]
    ]
    if has_cakepb():
        commands.append(["cake_pb_cnf", cnf, kernel])
    seconds = 0.0
    for command in commands:
        outcome = run(command, CHECKER_LIMIT)
        seconds += outcome.seconds
        if "s VERIFIED UNSAT" not in outcome.output:
            return Verdict(False, seconds, f"{command[0]}: {outcome.output[:500]}")
    return Verdict(True, seconds)


def floor_seconds(cnf: Path, proof: Path) -> float:
    """The time to check the proof's `dom` witnesses alone, with no order."""
    floor = proof.with_suffix(".floor")
    with proof.open() as lines, floor.open("w") as out:
        out.write("pseudo-Boolean proof version 3.0\n")
        for line in lines:
            if line.startswith("dom "):
                out.write(f"red >= 0 :{line.split(':')[1]};\n")
        out.write("output NONE;\nconclusion NONE;\nend pseudo-Boolean proof;\n")
    return required(check_proof(cnf, floor, ""))


def required(verdict: Verdict) -> float:
    if not verdict.accepted:
        raise RuntimeError(f"a proof was rejected: {verdict.detail}")
    return verdict.seconds
