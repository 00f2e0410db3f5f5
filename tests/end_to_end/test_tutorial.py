"""Follows the tutorial and the README, as a newcomer would."""

import os
import re
import shlex
import sys
from pathlib import Path

from conftest import ORBICAL, run, write

ROOT = Path(__file__).parents[2]
TUTORIAL = (ROOT / "docs" / "tutorial.md").read_text()
PROGRAMS = {"orbical": ORBICAL, "python3": sys.executable, "veripb": "veripb"}


def follow(page):
    sessions = "".join(re.findall(r"```console\n(.*?)```", page, re.DOTALL))
    steps = [step.splitlines() for step in sessions.split("$ ")[1:]]
    for command, *shown in steps:
        words, _, target = command.partition(" >")
        program, *arguments = shlex.split(words)
        done = run(*arguments, program=PROGRAMS[program], env={**os.environ, "MPLBACKEND": "agg"})
        assert done.returncode in (0, 10, 20, 30), done.err
        assert set(shown) <= set(done.out.splitlines()), done.out
        if target:
            write(target, done.out)
    return len(steps)


def test_each_command_prints_what_the_page_shows():
    for name, source in re.findall(r"`(\w+\.py)`:\n\n```python\n(.*?)```", TUTORIAL, re.DOTALL):
        write(name, source)
    assert follow(TUTORIAL) > 10 and Path("party.png").read_bytes().startswith(b"\x89PNG")


def test_so_do_those_of_the_readme():
    Path("tests").symlink_to(ROOT / "tests")
    assert follow((ROOT / "README.md").read_text().replace("$ build/", "$ ")) == 3
