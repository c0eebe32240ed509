"""What is true only for special values of the symbols. This module loads neither SymPy nor FLINT."""

from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class Condition:
    """The verdict for general values changes where `equation` holds, that is, where `expression` is zero."""

    code: Literal["improper", "more-mechanisms", "equilibrium", "no-equilibrium-value"]
    equation: str
    message: str
    expression: Any
