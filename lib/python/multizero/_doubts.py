"""Listens to what a black box hands to mpmath. No cross-check can see that a constant is rounded, or a float that has levelled out."""
from __future__ import annotations

import math
import sys
from collections.abc import Iterator
from decimal import Decimal
from types import FrameType
from typing import Any

from ._black_box import BlackBox
from ._numbers import is_mpmaths, is_rounded, load_mpmath
from ._precision import precision_turn

COMPARISONS = ("__lt__", "__le__", "__gt__", "__ge__", "__eq__", "__ne__")
TO_FLOAT = ("__float__", "__complex__")

Calls = list[tuple[str, list[Any]]]


def doubt_on(box: BlackBox, root: Any, digits: int) -> str | None:
    """A sentence on what may make f another function than the one that is meant."""
    mpmath = load_mpmath()
    bits = math.ceil(digits * math.log2(10))
    with precision_turn(), mpmath.workprec(bits + 64):
        x = mpmath.mpmathify(root) + (0j if box.is_complex else 0)
        for side in (1, -1):
            first, second = (calls_at(box, x + side * (abs(x) or 1) / (share * 2**20), more_bits) for share, more_bits in ((3, 0), (7, 64)))
            if first is None or second is None:
                continue
            if any(name in TO_FLOAT for name, _ in first):
                return "f makes a float of one of its numbers, as math's functions do. Whatever it computes from that has 16 digits at most."
            # What is the same at two points and precisions is neither computed from x nor made for this call.
            for constant in rounded_among(first, bits) & rounded_among(second, bits):
                return f'f holds a rounded constant near {mpmath.nstr(constant, 15)}, which counts as it is; make it inside f, as in mpmath.mpf("0.1").'
            break
    return None


def calls_at(box: BlackBox, x: Any, more_bits: int) -> Calls | None:
    """The names and arguments of f's own calls to mpmath. None if f fails there, or a profiler is at work."""
    calls: Calls = []

    def listen(frame: FrameType, event: str, _: object) -> None:
        if event != "call" or not is_mpmaths(frame) or frame.f_back is None or frame.f_code.co_name in COMPARISONS:
            return
        if not str(frame.f_back.f_globals.get("__name__")).startswith(("mpmath", "sympy")):
            calls.append((frame.f_code.co_name, list(frame.f_locals.values())))

    if sys.getprofile() is not None:
        return None
    with load_mpmath().extraprec(more_bits):
        sys.setprofile(listen)
        try:
            box.call(box.f, x)
        except Exception:
            return None
        finally:
            sys.setprofile(None)
    return calls


def reals_in(value: Any) -> Iterator[Any]:
    mpmath = load_mpmath()
    if isinstance(value, (complex, mpmath.mpc)):
        yield from (value.real, value.imag)
    elif isinstance(value, (float, Decimal, mpmath.mpf)):
        yield value
    elif isinstance(value, (list, tuple, mpmath.matrix)) or type(value).__name__ == "ndarray":
        for item in getattr(value, "flat", value):
            yield from reals_in(item)
    elif type(value).__name__ == "Float":
        yield mpmath.mpmathify(value)


def rounded_among(calls: Calls, bits: int) -> set[Any]:
    """Those with fewer bits than these. A whole mpf is more likely exact, as a factorial is."""
    mpmath = load_mpmath()
    found = set()
    for number in reals_in([arguments for _, arguments in calls]):
        exact = mpmath.mpf(str(number) if isinstance(number, Decimal) else number)
        is_short = isinstance(number, Decimal) or (exact.bc < bits - 4 and (isinstance(number, float) or exact.exp < 0))
        if mpmath.isfinite(exact) and is_short and is_rounded(number):
            found.add(exact)
    return found
