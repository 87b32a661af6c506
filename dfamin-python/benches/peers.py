"""Times the package beside automata-lib, interegular and greenery, and on tiny automata.

Both sides start from the other library's automaton, so our time includes `convert`. Theirs is one run,
and ours the median of five. Prints the tables of docs/performance.md, in about a minute.
"""

import gc
import random
import statistics
import time
import timeit
from collections.abc import Callable, Iterator
from importlib.metadata import version
from typing import Any

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

import dfamin

# The library, the input's name, their automaton, and their way to its minimal DFA.
Case = tuple[str, str, Any, Callable[[Any], Any]]

TINY = [
    'dfamin.regex("(a|b)*abb")',
    "nfa.minimize()",
    '"babb" in dfa',
    "dfa == other",
    "dfa & other",
    'dfamin.Dfa([(0, "a", 1), (1, "a", 0)], 0, [0])',
]


def trie(count: int) -> dfamin.Dfa:
    rng = random.Random(0)
    words = ["".join(rng.choices("abcdefgh", k=rng.randint(4, 10))) for _ in range(count)]
    number = {"": 0}
    moves = [
        (number[word[:at]], letter, number.setdefault(word[: at + 1], len(number)))
        for word in words
        for at, letter in enumerate(word)
    ]
    return dfamin.Dfa(moves, 0, [number[word] for word in words])


def random_dfa(states: int) -> dfamin.Dfa:
    rng = random.Random(0)
    moves = [(q, letter, rng.randrange(states)) for q in range(states) for letter in "ab"]
    return dfamin.Dfa(moves, 0, [q for q in range(states) if rng.random() < 0.5])


def cases() -> Iterator[Case]:
    def from_nfa(nfa: NFA) -> DFA:
        return DFA.from_nfa(nfa, minify=True)

    def reduce(fsm: Any) -> Any:
        return fsm.reduce()

    library = "automata-lib"
    yield library, "NFA of `[ab]*a[ab]{14}`", NFA.from_regex("(a|b)*a" + "(a|b)" * 14), from_nfa
    nfa = dfamin.generate("random-nfa", 80, seed=1).to_automata_lib()
    yield library, "random NFA, 80 states", nfa, from_nfa
    nfa = NFA.edit_distance(set("abcdefghijklmnopqrstuvwxyz"), "minimization", 5)
    yield library, "5 edits from a word of 12 letters", nfa, from_nfa
    yield library, "random DFA, 50,000 states", random_dfa(50_000).to_automata_lib(), DFA.minify
    yield library, "trie of 20,000 words", trie(20_000).to_automata_lib(), DFA.minify

    # The sizes are such that each takes the library some seconds.
    for library, repeats, states, words in ("interegular", 12, 22, 8000), ("greenery", 8, 18, 120):
        export, pattern = getattr(dfamin.Dfa, f"to_{library}"), f"[^x]*a[ab]{{{repeats}}}"
        yield library, f"DFA of `{pattern}`", export(dfamin.regex(pattern).determinize()), reduce
        yield library, f"random DFA, {states} states", export(random_dfa(states)), reduce
        yield library, f"trie of {words:,} words", export(trie(words)), reduce


def timed(call: Callable[[Any], Any], argument: Any) -> tuple[float, Any]:
    gc.collect()
    start = time.perf_counter()
    result = call(argument)
    return time.perf_counter() - start, result


def main() -> None:
    print("| library | input | minimal states | theirs | ours | ratio |")
    print("| --- | --- | ---: | ---: | ---: | ---: |")
    for library, name, automaton, minimize in cases():
        theirs, expected = timed(minimize, automaton)
        runs = [timed(lambda it: dfamin.convert(it).minimize(), automaton) for _ in range(5)]
        ours, result = statistics.median(seconds for seconds, _ in runs), runs[0][1]
        assert result == dfamin.convert(expected), name
        figures = (
            f"{result.state_count:,} | {theirs:.2f} s | {ours * 1e3:.2f} ms | {theirs / ours:,.0f}"
        )
        print(f"| {library} {version(library)} | {name} | {figures} |", flush=True)

    nfa = dfamin.regex("(a|b)*abb")
    names = {"dfamin": dfamin, "nfa": nfa, "dfa": nfa.minimize(), "other": nfa.determinize()}
    print("\n| call | µs |\n| --- | ---: |")
    for call in TINY:
        seconds = min(timeit.repeat(call, globals=names, number=1000, repeat=5)) / 1000
        shown = call.replace("|", "\\|")
        print(f"| `{shown}` | {seconds * 1e6:.1f} |")


if __name__ == "__main__":
    main()
