"""The calls that run a method as published, or expand it."""
from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Union

from . import _core
from ._answers import Progress
from ._arguments import Parameters, items_of, number_text, number_texts, optional_text, setting_text, shown_text
from ._errors import InputError, SolveError, call
from ._expression import Number
from ._posing import Function, pose
from ._results import Basins, Derivation, Runs, Table
from ._systems import pose_system

if TYPE_CHECKING:
    from typing_extensions import TypeAlias


class Method:
    """A name from `methods()`, the path of a method file or its text, with values for its parameters.

    Wherever a method without such values is needed, the name, path or text will do. `name` is what `compare` and `basins` call it.
    """

    def __init__(self, source: str | os.PathLike[str], /, *, name: str | None = None, **parameters: Number) -> None:
        if not isinstance(source, (str, os.PathLike)):
            raise InputError(f"method: a name, a path or a method file's text is needed, not {source!r:.60}")
        if isinstance(source, str) and "f(x)" in source and "=" not in source:
            raise InputError(f"method: its text must name the new iterate, as in next = {source:.60}")
        self.source = source
        self.name = name
        self.parameters = parameters


AnyMethod: TypeAlias = Union[str, "os.PathLike[str]", Method]


@dataclass(frozen=True)
class Problem:
    """An equation with a start, for `compare`. A few digits of the `root` say which one is meant."""

    f: Function
    x0: Number
    name: str | None = None
    multiplicity: Number | None = None
    root: Number | None = None
    parameters: Parameters = None


def method_options(methods: Any) -> list[dict[str, object]]:
    if isinstance(methods, str) and "=" not in methods:
        methods = methods.split(",")
    chosen = [method if isinstance(method, Method) else Method(method) for method in items_of(methods)]
    # A path that is no string is never a name.
    return [{"source": method.source if isinstance(method.source, str) else os.path.abspath(method.source),
             "name": method.name, "is_text": isinstance(method.source, str) and "=" in method.source,
             "parameters": [(name, setting_text(value, name)) for name, value in method.parameters.items()]} for method in chosen]


def methods() -> Table:
    """The methods that come with the library, with their orders and costs."""
    return Table(lambda _: _core.methods())


def trace(f: Function, x0: Number, method: AnyMethod = "newton-anderson", *, digits: int | None = None, double: bool = False,
          tolerance: Number | None = None, max_iterations: int | None = None, steps: int | None = None, stop: str = "step",
          multiplicity: Number | None = None, root: Number | None = None, theory: bool = False, parameters: Parameters = None,
          time_limit: float | None = None, progress: Progress | None = None) -> Runs:
    """One run of a method, with a row for each step: its error, order estimates and more.

    `error_law` is the measured law. If the steps follow several by turns, it is None, and `periodic_law` has them.
    It works at so many `digits`, in hardware `double`s, or by default at a precision that is enough. It makes exactly so many `steps`,
    or ends when the size that `stop` names is below the `tolerance`: "step", "residual", "sum", "sum-before", "either", "both" or "error".
    A `multiplicity` that the method needs, and the `root`, come from `solve` by default. `theory` checks the paper's predictions.
    """
    return Runs(call(_core.trace, **pose(f, parameters).options(), x0=number_text(x0, "x0"), methods=method_options(method), digits=digits,
                     double=double, tolerance=setting_text(tolerance, "tolerance"), max_iterations=max_iterations, steps=steps, stop=stop,
                     multiplicity=setting_text(multiplicity, "multiplicity"), root=optional_text(root, "root"), theory=theory,
                     time_limit=time_limit, progress=progress))


def problem_options(problem: Any, multiplicity: Number | None, parameters: Parameters) -> dict[str, object]:
    if isinstance(problem, (tuple, list)) and len(problem) == 2:
        problem = Problem(*problem)
    if not isinstance(problem, Problem):
        raise InputError(f"problems: each is a Problem or a pair (f, x0), not {problem!r:.60}")
    problem = replace(problem, multiplicity=problem.multiplicity or multiplicity, parameters=problem.parameters or parameters)
    return {**pose(problem.f, problem.parameters).options(), "x0": shown_text(problem.x0, "x0"), "name": problem.name,
            "multiplicity": setting_text(problem.multiplicity, "multiplicity"), "root": optional_text(problem.root, "root")}


def compare(f: Function | None = None, x0: Number | Iterable[Number] | None = None, methods: AnyMethod | Iterable[AnyMethod] = "all", *,
            problems: str | os.PathLike[str] | Iterable[Problem | tuple[Function, Number]] | None = None, digits: int | None = None,
            double: bool = False, tolerance: Number | None = None, max_iterations: int | None = None, steps: int | None = None, stop: str = "step",
            multiplicity: Number | None = None, parameters: Parameters = None, threads: int | None = None, time_limit: float | None = None,
            progress: Progress | None = None) -> Runs:
    """Each method on f from each start in x0, or on each of the `problems`, with a row for each run.

    `problems` is a list, the path of a problem file, or "standard". The settings are those of `trace`; the tolerance is 1e-30 by default.
    """
    if (f is None) != (x0 is None) or (f is None) == (problems is None):
        raise InputError("compare needs f and x0, or else problems")
    source: dict[str, object]
    if isinstance(problems, (str, os.PathLike)):
        if multiplicity is not None:
            raise InputError("multiplicity: a problem file has a column for it")
        source = {**pose("x", parameters).options(), "file": os.fspath(problems)}
    else:
        listed = [(f, start) for start in items_of(x0)] if problems is None else items_of(problems)
        source = {"problems": [problem_options(problem, multiplicity, parameters) for problem in listed]}
    return Runs(call(_core.compare, **source, methods=method_options(methods), digits=digits, double=double,
                     tolerance=setting_text(tolerance, "tolerance"), max_iterations=max_iterations, steps=steps, stop=stop, threads=threads,
                     time_limit=time_limit, progress=progress))


def order(method: AnyMethod = "newton-anderson", *, multiplicity: Number | None = None, free: str | Sequence[str] = (), target: float | None = None,
          terms: int = 1, check: Function | None = None, x0: Number | None = None, time_limit: float | None = None) -> Derivation:
    """Derives the method's error equation in symbols, to so many `terms`, at a `multiplicity` or for every m.

    Parameters and helpers of a method file that are `free` stay unknown, and a `target` order gives the conditions on them.
    With `check` and x0, a run on that function is held against the law. Raises SolveError if there is no such equation.
    """
    if (check is None) != (x0 is None):
        raise InputError("check and x0 go together")
    example = {} if check is None else pose(check, None).options()
    derivation = Derivation(call(_core.order, **example, x0=optional_text(x0, "x0"), methods=method_options(method),
                                 multiplicity=setting_text(multiplicity, "multiplicity"), target=target, terms=terms,
                                 free=free.replace(",", " ").split() if isinstance(free, str) else free, time_limit=time_limit).report)
    if derivation.status != "derived":
        raise SolveError(derivation.status, derivation.message or "", derivation)
    return derivation


def basins(f: Function, box: Sequence[Number] | Sequence[Sequence[Number]], methods: AnyMethod | Iterable[AnyMethod] = "newton-anderson", *,
           size: int = 601, digits: int | None = None, double: bool = False, tolerance: Number = "1e-3", max_iterations: int = 100,
           multiplicity: Number | None = None, parameters: Parameters = None, threads: int | None = None, time_limit: float | None = None,
           progress: Progress | None = None) -> Basins:
    """Runs each method from a grid of size x size starts in the box (re0, re1, im0, im1).

    A start has converged once it is within the `tolerance` of a root. The precision is doubles, or more where rounding shows,
    unless `digits` or `double` fixes it.
    """
    return Basins(call(_core.basins, **pose(f, parameters).options(), box=number_texts(() if box is None else box, "box", 4, shown_text),
                       methods=method_options(methods), size=size, digits=digits, double=double, tolerance=setting_text(tolerance, "tolerance"),
                       max_iterations=max_iterations, multiplicity=setting_text(multiplicity, "multiplicity"), threads=threads,
                       time_limit=time_limit, progress=progress))


def trace_system(equations: Callable[..., Any] | Iterable[Function], x0: Iterable[Number], *, variables: Sequence[Any] | None = None, depth: int = 1,
                 damping: Number = 1, safeguard: str = "none", safeguard_ratio: Number = "0.9", digits: int | None = None, double: bool = False,
                 tolerance: Number | None = None, residual_tolerance: Number | None = None, max_iterations: int | None = None,
                 parameters: Parameters = None, time_limit: float | None = None, progress: Progress | None = None) -> Runs:
    """One run of Newton-Anderson on a system as `solve_system` takes it, with a row for each step. Nothing is certified.

    It mixes in `depth` earlier steps, so 0 is Newton's method. The `safeguard` is "none", "standard" or "adaptive".
    """
    start = number_texts(x0, "x0") or []
    return Runs(call(_core.trace_system, **pose_system(equations, x0, len(start), variables, parameters).options(), x0=start, depth=depth,
                     damping=setting_text(damping, "damping"), safeguard=safeguard, safeguard_ratio=setting_text(safeguard_ratio, "safeguard_ratio"),
                     digits=digits, double=double, tolerance=setting_text(tolerance, "tolerance"),
                     residual_tolerance=setting_text(residual_tolerance, "residual_tolerance"), max_iterations=max_iterations,
                     time_limit=time_limit, progress=progress))
