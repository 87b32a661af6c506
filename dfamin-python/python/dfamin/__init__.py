"""Turns a regex, an NFA or a DFA into its minimal DFA; compares, combines, writes and draws them.

>>> import dfamin
>>> abb = dfamin.regex("(a|b)*abb").minimize()
>>> abb.state_count, "babb" in abb, abb <= dfamin.regex("[ab]*b")
(4, True, True)

Automata come from `regex`, `read`, `parse`, `convert`, `generate`, `Nfa` and `Dfa`. A call that can
take long accepts the keywords of `Limits`, lets other threads run, and stops on Ctrl-C.
"""

from ._automata import Dfa, Nfa
from ._convert import convert
from ._errors import CheckError, InputWarning, LimitError, ProofError, ScanError
from ._input import generate, grade, parse, read, regex
from ._machine import Machine
from ._minimizers import Comparison, check, compare
from ._native import VERSION as _VERSION
from ._progress import Limits, Progress
from ._results import Arrays, Bound, Explanation, Mark
from ._scanner import Rule, Scanner, Token, Tokens
from ._symbols import CharSet

__version__ = _VERSION
__all__ = [
    "Arrays",
    "Bound",
    "CharSet",
    "CheckError",
    "Comparison",
    "Dfa",
    "Explanation",
    "InputWarning",
    "LimitError",
    "Limits",
    "Machine",
    "Mark",
    "Nfa",
    "Progress",
    "ProofError",
    "Rule",
    "ScanError",
    "Scanner",
    "Token",
    "Tokens",
    "check",
    "compare",
    "convert",
    "generate",
    "grade",
    "parse",
    "read",
    "regex",
]

# Tracebacks and pickles name the package, so that its private modules are free to change.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
