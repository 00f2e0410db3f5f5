"""All of these need CakePB, so that CTest shows the file as skipped without it."""

import shutil
from pathlib import Path

import pytest

from conftest import generate, run, write

pytestmark = pytest.mark.skipif(
    not (shutil.which("cake_pb_cnf") and shutil.which("cake_pb")),
    reason="CakePB was skipped, here and in all other tests: it is not on the PATH",
)


@pytest.mark.parametrize("options", [[], ["--all"]])
def test_a_refutation_with_symmetry_breaking(options):
    done = run("--check=cake", "--symmetry-delay=0", *options, generate("php", 7))
    assert done.returncode == 20 and "c CakePB verified" in done.out


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("p cnf 2 1\n1 2 0\n", 10),
        ("min: -2 x1 3 ~x2 -4 ;\n1 x1 1 x2 = 1 ;\n1 x1 2 x2 <= 2 ;\n", 30),
        ("min: 2 x1 3 x2;\n\n1 x1 1 x2>=1;\n", 30),
        ("max: 2 a + 3 b;\na + b <= 1;\n", 30),
        ("min: 1 x1 ;\n1 x1 >= 2 ;\n", 20),
        ("h 1 2 0\n3 -1 -1 0\n2 -2 3 0\n5 -3 0\n7 0\n", 30),
        ("p knf 2 2\nk 2 1 2 0\n-1 0\n", 20),
    ],
)
def test_each_format(text, code):
    done = run("--check=cake", "--symmetry=off", write("in", text), "proof.gz")
    assert done.returncode == code and "c CakePB verified the proof" in done.out, done.err


def test_an_optimum_with_symmetry_breaking():
    done = run("--check=cake", Path(__file__).parents[1] / "examples" / "bins.opb")
    if "cannot read orders" in done.err:
        assert (done.returncode, done.status) == (1, ["s SATISFIABLE"])
        pytest.skip("CakePB was skipped: this build of cake_pb cannot read orders")
    assert done.returncode == 30 and "c CakePB verified the proof" in done.out
