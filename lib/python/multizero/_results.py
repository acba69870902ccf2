"""What the calls return. Each has the fields of the program's JSON as attributes, and renders as its tables."""
from __future__ import annotations

import base64
import os
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property
from typing import Any, TypeVar, overload

from . import _core
from ._errors import InputError, call
from ._numbers import Complex, Real, number_from

Item = TypeVar("Item")


class Result:
    """The fields of the program's JSON are its attributes, with each real number as a `Real`."""

    def __init__(self, report: Callable[[list[str]], _core.Report]) -> None:
        self._report: Callable[[list[str]], _core.Report] | None = report

    def _make_report(self, columns: Sequence[str] = ()) -> _core.Report:
        if self._report is None:
            raise InputError("a result that was pickled keeps its fields and rows, but cannot be rendered or drawn")
        return call(self._report, list(columns))

    @cached_property
    def fields(self) -> dict[str, Any]:
        """All the fields by name."""
        return self._make_report().fields(Real)

    @cached_property
    def rows(self) -> list[dict[str, Any]]:
        """The main table, as `pandas.DataFrame` takes it."""
        return self._make_report().rows(Real)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name in ("fields", "rows") or name not in self.fields:
            raise AttributeError(f"{type(self).__name__} has no field {name!r}")
        return self.fields[name]

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self.fields})

    def __copy__(self) -> Result:
        return self

    def __deepcopy__(self, memo: object) -> Result:
        return self

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "fields": self.fields, "rows": self.rows, "_report": None, "_study": None}

    def render(self, format: str = "text", *, columns: Sequence[str] = (), caption: str | None = None, label: str = "", significant: int = 5,
               notation: str = "exponent", names: Mapping[str, str] | None = None, group: bool = False, best: bool = False,
               raw_latex: bool = False) -> str:
        """The tables as "text", "markdown", "html", "latex", a bare "tabular", "csv" or "json".

        `columns` picks those of the main table by the names of their fields; a comparison has any step's too, as in "error_5".
        Sizes have `significant` digits, and the `notation` "brackets" writes 1.2(-45). `names` renames methods and problems,
        `group` heads each problem's rows, and `best` sets their best values in bold. Text is escaped unless `raw_latex` is set.
        """
        if isinstance(columns, str):
            columns = [name.strip() for name in columns.split(",")]
        if not all(isinstance(name, str) for name in columns):
            raise InputError("columns: a list of names is needed")
        return call(self._make_report(columns).render, format=format, columns=list(columns), caption=caption, label=label, significant=significant,
                    notation=notation, names=dict(names or {}), group=group, best=best, raw_latex=raw_latex)

    def latex(self, **style: Any) -> str:
        """The tables for a paper, which needs booktabs. It takes the keywords of `render`."""
        return self.render("latex", **style)

    def __repr__(self) -> str:
        return self.render() if self._report is not None else f"{type(self).__name__}({self.fields})"

    def _repr_html_(self) -> str | None:
        return self.render("html") if self._report is not None else None


class Listing(Result, Sequence[Item]):
    def _items(self) -> Sequence[Item]:
        raise NotImplementedError

    @overload
    def __getitem__(self, index: int) -> Item: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Item]: ...

    def __getitem__(self, index: int | slice) -> Item | Sequence[Item]:
        return self._items()[index]

    def __len__(self) -> int:
        return len(self._items())

    def __iter__(self) -> Iterator[Item]:
        return iter(self._items())


class Solution(Result):
    """A root that is right to one unit of its last digit.

    If it is `certified`, exactly `multiplicity` zeros of f are proved to lie within `radius` of `root`. Otherwise `message` says why not.
    `proved` lists what is a theorem: "count", "one_root", "real" and "zero".
    """

    proved: list[str]
    radius: Real | None
    equation: str | None
    iterations: int
    evaluations: int

    def __init__(self, solution: _core.Solution, digits: int) -> None:
        super().__init__(lambda _: solution.report(digits))
        self.status: str = solution.status
        self.message: str = solution.message
        self.digits: int = solution.digits
        self.certified: bool = solution.certified
        self.multiplicity: float = int(solution.multiplicity) if solution.multiplicity.is_integer() else solution.multiplicity
        if self.status == "converged":
            self.root: Real | Complex = number_from(solution.root, solution.root_imag)

    def __float__(self) -> float:
        return float(self.root)

    def __complex__(self) -> complex:
        return complex(self.root)

    def __format__(self, specification: str) -> str:
        return format(self.root, specification) if specification else str(self)

    def _mpmath_(self, bits: int, rounding: str) -> Any:
        return self.to_mpf()

    def to_mpf(self) -> Any:
        """The root as an mpmath.mpf or mpc with all its digits, whatever mp.dps is."""
        return self.root.to_mpf()

    def to_decimal(self) -> Decimal:
        """A real root with all its digits."""
        if isinstance(self.root, Complex):
            raise TypeError("the root is complex: take its .real and .imag")
        return Decimal(self.root)

    def __repr__(self) -> str:
        if self.status != "converged":
            return f"Solution(status={self.status!r})"
        return f"Solution(root={self.root}, multiplicity={self.multiplicity}, certified={self.certified})"


class RootList(Listing[Solution]):
    """Roots in ascending order. If it is `complete`, the region is proved to hold no other; else see `undecided`."""

    undecided: list[dict[str, Real]]

    def __init__(self, found: _core.RootList, digits: int) -> None:
        super().__init__(lambda _: found.report(digits))
        self.status: str = found.status
        self.message: str = found.message
        self.complete: bool = found.complete
        self.roots: list[Solution] = [Solution(root, digits) for root in found.roots]

    def _items(self) -> list[Solution]:
        return self.roots


class SystemSolution(Result):
    """A root of a system, with a component in `x` for each of the `variables`. `root` is the same."""

    status: str
    message: str
    variables: list[str]
    multiplicity: int
    corank: int
    certified: bool
    proved: list[str]

    @property
    def x(self) -> list[Real | Complex]:
        return [number_from(real, imag) for real, imag in zip(self.fields["x"], self.fields["x_imag"]) if real is not None]

    root = x

    def to_mpf(self) -> list[Any]:
        """The components as mpmath's numbers with all their digits, whatever mp.dps is."""
        return [component.to_mpf() for component in self.x]


class Table(Listing["dict[str, Any]"]):
    """A result that is also the sequence of its `rows`."""

    def _items(self) -> list[dict[str, Any]]:
        return self.rows


class Drawable(Table):
    def __init__(self, study: _core.Study) -> None:
        super().__init__(study.report)
        self._study = study

    def _draw(self, path: str | os.PathLike[str], **options: object) -> None:
        self._make_report()
        if not call(self._study.draw, path=path, **options):
            warnings.warn("the picture has no axes or labels, since gnuplot is not on the PATH", stacklevel=3)


class Runs(Drawable):
    """Bare runs: a row for each step of a trace, or for each run of a comparison. A run that fails has its `status`, and raises nothing."""

    def plot(self, path: str | os.PathLike[str], *, against: str = "iterations", title: str | None = None, width: float | None = None,
             height: float | None = None) -> None:
        """Draws the convergence `against` "iterations" or "evaluations" with gnuplot, as .svg, .pdf or .png. Sizes are in inches."""
        self._draw(path, against=against, title=title, width=width, height=height)


class Basins(Drawable):
    """A row for each method, with the `shares` of the starts that reach each of the `roots`. A notebook shows the picture too."""

    def plot(self, path: str | os.PathLike[str], *, legend: bool = True, title: str | None = None, width: float | None = None,
             height: float | None = None) -> None:
        """Writes the planes as .png, .pdf or .svg. Sizes are in inches."""
        self._draw(path, legend=legend, title=title, width=width, height=height)

    def _repr_html_(self) -> str | None:
        tables = super()._repr_html_()
        return tables and f'<img alt="The basins" src="data:image/png;base64,{base64.b64encode(self._study.png()).decode()}">\n{tables}'


class Derivation(Result):
    """A method's `error_equation`, with its `order`, `exponents` and `constant`, and the `conditions` on what was free."""

    status: str
    error_equation: str
    order: float
    exponents: list[float]
    constant: str
    conditions: list[dict[str, str]]
