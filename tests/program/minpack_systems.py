"""The 14 systems of Moré, Garbow and Hillstrom (ACM TOMS 7, 1981), at the sizes and starts of MINPACK's tests."""


def names(n):
    return [f"x{j}" for j in range(1, n + 1)]


def neighbours(n):
    return ["0", *names(n), "0"]


def watson(n):
    """The gradient of the least-squares problem."""
    x = names(n)
    equations = []
    for k in range(n):
        terms = []
        for i in range(1, 30):
            t = f"({i}/29)"
            value = "+".join(f"{t}^{j}*{x[j]}" for j in range(n))
            slope = "+".join(f"{j}*{t}^{j - 1}*{x[j]}" for j in range(1, n))
            terms.append(f"{t}^({k - 1})*({k}-2*{t}*({value}))*({slope}-({value})^2-1)")
        equations.append("+".join(terms))
    equations[0] += "+x1*(1-2*(x2-x1^2-1))"
    equations[1] += "+x2-x1^2-1"
    return equations, ["0"] * n


def chebyquad(n):
    return (["(" + "+".join(f"chebyshevt({i},2*{x}-1)" for x in names(n)) + f")/{n}"
             + (f"+1/{i * i - 1}" if i % 2 == 0 else "") for i in range(1, n + 1)],
            [f"{j}/{n + 1}" for j in range(1, n + 1)])


def brown(n):
    return [f"{x}+{'+'.join(names(n))}-{n + 1}" for x in names(n)[:-1]] + ["*".join(names(n)) + "-1"], ["1/2"] * n


def parabola(n):
    return [f"({j}/{n + 1})*({j}/{n + 1}-1)" for j in range(1, n + 1)]


def boundary_value(n):
    x = neighbours(n)
    return [f"2*{x[i]}-{x[i - 1]}-{x[i + 1]}+({x[i]}+{i}/{n + 1}+1)^3/(2*{n + 1}^2)"
            for i in range(1, n + 1)], parabola(n)


def integral_equation(n):
    def kernel(i, j):
        return f"{min(i, j) * (n + 1 - max(i, j))}/{n + 1}^2"
    return [f"x{i}+(" + "+".join(f"{kernel(i, j)}*(x{j}+{j}/{n + 1}+1)^3" for j in range(1, n + 1)) + f")/{2 * n + 2}"
            for i in range(1, n + 1)], parabola(n)


def trigonometric(n):
    cosines = "+".join(f"cos({x})" for x in names(n))
    return [f"{n}-({cosines})+{i}*(1-cos(x{i}))-sin(x{i})" for i in range(1, n + 1)], [f"1/{n}"] * n


def variably_dimensioned(n):
    s = "+".join(f"{j}*(x{j}-1)" for j in range(1, n + 1))
    return [f"x{i}-1+{i}*({s})*(1+2*({s})^2)" for i in range(1, n + 1)], [f"1-{j}/{n}" for j in range(1, n + 1)]


def broyden_tridiagonal(n):
    x = neighbours(n)
    return [f"(3-2*{x[i]})*{x[i]}-{x[i - 1]}-2*{x[i + 1]}+1" for i in range(1, n + 1)], ["-1"] * n


def broyden_banded(n):
    return [f"x{i}*(2+5*x{i}^2)+1" + "".join(f"-x{j}*(1+x{j})" for j in range(max(1, i - 5), min(n, i + 1) + 1) if j != i)
            for i in range(1, n + 1)], ["-1"] * n


SYSTEMS = {
    "Rosenbrock": (["1-x1", "10*(x2-x1^2)"], ["-1.2", "1"]),
    "Powell singular": (["x1+10*x2", "sqrt(5)*(x3-x4)", "(x2-2*x3)^2", "sqrt(10)*(x1-x4)^2"], ["3", "-1", "0", "1"]),
    "Powell badly scaled": (["10^4*x1*x2-1", "exp(-x1)+exp(-x2)-1.0001"], ["0", "1"]),
    "Wood": (["-200*x1*(x2-x1^2)-(1-x1)", "200*(x2-x1^2)+20.2*(x2-1)+19.8*(x4-1)",
              "-180*x3*(x4-x3^2)-(1-x3)", "180*(x4-x3^2)+20.2*(x4-1)+19.8*(x2-1)"], ["-3", "-1", "-3", "-1"]),
    "helical valley": (["10*(x3-10*(atan(x2/x1)/(2*pi)+if(x1<0,1/2,0)))", "10*(sqrt(x1^2+x2^2)-1)", "x3"],
                       ["-1", "0", "0"]),
    **{f"{make.__name__} {n}": make(n) for make, sizes in [
        (watson, [6, 9]), (chebyquad, [5, 6, 7, 8, 9]), (brown, [10, 30, 40]), (boundary_value, [10]),
        (integral_equation, [1, 10]), (trigonometric, [10]), (variably_dimensioned, [10]),
        (broyden_tridiagonal, [10]), (broyden_banded, [10])] for n in sizes},
}

# Bernstein showed that Chebyshev's quadrature has no real nodes for n = 8.
UNSOLVABLE = {"chebyquad 8"}
