"""Automata from regexes, files and families, and marks for files."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, NamedTuple

from . import _native
from ._automata import Dfa, Nfa, Path, Word, native_of, wrapped
from ._errors import natural, natural_or_none
from ._progress import Limits
from ._results import Mark
from ._symbols import Speller, Spelling

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(NamedTuple):
    alphabet: list[Spelling]
    syntax: str | None
    search: bool
    construction: str | None
    format: str | None = None
    section: int | None = None
    split_labels: bool = False
    string_labels: bool = False
    drop_weights: bool = False
    start: str | None = None
    acceptor: bool = False
    epsilon: str | None = None
    symbols: Path | None = None
    project: str | None = None


class ReadKeywords(Limits, total=False):
    syntax: str | None
    search: bool
    construction: str | None
    alphabet: Iterable[Hashable]
    section: int | None
    split_labels: bool
    string_labels: bool
    drop_weights: bool
    start: str | None
    acceptor: bool
    epsilon: str | None
    symbols: Path | None
    project: str | None


def regex(
    pattern: str,
    *,
    syntax: str | None = None,
    search: bool = False,
    construction: str | None = None,
    alphabet: Iterable[Hashable] = (),
    **limits: Unpack[Limits],
) -> Nfa:
    """The NFA of a regex, which describes whole words unless `search`.

    syntax: "python" (the language of `re.fullmatch`), "rust", "js" or "textbook". By default it is
        Python's, and a pattern that was likely written for another is refused.
    construction: "thompson", "glushkov" or "antimirov". By default it is Thompson's, with the
        operands of `&` and `~` made small first.
    alphabet: more symbols, as for `Nfa.widen`. Complements and `Σ` then range over its symbols.
    """
    speller = Speller()
    options = Options(speller.alphabet(alphabet), syntax, search, construction)
    return wrapped(Nfa, _native.regex(pattern, options, limits), speller.originals())


def read(path: Path, format: str | None = None, **options: Unpack[ReadKeywords]) -> Nfa:
    """The automaton of a file: a `Dfa` if it is deterministic. Its content tells the format.

    The options are those of `regex`, those of `Limits`, and the command's flags for files:

    section: in mata, timbuk and att, which of several automata to read, counted from 1.
    split_labels, string_labels: in jff, a label such as `0,1` is a choice, or three characters.
    drop_weights: a weighted automaton is read without its weights.
    start: in dot, the start state.
    acceptor: in att, a fourth column is a weight.
    epsilon: in att, one more label that means epsilon.
    symbols: in att, a file of `name id` lines.
    project: in att, the "input" or "output" side of a transducer.
    """
    how, limits, originals = _options(format, **options)
    return _by_kind(_native.read(path, how, limits), originals)


def parse(text: str | bytes, format: str | None = None, **options: Unpack[ReadKeywords]) -> Nfa:
    """As `read`, for the content of a file."""
    content = text.encode() if isinstance(text, str) else text
    how, limits, originals = _options(format, **options)
    return _by_kind(_native.parse(content, how, limits), originals)


def grade(
    reference: Nfa,
    answers: Iterable[Path | Nfa],
    format: str | None = None,
    *,
    require: str | None = None,
    **options: Unpack[ReadKeywords],
) -> list[Mark]:
    """A mark for each answer: an automaton, a file, or each file in a folder.

    Files are read with the options of `read`. Each answer has the limits to itself, and 5 seconds
    unless `timeout` is given. With `require="dfa"` or `"minimal"`, the form is marked too.
    """
    if isinstance(answers, str | Nfa):
        raise TypeError(f"answers takes several, as in [{answers!r}]")
    native = native_of(reference)
    how, limits, _ = _options(format, **options)
    given: list[Path | tuple[str, _native.Automaton]] = [
        (f"answer {place}", reference._operand(answer)) if isinstance(answer, Nfa) else answer
        for place, answer in enumerate(answers, 1)
    ]

    def word(symbols: list[str] | None) -> Word | None:
        return reference._witness(symbols, reference)

    rows = _native.grade(native, given, require, how, limits)
    return [Mark(row[0], row[1], word(row[2]), word(row[3]), *row[4:]) for row in rows]


def _options(
    format: str | None,
    *,
    syntax: str | None = None,
    search: bool = False,
    construction: str | None = None,
    alphabet: Iterable[Hashable] = (),
    section: int | None = None,
    split_labels: bool = False,
    string_labels: bool = False,
    drop_weights: bool = False,
    start: str | None = None,
    acceptor: bool = False,
    epsilon: str | None = None,
    symbols: Path | None = None,
    project: str | None = None,
    **limits: Unpack[Limits],
) -> tuple[Options, Limits, dict[str, Hashable]]:
    speller, section = Speller(), natural_or_none("section", section)
    for_regexes = speller.alphabet(alphabet), syntax, search, construction
    for_labels = split_labels, string_labels, drop_weights
    options = Options(
        *for_regexes, format, section, *for_labels, start, acceptor, epsilon, symbols, project
    )
    return options, limits, speller.originals()


def generate(
    family: str,
    n: int,
    *,
    k: int | None = None,
    seed: int | None = None,
    tolerance: float | None = None,
    density: float | None = None,
    accepting: float | None = None,
    construction: str | None = None,
    **limits: Unpack[Limits],
) -> Nfa:
    """The member of size `n` of a family, such as "random-dfa": a `Dfa` if it is deterministic.

    The parameters are those of `dfamin generate`: `k` letters, a `seed` (by default 0), the `tolerance`
    of a random-dfa's size, a random-nfa's `density` and fraction `accepting`, and the `construction`
    of a random-regex.
    """
    given = natural_or_none("k", k), natural_or_none("seed", seed), tolerance, density, accepting
    return _by_kind(_native.generate(family, natural("n", n), given, construction, limits), {})


def _by_kind(native: _native.Automaton, originals: dict[str, Hashable]) -> Nfa:
    return wrapped(Dfa if native.is_deterministic() else Nfa, native, originals)
