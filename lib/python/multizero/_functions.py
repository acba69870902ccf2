"""The functions and constants of the formula language, for use in a lambda.

On mpmath's numbers they give one of those, so they work in a black box too. Sums and products are Python's own.
"""
from __future__ import annotations

from collections.abc import Callable
from typing import Any

from . import _core
from ._errors import InputError
from ._expression import Expression, Number, Relation, apply, require_expression, variable_expression
from ._terms import ATOM, Variable

# Those that would hide one of Python's own are left out.
__all__ = ["diff", "e", "exact", "function", "i", "integral", "pi", "where", "exp", "log", "sqrt", "cbrt", "sin", "cos", "tan", "asin", "acos", "atan",
           "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "erf", "gamma", "expm1", "log1p", "erfc", "erfinv", "rgamma", "loggamma", "digamma", "beta",
           "binomial", "zeta", "deflatedzeta", "gammap", "gammaq", "betareg", "besselj", "bessely", "besseli", "besselk", "hankel1", "hankel2", "airyai",
           "airybi", "ei", "e1", "si", "ci", "lambertw", "hyp1f1", "hyp2f1", "ellipk", "ellipe", "legendre", "chebyt", "chebyu", "hermite", "laguerre",
           "gegenbauer", "jacobi", "cot", "sec", "csc", "coth", "sech", "csch", "acot", "asec", "acsc", "acoth", "asech", "acsch", "log10", "log2",
           "factorial", "lgamma", "trigamma", "polygamma", "erfcinv", "ncdf", "npdf", "norm_sf", "norm_ppf", "J0", "J1", "Y0", "Y1", "I0", "I1", "K0", "K1",
           "jvp", "yvp", "ivp", "kvp", "airyaiprime", "airybiprime", "sign"]

CATALOGUE = _core.functions()
CONSTRUCTS = ("sum", "prod", "integral", "diff", "if", "Piecewise")


def function(name: str) -> Callable[..., Any]:
    """A function of the formula language by any of its names, such as "jv" or "norm.cdf"."""
    forms = [(written, definition) for written, others, definition in CATALOGUE
             if name in (written.partition("(")[0], *others) and written.partition("(")[0] not in CONSTRUCTS]
    if not forms:
        raise InputError(f"the formula language has no function {name!r}")
    description = " or ".join(written + (f" = {definition}" if definition else "") for written, definition in forms)

    def call(*arguments: Number) -> Any:
        if not any(len(arguments) == written.count(",") + 1 or ("..." in written and len(arguments) > 1) for written, _ in forms):
            raise InputError(f"{name} is written {description}, but is given {len(arguments)} arguments")
        # The prefix says that the branch comes last, which two whole numbers would leave open.
        prefix = "mpmath." if name.lower() == "lambertw" else ""
        return apply(f"{prefix}{name}({', '.join(['{}'] * len(arguments))})", *arguments)

    call.__name__ = call.__qualname__ = name.replace(".", "_")
    call.__doc__ = f"{description}, with the conventions of mpmath."
    return call


def exact(value: Number) -> Expression:
    """A constant that is not rounded to a float, as in exact("0.1") or exact("sqrt(2)/3")."""
    return require_expression(value)


def where(condition: Relation | bool, yes: Number, no: Number) -> Any:
    """`yes` where the condition holds and `no` elsewhere, as in where(x < 1, x, 2 - x). Unlike an `if`, it can be recorded."""
    if not isinstance(condition, Relation):
        # ~True is -2, so of what &, | and ~ make of bools, only the last bit is right.
        return yes if (condition & 1 if isinstance(condition, int) and condition < 0 else condition) else no
    return apply("if({}, {}, {})", condition, yes, no)


def integral(integrand: Callable[[Any], Number], start: Number, end: Number) -> Any:
    """The integral of a lambda between finite limits. The unknown may stand in all three."""
    variable = Variable()
    t = variable_expression(variable)
    return apply("integral({}, {}, {}, {})", integrand(t), t, start, end, binds=variable)


def diff(expression: Number, x: Expression, order: int = 1) -> Any:
    """A derivative of the expression in the lambda's own argument x."""
    return apply("diff({}, {}, {})", expression, x, order)


pi = Expression(("pi",), ATOM)
e = Expression(("exp(1)",), ATOM)
i = Expression(("(1j)",), ATOM, is_complex=True)

exp = function("exp")
log = function("log")
sqrt = function("sqrt")
cbrt = function("cbrt")
abs = function("abs")
sin = function("sin")
cos = function("cos")
tan = function("tan")
asin = function("asin")
acos = function("acos")
atan = function("atan")
sinh = function("sinh")
cosh = function("cosh")
tanh = function("tanh")
asinh = function("asinh")
acosh = function("acosh")
atanh = function("atanh")
erf = function("erf")
gamma = function("gamma")
expm1 = function("expm1")
log1p = function("log1p")
erfc = function("erfc")
erfinv = function("erfinv")
rgamma = function("rgamma")
loggamma = function("loggamma")
digamma = function("digamma")
beta = function("beta")
binomial = function("binomial")
zeta = function("zeta")
deflatedzeta = function("deflatedzeta")
gammap = function("gammap")
gammaq = function("gammaq")
betareg = function("betareg")
besselj = function("besselj")
bessely = function("bessely")
besseli = function("besseli")
besselk = function("besselk")
hankel1 = function("hankel1")
hankel2 = function("hankel2")
airyai = function("airyai")
airybi = function("airybi")
ei = function("ei")
e1 = function("e1")
si = function("si")
ci = function("ci")
lambertw = function("lambertw")
hyp1f1 = function("hyp1f1")
hyp2f1 = function("hyp2f1")
ellipk = function("ellipk")
ellipe = function("ellipe")
legendre = function("legendre")
chebyt = function("chebyt")
chebyu = function("chebyu")
hermite = function("hermite")
laguerre = function("laguerre")
gegenbauer = function("gegenbauer")
jacobi = function("jacobi")
cot = function("cot")
sec = function("sec")
csc = function("csc")
coth = function("coth")
sech = function("sech")
csch = function("csch")
acot = function("acot")
asec = function("asec")
acsc = function("acsc")
acoth = function("acoth")
asech = function("asech")
acsch = function("acsch")
log10 = function("log10")
log2 = function("log2")
pow = function("pow")
factorial = function("factorial")
lgamma = function("lgamma")
trigamma = function("trigamma")
polygamma = function("polygamma")
erfcinv = function("erfcinv")
ncdf = function("ncdf")
npdf = function("npdf")
norm_sf = function("norm.sf")
norm_ppf = function("norm.ppf")
J0 = function("J0")
J1 = function("J1")
Y0 = function("Y0")
Y1 = function("Y1")
I0 = function("I0")
I1 = function("I1")
K0 = function("K0")
K1 = function("K1")
jvp = function("jvp")
yvp = function("yvp")
ivp = function("ivp")
kvp = function("kvp")
airyaiprime = function("airyaiprime")
airybiprime = function("airybiprime")
min = function("min")
max = function("max")
sign = function("sign")
