"""mpmath has one precision for all threads, so those that set it take turns."""
from __future__ import annotations

import contextlib
import os
import sys
import threading
from collections.abc import Iterator

from ._numbers import load_mpmath

lock = threading.RLock()
# The thread whose turn it is, and the precision that it found.
holder: tuple[int, int] | None = None


@contextlib.contextmanager
def precision_turn() -> Iterator[None]:
    """Within it, this thread may change mpmath's precision."""
    global holder
    context = load_mpmath().mp
    with lock:
        outer = holder
        try:
            holder = outer or (threading.get_ident(), context.prec)
            yield
        finally:
            holder = outer


def await_import() -> None:
    """A child would wait for ever for an import that another thread has begun."""
    if sys.modules.get("mpmath") is not None:
        load_mpmath()


def end_turn_in_child() -> None:
    """Only the thread that forked lives on in a child, and even that one may never come back to end its turn."""
    global lock, holder
    if holder is not None and holder[0] != threading.get_ident():
        load_mpmath().mp.prec = holder[1]
    lock, holder = threading.RLock(), None


os.register_at_fork(before=await_import, after_in_child=end_turn_in_child)
