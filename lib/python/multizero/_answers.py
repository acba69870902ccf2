"""The calls that vouch for their answers."""
from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from . import _core
from ._arguments import Parameters, is_list, items_of, number_texts, optional_text
from ._doubts import doubt_on
from ._errors import InputError, SolveError, call, warn_outside
from ._expression import Number
from ._posing import Function, NotRecordable, black_box_of, pose
from ._results import RootList, Solution, SystemSolution
from ._systems import pose_system

Progress = Callable[[int, int], object]


def known_root(solution: object) -> tuple[str, str, int, float]:
    if not isinstance(solution, Solution) or solution.status != "converged":
        raise InputError("known_roots: each must be a root that solve or roots has returned")
    return str(solution.root.real), str(solution.root.imag), solution.digits, solution.multiplicity


def solve(f: Function, x0: Number | Solution | None = None, *, digits: int = 50, interval: Sequence[Number] | None = None,
          parameters: Parameters = None, derivative: Callable[..., Any] | None = None, known_roots: Iterable[Solution] = (),
          time_limit: float | None = None, progress: Progress | None = None) -> Solution:
    """A root of f near x0 or in the `interval`, to so many `digits`, with its multiplicity.

    f is text such as "x^2 = 2", a SymPy expression, or a function. One that does arithmetic and calls multizero's functions is
    recorded, and its root is proved. Any other is a black box, which is called on mpmath's numbers at precisions that this call
    sets, and may come with its `derivative`. Its root is cross-checked, but never certified.

    Numbers of any type are taken exactly, and text may be a constant such as "pi/4". A complex x0 allows complex roots.
    `parameters` gives values to names in the text, or to the function's further arguments. The search avoids `known_roots`.
    `progress(done, total)` is told the digits reached, and `time_limit` is in seconds.

    Raises ValueError for bad input, and SolveError if no root is found.
    """
    if is_list(x0):
        raise InputError("x0: solve takes one start; give two ends as interval=(a, b), and a system to solve_system")
    if derivative is not None and not callable(derivative):
        raise InputError("derivative: a function is needed, and only for a black box")
    start = optional_text(x0, "x0")
    box = None
    try:
        problem = pose(f, parameters).options()
    except NotRecordable as refusal:
        problem = {"black_box": (box := black_box_of(refusal, derivative, parameters, start))}
    found = call(_core.solve, **problem, x0=start, digits=digits, interval=number_texts(interval, "interval", 2),
                 known_roots=[known_root(root) for root in items_of(known_roots)], time_limit=time_limit, progress=progress)
    solution = Solution(found, digits or 50)
    if solution.status != "converged":
        raise SolveError(solution.status, solution.message, solution)
    if box is not None and (remark := doubt_on(box, solution.root, solution.digits)):
        solution.message += " " + remark
        warn_outside(remark)
    return solution


def roots(f: Function, *, interval: Sequence[Number] | None = None, box: Sequence[Number] | Sequence[Sequence[Number]] | None = None,
          disc: Sequence[Number] | None = None, count: int | None = None, digits: int = 50, parameters: Parameters = None,
          threads: int | None = None, time_limit: float | None = None, progress: Progress | None = None) -> RootList:
    """Every root of f in a closed region, each once, with its multiplicity and proof.

    The region is an `interval` (a, b), a `box` (re0, re1, im0, im1) or a `disc` (centre, radius); a polynomial needs none.
    With a `count`, only the first so many of an interval are listed, and one end may be infinite. f and the other arguments are
    as for `solve`, but for black boxes. The list says whether it is proved to be `complete`.

    Raises SolveError if the search could not run to its end, or has neither a root nor a proof that there is none.
    """
    if sum(region is not None for region in (interval, box, disc)) > 1:
        raise InputError("give only one of interval, box and disc")
    found = RootList(call(_core.roots, **pose(f, parameters).options(), interval=number_texts(interval, "interval", 2), box=number_texts(box, "box", 4),
                          disc=number_texts(disc, "disc", 2), count=count, digits=digits, threads=threads, time_limit=time_limit, progress=progress),
                     digits or 50)
    if found.status != "converged" or not (found.complete or found):
        raise SolveError("stalled" if found.status == "converged" else found.status, found.message, found)
    return found


def solve_system(equations: Callable[..., Any] | Iterable[Function], x0: Iterable[Number], *, variables: Sequence[Any] | None = None,
                 digits: int = 50, parameters: Parameters = None, time_limit: float | None = None, progress: Progress | None = None) -> SystemSolution:
    """A root of n equations in n unknowns near x0, with its multiplicity, and with proof if the Jacobian's corank is at most 1.

    The equations are a function such as `lambda x, y: [x*y - 1, x - y]`, which may take one list instead, or a list of texts
    with their `variables`, or of SymPy expressions, whose symbols are by default in alphabetical order. The rest is as for `solve`.
    """
    start = number_texts(x0, "x0") or []
    found = call(_core.solve_system, **pose_system(equations, x0, len(start), variables, parameters).options(), x0=start, digits=digits,
                 time_limit=time_limit, progress=progress)
    solution = SystemSolution(lambda _: found.report(digits or 50))
    if found.status != "converged":
        raise SolveError(found.status, found.message, solution)
    return solution
