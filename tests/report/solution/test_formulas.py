import math
from xml.etree import ElementTree

import pytest
import sympy

from topo.report.solution.latex_text import escape
from topo.report.solution.mathml import math as mathml
from topo.report.solution.plain import formula_text
from topo.report.solution.tex_math import TexMath
from topo.report.solution.values import slope_formula, value_formula

a, h, theta = sympy.symbols("a h theta", positive=True)


@pytest.mark.parametrize(
    ("slope", "text"),
    [
        (0.8, "4/5"),
        (35 / 37, "35/37"),
        (2 / math.sqrt(5), "2/√5"),
        (math.sqrt(3) / 2, "√3/2"),
        (math.cos(0.3), "0.9553"),
    ],
)
def test_slopes_are_fractions_where_they_can_be(slope, text):
    assert formula_text(slope_formula(slope)) == text


@pytest.mark.parametrize(
    ("value", "text", "tex"),
    [
        (-2.5e-7, "-2.5e-7", r"- 2.5{\times}10^{-7}"),
        (-75 * sympy.sqrt(5), "-75√5", r"- 75 \sqrt{5}"),
        (a / (2 * h), "a/(2h)", r"\frac{a}{2 h}"),
        ((h - a) / 3, "h/3 - a/3", r"\frac{h}{3} - \frac{a}{3}"),
        (h / (a + h), "h/(a + h)", r"\frac{h}{a + h}"),
        (-a * (a + h), "-a(a + h)", r"- a (a + h)"),
        (1 / sympy.sqrt(a**2 + h**2), "1/√(a^2 + h^2)", r"\frac{1}{\sqrt{{a}^{2} + {h}^{2}}}"),
        (sympy.sin(sympy.pi / 9) / 5, "(sin 20°)/5", r"\frac{\operatorname{sin} 20 ^\circ}{5}"),
        (sympy.cos(-sympy.pi / 9, evaluate=False), "cos(-20°)", r"\operatorname{cos} (- 20 ^\circ)"),
        (sympy.cos(theta) ** 2, "(cos(θ))^2", r"{(\operatorname{cos} (\theta ))}^{2}"),
    ],
)
def test_values(value, text, tex):
    formula = value_formula(value)
    assert formula_text(formula) == text
    assert TexMath(escape).formula(formula) == tex
    assert ElementTree.fromstring(mathml(formula)).tag == "math"
