"""A function on mpmath's numbers, as the compiled part calls it."""
from __future__ import annotations

import sys
import traceback
from collections.abc import Callable, Mapping
from types import TracebackType
from typing import Any

from . import _core
from ._errors import InputError
from ._expression import Expression
from ._numbers import from_parts, is_mpmaths, load_mpmath, to_parts
from ._precision import precision_turn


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
        with precision_turn(), mpmath.workprec(bits):
            result = self.call(function, from_parts(x, self.is_complex))
            if isinstance(result, tuple) and result:
                result = result[0]
            try:
                number = mpmath.mpmathify(result)
            except (TypeError, ValueError, AttributeError):
                number = None
            if not isinstance(number, (mpmath.mpf, mpmath.mpc, mpmath.mp.constant)):
                raise InputError(f"f returned a {type(result).__name__}, where a number is needed")
            return to_parts(+number)

    def call(self, function: Callable[..., Any], x: Any) -> Any:
        try:
            return function(x, **{name: load_mpmath().mpmathify(value) for name, value in self.parameters.items()})
        except TypeError as error:
            if sys.version_info >= (3, 11):
                error.add_note(f"f was called on mpmath's numbers, since it could not be recorded: {self.cause}")
            raise

    @staticmethod
    def means_no_value(error: BaseException, trace: TracebackType | None) -> bool:
        """Whether it is mpmath's way to tell of a pole or an overflow, where a search may well look."""
        frames = list(traceback.walk_tb(trace))
        return bool(frames) and is_mpmaths(frames[-1][0]) and isinstance(error, (ArithmeticError, ValueError, load_mpmath().libmp.NoConvergence))
