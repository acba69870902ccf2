"""Roots of unknown multiplicity, to any number of digits and with proof.

    >>> import multizero as mz
    >>> r = mz.solve(lambda x: (mz.cos(x) - x)**3, 1, digits=20)
    >>> str(r.root), r.multiplicity, r.certified
    ('0.73908513321516064166', 3, True)

`solve`, `roots` and `solve_system` vouch for their answers. `trace`, `compare`, `basins` and
`trace_system` run methods as published, and `order` derives a method's error equation.
"""
try:
    from . import _core
except ImportError as error:
    raise ImportError(f"multizero's compiled part cannot be loaded: {error}. Install the library that is named there, "
                      "or build the package again on this machine.") from error

from ._answers import roots, solve, solve_system
from ._errors import InputError, RoundedConstantWarning, SolveError
from ._expression import Expression, Relation
from ._functions import *  # noqa: F401, F403
from ._functions import __all__ as _function_names
from ._functions import abs as abs, max as max, min as min, pow as pow  # noqa: F401
from ._numbers import Complex, Real
from ._results import Basins, Derivation, Result, RootList, Runs, Solution, SystemSolution, Table
from ._studies import Method, Problem, basins, compare, methods, order, trace, trace_system

__version__: str = _core.version

__all__ = ["Basins", "Complex", "Derivation", "Expression", "InputError", "Method", "Problem", "Real", "Relation", "Result", "RootList",
           "RoundedConstantWarning", "Runs", "Solution", "SolveError", "SystemSolution", "Table", "basins", "compare", "methods", "order",
           "roots", "solve", "solve_system", "trace", "trace_system"]
__all__ += _function_names
