"""Reads a SymPy expression by its tree: its text could mean something else here."""
from __future__ import annotations

import functools
import importlib
import operator
from collections.abc import Callable
from typing import Any

from . import _functions
from ._errors import InputError
from ._expression import Expression, NeedsValue, apply, relate, relation_of, require_expression
from ._numbers import is_rounded, load_mpmath, real_text
from ._terms import SUM

SAME_NAMES = """exp log sin cos tan cot sec csc asin acos atan acot asec acsc sinh cosh tanh coth sech csch asinh acosh atanh acoth asech acsch sign
erf erfc erfinv erfcinv gamma loggamma digamma trigamma polygamma beta binomial factorial zeta besselj bessely besseli besselk hankel1 hankel2
airyai airybi airyaiprime airybiprime legendre hermite laguerre gegenbauer jacobi""".split()
FUNCTIONS = {**{name: name for name in SAME_NAMES}, "Abs": "abs", "Min": "min", "Max": "max", "LambertW": "lambertw", "Ei": "ei", "Si": "si",
             "Ci": "ci", "elliptic_k": "ellipk", "elliptic_e": "ellipe", "chebyshevt": "chebyt", "chebyshevu": "chebyu",
             "assoc_laguerre": "laguerre"}
CONSTANTS = {"Pi": "pi", "Exp1": "e", "ImaginaryUnit": "i", "GoldenRatio": "(1+sqrt(5))/2", "EulerGamma": "-digamma(1)"}
FOLDS = {"Add": operator.add, "Mul": operator.mul, "Pow": operator.pow, "And": operator.and_, "Or": operator.or_}


def is_sympy(value: object) -> bool:
    return any(kind.__module__ == "sympy.core.basic" for kind in type(value).__mro__)


def as_function(f: Any) -> Any:
    """The expression that is to vanish."""
    if getattr(f, "is_Equality", False):
        return f.lhs - f.rhs
    if getattr(f, "is_Poly", False):
        return f.as_expr()
    return f.expr if type(f).__name__ == "Lambda" else f


def as_black_box(f: Any) -> Callable[..., Any]:
    """SymPy's own evaluation: the code that lambdify writes may divide two ints, or take a symbol for one of mpmath's names."""
    sympy, mpmath = importlib.import_module("sympy"), load_mpmath()
    exact = f.xreplace({number: sympy.Rational(number) for number in f.atoms(sympy.Float)})

    def evaluate(x: Any, /, **parameters: Any) -> Any:
        def in_sympy(z: Any) -> Any:
            return sympy.Float(z.real, precision=mpmath.mp.prec) + sympy.Float(z.imag, precision=mpmath.mp.prec) * sympy.I

        value = exact.subs({symbol: in_sympy(parameters.get(str(symbol), x)) for symbol in exact.free_symbols}).evalf(mpmath.mp.dps + 2)
        if value.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
            return mpmath.nan
        parts = value.as_real_imag()
        if not all(part.is_Number for part in parts):
            raise InputError(f"SymPy cannot evaluate {value!s:.60}")
        return mpmath.mpc(*map(mpmath.mpmathify, parts))

    return evaluate


def translate(node: Any, symbols: dict[Any, Any]) -> Any:
    """With these values for its symbols. Raises NeedsValue if the formula language lacks a part of it."""
    kind = type(node).__name__ if type(node).__module__ and type(node).__module__.startswith("sympy") else ""
    if node.is_Symbol:
        return symbols[node]
    if node.is_Rational:
        return require_expression(int(node.p)) / int(node.q) if node.q != 1 else require_expression(int(node.p))
    if node.is_Float:
        return Expression((str(real_text(node)),), SUM, is_rounded=is_rounded(node))
    if kind in CONSTANTS:
        return require_expression(CONSTANTS[kind])
    if kind in ("BooleanTrue", "BooleanFalse"):
        return relation_of(bool(node))
    if kind in ("Integral", "Sum", "Product"):
        return over_limits(kind, node.function, list(node.limits), symbols)
    if kind == "Derivative" and (done := node.doit(deep=False)) != node:
        return translate(done, symbols)
    if kind == "Piecewise":
        pieces = [apply("if({}, {}, undefined)", translate(node.args[-1].cond, symbols), translate(node.args[-1].expr, symbols))]
        for piece in reversed(node.args[:-1]):
            pieces.append(_functions.where(translate(piece.cond, symbols), translate(piece.expr, symbols), pieces[-1]))
        return pieces[-1]
    if kind not in FUNCTIONS and kind not in FOLDS and kind != "Not" and not node.is_Relational:
        raise NeedsValue(f"the formula language has no {type(node).__name__}")
    operands = [translate(argument, symbols) for argument in node.args]
    if kind in FOLDS:
        return functools.reduce(FOLDS[kind], operands)
    if kind not in FUNCTIONS:
        return ~operands[0] if kind == "Not" else relate(operands[0], node.rel_op, operands[1])
    try:
        return _functions.function(FUNCTIONS[kind])(*operands)
    except InputError as error:
        raise NeedsValue(str(error)) from None


def over_limits(kind: str, body: Any, limits: list[Any], symbols: dict[Any, Any]) -> Any:
    """The last limit is the outermost."""
    if not limits:
        return translate(body, symbols)
    if len(limits[-1]) != 3:
        raise InputError(f"the {kind} needs limits")
    index, start, end = limits[-1]

    def at(value: Any) -> Any:
        return over_limits(kind, body, limits[:-1], {**symbols, index: value})

    if kind == "Integral":
        return _functions.integral(at, translate(start, symbols), translate(end, symbols))
    if not (start.is_Integer and end.is_Integer and 0 <= end - start < 100_000):
        raise NeedsValue(f"the formula language has a {kind} only between whole numbers")
    terms = (at(require_expression(k)) for k in range(int(start), int(end) + 1))
    return functools.reduce(FOLDS["Add" if kind == "Sum" else "Mul"], terms)
