"""What a C++ programmer is told of a callable that does not fit, and that every function has a name in a lambda."""
import os
import re
from pathlib import Path

from harness import COMPILER, ROOT, ProgramTest, cached

BOOST = next(folder / "include" for folder in Path(cached("Boost_DIR")).parents if (folder / "include/boost").exists())
CONSTRUCTS = {"sum", "prod", "integral", "diff", "if", "Piecewise"}


class CompileErrors(ProgramTest):
    def compile(self, body, status):
        self.write("user.cpp", f"#include <multizero/roots/roots.hpp>\nusing namespace multizero;\n{body}\n")
        return self.call([*COMPILER, "-std=c++20", "-fsyntax-only", f"-I{ROOT}/lib/include", f"-I{BOOST}", "user.cpp"], status,
                         env={**os.environ, "LC_ALL": "C"}).stderr

    def test_a_callable_that_fits_no_form_gets_one_short_error(self):
        cases = [('solve([](double x) { return x * x - 2; }, 1.0)', "callable on mpfr_float"),
                 ('solve([](auto x, auto y) { return x - y; }, "1")', "generic lambda"),
                 ('solve([](auto) {}, 1)', "generic lambda"),
                 ('solve_in(42, {0, 1})', "formula's text"),
                 ('find_roots([](double x) { return x; })', "Only solve and solve_in"),
                 ('solve([](auto x) { return x < 0 ? -x : x; }, 1)', "where(x < 1, a, b)")]
        lines = self.compile("int main() {\n" + "".join(f"{call};\n" for call, _ in cases) + "}", 1).splitlines()
        errors = [line for line in lines if "error:" in line]
        self.assertEqual(len(errors), len(cases), lines)
        for _, advice in cases:
            self.assertTrue(any(advice in error for error in errors), advice)
        self.assertLess(len(lines), 20 * len(cases))

    def test_every_function_has_a_name_that_clashes_with_no_variable(self):
        calls = [(name.replace(".", "_"), arguments.replace(",...", "").count(",") + 1)
                 for name, arguments in re.findall(r"(?m)^([\w.]+)\((\S*)\)", self.multizero("functions").stdout) if name not in CONSTRUCTS]
        self.assertGreater(len(calls), 90)
        terms = " + ".join(f"{name}({', '.join(['x'] * count)})" for name, count in calls)
        self.compile(f"auto f = Formula::record([](auto x) {{ return {terms}; }});\ndouble beta, zeta;\ndouble sum() {{ return beta + zeta; }}", 0)
