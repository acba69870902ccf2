"""A function on mpmath's numbers, as the compiled part calls it."""
from __future__ import annotations

import math
import sys
import threading
import traceback
from collections.abc import Callable, Mapping
from types import FrameType, TracebackType
from typing import Any

from . import _core
from ._errors import InputError
from ._expression import MAKES_FLOAT, Expression
from ._numbers import from_parts, is_mpmaths, is_rounded, load_mpmath, to_parts

# mpmath has one precision for all threads.
PRECISION_LOCK = threading.RLock()

COMPARISONS = ("__lt__", "__le__", "__gt__", "__ge__", "__eq__", "__ne__")


class BlackBox:
    def __init__(self, f: Callable[..., Any], derivative: Callable[..., Any] | None, parameters: Mapping[str, Expression], is_complex: bool,
                 cause: str) -> None:
        self.cause = cause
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
            result = self._call(function, from_parts(x, self.is_complex))
            if isinstance(result, tuple) and result:
                result = result[0]
            try:
                number = mpmath.mpmathify(result)
            except (TypeError, ValueError, AttributeError):
                number = None
            if not isinstance(number, (mpmath.mpf, mpmath.mpc, mpmath.mp.constant)):
                raise InputError(f"f returned a {type(result).__name__}, where a number is needed")
            return to_parts(+number)

    def _call(self, function: Callable[..., Any], x: Any) -> Any:
        try:
            return function(x, **{name: load_mpmath().mpmathify(value) for name, value in self.parameters.items()})
        except TypeError as error:
            if sys.version_info >= (3, 11):
                error.add_note(f"f was called on mpmath's numbers, since it could not be recorded: {self.cause}")
            raise

    def doubt(self, root: Any, digits: int) -> str | None:
        """A sentence on what may make f another function than the one that is meant."""
        if self.cause == MAKES_FLOAT:
            return "f makes a float of its argument, as math's functions do. Whatever it computes from that has 16 digits at most."
        constant = self._rounded_constant(root, digits)
        return constant and f'f holds a rounded constant near {constant}, which counts as it is; make it inside f, as in mpmath.mpf("0.1").'

    def _rounded_constant(self, near: Any, digits: int) -> str | None:
        """A float, or an mpf with too few digits, that f hands to mpmath beside this point. No cross-check can see that it is rounded."""
        mpmath = load_mpmath()
        bits = math.ceil(digits * math.log2(10))
        with PRECISION_LOCK, mpmath.workprec(bits + 64):
            x = mpmath.mpmathify(near) + (0j if self.is_complex else 0)
            for side in (1, -1):
                # What is the same at two points does not come from x.
                first, second = (self._short_operands(x + side * (abs(x) or 1) / share, bits) for share in (3 * 2**20, 7 * 2**20))
                if first is not None and second is not None:
                    return next((mpmath.nstr(number, 15) for number in first if number in second), None)
        return None

    def _short_operands(self, x: Any, bits: int) -> list[Any] | None:
        """None if f fails there, or another profiler is at work."""
        operands: list[Any] = []

        def listen(frame: FrameType, event: str, _: object) -> None:
            if event == "call" and is_mpmaths(frame) and not is_mpmaths(frame.f_back) and frame.f_code.co_name not in COMPARISONS:
                for argument in frame.f_locals.values():
                    operands.extend(argument if isinstance(argument, (tuple, list)) else [argument])

        if sys.getprofile() is not None:
            return None
        sys.setprofile(listen)
        try:
            self._call(self.f, x)
        except Exception:
            return None
        finally:
            sys.setprofile(None)
        mpmath = load_mpmath()
        parts = [mpmath.mpf(part) for number in operands if isinstance(number, (float, complex, mpmath.mpf, mpmath.mpc))
                 for part in (number.real, number.imag)]
        return [part for part in parts if mpmath.isfinite(part) and part.exp < 0 and part.bc < bits - 4 and is_rounded(part)]

    @staticmethod
    def means_no_value(error: BaseException, trace: TracebackType | None) -> bool:
        """Whether it is mpmath's way to tell of a pole or an overflow, where a search may well look."""
        frames = list(traceback.walk_tb(trace))
        return bool(frames) and is_mpmaths(frames[-1][0]) and isinstance(error, (ArithmeticError, ValueError, load_mpmath().libmp.NoConvergence))
