"""Mealy and Moore machines."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from . import _native
from ._automata import Dfa
from ._symbols import Speller, text_of

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._progress import Limits

# Outputs that are no strings lie among the original symbols, with this before their text.
_OUTPUT = "\0output "


class Machine(Dfa):
    """A Mealy or a Moore machine. States, inputs and outputs are any hashable objects.

    A Mealy machine has moves `(source, input, output, target)`. A Moore machine has moves
    `(source, input, target)`, and `outputs` gives that of each state.

    >>> toggle = Machine([("p", "x", "odd", "q"), ("q", "x", "even", "p")], "p")
    >>> toggle.run("xxx")
    ['odd', 'even', 'odd']

    It is minimized, compared, drawn and saved as a `Dfa` is, and contains the lists of inputs on which
    it has moves. What makes no sense of outputs, such as a complement, raises `ValueError`.
    """

    def __init__(
        self,
        moves: Iterable[Sequence[Hashable]],
        start: Hashable,
        outputs: Mapping[Any, Hashable] | None = None,
        **limits: Unpack[Limits],
    ) -> None:
        places, speller, originals = {start: 0}, Speller(), dict[str, Hashable]()

        def place(state: Hashable) -> int:
            return places.setdefault(state, len(places))

        def spelled(output: Hashable) -> str:
            text = text_of(output)
            if (earlier := originals.setdefault(_OUTPUT + text, output)) != output:
                raise ValueError(f"the outputs {earlier!r} and {output!r} look alike; rename one")
            return text

        rows: list[tuple[int, str, str | None, int]] = []
        for move in moves:
            if len(move) != (4 if outputs is None else 3):
                raise TypeError(
                    "a move is (source, input, output, target), or beside `outputs` "
                    f"(source, input, target); not {move!r}"
                )
            text = speller.spell(move[1]) or ""
            if not isinstance(text, str):
                raise TypeError("an input is no CharSet")
            output = spelled(move[2]) if outputs is None else None
            rows.append((place(move[0]), text, output, place(move[-1])))
        own = {place(state): spelled(output) for state, output in (outputs or {}).items()}
        states, names = [own.get(it) for it in places.values()], list(map(str, places))
        native = _native.build_machine(outputs is not None, states, rows, names, limits)
        originals = {text: it for text, it in originals.items() if type(it) is not str}
        vars(self).update(
            _native=native, _originals=speller.originals() | originals, _names=tuple(places)
        )

    @property
    def kind(self) -> str:
        """`"mealy"` or `"moore"`."""
        return self._native.machine_kind() or ""

    def output(self, state: Hashable, symbol: Hashable = None) -> Hashable:
        """That of a Moore machine's state, or of a Mealy machine's move on `symbol`."""
        text = self._native.output(self._place(state), None if symbol is None else self._spell(symbol))
        if text is None:
            raise ValueError(
                f"in this {self.kind} machine, there is no output for {state!r} and {symbol!r}"
            )
        return self._original(text)

    def run(self, inputs: Iterable[Hashable]) -> list[Hashable]:
        """The outputs, which for a Moore machine begin with that of its start.

        Raises `ValueError` if a move is missing.
        """
        word = list(map(self._spell, inputs))
        outputs = self._native.outputs(word)
        if (done := len(outputs) - (self.kind == "moore")) < len(word):
            raise ValueError(f"there is no move on {word[done]!r}, at place {done} of the inputs")
        return list(map(self._original, outputs))

    def to_aalpy(self) -> Any:
        """As a `MealyMachine` or a `MooreMachine` of AALpy."""
        from aalpy.automata import MealyMachine, MealyState, MooreMachine, MooreState

        is_moore = self.kind == "moore"
        states = {q: MooreState(q, self.output(q)) if is_moore else MealyState(q) for q in self.states}
        for source, symbol, target in self.moves:
            states[source].transitions[symbol] = states[target]
            if not is_moore:
                states[source].output_fun[symbol] = self.output(source, symbol)
        return (MooreMachine if is_moore else MealyMachine)(states[self.start], list(states.values()))

    def __bool__(self) -> bool:
        return True

    def _original(self, text: str) -> Hashable:
        return self._originals.get(_OUTPUT + text, text)
