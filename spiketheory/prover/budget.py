"""How much work may still be done. A unit is about one operation on balls."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from math import inf

BUDGET = 3_000_000


class OutOfBudget(Exception):
    """The units, or the seconds, are spent."""


@dataclass
class Budget:
    limit: float
    deadline: float = inf
    spent: float = 0

    def is_late(self) -> bool:
        return time.monotonic() > self.deadline

    def shrink(self, fraction: float) -> None:
        self.limit = self.spent + (self.limit - self.spent) * fraction

    @contextmanager
    def share(self, fraction: float) -> Iterator[None]:
        """The block ends, in silence, once it has spent this much of what is left."""
        before = self.limit
        self.shrink(fraction)
        try:
            with suppress(OutOfBudget):
                yield
        finally:
            self.limit = before


_ACTIVE: ContextVar[Budget | None] = ContextVar("budget", default=None)


@contextmanager
def limited(units: float = BUDGET, seconds: float | None = None) -> Iterator[Budget]:
    budget = Budget(units, inf if seconds is None else time.monotonic() + seconds)
    token = _ACTIVE.set(budget)
    try:
        yield budget
    finally:
        _ACTIVE.reset(token)


def spend(units: float) -> None:
    if budget := _ACTIVE.get():
        budget.spent += units
        if budget.spent > budget.limit or budget.is_late():
            raise OutOfBudget


def spent() -> float:
    budget = _ACTIVE.get()
    return budget.spent if budget else 0
