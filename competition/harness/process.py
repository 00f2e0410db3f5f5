"""Runs and times programs, never through a shell."""

import contextlib
import json
import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BUILD = ROOT / "build"
ORBICAL = BUILD / "orbical"
ANSWERS = {10: "SAT", 20: "UNSAT"}
SECONDS_TO_STOP = 2

Command = Sequence[str | Path]
Statistics = dict[str, Any]


@dataclass
class Outcome:
    exit_code: int
    seconds: float
    output: str
    timed_out: bool
    peak_bytes: int


def run(command: Command, limit: float = 3600) -> Outcome:
    """At the limit, the program and its children get SIGTERM, and soon after SIGKILL."""
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=output, start_new_session=True
        )

        def send(number: int) -> None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(child.pid, number)

        timers = [
            threading.Timer(limit, send, [signal.SIGTERM]),
            threading.Timer(limit + SECONDS_TO_STOP, send, [signal.SIGKILL]),
        ]
        try:
            for timer in timers:
                timer.start()
            _, status, usage = os.wait4(child.pid, 0)
            seconds = time.perf_counter() - start
        finally:
            for timer in timers:
                timer.cancel()
            send(signal.SIGKILL)
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read().decode(errors="replace")
    return Outcome(child.returncode, seconds, text, seconds > limit, usage.ru_maxrss * 1024)


def orbical(*arguments: str | Path, limit: float = 3600) -> tuple[Outcome, Statistics]:
    """A run that must not fail, with its statistics."""
    with tempfile.NamedTemporaryFile() as statistics:
        outcome = run([ORBICAL, "-q", "-n", f"--stats={statistics.name}", *arguments], limit)
        if outcome.exit_code not in (0, *ANSWERS):
            raise RuntimeError(f"orbical failed on {arguments}: {outcome.output}")
        return outcome, json.loads(Path(statistics.name).read_text() or "{}")


def generate(folder: Path, family: str, size: int, seed: int | None = None) -> Path:
    words = [family, str(size)] + ([] if seed is None else [str(seed)])
    path = folder / f"{'-'.join(words)}.cnf"
    with path.open("w") as out:
        subprocess.run([BUILD / "orbical-generate", *words], stdout=out, check=True)
    return path


def formulas_in(folder: Path) -> list[Path]:
    found = sorted(p for p in folder.rglob("*") if p.is_file() and ".cnf" in p.suffixes)
    if not found:
        raise SystemExit(f"no .cnf files in {folder}")
    return found


def plain_copy(source: Path, folder: Path) -> Path:
    """Unpacked and clean, so that every solver and both checkers can read it."""
    copy = folder / "input.cnf"
    orbical("--symmetry=off", f"--preprocess={copy}", "--", source)
    return copy
