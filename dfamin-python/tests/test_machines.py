import itertools
import pickle
import random

import aalpy.utils
import pytest

import dfamin


def with_twins(automaton):
    """Each state gets a copy, and each move goes to either."""
    twins = {state: type(state).__new__(type(state)) for state in automaton.states}
    for state, twin in twins.items():
        vars(twin).update(vars(state), state_id=f"{state.state_id}'")
    for state in [*twins, *twins.values()]:
        state.transitions = {x: random.choice([q, twins[q]]) for x, q in state.transitions.items()}
    automaton.states += twins.values()
    return automaton


@pytest.mark.parametrize("kind", ["dfa", "mealy", "moore"])
def test_aalpy_gets_its_automata_back_without_spare_states(kind) -> None:
    random.seed(1)
    for size in range(3, 15):
        theirs = aalpy.utils.generate_random_deterministic_automata(
            kind, size, 2, 2, custom_input_alphabet=[0, "b/c"], custom_output_alphabet=[7, "x|y"]
        )
        assert theirs.is_minimal()
        back = dfamin.convert(with_twins(theirs)).minimize().to_aalpy()
        assert type(back) is type(theirs) and back.size == size
        for word in itertools.product([0, "b/c"], repeat=5):
            expected = theirs.execute_sequence(theirs.initial_state, word)
            assert back.execute_sequence(back.initial_state, word) == expected


def test_a_machine_keeps_its_outputs() -> None:
    moore = dfamin.Machine(
        [("p", 1, "q"), ("q", 1, "r"), ("r", 1, "q")], "p", {"p": 0, "q": (1,), "r": 0}
    )
    minimal = pickle.loads(pickle.dumps(moore.minimize()))
    assert isinstance(minimal, dfamin.Machine) and (minimal.kind, minimal.state_count) == ("moore", 2)
    assert minimal.run([1, 1]) == [0, (1,), 0] and minimal == moore and [1] in minimal
    assert minimal.moves == ((0, 1, 1), (1, 1, 0))
    other = dfamin.Machine([("p", 1, "q"), ("q", 1, "q")], "p", {"p": 0, "q": (1,)})
    assert moore.shortest_difference(other) == (1, 1)
    assert dfamin.parse(str(moore)).run("1") == ["0", "(1,)"]
    assert moore != dfamin.regex("1*")
    for refused in (moore.complement, moore.to_fado, lambda: moore.run([2])):
        with pytest.raises(ValueError):
            refused()
    with pytest.raises(ValueError, match="not deterministic"):
        dfamin.Machine([(0, "a", "x", 0), (0, "a", "y", 0)], 0)
