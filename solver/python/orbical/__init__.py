"""A SAT solver with certified symmetry breaking, behind the interface of PySAT's solvers."""

from ._classes import Classes
from ._core import Error, version
from ._result import Result
from ._solver import Solver

__all__ = ["Classes", "Error", "Result", "Solver"]
__version__: str = version
