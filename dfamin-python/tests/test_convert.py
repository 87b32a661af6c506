"""Random automata of the other libraries, both ways. Each library's own matcher is the judge."""

import itertools
import random
from collections.abc import Callable
from typing import Any

import greenery
import interegular
import pytest
from automata.fa.dfa import DFA
from automata.fa.gnfa import GNFA
from automata.fa.nfa import NFA
from FAdo import fa as fado
from FAdo import transducers
from pyformlang import finite_automaton as pyformlang

import dfamin
from dfamin import CharSet, Dfa, Nfa, convert, regex

SEEDS = range(30)
Moves = list[tuple[str, str | None, str]]


def words(letters: str, longest: int) -> list[str]:
    return ["".join(w) for n in range(longest + 1) for w in itertools.product(letters, repeat=n)]


def drawn(seed: int, is_dfa: bool) -> tuple[list[str], Moves, list[str]]:
    """States, of which the first is the start; moves; and accepting states."""
    rng = random.Random(seed)
    states = [f"q{n}" for n in rng.sample(range(9), rng.randint(1, 6))]
    pairs = list(itertools.product(states, "ab" if is_dfa else [*"aabb", None]))
    density = rng.choice([0.7, 1]) if is_dfa else 0.5
    moves = [(p, a, rng.choice(states)) for p, a in pairs if rng.random() < density]
    return states, moves, [state for state in states if rng.random() < 0.4]


def of_automata_lib(seed: int, is_dfa: bool) -> Any:
    states, moves, accepting = drawn(seed, is_dfa)
    rows: Any = {state: {} for state in states}
    for p, a, q in moves:
        rows[p][a or ""] = q if is_dfa else rows[p].get(a or "", set()) | {q}
    fields = {"states": set(states), "input_symbols": set("ab"), "transitions": rows}
    fields |= {"initial_state": states[0], "final_states": set(accepting)}
    return DFA(**fields, allow_partial=True) if is_dfa else NFA(**fields)


def of_pyformlang(seed: int, is_dfa: bool) -> Any:
    states, moves, accepting = drawn(seed, is_dfa)
    kind = pyformlang.DeterministicFiniteAutomaton if is_dfa else pyformlang.EpsilonNFA
    theirs = kind(set(states))
    theirs.add_transitions([(p, a or "epsilon", q) for p, a, q in moves])
    for state in states[: 1 if is_dfa else 2]:
        theirs.add_start_state(state)
    for state in accepting:
        theirs.add_final_state(state)
    return theirs


def of_fado(seed: int, is_dfa: bool) -> Any:
    states, moves, accepting = drawn(seed, is_dfa)
    theirs = fado.DFA() if is_dfa else fado.NFA()
    place = {state: theirs.addState(state) for state in sorted(states)}
    theirs.setSigma("ab")
    theirs.setInitial(place[states[0]] if is_dfa else [place[state] for state in states[:2]])
    theirs.setFinal([place[state] for state in accepting])
    for p, a, q in moves:
        theirs.addTransition(place[p], a or "@epsilon", place[q])
    return theirs


LIBRARIES = {
    "automata_lib": (of_automata_lib, lambda theirs, word: theirs.accepts_input(word)),
    "pyformlang": (of_pyformlang, lambda theirs, word: theirs.accepts(word)),
    "fado": (of_fado, lambda theirs, word: theirs.evalWordP(word)),
}


@pytest.mark.parametrize("is_dfa", [True, False])
@pytest.mark.parametrize("library", LIBRARIES)
def test_libraries_of_plain_symbols(library: str, is_dfa: bool) -> None:
    make, accepts = LIBRARIES[library]
    for seed in SEEDS:
        theirs, (states, moves, accepting) = make(seed, is_dfa), drawn(seed, is_dfa)
        ours = convert(theirs)
        assert isinstance(ours, Dfa) == is_dfa
        assert (set(ours.states), set(ours.moves)) == (set(states), set(moves))
        assert ours.accepting == set(accepting)
        backs = [getattr(it, f"to_{library}")() for it in (ours, ours.minimize())]
        assert convert(backs[0]).starts == ours.starts and convert(backs[1]) == ours
        for word in words("".join(ours.symbols), 4):
            assert {bool(accepts(it, word)) for it in [theirs, *backs]} == {word in ours}, seed


def pattern(rng: random.Random, depth: int) -> str:
    if depth == 0:
        return rng.choice(["a", "b", "[^a]", "[ab]", "[^bc]", "[a-c]"])
    shape = rng.choice(["{}{}", "{}{}", "({}|{})", "({})*{}", "{}({})?"])
    return shape.format(pattern(rng, depth - 1), pattern(rng, rng.randrange(depth)))


@pytest.mark.parametrize(
    ("parse", "back"),
    [(interegular.parse_pattern, Nfa.to_interegular), (greenery.parse, Nfa.to_greenery)],
)
def test_libraries_with_anything_else(parse: Callable[[str], Any], back: Callable[[Nfa], Any]) -> None:
    for seed in SEEDS:
        text = pattern(random.Random(seed), 3)
        theirs = parse(text).to_fsm()
        ours = convert(theirs)
        assert ours == regex(text) and set(ours.states) == theirs.states, text
        for other in ours, regex(text), dfamin.generate("random-nfa", 5, seed=seed), ours - ours:
            returned = back(other)
            assert convert(returned) == other
            assert all(returned.accepts(word) == (word in other) for word in words("abc\U0001f600", 3))
        assert back(regex(text)).equivalent(theirs)


def test_minimal_dfas_have_their_size() -> None:
    for seed in SEEDS:
        theirs = DFA.from_nfa(of_automata_lib(seed, False), minify=False).to_complete().minify()
        ours = convert(of_automata_lib(seed, False)).minimize(complete=True)
        assert ours.state_count == len(theirs.states) and ours.to_automata_lib() == theirs


def test_symbols_and_states_of_any_type_come_back() -> None:
    dfa = Dfa([(frozenset("x"), 0, (1, 2)), ((1, 2), 10, (1, 2))], frozenset("x"), [(1, 2)])
    for theirs in dfa.to_automata_lib(), dfa.to_pyformlang(), dfa.to_fado(), dfa.to_interegular():
        assert set(convert(theirs).moves) == set(dfa.moves)
    assert dfa.minimize().to_automata_lib().accepts_input([0, 10])


def test_several_starts_or_none_become_one() -> None:
    for starts in [], [0, 1]:
        nfa = Nfa([(0, "a", 2), (1, "b", 2)], starts, [2])
        assert convert(nfa.to_automata_lib()) == nfa


def test_classes_are_spelled_out_unless_they_are_vast() -> None:
    assert regex("[0-9]").minimize().to_automata_lib().input_symbols == set("0123456789")
    with pytest.raises(ValueError, match="a move for each of 1,112,063 characters"):
        regex("[^x]").to_automata_lib()
    assert (regex("[^x]") & regex("[a-z]*")).to_automata_lib().count_words_of_length(1) == 25
    assert ~CharSet("x") in convert(interegular.parse_pattern("[^x]").to_fsm()).symbols


def test_what_would_change_its_meaning_is_refused() -> None:
    for other in "a*", greenery.parse("a"), GNFA.from_nfa(NFA.from_regex("a")), transducers.SFT():
        with pytest.raises(TypeError, match="is no DFA or NFA"):
            convert(other)
    with pytest.raises(ValueError, match="no tags"):
        Dfa([], 0, tags={0: 1}).to_interegular()
    with pytest.raises(ValueError, match="for epsilon"):
        Dfa([(0, "epsilon", 0)], 0).to_pyformlang()
    with pytest.raises(ValueError, match="only characters"):
        Dfa([(0, "push", 0)], 0).to_greenery()


def test_anything_else_beside_names_is_refused() -> None:
    alphabet = interegular.fsm.Alphabet({"push": 0, interegular.fsm.anything_else: 1})
    with pytest.raises(ValueError, match="anything_else"):
        convert(interegular.FSM(alphabet, {0, 1}, 0, {1}, {0: {0: 0, 1: 1}}))
    assert ["push"] in convert(interegular.FSM(alphabet, {0, 1}, 0, {1}, {0: {0: 1}}))
    with pytest.raises(ValueError, match="anything_else"):
        (Dfa([(0, "push", 1)], 0, [1]) | regex(".")).to_interegular()
