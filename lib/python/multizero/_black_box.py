"""A function on mpmath's numbers, as the compiled part calls it."""
from __future__ import annotations

import inspect
import math
import threading
import traceback
from collections.abc import Callable, Mapping
from types import TracebackType
from typing import Any

from . import _core
from ._errors import InputError
from ._expression import Expression
from ._numbers import from_parts, is_rounded, load_mpmath, to_parts

# mpmath has one precision for all threads.
PRECISION_LOCK = threading.RLock()


def rounded_float_in(f: object) -> float | None:
    """One that the function's own code holds or names, such as 0.1 or 1/3. No cross-check can see that it is rounded."""
    if not inspect.isfunction(f):
        return None
    named = inspect.getclosurevars(f)
    values = [*f.__code__.co_consts, *(f.__defaults__ or ()), *named.nonlocals.values(), *named.globals.values()]
    values += [getattr(math, name) for name in ("pi", "e", "tau") if name in f.__code__.co_names and "math" in f.__code__.co_names]
    numbers = [item for value in values for item in (value if isinstance(value, (list, tuple)) else [value])]
    return next((number for number in numbers if isinstance(number, float) and math.isfinite(number) and is_rounded(number)), None)


class BlackBox:
    def __init__(self, f: Callable[..., Any], derivative: Callable[..., Any] | None, parameters: Mapping[str, Expression], is_complex: bool) -> None:
        self.f = f
        self.derivative = derivative
        self.parameters = parameters
        self.is_complex = is_complex
        self.has_slope = derivative is not None

    def value(self, x: _core.Parts, bits: int) -> _core.Parts | None:
        return self._evaluate(self.f, x, bits)

    def slope(self, x: _core.Parts, bits: int) -> _core.Parts | None:
        return self._evaluate(self.derivative, x, bits) if self.derivative is not None else None

    def _evaluate(self, function: Callable[..., Any], x: _core.Parts, bits: int) -> _core.Parts | None:
        mpmath = load_mpmath()
        with PRECISION_LOCK, mpmath.workprec(bits):
            parameters = {name: mpmath.mpmathify(value) for name, value in self.parameters.items()}
            result = function(from_parts(x, self.is_complex), **parameters)
            if isinstance(result, tuple) and result:
                result = result[0]
            try:
                number = mpmath.mpmathify(result)
            except (TypeError, ValueError, AttributeError):
                number = None
            if not isinstance(number, (mpmath.mpf, mpmath.mpc, mpmath.mp.constant)):
                raise InputError(f"f returned a {type(result).__name__}, where a number is needed")
            return to_parts(+number)

    @staticmethod
    def means_no_value(error: BaseException, trace: TracebackType | None) -> bool:
        """Whether it is mpmath's way to tell of a pole or an overflow, where a search may well look."""
        frames = list(traceback.walk_tb(trace))
        is_mpmaths = bool(frames) and frames[-1][0].f_globals.get("__name__", "").startswith("mpmath")
        return is_mpmaths and isinstance(error, (ArithmeticError, ValueError, load_mpmath().libmp.NoConvergence))
