"""What the package raises and warns of."""
from __future__ import annotations

import inspect
import re
import warnings
from collections.abc import Callable
from typing import Any, TypeVar

from . import _core

T = TypeVar("T")

# The library's messages name the program's flags and C++'s types.
WORDING = [(r"--set (\w+)=1", r"parameters={'\1': 1}"), ("--set", "parameters={...}"),
           ("--in 0,inf --count 5", "interval=(0, math.inf) with count=5"), ("--in 0,inf", "interval=(0, math.inf)"),
           ("--multiplicity", "multiplicity=..."), (r"\bfind_roots\b", "roots"),
           ("the type of x", "multizero's or mpmath's functions, and none in those of math")]


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place."""


class SolveError(RuntimeError):
    """A search or a derivation that failed.

    `status` says how, as in "no_real_root", and `result` holds what was found on the way.
    """

    def __init__(self, status: str, message: str, result: Any = None) -> None:
        super().__init__(status, in_python_words(message))
        self.status = status
        self.result = result

    def __str__(self) -> str:
        return f"{self.status}: {self.args[1]}"


class RoundedConstantWarning(UserWarning):
    """f holds a float such as 0.1, which is not the decimal that it shows."""


def warn_outside(message: str) -> None:
    """At the line of the user's own code."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RoundedConstantWarning, level)


def in_python_words(message: str) -> str:
    for pattern, words in WORDING:
        message = re.sub(pattern, words, message)
    return message


def call(function: Callable[..., T], /, *arguments: object, **options: object) -> T:
    """Calls the compiled part."""
    try:
        return function(*arguments, **options)
    except _core.InputError as error:
        raise InputError(in_python_words(str(error))) from None
