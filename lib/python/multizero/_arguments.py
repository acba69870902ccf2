"""Brings starts, regions, settings and parameters to the text that the library reads."""
from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, Optional

from . import _core
from ._errors import InputError, call
from ._expression import Expression, NeedsValue, Number, expression_of, require_constant
from ._numbers import exact_text
from ._sympy import is_sympy, translate
from ._terms import SUM, write

if TYPE_CHECKING:
    from typing_extensions import TypeAlias

Parameters: TypeAlias = Optional[Mapping[Any, Number]]


def number_text(value: Any, role: str) -> str:
    """A constant formula for a number of any type, or for text."""
    if isinstance(value, str):
        return value
    if is_sympy(value):
        value = {"Infinity": "inf", "NegativeInfinity": "-inf"}.get(type(value).__name__) or constant_of_sympy(value, role)
        return number_text(value, role)
    if isinstance(value, Expression):
        require_constant(value, "it uses its argument as a start or a parameter")
        (text,), shared = write([value])
        for name, term in reversed(shared):
            text = re.sub(rf"\b{name}\b", f"({term})", text)
        return text
    exact = exact_text(getattr(value, "root", value))
    if exact is None:
        raise InputError(f"{role}: a number or its text is needed, not {value!r:.60}")
    return exact


def constant_of_sympy(value: Any, role: str) -> Any:
    try:
        return translate(value, {})
    except (KeyError, NeedsValue):
        raise InputError(f"{role}: {value} is no constant of the formula language") from None


def optional_text(value: Any, role: str) -> str | None:
    return None if value is None else number_text(value, role)


def shown_text(value: Any, role: str) -> str:
    """For a setting, or a number that labels a table, a float means the decimal that it shows."""
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else number_text(value, role)


def setting_text(value: Any, role: str) -> str | None:
    return None if value is None else shown_text(value, role)


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes, Mapping)) and getattr(value, "ndim", 1) > 0


def items_of(one_or_more: Any) -> list[Any]:
    return list(one_or_more) if is_list(one_or_more) else [one_or_more]


def number_texts(values: Any, role: str, count: int | None = None, text_of: Callable[[Any, str], str] = number_text) -> list[str] | None:
    if values is None:
        return None
    values = getattr(values, "root", values)
    # A box may come as two pairs.
    items = [part for item in values for part in (item if role == "box" and is_list(item) else [item])] if is_list(values) else []
    if not items or count not in (None, len(items)):
        raise InputError(f"{role}: a list of {count or 'some'} numbers is needed, but it is {values!r:.60}")
    return [text_of(item, role) for item in items]


def parameter_texts(parameters: Parameters) -> list[tuple[str, str]]:
    if not isinstance(parameters, Mapping) and parameters is not None:
        raise InputError(f"parameters: a dict from names to values is needed, not {parameters!r:.60}")
    return [(str(name), number_text(value, f"parameter {name}")) for name, value in (parameters or {}).items()]


def looks_rounded(value: Any) -> bool:
    if isinstance(value, str):
        return False
    expression = constant_of_sympy(value, "parameter") if is_sympy(value) else expression_of(value)
    return expression is not None and bool(expression.is_rounded)


def parameter_expressions(parameters: Parameters) -> dict[str, Expression]:
    """For a lambda or a SymPy expression. One of mpmath's numbers is a constant here, whatever its precision."""
    found = {}
    for (name, text), value in zip(parameter_texts(parameters), (parameters or {}).values()):
        read, is_complex = call(_core.read_constant, text)
        found[name] = Expression((read,), SUM, is_complex=is_complex, is_rounded=looks_rounded(value))
    return found
