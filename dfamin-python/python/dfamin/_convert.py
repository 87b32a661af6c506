"""Automata of other libraries to ours. None of them is imported until one of its automata is seen."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any

from ._automata import Dfa, Nfa, built, wrapped
from ._build import Parts
from ._machine import Machine
from ._symbols import CharSet

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from ._progress import Limits


def convert(automaton: object, **limits: Unpack[Limits]) -> Nfa:
    """An automaton of automata-lib, interegular, greenery, pyformlang, FAdo or AALpy, as one of ours.

    It is a `Dfa` if theirs is. States and symbols keep their names, and "anything else" becomes the
    `CharSet` of all other characters. One of ours comes back as it is.
    """
    if isinstance(automaton, Nfa):
        return automaton
    for kind in type(automaton).__mro__:
        key = f"{kind.__module__.partition('.')[0]}.{kind.__name__}"
        if key in _NOT_ACCEPTORS:
            break
        if key in _CONVERTERS:
            return _CONVERTERS[key](automaton, limits)
    tip = "; call its to_fsm() first" if hasattr(automaton, "to_fsm") else ""
    tip = "; for a pattern, use dfamin.regex" if isinstance(automaton, str) else tip
    raise TypeError(
        f"{type(automaton).__name__} is no DFA or NFA of automata-lib, interegular, greenery, "
        f"pyformlang or FAdo, nor a DFA, Mealy or Moore machine of AALpy{tip}"
    )


def _unlisted(states: Any, rows: Any) -> Any:
    """The states, unless each has a row, which spares a pass over them."""
    return () if len(states) == len(rows) else states


def _automata_lib(kind: type[Nfa], theirs: Any, limits: Limits) -> Nfa:
    rows = theirs.transitions
    marked = [theirs.initial_state], theirs.final_states, _unlisted(theirs.states, rows)
    parts = Parts("targets" if kind is Dfa else "sets", rows, *marked, theirs.input_symbols)
    return built(kind, parts, limits)


def _interegular(theirs: Any, limits: Limits) -> Nfa:
    from interegular.fsm import anything_else

    def is_character(symbol: object) -> bool:
        return isinstance(symbol, str) and len(symbol) == 1

    groups = theirs.alphabet.by_transition

    # Folding the case of a pattern lists strings such as "SS", which no word of characters has.
    folded = {it for c in filter(is_character, theirs.alphabet) for it in (c.upper(), c.lower())}
    names = {it for it in theirs.alphabet if not is_character(it)} - {anything_else, "", None} - folded
    others = theirs.alphabet.get(anything_else)
    if names and any(others in row for row in theirs.map.values()):
        raise ValueError(
            f"beside a symbol such as {names.pop()!r}, anything_else stands for endless names; "
            "list those that matter in the alphabet, and leave it out"
        )

    def meaning(key: int) -> list[Hashable]:
        group = groups.get(key, ())
        characters = CharSet(filter(is_character, group))
        if anything_else in group:
            rest = ~CharSet(filter(is_character, theirs.alphabet))
            characters = CharSet(characters.ranges + rest.ranges)
        # Theirs never takes a move on the empty string, which for us would be epsilon.
        named = [it for it in group if not is_character(it) and it not in (anything_else, "", None)]
        return [characters, *named]

    states = _unlisted(theirs.states, theirs.map)
    parts = Parts("targets", theirs.map, [theirs.initial], theirs.finals, states, groups)
    return built(Dfa, parts, limits, meaning)


def _greenery(theirs: Any, limits: Limits) -> Nfa:
    def meaning(charclass: Any) -> list[Hashable]:
        characters = CharSet((chr(first), chr(last)) for first, last in charclass.ord_ranges)
        return [~characters if charclass.negated else characters]

    parts = Parts("targets", theirs.map, [theirs.initial], theirs.finals, (), theirs.alphabet)
    return built(Dfa, parts, limits, meaning)


def _pyformlang(kind: type[Nfa], theirs: Any, limits: Limits) -> Nfa:
    from pyformlang.finite_automaton import Epsilon

    def values(items: Any) -> list[Hashable]:
        return [item.value for item in items]

    def meaning(symbol: Any) -> list[Hashable]:
        if isinstance(symbol, Epsilon):
            return [None]
        if symbol.value in (None, ""):
            raise ValueError(f"the symbol {symbol.value!r} would mean epsilon; rename it")
        return [symbol.value]

    moves = ((source.value, symbol, target.value) for source, symbol, target in theirs)
    marked = values(theirs.start_states), values(theirs.final_states), values(theirs.states)
    return built(kind, Parts("triples", moves, *marked, theirs.symbols), limits, meaning)


def _fado(kind: type[Nfa], theirs: Any, limits: Limits) -> Nfa:
    from FAdo.common import Epsilon

    starts = theirs.Initial if kind is Nfa else [] if theirs.Initial is None else [theirs.Initial]
    marked = starts, theirs.Final, range(len(theirs.States))
    parts = Parts("targets" if kind is Dfa else "sets", theirs.delta, *marked, theirs.Sigma)
    ours = built(kind, parts, limits, lambda symbol: [None if symbol == Epsilon else symbol])
    # Its moves go by the places of states, whose names may be sets, or even the same.
    names = tuple(frozenset(name) if isinstance(name, set) else name for name in theirs.States)
    try:
        are_names = len(set(names)) == ours.state_count
    except TypeError:
        are_names = False
    return wrapped(kind, ours._native, ours._originals, names) if are_names else ours


def _aalpy(kind: str, theirs: Any, limits: Limits) -> Nfa:
    states = theirs.states
    is_named = len({state.state_id for state in states}) == len(states)
    name = {id(state): state.state_id if is_named else place for place, state in enumerate(states)}
    start = name[id(theirs.initial_state)]
    arrows = [
        (state, symbol, name[id(target)])
        for state in states
        for symbol, target in state.transitions.items()
    ]
    if kind == "mealy":
        return Machine([(name[id(p)], x, p.output_fun[x], q) for p, x, q in arrows], start, **limits)
    moves = [(name[id(p)], x, q) for p, x, q in arrows]
    if kind == "moore":
        return Machine(moves, start, {name[id(state)]: state.output for state in states}, **limits)
    accepting = [name[id(state)] for state in states if state.is_accepting]
    return Dfa(moves, start, accepting, states=name.values(), **limits)


_CONVERTERS: dict[str, Callable[[Any, Limits], Nfa]] = {
    "aalpy.Dfa": lambda theirs, limits: _aalpy("dfa", theirs, limits),
    "aalpy.MealyMachine": lambda theirs, limits: _aalpy("mealy", theirs, limits),
    "aalpy.MooreMachine": lambda theirs, limits: _aalpy("moore", theirs, limits),
    "automata.DFA": lambda theirs, limits: _automata_lib(Dfa, theirs, limits),
    "automata.NFA": lambda theirs, limits: _automata_lib(Nfa, theirs, limits),
    "interegular.FSM": _interegular,
    "greenery.Fsm": _greenery,
    "pyformlang.DeterministicFiniteAutomaton": lambda it, limits: _pyformlang(Dfa, it, limits),
    "pyformlang.EpsilonNFA": lambda theirs, limits: _pyformlang(Nfa, theirs, limits),
    "FAdo.DFA": lambda theirs, limits: _fado(Dfa, theirs, limits),
    "FAdo.NFA": lambda theirs, limits: _fado(Nfa, theirs, limits),
}

# These derive from one of the above, but their moves do not spell out their language.
_NOT_ACCEPTORS = {"automata.GNFA", "FAdo.Transducer", "FAdo.SSFA", "FAdo.DFCA"}
