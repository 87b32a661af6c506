"""Our automata to those of other libraries."""

from __future__ import annotations

import itertools
from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any

from ._symbols import CharSet

if TYPE_CHECKING:
    from ._automata import Dfa, Move, Nfa

# A library without classes gets a move for each character, but only from classes up to this size.
_LARGEST_CLASS = 10_000


def _refuse_tags(automaton: Nfa, library: str) -> None:
    if automaton._native.machine_kind():
        raise ValueError(f"{library} is given no machines with outputs; use to_aalpy")
    if automaton.tags:
        raise ValueError(f"{library} has no tags; build an automaton without them from `moves`")


def _spelled_out(automaton: Nfa, library: str) -> tuple[list[Hashable], list[Move]]:
    """The symbols and moves, with a character for each member of a class."""
    _refuse_tags(automaton, library)
    symbols, states = automaton.symbols, automaton.states
    sources, labels, targets = automaton.to_arrays()[:3]
    used = set(labels)
    letters: list[list[Hashable]] = []
    for label, symbol in enumerate(symbols):
        if not isinstance(symbol, CharSet):
            letters.append([symbol])
        elif len(symbol) <= _LARGEST_CLASS:
            letters.append(list(symbol))
        elif label in used:
            raise ValueError(
                f"{library} would need a move for each of {len(symbol):,} characters; keep only "
                "those that matter, as in `automaton & dfamin.regex('[ -~]*')`"
            )
        else:
            letters.append([])
    alphabet = [letter for group in letters for letter in group]
    letters.append([None])
    rows = zip(sources, labels, targets, strict=True)
    return alphabet, [(states[p], a, states[q]) for p, label, q in rows for a in letters[label]]


def _fresh(states: Iterable[Hashable]) -> int:
    taken = set(states)
    return next(state for state in itertools.count(len(taken)) if state not in taken)


def _one_start(automaton: Nfa) -> tuple[Hashable, list[Hashable]]:
    """The start, which is new unless there is just one, and the states with it."""
    if len(automaton.starts) == 1:
        return next(iter(automaton.starts)), list(automaton.states)
    start = _fresh(automaton.states)
    return start, [*automaton.states, start]


def to_automata_lib(automaton: Nfa, is_dfa: bool) -> Any:
    from automata.fa.dfa import DFA
    from automata.fa.nfa import NFA

    symbols, moves = _spelled_out(automaton, "automata-lib")
    start, states = _one_start(automaton)
    rows: dict[Any, dict[Any, Any]] = {state: {} for state in states}
    fields: dict[str, Any] = {"states": set(states), "input_symbols": set(symbols)}
    fields |= {"transitions": rows, "initial_state": start, "final_states": automaton.accepting}
    if is_dfa:
        for source, symbol, target in moves:
            rows[source][symbol] = target
        return DFA(**fields, allow_partial=len(moves) < len(states) * len(symbols))
    moves += [(start, None, old) for old in automaton.starts - {start}]
    for source, symbol, target in moves:
        rows[source].setdefault("" if symbol is None else symbol, set()).add(target)
    return NFA(**fields)


def _refuse_symbols(symbols: list[Hashable], epsilons: Iterable[str], library: str) -> None:
    for symbol in set(epsilons).intersection(symbols):
        raise ValueError(f"{library} would take the symbol {symbol!r} for epsilon; rename it")


def to_pyformlang(automaton: Nfa, is_dfa: bool) -> Any:
    from pyformlang import finite_automaton as fa

    symbols, moves = _spelled_out(automaton, "pyformlang")
    _refuse_symbols(symbols, ["epsilon", "ɛ"], "pyformlang")
    kind = fa.DeterministicFiniteAutomaton if is_dfa else fa.EpsilonNFA
    theirs = kind(set(map(fa.State, automaton.states)), set(map(fa.Symbol, symbols)))
    for state in automaton.starts:
        theirs.add_start_state(state)
    for state in automaton.accepting:
        theirs.add_final_state(state)
    for source, symbol, target in moves:
        theirs.add_transition(source, fa.Epsilon() if symbol is None else symbol, target)
    return theirs


def to_fado(automaton: Nfa, is_dfa: bool) -> Any:
    from FAdo import fa
    from FAdo.common import Epsilon

    symbols, moves = _spelled_out(automaton, "FAdo")
    _refuse_symbols(symbols, [Epsilon], "FAdo")
    theirs = fa.DFA() if is_dfa else fa.NFA()
    start, states = _one_start(automaton) if is_dfa else (None, list(automaton.states))
    place = {state: number for number, state in enumerate(states)}
    # Its addState searches all names each time.
    theirs.States = states
    theirs.setSigma(symbols)
    theirs.setInitial(place[start] if is_dfa else [place[state] for state in automaton.starts])
    theirs.setFinal([place[state] for state in automaton.accepting])
    for source, symbol, target in moves:
        theirs.addTransition(place[source], Epsilon if symbol is None else symbol, place[target])
    return theirs


def to_aalpy(dfa: Dfa) -> Any:
    from aalpy import automata

    states = {state: automata.DfaState(state, state in dfa.accepting) for state in dfa.states}
    for source, symbol, target in _spelled_out(dfa, "AALpy")[1]:
        states[source].transitions[symbol] = states[target]
    return automata.Dfa(states[dfa.start], list(states.values()))


def _classes(dfa: Dfa) -> dict[int, CharSet]:
    """The characters of each symbol that has any, by label; and last, those of no symbol."""
    classes = {}
    for label, symbol in enumerate(dfa.symbols):
        if isinstance(symbol, CharSet):
            classes[label] = symbol
        elif isinstance(symbol, str) and len(symbol) == 1:
            classes[label] = CharSet(symbol)
    rest = ~CharSet(span for characters in classes.values() for span in characters.ranges)
    return classes | {len(dfa.symbols): rest}


def to_interegular(dfa: Dfa) -> Any:
    from interegular.fsm import FSM, Alphabet, anything_else

    _refuse_tags(dfa, "interegular")
    classes = _classes(dfa)
    largest = max(classes, key=lambda label: len(classes[label]))
    keys: dict[Any, Any] = {it: n for n, it in enumerate(dfa.symbols) if n not in classes}
    keys |= {c: label for label, members in classes.items() if label != largest for c in members}
    if len(classes) <= len(dfa.symbols) and largest in dfa.to_arrays().labels:
        raise ValueError("interegular's anything_else would take unknown names beside the characters")
    keys[anything_else] = largest
    start, states = _one_start(dfa)
    rows: dict[Any, dict[int, Any]] = {state: {} for state in states}
    for source, label, target in zip(*dfa.to_arrays()[:3], strict=True):
        rows[states[source]][label] = states[target]
    return FSM(Alphabet(keys), set(states), start, dfa.accepting, rows)


def to_greenery(dfa: Dfa) -> Any:
    from greenery import Charclass, Fsm

    _refuse_tags(dfa, "greenery")
    classes = _classes(dfa)
    if len(classes) <= len(dfa.symbols):
        raise ValueError("greenery has only characters, and some symbols here are not")
    # The largest class is the negation of the others, so it takes the surrogates, which we lack.
    largest = max(classes, key=lambda label: len(classes[label]))
    theirs = {label: Charclass(members.ranges) for label, members in classes.items() if members}
    theirs[largest] = ~Charclass((~classes[largest]).ranges)
    start, states = _one_start(dfa)
    dead = _fresh(states)
    rows: dict[Any, Any] = {q: dict.fromkeys(theirs.values(), dead) for q in [*states, dead]}
    for source, label, target in zip(*dfa.to_arrays()[:3], strict=True):
        rows[states[source]][theirs[label]] = states[target]
    return Fsm(alphabet=theirs.values(), states=rows, initial=start, finals=dfa.accepting, map=rows)
