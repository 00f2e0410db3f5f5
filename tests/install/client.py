"""A user's program: refutes 13 pigeons in 12 holes, with a checked proof in the current folder."""

from importlib.metadata import version
from itertools import combinations

import orbical

pigeons = [range(12 * pigeon + 1, 12 * pigeon + 13) for pigeon in range(13)]
with orbical.Solver(bootstrap_with=pigeons) as solver:
    for hole in zip(*pigeons, strict=True):
        solver.append_formula([-a, -b] for a, b in combinations(hole, 2))
    assert not solver.certify("client.pbp", "client.cnf", check=True)
assert orbical.__version__ == version("orbical")
