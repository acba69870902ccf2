"""Families of test polynomials, as whole coefficients from the constant term up."""
import math
import random
from collections.abc import Callable

Coefficients = list[int]


def product(a: Coefficients, b: Coefficients) -> Coefficients:
    result = [0] * (len(a) + len(b) - 1)
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            result[i + j] += x * y
    return result


def dense(degree: int) -> Coefficients:
    numbers = random.Random(degree)
    return [numbers.choice([-1, 1]) * numbers.randint(1, 1000) for _ in range(degree + 1)]


def sparse(degree: int) -> Coefficients:
    kept = {0, degree, *random.Random(degree).sample(range(degree), 6)}
    return [a if k in kept else 0 for k, a in enumerate(dense(degree))]


def chebyshev(degree: int) -> Coefficients:
    result = [0] * (degree + 1)
    for k in range(degree // 2 + 1):
        result[degree - 2 * k] = (-1) ** k * (degree * math.comb(degree - k, k) << (degree - 2 * k)) // (2 * (degree - k))
    return result


def laguerre(degree: int) -> Coefficients:
    return [(-1) ** k * math.comb(degree, k) * math.perm(degree, degree - k) for k in range(degree + 1)]


def mandelbrot(degree: int) -> Coefficients:
    """The degree is one less than a power of 2."""
    result = [1]
    while len(result) <= degree:
        result = [1, *product(result, result)]
    return result


def mignotte(degree: int) -> Coefficients:
    """x^n - 2(100x - 1)^2, with two roots about 10^-n apart."""
    return [-2, 400, -20000, *[0] * (degree - 3), 1]


def wilkinson(degree: int) -> Coefficients:
    result = [1]
    for k in range(1, degree + 1):
        result = product([-k, 1], result)
    return result


def repeated(degree: int) -> Coefficients:
    """A simple, a double and a triple factor, multiplied out."""
    double, triple = dense(degree // 5), dense(degree // 10)
    simple = dense(degree - 2 * (degree // 5) - 3 * (degree // 10))
    return product(product(simple, product(double, double)), product(triple, product(triple, triple)))


FAMILIES: dict[str, tuple[Callable[[int], Coefficients], list[int]]] = {
    "random dense": (dense, [100, 200, 2000]),
    "sparse": (sparse, [100, 200, 2000]),
    "Chebyshev": (chebyshev, [100, 1000, 2000]),
    "Laguerre": (laguerre, [100, 500, 1000]),
    "Mandelbrot": (mandelbrot, [127, 1023, 2047]),
    "Mignotte": (mignotte, [100, 200, 2000]),
    "Wilkinson": (wilkinson, [100, 500, 1000]),
    "repeated factors": (repeated, [100, 200, 2000]),
}


def as_formula(coefficients: Coefficients) -> str:
    return "".join(f"{a:+}*x^{k}" for k, a in enumerate(coefficients) if a != 0)


def as_mpsolve_input(coefficients: Coefficients) -> str:
    header = f"Degree={len(coefficients) - 1};\nMonomial;\nReal;\nInteger;\n"
    if coefficients.count(0) < 0.75 * len(coefficients):
        return header + "\n" + "".join(f"{a}\n" for a in coefficients)
    return header + "Sparse;\n\n" + "".join(f"{k} {a}\n" for k, a in enumerate(coefficients) if a != 0)
