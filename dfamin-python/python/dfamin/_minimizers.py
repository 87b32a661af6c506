"""Comparing minimizers, and checking one that is written in Python."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias, TypedDict

from . import _html, _native
from ._automata import Dfa, Nfa, native_of, wrapped
from ._errors import CheckError, limit_message, natural

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._progress import Limits

Function: TypeAlias = Callable[[Dfa], Nfa]


class Row(TypedDict):
    algorithm: str
    states: int | None
    moves: int | None
    seconds: float
    peak_bytes: int
    fingerprint: str | None
    error: str | None


@dataclass(frozen=True, repr=False)
class Comparison:
    """What `compare` found. It iterates over its rows, so `pandas.DataFrame` takes it as it is."""

    rows: list[Row]
    """Dicts of algorithm, states, moves, seconds, peak_bytes, fingerprint and error."""
    agree: bool | None
    """Whether all that finished gave the identical DFA, and no function failed. It is None if the
    limits left no result that was compared or proved."""
    verified: bool
    """Whether just one finished, and a proof of its result was checked."""
    _text: str = "<dfamin.Comparison>"
    _html: str = ""

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return self._html


def compare(
    automaton: Nfa,
    algorithms: Iterable[str | Function] | None = None,
    **limits: Unpack[Limits],
) -> Comparison:
    """Runs minimizers, by default all of ours, and checks that their results are identical.

    Each is a name, as for `Nfa.minimize`, or a function, as for `check`. Each has the limits to itself.
    One that passes a limit or raises gets a row with its error.
    """

    def entry(algorithm: str | Function) -> tuple[str, _Adapted | None]:
        if isinstance(algorithm, str):
            return algorithm, None
        return _name(algorithm), _Adapted(algorithm, automaton)

    if isinstance(algorithms, str) or callable(algorithms):
        raise TypeError(f"algorithms takes several, as in [{algorithms!r}]")
    chosen = [] if algorithms is None else [*map(entry, algorithms)]
    if not chosen and algorithms is not None:
        raise ValueError("algorithms is empty; leave it out to run all of ours")
    found, agree, verified, shown = _native.compare(native_of(automaton), chosen, limits)
    rows = []
    for name, seconds, peak_bytes, result, error in found:
        states, moves, fingerprint = result or (None, None, None)
        rows.append(
            Row(
                algorithm=name,
                states=states,
                moves=moves,
                seconds=seconds,
                peak_bytes=peak_bytes,
                fingerprint=fingerprint,
                error=error and limit_message(error),
            )
        )
    text, html, verdict = map(limit_message, shown)
    return Comparison(rows, agree, verified, f"{text.rstrip()}\n{verdict}", _html.noted(html, verdict))


def check(
    minimizer: Function,
    *,
    states: int = 4,
    random_inputs: int = 256,
    seed: int = 0,
    **limits: Unpack[Limits],
) -> int:
    """Puts a function through the checks of our own minimizers, and gives the number of inputs.

    The function is given a complete `Dfa` whose states are reachable and numbered from 0. It returns
    the minimal DFA, with any names, and with or without its dead state. The inputs are all DFAs of up
    to `states` states over two letters and 6 over one, members of the families, and random ones.

    A wrong result or an exception raises `CheckError`, with a smallest input that shows it.
    """
    adapted = _Adapted(minimizer, None)
    sizes = natural("states", states), natural("random_inputs", random_inputs, 32)
    inputs, failure = _native.check(adapted, *sizes, natural("seed", seed), limits)
    if failure is None:
        return inputs
    dfa, fault = wrapped(Dfa, failure[0], {}), limit_message(failure[1])
    error = CheckError(f"{_name(minimizer)}: {fault}, on this DFA:\n{dfa}")
    error.input = dfa
    try:
        adapted(dfa._native)
    except Exception as cause:
        raise error from cause
    raise error


def _name(function: Function) -> str:
    return getattr(function, "__name__", type(function).__name__)


class _Adapted:
    """A user's function, from native automaton to native automaton."""

    def __init__(self, function: Function, source: Nfa | None) -> None:
        if not callable(function):
            raise TypeError(f"a minimizer is a function from Dfa to Dfa, not {function!r}")
        self.function = function
        self.originals = source._originals if isinstance(source, Nfa) else {}

    def __call__(self, native: _native.Automaton) -> _native.Automaton:
        result = self.function(wrapped(Dfa, native, self.originals))
        if not isinstance(result, Nfa) or not result.is_deterministic:
            raise TypeError(f"a minimizer returns a Dfa, not {result!r}")
        return result._native
