"""Brings f to the text that the library reads, or else to a black box."""
from __future__ import annotations

import importlib
import importlib.util
import inspect
import re
import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Protocol, Union

from . import _core
from ._arguments import Parameters, looks_rounded, parameter_expressions, parameter_texts
from ._black_box import BlackBox
from ._errors import InputError, call, warn_outside
from ._expression import FUNCTION_NAMES, Expression, NeedsValue, Relation, mark_as_read, require_expression, variable_expression
from ._numbers import is_rounded, load_mpmath
from ._precision import precision_turn
from ._sympy import as_black_box, as_function, is_sympy, translate
from ._terms import Variable, write

if TYPE_CHECKING:
    from typing_extensions import TypeAlias


class SymPyExpression(Protocol):
    @property
    def free_symbols(self) -> Any: ...


Function: TypeAlias = Union[str, Callable[..., Any], SymPyExpression]

ROUNDED_REMARK = ' A rounded number in f was taken at its exact binary value; write mz.exact("0.1") or mz.exact("1/3"), or text for a parameter.'
# What is recorded alike with so many more bits does not depend on mpmath's precision.
RECORDING_BITS = (250, 20_000)


class NotRecordable(InputError):
    """f is a black box at best."""

    def __init__(self, cause: object, function: Callable[..., Any]) -> None:
        super().__init__(f"f cannot be recorded as a formula ({cause}), and only solve takes a black box. Give it as text, or write it with "
                         "multizero's functions and constants, such as mz.sin, mz.pi and mz.exact('0.1')")
        self.cause = str(cause)
        self.function = function


@dataclass
class Posed:
    formulas: list[str]
    parameters: list[tuple[str, str]]
    variables: list[str] = field(default_factory=list)
    is_rounded: bool = False

    def options(self) -> dict[str, object]:
        if self.is_rounded:
            warn_outside(ROUNDED_REMARK.strip())
        return {"f": self.formulas[0], "equations": self.formulas, "variables": self.variables, "parameters": self.parameters,
                "remark": ROUNDED_REMARK if self.is_rounded else ""}


def usable_names(names: Sequence[str]) -> list[str]:
    """These, unless the parser would take one for something else."""
    def is_free(name: str) -> bool:
        return bool(re.fullmatch(r"(?!(term|dummy|pi|and|or|true|inf|nan|undefined|m_pi)\d*$)[a-z][a-z0-9_]*", name.lower())) and (
            len(name) == 1 or name.lower() not in FUNCTION_NAMES) and name not in ("e", "E", "i", "I")

    if len(names) == 1:
        return list(names) if len(names[0]) == 1 and is_free(names[0]) else ["x"]
    return list(names) if all(map(is_free, names)) else [f"x{k + 1}" for k in range(len(names))]


def posed_texts(formulas: list[str], names: list[str], parameters: Parameters) -> Posed:
    return Posed(formulas, parameter_texts(parameters), names, any(map(looks_rounded, (parameters or {}).values())))


def posed_from(outputs: Sequence[Expression], names: list[str]) -> Posed:
    formulas, shared = write(outputs)
    return Posed(formulas, shared, names, any(output.is_rounded for output in outputs))


def record(evaluate: Callable[[list[Expression]], Sequence[object]], names: list[str], f: Callable[..., Any]) -> Posed:
    """Calls the function on variables."""
    def once() -> list[Expression]:
        variables = [Variable(name) for name in names]
        try:
            results = evaluate([variable_expression(variable) for variable in variables])
            if any(isinstance(result, Relation) for result in results):
                raise InputError("f returns a comparison: for an equation, return the difference of its sides")
            outputs = [require_expression(result) for result in results]
        except (TypeError, AttributeError, ValueError, NotImplementedError) as error:
            if isinstance(error, InputError) and not any(variable.was_read for variable in variables):
                raise
            raise NotRecordable(error, f) from error
        if any(variable.was_read for variable in variables):
            raise NotRecordable("it asks for the value of its argument", f)
        # If they are those of a call that is being recorded, that one becomes a black box.
        if any(not output.variables <= set(variables) for output in outputs):
            for output in outputs:
                mark_as_read(output)
            raise InputError("f holds a variable from another call: do not keep or cache what it is called with")
        return outputs

    outputs = once()
    posed = posed_from(outputs, names)
    if sys.modules.get("mpmath") is None:
        return posed
    # Even without any of mpmath's numbers, a series may take its length from mp.dps.
    for more_bits in RECORDING_BITS if any(output.from_mpmath for output in outputs) else RECORDING_BITS[:1]:
        with precision_turn(), load_mpmath().extraprec(more_bits):
            if posed_from(once(), names) != posed:
                raise NotRecordable("it depends on mpmath's precision, as a constant that mpmath rounds does", f)
    return posed


def pose_sympy(functions: Sequence[Any], variables: Sequence[Any] | None, parameters: Parameters) -> Posed:
    sympy = importlib.import_module("sympy")
    functions = [as_function(f) for f in functions]
    values = parameter_expressions(parameters)
    if any(not isinstance(f, sympy.Expr) or f.atoms(sympy.core.function.AppliedUndef) for f in functions):
        raise InputError("f must be a SymPy expression or equation, without undefined functions")
    symbols = sorted(set().union(*(f.free_symbols for f in functions)), key=lambda s: [part.zfill(9) for part in re.split(r"(\d+)", str(s))])
    names = [str(v) for v in variables] if variables is not None else [str(s) for s in symbols if str(s) not in values]
    if len(names) != len(functions) or sorted(map(str, symbols)) != sorted([*names, *values]):
        raise InputError(f"f needs {len(functions)} unknown(s) beside its parameters {list(values)}, but has the symbols {symbols}")
    safe_names = usable_names(names)
    values.update({name: variable_expression(Variable(safe)) for name, safe in zip(names, safe_names)})
    try:
        return posed_from([translate(f, {symbol: values[str(symbol)] for symbol in symbols}) for f in functions], safe_names)
    except NeedsValue as lack:
        if any(is_rounded(number) for number in functions[0].atoms(sympy.Float)):
            warn_outside(ROUNDED_REMARK.strip())
        raise NotRecordable(lack, as_black_box(functions[0])) from None


def pose(f: Function, parameters: Parameters) -> Posed:
    """One equation. Raises NotRecordable for a black box."""
    if isinstance(f, str):
        return posed_texts([f], [], parameters)
    if is_sympy(f):
        return pose_sympy([f], None, parameters)
    if not callable(f):
        raise InputError(f"f must be text, a function or a SymPy expression, not {f!r:.60}")
    function = f
    values = parameter_expressions(parameters)
    require_signature(function, 1, values)

    def evaluate(x: list[Expression]) -> list[object]:
        result = function(x[0], **values)
        return [result[0] if isinstance(result, tuple) and result else result]

    return record(evaluate, ["x"], function)


def require_signature(f: Callable[..., Any], count: int, keywords: Mapping[str, object]) -> None:
    code = getattr(f, "__code__", None)
    if code is not None and code.co_argcount == count and not code.co_kwonlyargcount and not keywords and inspect.isfunction(f):
        return
    try:
        signature = inspect.signature(f)
    except (TypeError, ValueError):
        return
    try:
        signature.bind(*range(count), **keywords)
    except TypeError as error:
        raise InputError(f"f cannot be called with {count} unknown(s) and the parameters {list(keywords)}: {error}") from None


def black_box_of(refusal: NotRecordable, derivative: Callable[..., Any] | None, parameters: Parameters, x0: str | None) -> BlackBox:
    if importlib.util.find_spec("mpmath") is None:
        raise InputError(f"f cannot be recorded as a formula ({refusal.cause}), and a black box needs mpmath, which is not installed") from refusal
    is_complex = x0 is not None and call(_core.read_constant, x0)[1]
    return BlackBox(refusal.function, derivative, parameter_expressions(parameters), is_complex, refusal.cause)
