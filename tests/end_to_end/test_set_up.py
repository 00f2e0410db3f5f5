import os
import re
import subprocess
from pathlib import Path

import pytest

from conftest import BUILD, SANITIZED, run, write

ROOT = Path(__file__).parents[2]
pytestmark = pytest.mark.skipif(SANITIZED, reason="the set-up is the same for every build")


def asked_of_apt(release_has, **environment):
    """Runs install.sh where dpkg knows no package, and apt only takes notes."""
    mocks = {
        "dpkg-query": "exit 1",
        "sudo": 'exec "$@"',
        "apt-get": 'echo "$@" >>asked',
        "apt-cache": f'[ "$2" = {release_has} ] && echo "Candidate: 2" || echo "Candidate: (none)"',
    }
    for name, body in mocks.items():
        write(name, f"#!/bin/sh\n{body}\n").chmod(0o755)
    write("asked", "")
    environment = {**os.environ, **environment, "PATH": f"{Path.cwd()}:{os.environ['PATH']}"}
    assert run("build", program=ROOT / "third_party/install.sh", env=environment).returncode == 0
    return Path("asked").read_text().split()


@pytest.mark.parametrize("package", ["libnauty-dev", "libnauty2-dev"])
def test_nauty_is_installed_under_the_releases_name(package):
    assert [word for word in asked_of_apt(package, CXX="false") if "nauty" in word] == [package]


def test_apt_is_asked_for_nothing_that_is_there():
    assert asked_of_apt("libnauty-dev") == []


def refusal(*definitions):
    done = run("-S", ROOT, "-B", "build", *definitions, program="cmake")
    assert done.returncode == 1
    return " ".join(done.err.split())


def test_a_cadical_that_does_not_link_is_explained():
    cache = (BUILD / "CMakeCache.txt").read_text()
    Path("include").symlink_to(re.search("^CADICAL_INCLUDE_DIR:INTERNAL=(.*)", cache, re.M)[1])
    Path("lib").mkdir()
    subprocess.run(["cc", "-c", write("other.c", "int other;\n")], check=True)
    subprocess.run(["ar", "rc", "lib/libcadical.a", "other.o"], check=True)
    message = refusal(f"-DCADICAL_ROOT={Path.cwd()}")
    assert "does not link on this system (undefined" in message
    assert "./configure -fPIC" in message


def test_an_untested_cadical_is_refused():
    Path("include").mkdir()
    Path("lib").mkdir()
    write("include/tracer.hpp", "")
    write("include/cadical.hpp", """#include <cstdio>
        namespace CaDiCaL { struct Solver {
          int solve() { return 10; }
          static const char* version() { return "3.1.0"; }
        }; }""")  # fmt: skip
    subprocess.run(["cc", "-c", "-fPIC", write("other.c", "int other;\n")], check=True)
    subprocess.run(["ar", "rc", "lib/libcadical.a", "other.o"], check=True)
    name = "libcadical.so.3"
    subprocess.run(
        ["cc", "-shared", f"-Wl,-soname,{name}", "-o", f"lib/{name}", "other.o"], check=True
    )
    reason = "is version 3.1.0, whose proofs orbical has not been tested with"
    assert f"libcadical.a {reason}" in refusal(f"-DCADICAL_ROOT={Path.cwd()}")
    message = refusal("-DORBICAL_BACK_END=conda", f"-DCADICAL_CONDA_ROOT={Path.cwd()}")
    assert "shared library in" in message and reason in message
    assert "must be auto, conda or archive" in refusal("-DORBICAL_BACK_END=kissat")
