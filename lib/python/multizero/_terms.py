"""Recorded terms, and how they are written for the library's parser."""
from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Union

from ._errors import InputError

SUM, PRODUCT, POWER, ATOM = range(4)

# A term that is longer than this and used twice becomes a parameter: written out, a recurrence would double at each step.
LONGEST_REPEATED = 200
LONGEST_TEXT = 10_000_000


class Variable:
    """An unknown, or without a name the variable of an integral."""

    def __init__(self, name: str | None = None) -> None:
        self.name = name
        self.was_read = False


# A term stands in brackets if it binds less than the number beside it.
Piece = Union[str, Variable, "tuple[Term, int]"]


class Term:
    __slots__ = ("pieces", "binding", "length", "variables", "is_rounded", "from_mpmath", "is_complex")

    def __init__(self, pieces: tuple[Piece, ...], binding: int, *, is_rounded: bool = False, from_mpmath: bool = False,
                 is_complex: bool = False, binds: Variable | None = None) -> None:
        self.pieces = pieces
        self.binding = binding
        self.length: int = 0
        self.variables: frozenset[Variable] = frozenset()
        self.is_rounded: bool = is_rounded
        self.from_mpmath: bool = from_mpmath
        self.is_complex: bool = is_complex
        for piece in pieces:
            if isinstance(piece, tuple):
                term = piece[0]
                self.length = min(self.length + term.length, LONGEST_TEXT)
                self.variables |= term.variables
                self.is_rounded |= term.is_rounded
                self.from_mpmath |= term.from_mpmath
                self.is_complex |= term.is_complex
            elif isinstance(piece, Variable):
                self.length += 1
                self.variables |= {piece}
            else:
                self.length += len(piece)
        if binds is not None:
            self.variables -= {binds}

    def __repr__(self) -> str:
        (text,), shared = write([self])
        return "; ".join([*(f"{name} = {value}" for name, value in shared), text])


def repeated_terms(roots: Sequence[Term]) -> list[Term]:
    """The long terms that are used twice, each after those that it holds."""
    uses: Counter[int] = Counter()
    finished: list[Term] = []
    pending = [(root, False) for root in roots]
    while pending:
        term, is_done = pending.pop()
        if is_done:
            finished.append(term)
        elif term.length > LONGEST_REPEATED:
            uses[id(term)] += 1
            if uses[id(term)] == 1:
                pending.append((term, True))
                pending += [(piece[0], False) for piece in term.pieces if isinstance(piece, tuple)]
    # The parser reads a parameter outside any integral, and no condition can be one.
    return [term for term in finished if uses[id(term)] > 1 and all(variable.name for variable in term.variables) and hasattr(term, "__neg__")]


def write(roots: Sequence[Term]) -> tuple[list[str], list[tuple[str, str]]]:
    """The text of each, and the parameters that they share. It keeps a stack, as a long sum is as deep as it is long."""
    names: dict[int, str] = {}

    def text_of(root: Term) -> str:
        words: list[str] = []
        pending = list(reversed(root.pieces))
        while pending:
            piece = pending.pop()
            if isinstance(piece, str):
                words.append(piece)
            elif isinstance(piece, Variable):
                words.append(piece.name or names.setdefault(id(piece), f"dummy{len(names) + 1}"))
            elif id(piece[0]) in names:
                words.append(names[id(piece[0])])
            elif piece[0].binding < piece[1]:
                pending += [")", *reversed(piece[0].pieces), "("]
            else:
                pending += reversed(piece[0].pieces)
            if len(words) > LONGEST_TEXT:
                raise InputError(f"written out, the function is longer than the limit of {LONGEST_TEXT} bytes")
        return "".join(words)

    shared = []
    for term in repeated_terms(roots):
        text = text_of(term)
        names[id(term)] = f"term{len(names) + 1}"
        shared.append((names[id(term)], text))
    return [names.get(id(root)) or text_of(root) for root in roots], shared
