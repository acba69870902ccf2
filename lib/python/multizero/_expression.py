"""The number type on which a lambda is called in order to record it as a formula."""
from __future__ import annotations

import math
import re
import sys
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, SupportsComplex, SupportsFloat, Union, cast

from . import _core
from ._errors import InputError, call
from ._numbers import exact_text, from_parts, is_mpmath, is_mpmaths, is_rounded, load_mpmath
from ._terms import ATOM, POWER, PRODUCT, SUM, Term, Variable, write

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

Number: TypeAlias = Union[str, int, float, complex, Decimal, Fraction, SupportsFloat, SupportsComplex]

UFUNC_OPERATORS = {"add": "+", "subtract": "-", "multiply": "*", "divide": "/", "true_divide": "/", "power": "^", "float_power": "^"}
UFUNC_FORMULAS = {"negative": "(-({}))", "positive": "({})", "absolute": "abs({})", "square": "(({})^2)", "reciprocal": "(1/({}))"}
ARRAY_METHODS = "exp expm1 log log2 log10 log1p sqrt cbrt sin cos tan sinh cosh tanh arcsin arccos arctan arcsinh arccosh arctanh".split()
FUNCTION_NAMES = frozenset(name.lower() for written, others, _ in _core.functions() for name in (written.partition("(")[0], *others))


class NeedsValue(TypeError):
    """The function has asked for the value of its argument, and so cannot be recorded."""


class Expression(Term):
    """A formula that arithmetic and multizero's functions build.

    One without the variable, such as `mz.pi / 4`, is an exact constant, which `float` and mpmath evaluate.
    """

    __slots__ = ()

    def __add__(self, other: Number) -> Any:
        return operate(self, "+", other)

    def __radd__(self, other: Number) -> Any:
        return operate(other, "+", self)

    def __sub__(self, other: Number) -> Any:
        return operate(self, "-", other)

    def __rsub__(self, other: Number) -> Any:
        return operate(other, "-", self)

    def __mul__(self, other: Number) -> Any:
        return operate(self, "*", other)

    def __rmul__(self, other: Number) -> Any:
        return operate(other, "*", self)

    def __truediv__(self, other: Number) -> Any:
        return operate(self, "/", other)

    def __rtruediv__(self, other: Number) -> Any:
        return operate(other, "/", self)

    def __pow__(self, other: Number) -> Any:
        return operate(self, "^", other)

    def __rpow__(self, other: Number) -> Any:
        return operate(other, "^", self)

    def __xor__(self, other: object) -> Any:
        raise InputError("Python writes a power as x**2, and not as x^2")

    __rxor__ = __xor__

    def __neg__(self) -> Expression:
        return Expression(("-", (self, PRODUCT)), SUM)

    def __pos__(self) -> Expression:
        return self

    def __abs__(self) -> Any:
        return apply("abs({})", self)

    def __lt__(self, other: Number) -> Relation:
        return relate(self, "<", other)

    def __le__(self, other: Number) -> Relation:
        return relate(self, "<=", other)

    def __gt__(self, other: Number) -> Relation:
        return relate(self, ">", other)

    def __ge__(self, other: Number) -> Relation:
        return relate(self, ">=", other)

    def __eq__(self, other: object) -> Any:
        return relate(self, "==", other)

    def __ne__(self, other: object) -> Any:
        return relate(self, "!=", other)

    __hash__ = Term.__hash__

    def __bool__(self) -> bool:
        return bool(self != 0)

    def __complex__(self) -> complex:
        real, imag = (math.ldexp(int(mantissa, 16), exponent) for mantissa, exponent in self._parts(53))
        return complex(real, imag)

    def __float__(self) -> float:
        value = complex(self)
        if value.imag:
            raise TypeError(f"{self} is complex")
        return value.real

    @property
    def _mpmath_(self) -> Callable[[int, str], Any]:
        if not self.variables:
            return lambda bits, _: self._value(bits)
        # Without the attribute, mpmath leaves `mpf * x` to this class. Any other of its calls wants a value.
        entry = sys._getframe()
        while entry.f_back is not None and is_mpmaths(entry.f_back):
            entry = entry.f_back
        if not re.fullmatch(r"__r?(add|sub|mul|div|truediv|pow|[lg][te]|eq|ne)__", entry.f_code.co_name):
            mark_as_read(self)
        raise AttributeError("_mpmath_")

    def __array_ufunc__(self, ufunc: Any, method: str, *operands: Any, **options: Any) -> Any:
        """Lets np.cos(x) and scipy.special.jv(0, x) be recorded. The library knows which of their names mean what its own do."""
        name = ufunc.__name__
        if method != "__call__" or options or any(expression_of(operand) is None for operand in operands):
            return NotImplemented
        if name in UFUNC_OPERATORS:
            return operate(operands[0], UFUNC_OPERATORS[name], operands[1])
        if name in UFUNC_FORMULAS:
            return apply(UFUNC_FORMULAS[name], *operands)
        if name.replace("arc", "a", 1) in FUNCTION_NAMES and (len(operands) == 1 or name != "lambertw"):
            return apply(f"{name}({', '.join(['{}'] * len(operands))})", *operands)
        return NotImplemented

    def __getattr__(self, name: str) -> Callable[[], Any]:
        """On an array of objects, np.cos calls the method cos of each."""
        if name not in ARRAY_METHODS:
            # np.real, for one, goes on without the attribute, and means something else then.
            if not name.startswith("_"):
                mark_as_read(self)
            raise AttributeError(f"a recorded number has no attribute {name!r}")
        return lambda: apply(name + "({})", self)

    def _parts(self, bits: int) -> _core.Parts:
        require_constant(self, "it makes a float of its argument")
        (text,), shared = write([self])
        return call(_core.value_of, text=text, parameters=shared, bits=bits)

    def _value(self, bits: int) -> Any:
        try:
            parts = self._parts(bits)
        except InputError as error:
            if "has no finite" not in str(error) and "out of range" not in str(error):
                raise
            return load_mpmath().nan
        return from_parts(parts, self.is_complex or parts[1][0] != "0")


class Relation(Term):
    """A comparison of expressions, for `where`. Join them with &, | and ~."""

    __slots__ = ()

    def __and__(self, other: Relation | bool) -> Relation:
        return Relation(("(", (self, SUM), ") & (", (relation_of(other), SUM), ")"), SUM)

    def __or__(self, other: Relation | bool) -> Relation:
        return Relation(("(", (self, SUM), ") | (", (relation_of(other), SUM), ")"), SUM)

    __rand__ = __and__
    __ror__ = __or__

    def __eq__(self, other: object) -> Any:
        return ~(self != other)

    def __ne__(self, other: object) -> Any:
        if not isinstance(other, (Relation, bool)):
            return require_expression(self) != other
        return (self & ~relation_of(other)) | (~self & other)

    __hash__ = Term.__hash__

    def __invert__(self) -> Relation:
        return Relation(("if(", (self, SUM), ", 1, 0) < 1/2"), SUM)

    def __bool__(self) -> bool:
        require_constant(self)
        return float(Expression(("if(", (self, SUM), ", 1, 0)"), ATOM)) == 1


def mark_as_read(term: Term) -> None:
    """The mark tells of it even if the function catches the exception."""
    for variable in term.variables:
        variable.was_read = True


def require_constant(term: Term, cause: str = "it branches on its argument, where mz.where(x < 1, a, b) would be recorded") -> None:
    mark_as_read(term)
    if term.variables:
        raise NeedsValue(cause)


def variable_expression(variable: Variable) -> Expression:
    return Expression((variable,), ATOM)


def expression_of(value: object) -> Expression | None:
    """None for what is no number."""
    if isinstance(value, Expression):
        return value
    if isinstance(value, str):
        text, is_complex = call(_core.read_constant, value)
        return Expression((text,), SUM, is_complex=is_complex)
    if isinstance(value, (bool, Relation)):
        return Expression(("if(", (relation_of(value), SUM), ", 1, 0)"), ATOM)
    exact = exact_text(value)
    if exact is None:
        return None
    if "inf" in exact:
        raise InputError("the function holds a constant that is not finite")
    is_plain = exact.replace(".", "").isdigit()
    return Expression((exact,), ATOM if is_plain else SUM, is_rounded=is_rounded(value), from_mpmath=is_mpmath(value), is_complex=exact.endswith("j"))


def require_expression(value: object) -> Expression:
    expression = expression_of(value)
    if expression is None:
        raise TypeError(f"a number is needed, not {type(value).__name__}")
    return expression


def relation_of(value: Relation | bool) -> Relation:
    return value if isinstance(value, Relation) else Relation(("0 < 1" if value else "1 < 0",), SUM)


def settled(expression: Expression) -> Any:
    """What comes from mpmath's numbers is one of them, so that multizero's functions work in a black box."""
    return expression._value(load_mpmath().mp.prec) if expression.from_mpmath and not expression.variables else expression


def operate(left: object, sign: str, right: object) -> Any:
    a, b = expression_of(left), expression_of(right)
    if a is None or b is None:
        return NotImplemented
    binding = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "^": POWER}[sign]
    return settled(Expression(((a, ATOM if sign == "^" else binding), f" {sign} " if binding == SUM else sign, (b, binding + 1)), binding))


def relate(left: Expression, sign: str, right: object) -> Relation:
    other = expression_of(right)
    return cast(Relation, NotImplemented) if other is None else Relation(((left, SUM), f" {sign} ", (other, SUM)), SUM)


def apply(formula: str, *operands: object, binds: Variable | None = None) -> Any:
    """The formula, which must need no brackets, with an operand in place of each {}."""
    texts = formula.split("{}")
    pieces: list[str | tuple[Term, int]] = [texts[0]]
    for operand, text in zip(operands, texts[1:]):
        pieces += [(operand if isinstance(operand, Relation) and texts[0] == "if(" and len(pieces) == 1 else require_expression(operand), SUM), text]
    return settled(Expression(tuple(pieces), ATOM, binds=binds))
