from __future__ import annotations

import threading
from decimal import Decimal

from ._core import Engine, Error, Listing


def on_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def _whole(digits: str) -> int:
    """By way of Decimal, as int refuses a text of thousands of digits."""
    return int(Decimal(digits))


class Classes:
    """The iterator that `Solver.classes` returns. It can go on after Ctrl-C."""

    def __init__(self, engine: Engine, listing: Listing) -> None:
        self._engine, self._listing = engine, listing
        self._automorphisms = "0"

    def __iter__(self) -> Classes:
        return self

    def __next__(self) -> list[int]:
        found = self._engine.next_class(self._listing, on_main_thread())
        if found is None:
            if not self._listing.is_complete():
                raise Error("a limit among the options stopped the list")
            raise StopIteration
        model, self._automorphisms = found
        return model

    @property
    def automorphisms(self) -> int:
        """How many elements of the group keep the latest model."""
        return _whole(self._automorphisms)

    @property
    def group_order(self) -> int:
        return _whole(self._listing.group_order())

    @property
    def models(self) -> int:
        """How many models the classes so far hold."""
        return _whole(self._listing.models())
