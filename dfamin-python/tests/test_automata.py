"""Building automata, and what they answer."""

import copy
import doctest
import inspect
import itertools
import math
import pickle
import random
import re
from array import array
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import dfamin
from dfamin import CharSet, Dfa, Nfa, regex

WORDS = ["".join(word) for n in range(6) for word in itertools.product("ab", repeat=n)]
PATTERNS = ["(a|b)*abb", "a*b?", "(ab)*|b", "[ab]{2,3}"]
MOVES = [("p", "a", "p"), ("p", "b", "p"), ("p", None, ("q", 1)), (("q", 1), "b", 7)]


def language(automaton: Nfa) -> set[str]:
    return {word for word in WORDS if word in automaton}


def matches(pattern: str) -> set[str]:
    return {word for word in WORDS if re.fullmatch(pattern, word)}


@pytest.mark.parametrize(("p", "q"), list(itertools.product(PATTERNS, repeat=2)))
def test_operators_are_those_of_sets(p: str, q: str) -> None:
    a, b, x, y = regex(p), regex(q).minimize(), matches(p), matches(q)
    assert [*map(language, (a | b, a & b, a - b, a ^ b))] == [x | y, x & y, x - y, x ^ y]
    assert [*map(language, (a + b, a.star()))] == [matches(f"({p})({q})"), matches(f"({p})*")]
    assert (language(~a), language(a.reverse())) == (set(WORDS) - x, {word[::-1] for word in x})
    assert (a == b, a != b, a <= b, a >= b, a < b) == (x == y, x != y, x <= y, x >= y, x < y)
    for witness, words in (a.shortest_difference(b), x ^ y), (a.shortest_outside(b), x - y):
        assert witness is None if not words else witness in words
        assert len(witness or "") == min(map(len, words), default=0)


def test_overlaps_and_operations_take_several_others() -> None:
    two, three, five = (regex(f"(a{{{n}}})+") for n in (2, 3, 5))
    assert two.overlaps(three, five) and not two.overlaps(three, regex("a{7}"))
    assert two.shortest_common(three, five) == "a" * 30
    assert two.intersection(three, five) == regex("(a{30})+")
    assert two.union(three, five) == two | three | five
    assert two.concat(three, five) == two + three + five
    ones, named = Dfa([(0, 1, 0)], 0, [0]), Dfa([(0, 1, 1)], 0, [1])
    assert regex(".*", alphabet=[1]).shortest_common(ones, named) == (1,)


def test_reduce_needs_no_dfa() -> None:
    doubled = regex("[ab]*a[ab]{40}|(a|b)*a(b|a){40}")
    assert doubled.reduce().state_count == 42 and doubled.reduce() == doubled


def test_equality_and_hash_go_by_language() -> None:
    tagged = Dfa([(0, "a", 1), (0, "b", 2)], 0, tags={1: 5, 2: 6})
    same = [regex("a|b"), regex("[ab]").minimize(complete=True), regex("b|a", alphabet="xyz")]
    assert len({*same, regex("a"), tagged}) == 3
    assert tagged.fingerprint() != same[0].fingerprint() == same[2].fingerprint()
    assert same[0] != "a|b"


def test_an_automaton_never_changes() -> None:
    nfa = Nfa(MOVES, ["p"], [7])
    for name in "states", "state_count", "other":
        with pytest.raises(AttributeError):
            setattr(nfa, name, 1)


def test_states_keep_their_names() -> None:
    nfa = Nfa(MOVES, ["p"], [7], states=["idle"])
    for it in nfa, pickle.loads(pickle.dumps(nfa)), copy.deepcopy(nfa), nfa.widen("c"):
        assert (it.states, it.starts, it.accepting) == (("idle", "p", ("q", 1), 7), {"p"}, {7})
        assert set(it.moves) == set(MOVES)
        assert "idle" in str(it) and "idle" in it.to_text("svg") and "idle" in str(it.explain())
    assert dfamin.parse(nfa.to_text("json")).states == ("idle", "p", "('q', 1)", "7")
    assert dfamin.parse("5 3 a\n3\n", "att").moves == ((5, "a", 3),)


def test_a_minimal_dfa_can_keep_names() -> None:
    dfa = Dfa([("p", "a", "q"), ("q", "a", "r"), ("r", "a", "q")], "p", ["q", "r"])
    assert dfa.minimize(keep_names=True).moves == (("p", "a", "q+r"), ("q+r", "a", "q+r"))


def test_equal_states_are_one_state() -> None:
    dfa = Dfa([(0, "a", 1), (np.int64(1), "a", 10**12), (1e12, "a", False)], 0, [True])
    assert dfa.state_count == 3 and dfa == regex("a(aaa)*")
    assert (dfa.start, dfa.next(1, "a"), dfa.next(1, "b")) == (0, 10**12, None)


def test_symbols_keep_their_names() -> None:
    dfa = Dfa([("p", 0, "q"), ("q", (1, 2), "p"), ("q", "push", "q")], "p", ["q"])
    for it in dfa, dfa.minimize(), dfa | dfa, ~~dfa, pickle.loads(pickle.dumps(dfa.minimize())):
        assert it.symbols == (0, (1, 2), "push")
        assert [0, (1, 2), 0] in it and [0, 0] not in it
        assert list(itertools.islice(it.words(), 3)) == [(0,), (0, "push"), (0, (1, 2), 0)]
    assert regex("").shortest_difference(dfa | regex("")) == (0,)


def test_classes_are_symbols() -> None:
    dfa = regex("[^x]").minimize()
    assert dfa.symbols == (~CharSet("x"),) and repr(dfa.symbols[0]) == "~CharSet(['x'])"
    assert dfa.next(0, dfa.symbols[0]) == dfa.next(0, "é") == 1
    assert dfa.count() == len(dfa.symbols[0]) == 0x110000 - 0x800 - 1
    assert Dfa(dfa.moves, 0, [1]) == dfa and "\ud800" not in dfa
    assert "x" not in ~Dfa(dfa.moves, 0, [1]) and "x" in ~dfa
    assert Dfa([], 0, symbols="unicode").symbols == (~CharSet(),)


def test_tags_keep_states_apart() -> None:
    dfa = Nfa([(0, "a", 1), (0, "b", 2), (0, "b", 3)], [0], tags={1: 7, 2: 9, 3: 8}).minimize()
    assert (dfa.tags, dfa.tag("a"), dfa.tag("b"), dfa.tag("")) == ({1: 7, 2: 8}, 7, 8, None)


def test_words_are_listed_counted_and_drawn() -> None:
    abb = regex("(a|b)*abb")
    assert list(abb.words(5)) == sorted(word for word in language(abb) if len(word) == 5)
    assert (abb.count(), abb.count(20_000), regex("a?b?").count()) == (math.inf, 2**19_997, 4)
    drawn = regex("a|b[cd]").sample(900, seed=1)
    assert drawn == regex("b[cd]|a").sample(900, seed=1)
    assert all(250 < Counter(drawn)[word] < 350 for word in ("a", "bc", "bd"))
    assert all(word in abb for word in abb.sample(5, length=30))


def test_questions() -> None:
    empty, dfa = regex("a") & regex("b"), regex("ab|cb").determinize()
    assert (empty.is_empty(), empty.state_count, empty.start, [*empty.words()]) == (True, 0, None, [])
    assert (dfa.is_finite(), dfa.is_minimal(), dfa.shortest_word()) == (True, False, "ab")
    complete = dfa.minimize(complete=True)
    assert (complete.is_complete, complete.is_minimal(), complete.state_count) == (True, True, 4)


def test_dialects_and_constructions() -> None:
    assert regex("(a+b)^2", syntax="textbook") == regex("/[ab]{2}/", syntax="js") == regex("[ab][ab]")
    assert regex(r"a{,2}\Z", syntax="python") == regex("a?a?")
    assert "xaby" in regex("ab", search=True)
    assert regex("(a|b)*abb", construction="glushkov").state_count == 6
    for syntax, method in itertools.product(["rust", "js", "textbook"], ["elimination", "kleene"]):
        assert regex(regex("a*b").to_regex(syntax=syntax, method=method), syntax=syntax) == regex("a*b")


@pytest.mark.parametrize(
    "format", ["table", "csv", "json", "att", "ba", "mata", "timbuk", "jff", "dot"]
)
def test_files_read_back(format: str, tmp_path: Path) -> None:
    dfa = regex("(a|b)*abb").minimize()
    dfa.save(tmp_path / "file", format)
    read = dfamin.read(tmp_path / "file", format)
    assert read == dfamin.parse(dfa.to_text(format), format) == dfa and isinstance(read, Dfa)


def test_options_reach_the_reader(tmp_path: Path) -> None:
    assert dfamin.parse("0 1 a b\n1\n", "att", project="output") == regex("b")
    assert dfamin.parse("0 1 e\n1\n", "att", epsilon="e", alphabet="xy").symbols == ("x", "y")
    (tmp_path / "a.re").write_text("a+b\n")
    assert dfamin.read(tmp_path / "a.re", syntax="textbook") == regex("a|b")


def test_a_refusal_leaves_the_old_file(tmp_path: Path) -> None:
    regex("a").save(path := tmp_path / "a.att")
    with pytest.raises(ValueError, match="cannot write att"):
        Dfa([], 0, tags={0: 1}).save(path)
    with pytest.raises(dfamin.LimitError):
        regex("[ab]*a[ab]{9}").minimize(proof=path, max_states=50)
    assert dfamin.read(path) == regex("a") and list(tmp_path.iterdir()) == [path]


def test_arrays_go_both_ways() -> None:
    nfa = Nfa(MOVES, ["p"], tags={7: 3})
    assert Nfa.from_arrays(*nfa.to_arrays()).fingerprint() == nfa.fingerprint()
    table = np.array([[random.Random(q).randrange(5000), (q + 1) % 5000] for q in range(5000)])
    columns = np.repeat(np.arange(5000), 2), np.tile([0, 1], 5000), table.ravel()
    dfa = Dfa.from_arrays(*columns, "ab", [0], array("H", [3]))
    assert (np.asarray(dfa.to_arrays().targets).reshape(-1, 2) == table).all()
    for kind in "bBhHiIlL":
        strided = np.array([[0, 0, 1], [1, 0, 0]], kind).T
        assert Dfa.from_arrays(*strided, "a", [0], [0]) == regex("(aa)*")


@pytest.mark.parametrize(
    ("call", "kind", "message"),
    [
        (lambda: Nfa([], "q0"), TypeError, "starts takes several"),
        (lambda: Nfa({"q10": {}}, [0]), TypeError, "a move is"),
        (lambda: Nfa([(0, 1, 0), (0, "1", 0)], [0]), ValueError, "look alike"),
        (lambda: Nfa([], [0], tags={0: 70_000}), ValueError, "a tag must be"),
        (lambda: Dfa([(0, "a", 0), (0, "a", 1)], 0), ValueError, "several moves on 'a'"),
        (lambda: Dfa([(0, "", 1)], 0), ValueError, "an epsilon move"),
        (lambda: Dfa([(0, "a", None)], 0), ValueError, "None is no state"),
        (lambda: Dfa([(0, "\ud800", 0)], 0), ValueError, "surrogates"),
        (lambda: Dfa([], 0).next(1, "a"), ValueError, "no state 1"),
        (lambda: Dfa.from_arrays([], [], [], "", [0, 1]), ValueError, "several starts"),
        (lambda: Nfa.from_arrays([0], [1], [0], "a", [0]), ValueError, "labels holds 1"),
        (lambda: Nfa.from_arrays([-1], [0], [0], "a", [0]), ValueError, "sources holds -1"),
        (lambda: Nfa.from_arrays([0], [0], [], "a", [0]), ValueError, "one length"),
        (lambda: Nfa.from_arrays(np.ones(1), [0], [0], "a", [0]), ValueError, "must be integers"),
        (lambda: Nfa.from_arrays(np.ones(1, ">i4"), [0], [0], "a", [0]), ValueError, "byte order"),
        (lambda: regex("a", syntax="perl"), ValueError, "choose from rust"),
        (lambda: regex("a").minimize("quick"), ValueError, "the algorithms are auto"),
        (lambda: regex("a").minimize(timout=1), TypeError, "timout"),
        (lambda: regex("a").minimize(timeout=-1), ValueError, "timeout=-1"),
        (lambda: regex("a").count(-1), ValueError, "length must be"),
        (lambda: regex("a*").sample(1), ValueError, "choose a length"),
        (lambda: regex("a").union("b"), TypeError, "expected an Nfa"),
        (lambda: regex("a").accepts(b"a"), TypeError, "not bytes"),
        (lambda: regex("a").save("a.png"), ValueError, "no format has this extension"),
        (lambda: dfamin.read("no such file"), FileNotFoundError, "no such file"),
        (lambda: dfamin.parse("0 1 a b\n", "att"), ValueError, "the argument `project`"),
        (lambda: dfamin.generate("chains", 3), ValueError, "chain"),
    ],
)
def test_bad_input_is_refused(call: Callable[[], object], kind: type[Exception], message: str) -> None:
    with pytest.raises(kind, match=message):
        call()


def test_notebooks_get_a_drawing_or_a_summary() -> None:
    small, large = Dfa([("<b>", "a", "$")], "<b>"), dfamin.generate("chain", 2000)
    assert ">&#60;b&#62;<" in small._repr_svg_() and small._repr_html_() is None
    assert large._repr_svg_() is None and f"{large.state_count:,}" in large._repr_html_()
    assert repr(small) == "<dfamin.Dfa: 2 states, 1 move, 1 symbol>"
    steps = small.explain("hopcroft")._repr_html_()
    assert "<svg" in steps and not re.search("<b>|<html|body{", steps)


def test_all_that_is_public_has_a_docstring_that_runs() -> None:
    runner = doctest.DocTestRunner()
    for public in [dfamin, *(getattr(dfamin, name) for name in dfamin.__all__)]:
        members = [it for name, it in vars(public).items() if name[0] != "_"]
        assert all(it.__doc__ for it in [public, *filter(inspect.isfunction, members)])
        runner.run(doctest.DocTestParser().get_doctest(public.__doc__, {**vars(dfamin)}, "", "", 0))
    assert runner.tries > 5 and runner.failures == 0


def test_equal_symbols_match_or_are_refused_however_they_print() -> None:
    def only(symbol: object) -> dfamin.Dfa:
        return dfamin.Dfa([(0, symbol, 1)], 0, [1])

    assert only(frozenset([0, 8])) == only(frozenset([8, 0]))
    with pytest.raises(ValueError, match="equal but print apart"):
        only(1) & only(1.0)


def test_a_mask_is_not_read_as_states() -> None:
    with pytest.raises(ValueError, match="not a mask"):
        dfamin.Nfa.from_arrays([0], [0], [1], "a", starts=[0], accepting=[False, True])


@pytest.mark.parametrize(
    "mask", [[False, False, True], np.array([False, False, True]), {0: False, 2: True}]
)
def test_a_constructor_refuses_a_mask(mask: Any) -> None:
    moves = [(0, "a", 1), (1, "a", 2)]
    for build in lambda: Dfa(moves, 0, mask), lambda: Nfa(moves, mask, [2]):
        with pytest.raises(ValueError, match="mask"):
            build()
    with pytest.raises(ValueError, match="mask"):
        Dfa.from_arrays([0, 1], [0, 0], [1, 2], "a", [0], np.array([0, 0, 1]))
    assert "a" in Dfa([(False, "a", True)], False, [True, True])
    assert "a" in Dfa(moves, 0, [1, 1, 0])


def test_only_the_empty_language_is_false() -> None:
    assert regex("a+") & regex("aa") and regex("") and not regex("a") & regex("b")
    assert (regex("a") & regex("b")).shortest_difference(Dfa([(0, "go", 1)], 0, [1])) == ("go",)


def test_tags_count_in_equality_and_hash() -> None:
    one, two, again = (Dfa([(0, "a", 1)], 0, [1], tags={1: tag}) for tag in (1, 2, 1))
    assert one == again and one != two and not one <= two and len({one, two, again}) == 2


def test_the_complement_of_a_regex_is_over_all_characters() -> None:
    keywords = regex("if|else")
    for form in keywords, keywords.minimize(complete=True), keywords.determinize(), keywords | keywords:
        assert "foo" in regex("[a-z]+") & ~form
    assert "foo" not in ~keywords.widen("x") and "foo" not in ~regex("if|else", alphabet="x")


def test_the_default_dialect_is_that_of_re() -> None:
    assert "²" in regex(r"\w") and "²" not in regex(r"\w", syntax="rust")
    with pytest.raises(ValueError, match="textbook"):
        regex("(0+1)*01")
    with pytest.raises(ValueError, match="notation"):
        regex("0", alphabet="{0,1}")


def test_pickles_of_every_version_open() -> None:
    with open(
        Path(__file__).parents[2] / "dfamin/tests/released/0f7c1bc/automata.pickle", "rb"
    ) as stored:
        named, address = pickle.load(stored)
    assert "ab" in named and ("q", 1) in named.accepting and "ab@1" in address
    assert "foo" in ~pickle.loads(pickle.dumps(regex("if"))) and "?" not in ~named


def test_answers_are_graded(tmp_path: Path) -> None:
    for name, text in {"book.re": "(a+b)*abb", "broken.re": "(a", "wide.re": "[ab]*bb"}.items():
        (tmp_path / name).write_text(text)
    marks = dfamin.grade(regex("(a|b)*abb"), [tmp_path, regex("a*abb")])
    assert [(mark.verdict, mark.missing, mark.extra) for mark in marks] == [
        ("right", None, None),
        ("unreadable", None, None),
        ("wrong", None, "bb"),
        ("wrong", "babb", None),
    ]


def test_every_construction_has_its_steps() -> None:
    even, word = Dfa([("p", "a", "q"), ("q", "a", "p")], "p", ["p"]), regex("aa|b")
    assert "Thompson's NFA for aa|b" in str(word.steps("construction"))
    assert "swap the states" in even.steps("complement").to_markdown()
    assert "<svg" in even.steps("intersection", word).to_html()
    assert even.steps("regex", order=["q"]).to_latex() != even.steps("regex", order=["p"]).to_latex()
    for job, cause in ("construction", "no regex"), ("union", "another automaton"):
        with pytest.raises(ValueError, match=cause):
            even.steps(job)


@pytest.mark.parametrize("pattern", [r"\w+@[a-c]*", "(a|é)*a", "[^a]*", ""])
def test_every_way_to_run_a_word_agrees_with_re(pattern: str) -> None:
    nfa = regex(pattern)
    words = ["", "a", "éa", "я@ab", "𝒜@", "a@d", "b" * 70_000, "é" * 70_000 + "a"]
    for automaton in nfa, nfa.minimize():
        for word in words:
            answers = word in automaton, list(word) in automaton, automaton.accepts(word, timeout=60)
            assert set(answers) == {re.fullmatch(pattern, word) is not None}
        assert "\ud800" not in automaton
