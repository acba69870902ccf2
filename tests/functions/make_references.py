"""Writes references.inc from mpmath, which shares no code with Arb. Run it after adding a function."""
import itertools
from pathlib import Path

import mpmath as mp

mp.mp.dps = 80
TINY = mp.mpf(10) ** -70


def erfinv(z):
    """mpmath has the real function only, so the complex one is followed from 0, around its branch points."""
    if not z.imag:
        return mp.erfinv(z)
    w = mp.mpc(0)
    corner = mp.mpc(z.real / 2, mp.sign(z.imag))
    for target in [start + (end - start) * share for start, end in ((0, corner), (corner, z)) for share in mp.linspace(0, 1, 50)]:
        w = mp.findroot(lambda v: mp.erf(v) - target, w, solver="newton")
    return w


def slope(function):
    return lambda *arguments: mp.diff(lambda z: function(*arguments[:-1], z), arguments[-1])


ORDERS = ["0,Z", "3,Z", "-2,Z", "2.3,Z", "-0.75,Z", "0.5,Z"]
DEGREES = ["5,Z", "0,Z", "2.3,Z", "-3,Z"]
# name: (the function, its calls with Z for the argument)
FUNCTIONS = {name: (getattr(mp, name), ["Z"]) for name in """
    exp expm1 log log1p sqrt cbrt sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh erf erfc gamma rgamma loggamma
    digamma zeta airyai airybi ei e1 si ci ellipk ellipe cot sec csc coth sech csch acot asec acsc acoth asech acsch log10
    factorial""".split()}
FUNCTIONS |= {name: (getattr(mp, name), ORDERS) for name in "besselj bessely besseli besselk hankel1 hankel2".split()}
FUNCTIONS |= {name: (getattr(mp, name), DEGREES) for name in "legendre chebyt chebyu hermite".split()}
FUNCTIONS |= {f"{kind.upper()}{n}": (lambda z, kind=kind, n=n: getattr(mp, "bessel" + kind)(n, z), ["Z"]) for kind in "jyik" for n in (0, 1)}
FUNCTIONS |= {f"{kind}vp": (slope(getattr(mp, "bessel" + kind)), ["1.5,Z"]) for kind in "jyik"}
FUNCTIONS |= {
    "abs": (abs, ["Z"]),
    "deflatedzeta": (lambda z: mp.zeta(z) - 1 / (z - 1), ["Z"]),
    "erfinv": (erfinv, ["Z"]),
    "erfcinv": (lambda z: erfinv(1 - z), ["Z"]),
    "beta": (mp.beta, ["Z,2.3", "Z,3", "Z,-0.4"]),
    "binomial": (mp.binomial, ["Z,4", "Z,1.3", "Z,-0.6"]),
    "gammap": (lambda a, z: z**a * mp.hyp1f1(a, a + 1, -z) / mp.gamma(a + 1), ["2.3,Z", "3,Z", "0.01,Z", "120.5,Z"]),
    "gammaq": (lambda a, z: mp.gammainc(a, z, regularized=True), ["2.3,Z", "3,Z", "-0.4,Z"]),
    "betareg": (lambda a, b, z: mp.betainc(a, b, 0, z, regularized=True), ["2.3,0.4,Z", "2,5,Z", "0.7,3,Z", "2,1.5,Z"]),
    "lambertw": (lambda z, k=0: mp.lambertw(z, int(k)), ["Z", "Z,0", "Z,-1", "Z,2"]),
    "hyp1f1": (mp.hyp1f1, ["0.3,1.7,Z", "-3,0.5,Z", "2,-1.5,Z"]),
    "hyp2f1": (mp.hyp2f1, ["0.3,1.2,2.6,Z", "-3,1.3,0.4,Z", "0.3,0.7,1,Z", "0.3,0.3,1.1,Z", "1,1,2,Z", "1.5,2,1.5,Z"]),
    "laguerre": (lambda *a: mp.laguerre(a[0], a[1] if len(a) == 3 else 0, a[-1]), ["4,Z", "4,0.3,Z", "2.3,1.5,Z"]),
    "gegenbauer": (mp.gegenbauer, ["5,0.3,Z", "2.3,1.25,Z"]),
    "jacobi": (mp.jacobi, ["4,0.3,1.5,Z", "2.3,0.5,-0.25,Z"]),
    "log2": (lambda z: mp.log(z, 2), ["Z"]),
    "pow": (mp.power, ["Z,1.3"]),
    "lgamma": (lambda z: mp.log(abs(mp.gamma(z))), ["Z"]),
    "trigamma": (lambda z: mp.psi(1, z), ["Z"]),
    "polygamma": (lambda n, z: mp.psi(int(n), z), ["0,Z", "5,Z"]),
    "ncdf": (lambda z, mu=0, sigma=1: mp.erfc((mu - z) / sigma / mp.sqrt(2)) / 2 if z.imag else mp.ncdf(z.real, mu, sigma), ["Z", "Z,1,2.5"]),
    "npdf": (mp.npdf, ["Z", "Z,1,2.5"]),
    "norm.sf": (lambda z: mp.erfc(z / mp.sqrt(2)) / 2, ["Z"]),
    "norm.ppf": (lambda z: mp.sqrt(2) * erfinv(2 * z - 1), ["Z"]),
    "airyaiprime": (slope(mp.airyai), ["Z"]),
    "airybiprime": (slope(mp.airybi), ["Z"]),
}
# On the real axis and in each quadrant, two of them just beside the usual cuts
POINTS = [("0.3", "0"), ("0.9", "0.6"), ("-2.4", "0.01"), ("-2.4", "-0.01"), ("3.7", "-0.2")]


def rows():
    for name, (function, calls) in FUNCTIONS.items():
        for call, (real, imag) in itertools.product(calls, POINTS):
            z = mp.mpc(real, imag) if imag != "0" else mp.mpf(real)
            # Systems take different sides of these cuts, and abs has no complex derivative.
            if name in (("asec", "acsc", "acoth") if imag == "0" else ("abs", "lgamma")):
                continue
            value = mp.mpc(function(*(z if argument == "Z" else mp.mpf(argument) for argument in call.split(","))))
            parts = (mp.nstr(part, 32) if abs(part) > TINY else "0" for part in (value.real, value.imag))
            yield '{"%s", "%s", "%s", "%s", "%s", "%s"},\n' % (name, call, real, imag, *parts)


Path(__file__).with_name("references.inc").write_text(f"// Written by make_references.py, with mpmath {mp.__version__}.\n" + "".join(rows()))
