from collections.abc import Iterable
from typing import SupportsIndex

version: str

class Error(RuntimeError): ...

class Engine:
    def __init__(self, options: str, /) -> None: ...
    def add(self, clause: Iterable[SupportsIndex], /) -> int: ...
    def solve(
        self,
        assumptions: Iterable[SupportsIndex],
        interruptible: bool,
        budget: int,
        handles_signals: bool,
        /,
    ) -> int: ...
    def certify(
        self,
        assumptions: Iterable[SupportsIndex],
        proof: bytes,
        cnf: bytes,
        check: bool,
        handles_signals: bool,
        /,
    ) -> int: ...
    def set_interrupted(self, interrupted: bool, /) -> None: ...
    def witness(self) -> list[int]: ...
    def variables(self) -> int: ...
    def clauses(self) -> int: ...
