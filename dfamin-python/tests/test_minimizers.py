"""Comparisons, a student's minimizers, proofs, and scanners."""

import threading
from collections.abc import Hashable
from pathlib import Path

import pandas
import pytest

import dfamin
from dfamin import Dfa, regex

QUICK = {"states": 2, "random_inputs": 10}


def refined(dfa: Dfa, rounds: int) -> Dfa:
    block: dict[Hashable, Hashable] = {q: q in dfa.accepting for q in dfa.states}
    for _ in range(rounds):
        rows = {q: (block[q], *(block[dfa.next(q, a)] for a in dfa.symbols)) for q in dfa.states}
        numbers = {row: number for number, row in enumerate(set(rows.values()))}
        if len(numbers) == len(set(block.values())):
            break
        block = {q: numbers[row] for q, row in rows.items()}
    first = {b: q for q, b in block.items()}
    moves = [(b, a, block[dfa.next(q, a)]) for b, q in first.items() for a in dfa.symbols]
    return Dfa(moves, block[dfa.start], [block[q] for q in dfa.accepting])


def moore(dfa: Dfa) -> Dfa:
    assert dfa.is_complete and threading.current_thread() is threading.main_thread()
    return refined(dfa, dfa.state_count)


def one_round(dfa: Dfa) -> Dfa:
    return refined(dfa, 1)


def test_a_right_function_passes() -> None:
    assert dfamin.check(moore, **QUICK) > 500


def test_a_wrong_function_gets_a_smallest_input() -> None:
    with pytest.raises(dfamin.CheckError, match="one_round: the result has another language") as caught:
        dfamin.check(one_round)
    dfa = caught.value.input
    assert (dfa.state_count, len(dfa.symbols)) == (4, 1) and one_round(dfa) != dfa


def test_a_second_dead_state_is_a_fault() -> None:
    with pytest.raises(dfamin.CheckError, match="not minimal") as caught:
        dfamin.check(lambda dfa: dfa if dfa.is_empty() else dfa.minimize())
    assert caught.value.input.state_count == 2


def test_an_exception_is_the_cause_and_ctrl_c_is_no_fault() -> None:
    with pytest.raises(dfamin.CheckError, match="ValueError") as caught:
        dfamin.check(lambda dfa: max(dfa.accepting) or moore(dfa))
    assert isinstance(caught.value.__cause__, ValueError)

    def interrupted(dfa: Dfa) -> Dfa:
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        dfamin.check(interrupted)
    with pytest.raises(KeyboardInterrupt):
        dfamin.compare(regex("a"), [interrupted])


def test_rows_go_into_a_data_frame() -> None:
    comparison = dfamin.compare(regex("(a|b)*abb"))
    frame = pandas.DataFrame(comparison)
    assert comparison.agree and frame.equals(pandas.DataFrame(comparison.rows))
    assert set(frame.states) == {4} and {"table", "hopcroft"} < set(frame.algorithm)
    assert "identical" in repr(comparison) and "<td>hopcroft<" in comparison._repr_html_()


def test_functions_and_limits_are_rows() -> None:
    nfa = regex("[a-c]*a[a-c]{3}")
    assert dfamin.compare(nfa, ["hopcroft", moore]).agree
    assert not dfamin.compare(nfa, ["hopcroft", one_round]).agree
    assert not dfamin.compare(nfa, [one_round]).agree
    assert not dfamin.compare(regex("a|aaa*"), ["hopcroft", lambda dfa: dfa]).agree
    lone = dfamin.compare(nfa, [moore, lambda dfa: None])
    assert dfamin.compare(nfa, [moore]).verified
    assert not lone.agree and "returns a Dfa, not None" in lone.rows[1]["error"]
    limited = dfamin.compare(nfa, ["moore"], max_states=5)
    assert "max_states=5" in limited.rows[0]["error"] and "None finished" in repr(limited)


def test_quadratic_methods_are_left_out_of_large_inputs() -> None:
    rows = dfamin.compare(dfamin.generate("chain", 8000), max_memory="2M")
    errors = {row["algorithm"]: row["error"] for row in rows}
    assert errors["hopcroft"] is None and "name it in `algorithms`" in errors["incremental"]


def test_proofs_and_bounds_verify(tmp_path: Path) -> None:
    nfa, proof = regex("(a|b)*abb"), tmp_path / "proof"
    assert nfa.verify(proof, nfa.minimize(proof=proof)) == nfa.bound() == (4, True)
    with pytest.raises(dfamin.ProofError):
        nfa.verify(proof, regex("(a|b)*aba").minimize())
    vast = regex("[ab]*a[ab]{100}")
    found = vast.bound(proof=proof, timeout=0.2)
    assert found == vast.verify(proof) and not found.exact


def test_steps_are_shown() -> None:
    steps = regex("(a|b)*abb").explain()
    assert "A and C merge" in str(steps) and steps.to_html().startswith("<!DOCTYPE html>")


def test_scanners_count_characters(tmp_path: Path) -> None:
    rules = [("if", "if"), ("name", "{letter}+"), ("space", " +")]
    scanner = dfamin.Scanner(rules, skip=["space"], define={"letter": "[a-zé]"})
    tokens = scanner.tokens("été if\n")
    assert [next(tokens), next(tokens)] == [("name", "été", 0, 3), ("if", "if", 4, 6)]
    with pytest.raises(dfamin.ScanError, match="no rule matches") as caught:
        next(tokens)
    assert (caught.value.offset, caught.value.line, caught.value.column) == (6, 1, 7)
    assert (scanner.dfa.tag("if"), scanner.dfa.tag("iffy")) == (0, 1)
    assert "my_scanner_next" in scanner.emit("c", prefix="my") and "name" in scanner.table()
    (tmp_path / "rules.toml").write_text("[[rule]]\nname = 'a'\npattern = 'a+'\n")
    assert list(dfamin.Scanner.read(tmp_path / "rules.toml").tokens("aa")) == [("a", "aa", 0, 2)]
    with pytest.warns(dfamin.InputWarning, match="never"):
        dfamin.Scanner({"name": "[a-z]+", "if": "if"})
