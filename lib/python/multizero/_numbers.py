"""Numbers on their way in and out, none of which loses a digit unasked."""
from __future__ import annotations

import decimal
import importlib
import math
import numbers
from dataclasses import dataclass
from decimal import Decimal
from types import FrameType
from typing import Any

from . import _core
from ._errors import InputError


def load_mpmath() -> Any:
    return importlib.import_module("mpmath")


def keeping_digits(name: str) -> Any:
    """Decimal's method, which by itself would round to the 28 digits of its context."""
    def method(self: Real, *others: Any) -> Any:
        if any(isinstance(other, (float, complex)) for other in others):
            return getattr(type(others[0] + 0.0)(self), name)(*others)
        digits = max(len(number.as_tuple().digits) for number in (self, *others) if isinstance(number, Decimal))
        with decimal.localcontext() as context:
            context.prec = max(context.prec, digits)
            result = getattr(Decimal, name)(self, *others)
        return Real(result) if isinstance(result, Decimal) else result
    return method


class Real(Decimal):
    """A real result: a Decimal with all its digits, which mpmath takes too.

    Its operators, sqrt, exp and logarithms keep as many digits as it has, unless the other number is a float.
    """

    __slots__ = ()

    __add__, __radd__, __sub__, __rsub__ = map(keeping_digits, ("__add__", "__radd__", "__sub__", "__rsub__"))
    __mul__, __rmul__, __truediv__, __rtruediv__ = map(keeping_digits, ("__mul__", "__rmul__", "__truediv__", "__rtruediv__"))
    __pow__, __rpow__, __neg__, __pos__, __abs__ = map(keeping_digits, ("__pow__", "__rpow__", "__neg__", "__pos__", "__abs__"))
    __mod__, __rmod__, copy_abs, copy_negate = map(keeping_digits, ("__mod__", "__rmod__", "copy_abs", "copy_negate"))
    __round__, sqrt, exp, ln, log10 = map(keeping_digits, ("__round__", "sqrt", "exp", "ln", "log10"))

    def __str__(self) -> str:
        return super().__str__().replace("E", "e")

    def __repr__(self) -> str:
        return f"Real('{self}')"

    @property
    def _mpf_(self) -> Any:
        libmp = load_mpmath().libmp
        bits = math.ceil(len(self.as_tuple().digits) * math.log2(10)) + 16
        return libmp.from_rational(*self.as_integer_ratio(), max(bits, load_mpmath().mp.prec), libmp.round_nearest)

    def to_mpf(self) -> Any:
        """As an mpmath.mpf with all the digits, whatever mp.dps is."""
        return load_mpmath().mp.make_mpf(self._mpf_)


@dataclass(frozen=True)
class Complex:
    """A complex result. Both parts end at the same decimal place."""

    real: Real
    imag: Real

    def __str__(self) -> str:
        return f"{self.real}{'' if self.imag < 0 else '+'}{self.imag}j"

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __abs__(self) -> Real:
        return Real((self.real**2 + self.imag**2).sqrt())

    def conjugate(self) -> Complex:
        return Complex(self.real, Real(self.imag.copy_negate()))

    def __float__(self) -> float:
        raise TypeError(f"{complex(self)} is complex: use complex(), or take its .real and .imag")

    @property
    def _mpc_(self) -> Any:
        return self.real._mpf_, self.imag._mpf_

    def to_mpf(self) -> Any:
        """As an mpmath.mpc with all the digits, whatever mp.dps is."""
        return load_mpmath().mp.make_mpc(self._mpc_)


def number_from(real: object, imag: object) -> Real | Complex:
    return Real(str(real)) if str(imag) == "0" else Complex(Real(str(real)), Real(str(imag)))


def is_mpmath(value: object) -> bool:
    return type(value).__module__.startswith("mpmath")


def is_mpmaths(frame: FrameType | None) -> bool:
    return frame is not None and str(frame.f_globals.get("__name__")).startswith("mpmath")


def whole_text(value: int) -> str:
    """str() refuses an int of more than 4,300 digits."""
    return _core.binary_text(f"{value:x}", 0) if abs(value) >= 10**100 else str(value)


def exact_text(value: Any) -> str | None:
    """The constant formula with exactly this value, or None for what is no number."""
    if isinstance(value, bool):
        return None
    if isinstance(value, numbers.Integral):
        return whole_text(int(value))
    if isinstance(value, numbers.Rational):
        return f"{whole_text(int(value.numerator))}/({whole_text(int(value.denominator))})"
    if isinstance(value, (Complex, complex)) or hasattr(value, "_mpc_") or (isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real)):
        return f"{exact_text(value.real)} + ({exact_text(value.imag)})*1j"
    if not isinstance(value, (Decimal, numbers.Real)) and not is_mpmath(value):
        return None
    return real_text(value)


def real_text(value: Any) -> str | None:
    if value != value:
        raise InputError("NaN was given where a number is needed")
    if value in (math.inf, -math.inf):
        return "inf" if value > 0 else "-inf"
    if isinstance(value, Decimal):
        return str(value)
    if hasattr(value, "_mpf_"):
        sign, mantissa, exponent, _ = value._mpf_
        if abs(exponent) >= 2**62:
            raise InputError("an mpmath number is out of range")
        return _core.binary_text(f"{'-' * sign}{int(mantissa):x}", exponent)
    if not hasattr(value, "as_integer_ratio"):
        return None
    numerator, denominator = value.as_integer_ratio()
    return _core.binary_text(f"{int(numerator):x}", 1 - int(denominator).bit_length())


def is_rounded(value: Any) -> bool:
    """Whether it seems to be what is left of another number: neither a short decimal nor a short binary fraction."""
    if isinstance(value, (numbers.Rational, Real, Complex)):
        return False
    if isinstance(value, Decimal):
        return 0 <= decimal.getcontext().prec - len(value.as_tuple().digits) < 5
    if not isinstance(value, numbers.Real) and hasattr(value, "imag"):
        return is_rounded(value.real) or is_rounded(value.imag)
    if hasattr(value, "_mpf_"):
        mantissa, exponent = int(value._mpf_[1]), value._mpf_[2]
    else:
        numerator, denominator = value.as_integer_ratio()
        mantissa, exponent = abs(int(numerator)), 1 - int(denominator).bit_length()
    if mantissa == 0 or mantissa // (mantissa & -mantissa) < 2**12:
        return False
    text = _core.binary_text(f"{mantissa:x}", exponent)
    return "*" in text or len(text.partition("e")[0].replace(".", "").strip("0")) > 15


def from_parts(parts: _core.Parts, is_complex: bool) -> Any:
    """An mpmath number, exactly."""
    mpmath = load_mpmath()
    real, imag = (mpmath.libmp.from_man_exp(int(mantissa, 16), exponent) for mantissa, exponent in parts)
    return mpmath.mp.make_mpc((real, imag)) if is_complex else mpmath.mp.make_mpf(real)


def to_parts(number: Any) -> _core.Parts | None:
    """Of an mpmath number; None unless it is finite."""
    if not load_mpmath().isfinite(number):
        return None

    def part(sign: int, mantissa: int, exponent: int, _: int) -> tuple[str, int]:
        # Past this, the library sees an overflow or an underflow.
        return f"{'-' * sign}{int(mantissa):x}", int(max(-2**40, min(exponent, 2**40)))

    return part(*number.real._mpf_), part(*number.imag._mpf_)
