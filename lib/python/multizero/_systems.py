"""Brings a system of equations to the texts that the library reads."""
from __future__ import annotations

import importlib
import inspect
from collections.abc import Callable, Sequence
from typing import Any

from ._arguments import Parameters, is_list, parameter_expressions
from ._errors import InputError
from ._expression import Expression
from ._posing import Posed, pose_sympy, posed_texts, record, require_signature, usable_names
from ._sympy import is_sympy


def pose_system(equations: Any, x0: object, count: int, variables: Sequence[Any] | None, parameters: Parameters) -> Posed:
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    if callable(equations) and not is_sympy(equations):
        return pose_callable_system(equations, x0, count, variables, parameters)
    items = list(equations) if is_list(equations) or hasattr(equations, "shape") else []
    if items and all(map(is_sympy, items)):
        return pose_sympy(items, variables, parameters)
    if items and all(map(callable, items)):
        def together(*x: Any, **values: Any) -> list[Any]:
            return [item(*x, **values) for item in items]
        together.__signature__ = inspect.signature(items[0])  # type: ignore[attr-defined]
        return pose_callable_system(together, x0, count, variables, parameters)
    if not items or not all(isinstance(item, str) for item in items):
        raise InputError("a system is a function, or a list of texts, of functions or of SymPy expressions")
    if variables is None:
        raise InputError('variables: equations in text need the names of their unknowns, as in variables=("x", "y")')
    return posed_texts(items, [str(name) for name in variables], parameters)


def pose_callable_system(f: Callable[..., Any], x0: object, count: int, variables: Sequence[Any] | None, parameters: Parameters) -> Posed:
    """f takes the unknowns one by one, or as one list, which is an array if the start is."""
    values = parameter_expressions(parameters)
    arguments = [p for p in inspect.signature(f).parameters.values() if p.name not in values and p.default is p.empty and p.kind != p.VAR_KEYWORD]
    takes_list = count > 1 and len(arguments) == 1 and arguments[0].kind != arguments[0].VAR_POSITIONAL
    require_signature(f, 1 if takes_list else count, values)
    names = [str(name) for name in variables or [p.name for p in arguments]]
    if variables is not None and len(names) != count:
        raise InputError(f"x0 has {count} numbers for {len(names)} variables")

    def as_start(x: list[Expression]) -> Any:
        return importlib.import_module("numpy").array(x, dtype=object) if type(x0).__module__ == "numpy" else x

    def evaluate(x: list[Expression]) -> list[object]:
        result = f(as_start(x), **values) if takes_list else f(*x, **values)
        return list(result) if is_list(result) else [result]

    return record(evaluate, usable_names(names if len(names) == count else [f"x{k + 1}" for k in range(count)]), f)
