"""`Nfa` and `Dfa`: a native automaton, with the Python objects that name its states and symbols."""

from __future__ import annotations

import math
import os
import random
import re
import sys
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, NoReturn, TypeAlias, TypeVar, cast

from . import _export, _html, _native
from ._build import Parts, column, refuse_masks, several, tag_list
from ._errors import LimitError, bound_value, natural, natural_or_none
from ._native import Automaton
from ._results import Arrays, Bound, Explanation
from ._symbols import CharSet, Speller, Spelling, listed, symbol_of, text_of

if TYPE_CHECKING:
    from typing_extensions import Buffer, Self, Unpack

    from ._progress import Limits

Path: TypeAlias = str | os.PathLike[str]
Word: TypeAlias = str | tuple[Hashable, ...]
Move: TypeAlias = tuple[Hashable, Hashable, Hashable]
_Kind = TypeVar("_Kind", bound="Nfa")

_PICKLE_VERSION = 2

# A notebook draws an automaton up to these sizes, if that takes no longer than this.
_DRAWN_STATES, _DRAWN_MOVES, _DRAWING_SECONDS = 64, 4096, 2


class Nfa:
    """An automaton with any number of start states, and with epsilon moves. It never changes.

    States and symbols are any hashable objects. A move on None or "" is an epsilon move, and one on a
    `CharSet` reads any of its characters. `states` and `symbols` add those that nothing else mentions.
    `tags` gives accepting states a number below 65536; states with different tags never merge.

    >>> nfa = Nfa([("p", "a", "p"), ("p", "b", "p"), ("p", "b", "q")], ["p"], ["q"])
    >>> "ab" in nfa, nfa.minimize().state_count
    (True, 2)

    An automaton behaves as the set of its words. `==`, `<=`, `<` and `hash` go by language and tags,
    and only the empty language is false. `|`, `&`, `-`, `^`, `~` and `+` (concatenation) give a
    minimal `Dfa`.
    """

    _native: Automaton
    _names: tuple[Hashable, ...] | None
    """The states, unless the native automaton has their names."""
    _originals: dict[str, Hashable]
    """The symbols that are no strings, by their spelling."""

    def __init__(
        self,
        moves: Iterable[Move],
        starts: Iterable[Hashable],
        accepting: Iterable[Hashable] = (),
        *,
        states: Iterable[Hashable] = (),
        symbols: Iterable[Hashable] = (),
        tags: Mapping[Any, int] | None = None,
        **limits: Unpack[Limits],
    ) -> None:
        marked = several("starts", starts), several("accepting", accepting), several("states", states)
        moves = refuse_masks(moves, starts=marked[0], accepting=marked[1])
        parts = Parts("triples", moves, *marked, listed(symbols), tag_list(tags))
        vars(self).update(vars(built(type(self), parts, limits)))
        if any(state is None for state in self.states):
            raise ValueError("None is no state; leave out a move that is missing")

    @classmethod
    def from_arrays(
        cls,
        sources: Buffer | Iterable[int],
        labels: Buffer | Iterable[int],
        targets: Buffer | Iterable[int],
        symbols: Iterable[Hashable],
        starts: Buffer | Iterable[int],
        accepting: Buffer | Iterable[int] = (),
        state_count: int | None = None,
        tags: Mapping[int, int] | None = None,
        **limits: Unpack[Limits],
    ) -> Self:
        """The automaton of `Arrays`, such as numpy's, with no Python object for each move."""
        given = {"sources": sources, "labels": labels, "targets": targets}
        given |= {"starts": starts, "accepting": accepting}
        columns = [column(name, integers) for name, integers in given.items()]
        speller = Speller()
        native = _native.from_arrays(
            columns,
            [speller.spell(symbol) for symbol in symbols],
            natural_or_none("state_count", state_count, 32),
            [(natural("a state", state, 32), tag) for state, tag in tag_list(tags)],
            limits,
        )
        for name, content, size, _ in columns[3:]:
            bits = {bit.to_bytes(size, sys.byteorder) for bit in (0, 1)}
            items = (content[at : at + size] for at in range(0, len(content), size))
            if len(content) // size == native.state_count() > 2 and bits.issuperset(items):
                raise ValueError(f"{name} must be states, not a mask of 0 and 1")
        return wrapped(cls, native, speller.originals())._checked()

    def _checked(self) -> Self:
        return self

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("an automaton never changes; build a new one")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError("an automaton never changes; build a new one")

    # States and moves

    @property
    def state_count(self) -> int:
        """The number of states. A minimal DFA has no dead state, unless it was asked for."""
        return self._native.state_count()

    @property
    def move_count(self) -> int:
        """The number of moves, epsilon moves included."""
        return self._native.move_count()

    @property
    def is_deterministic(self) -> bool:
        """Whether there is at most one start, no epsilon move, and no choice of moves."""
        return self._native.is_deterministic()

    @property
    def is_complete(self) -> bool:
        """Whether no move is missing."""
        return self._native.is_complete()

    @cached_property
    def states(self) -> Sequence[Hashable]:
        """The states, as they came in. Those of a result are numbered from 0, the start."""
        if self._names is not None:
            return self._names
        names = self._native.names()
        # A file may give several states one name.
        if names is None or len(set(names)) < len(names):
            return range(self.state_count)
        are_numbers = all(map(re.compile("0|[1-9][0-9]{0,19}").fullmatch, names))
        return tuple(map(int, names) if are_numbers else names)

    @cached_property
    def symbols(self) -> tuple[Hashable, ...]:
        """The alphabet, in order. Characters that it never tells apart may be one `CharSet`."""
        return tuple(symbol_of(spelling, self._originals) for spelling in self._native.symbols())

    @cached_property
    def starts(self) -> frozenset[Hashable]:
        """The start states."""
        return frozenset(map(self.states.__getitem__, self._native.starts()))

    @cached_property
    def accepting(self) -> frozenset[Hashable]:
        """The accepting states."""
        return frozenset(map(self.states.__getitem__, self._native.accepting()))

    @cached_property
    def tags(self) -> Mapping[Hashable, int]:
        """The tag of each state that has one."""
        return MappingProxyType({self.states[state]: tag for state, tag in self._native.tags()})

    @cached_property
    def moves(self) -> tuple[Move, ...]:
        """Each move as (source, symbol, target), with None for epsilon. See also `to_arrays`."""
        states, symbols = self.states, (*self.symbols, None)
        rows = zip(*self.to_arrays()[:3], strict=True)
        return tuple((states[p], symbols[label], states[q]) for p, label, q in rows)

    # Words

    def accepts(self, word: Iterable[Hashable], **limits: Unpack[Limits]) -> bool:
        """`word in self`. A string is read by characters, and any other iterable by symbols."""
        return self._verdict(word, limits)[0] if limits else word in self

    def tag(self, word: Iterable[Hashable], **limits: Unpack[Limits]) -> int | None:
        """The least tag of the states in which `word` ends, if any has one."""
        return self._verdict(word, limits)[1]

    def words(self, length: int | None = None, **limits: Unpack[Limits]) -> Iterator[Word]:
        """Its words, or those of one length: the shortest first, and then in alphabet order.

        They are found as they are asked for. A word is a string if all symbols are characters, and
        else a tuple of symbols.
        """
        words = _native.Words(self._native, natural_or_none("length", length), limits)
        return map(self._speaker(), iter(words.next, None))

    def count(self, length: int | None = None, **limits: Unpack[Limits]) -> int | float:
        """The exact number of its words, or of those of one length; or else `math.inf`."""
        count = _native.count(self._native, natural_or_none("length", length), limits)
        return math.inf if count is None else int.from_bytes(count, "little")

    def sample(
        self,
        count: int,
        *,
        length: int | None = None,
        seed: int | None = None,
        **limits: Unpack[Limits],
    ) -> list[Word]:
        """Words drawn uniformly, with repeats. An infinite language needs a `length`.

        A seed gives the same words in every release. Without one, the module `random` gives it.
        """
        seed = random.getrandbits(64) if seed is None else natural("seed", seed)
        count, length = natural("count", count), natural_or_none("length", length)
        return list(map(self._speaker(), _native.sample(self._native, count, length, seed, limits)))

    def shortest_word(self, **limits: Unpack[Limits]) -> Word | None:
        """A shortest word that it accepts, or None."""
        return self._witness(self._native.shortest_word(limits), self)

    def shortest_difference(self, other: Nfa, **limits: Unpack[Limits]) -> Word | None:
        """A shortest word on which the two differ, or None."""
        return self._witness(self._native.shortest_difference(self._operand(other), limits), other)

    def shortest_outside(self, other: Nfa, **limits: Unpack[Limits]) -> Word | None:
        """A shortest word that this accepts and `other` does not, or None."""
        return self._witness(self._native.shortest_outside(self._operand(other), limits), other)

    def shortest_common(self, other: Nfa, *more: Nfa, **limits: Unpack[Limits]) -> Word | None:
        """A shortest word that all of them accept, or None."""
        others = [other, *more]
        return self._witness(self._native.shortest_common(self._operands(others), limits), *others)

    # Questions

    def is_equivalent(self, other: Nfa, **limits: Unpack[Limits]) -> bool:
        """`self == other`: whether both accept the same words, with the same tags."""
        return self._native.shortest_difference(self._operand(other), limits) is None

    def is_subset(self, other: Nfa, **limits: Unpack[Limits]) -> bool:
        """`self <= other`: whether `other` accepts every word that this does, with the same tag."""
        return self._native.shortest_outside(self._operand(other), limits) is None

    def overlaps(self, other: Nfa, *more: Nfa, **limits: Unpack[Limits]) -> bool:
        """Whether some word is accepted by all of them."""
        return self.shortest_common(other, *more, **limits) is not None

    def is_empty(self, **limits: Unpack[Limits]) -> bool:
        """Whether it accepts no word."""
        return self._native.shortest_word(limits) is None

    def is_finite(self, **limits: Unpack[Limits]) -> bool:
        """Whether it accepts only finitely many words."""
        return self._native.is_finite(limits)

    def is_minimal(self, **limits: Unpack[Limits]) -> bool:
        """Whether it is a DFA that no smaller one can replace. A complete one may keep a dead state."""
        return self._native.is_minimal(limits)

    def fingerprint(self, **limits: Unpack[Limits]) -> str:
        """A digest of the language and its tags, which is the same in every release."""
        return self._native.fingerprint(limits)

    # Operations

    def minimize(
        self,
        algorithm: str = "auto",
        *,
        complete: bool = False,
        keep_names: bool = False,
        proof: Path | None = None,
        **limits: Unpack[Limits],
    ) -> Dfa:
        """The canonical minimal DFA, with a dead state for missing moves if `complete`.

        Every algorithm gives the same: auto, table, moore, hopcroft, brzozowski, antichain, valmari,
        incremental or split-reversal. `keep_names` names each state after those merged into it, as in
        "p+q". `proof` is a file to write, which `verify` checks.
        """
        native = self._native.minimize(algorithm, proof, limits)
        native = native.transform("complete", limits) if complete else native
        native = native.named_after(self._named, limits) if keep_names else native
        return wrapped(Dfa, native, self._originals)

    def determinize(self, *, complete: bool = False, **limits: Unpack[Limits]) -> Dfa:
        """The plain subset construction, with the empty set as a dead state if `complete`."""
        dfa = self._transform("determinize", limits)
        return dfa._transform("complete", limits) if complete else dfa

    def reduce(self, **limits: Unpack[Limits]) -> Nfa:
        """A smaller NFA of the same language. It builds no DFA, so it works where that is too large."""
        return wrapped(Nfa, self._native.transform("reduce", limits), self._originals)

    def union(self, other: Nfa, *more: Nfa, **limits: Unpack[Limits]) -> Dfa:
        """`self | other`: the words of any of them."""
        return self._combine("union", [other, *more], limits)

    def intersection(self, other: Nfa, *more: Nfa, **limits: Unpack[Limits]) -> Dfa:
        """`self & other`: the words of all of them."""
        return self._combine("intersection", [other, *more], limits)

    def difference(self, other: Nfa, **limits: Unpack[Limits]) -> Dfa:
        """`self - other`: the words of this that are not in `other`."""
        return self._combine("difference", [other], limits)

    def concat(self, other: Nfa, *more: Nfa, **limits: Unpack[Limits]) -> Dfa:
        """`self + other`: a word of each, one after another."""
        return self._combine("concat", [other, *more], limits)

    def complement(self, **limits: Unpack[Limits]) -> Dfa:
        """`~self`: the other words, over all characters if it is made of regexes alone.

        Else, and for a textbook's regex or after `widen`, they are over its own `symbols`.
        """
        return self._transform("complement", limits)

    def reverse(self, **limits: Unpack[Limits]) -> Dfa:
        """Its words backwards."""
        return self._transform("reverse", limits)

    def star(self, **limits: Unpack[Limits]) -> Dfa:
        """Any number of its words in a row."""
        return self._transform("star", limits)

    def to_bytes(self, **limits: Unpack[Limits]) -> Dfa:
        """The minimal DFA of the UTF-8 of its words. The byte b is the character `chr(b)`."""
        return wrapped(Dfa, self._native.transform("bytes", limits), {})

    def widen(self, alphabet: Iterable[Hashable], **limits: Unpack[Limits]) -> Self:
        """The same automaton over more symbols: characters, any list, a `CharSet`, or "unicode"."""
        speller = Speller()
        native = self._native.widen(speller.alphabet(alphabet), limits)
        return wrapped(type(self), native, speller.originals() | self._originals, self._names)

    # Proofs and steps

    def bound(self, *, proof: Path | None = None, **limits: Unpack[Limits]) -> Bound:
        """A proved lower bound on the minimal DFA's states: the best within `timeout`, or 5 seconds.

        `proof` is a file to write, which `verify` checks.
        """
        at_least, exact = self._native.bound(proof, limits)
        return Bound(bound_value(at_least), exact)

    def verify(self, proof: Path, result: Nfa | None = None, **limits: Unpack[Limits]) -> Bound:
        """What a proof shows of this automaton, whose minimal DFA must be `result` if that is given.

        A claim that does not hold raises `ProofError`.
        """
        claimed = None if result is None else native_of(result)
        at_least, exact = self._native.verify(proof, claimed, limits)
        return Bound(bound_value(at_least), exact)

    def explain(self, algorithm: str = "auto", **limits: Unpack[Limits]) -> Explanation:
        """Each step to the minimal DFA, by table, moore (as for auto), hopcroft or brzozowski."""
        return Explanation(*self._named.explain(algorithm, limits))

    def steps(
        self,
        job: str,
        other: Nfa | None = None,
        *,
        syntax: str = "python",
        method: str = "elimination",
        order: Iterable[Hashable] | None = None,
        **limits: Unpack[Limits],
    ) -> Explanation:
        """Each step of "construction" (from its regex), "complement" or "regex" (back to one); or of
        "union", "intersection" or "difference" with `other`.

        The way back takes the options of `to_regex`, and the states of `order` first.
        """
        first = None if order is None else [self._place(state) for state in several("order", order)]
        if other is not None:
            self._operand(other)
        operand = None if other is None else other._named
        return Explanation(*self._named.steps(job, operand, (syntax, method, first), limits))

    # Output

    def to_regex(
        self, *, syntax: str = "python", method: str = "elimination", **limits: Unpack[Limits]
    ) -> str:
        """A regex of the language, in a dialect of `regex`, by "elimination" or "kleene"."""
        return self._native.to_regex(syntax, method, limits)

    def to_text(self, format: str = "table", **limits: Unpack[Limits]) -> str:
        """The text of a file in any format of the command, such as json, att, jff, dot, svg or tikz."""
        return self._named.write(format, limits)

    def save(self, path: Path, format: str | None = None, **limits: Unpack[Limits]) -> None:
        """Writes a file, whole or not at all. By default its extension names the format."""
        self._named.save(path, format, limits)

    def to_arrays(self) -> Arrays:
        """The automaton in columns, which `from_arrays(*arrays)` takes back."""
        columns = _native.to_arrays(self._native)
        sources, labels, targets, starts, accepting = (memoryview(it) for it in columns)
        moves = sources.cast("I"), labels.cast("i"), targets.cast("I")
        marked = starts.cast("I"), accepting.cast("I")
        return Arrays(*moves, self.symbols, *marked, self.state_count, dict(self._native.tags()))

    def to_automata_lib(self) -> Any:
        """A `DFA` of automata-lib for a `Dfa`, and else an `NFA`."""
        return _export.to_automata_lib(self, isinstance(self, Dfa))

    def to_pyformlang(self) -> Any:
        """A `DeterministicFiniteAutomaton` of pyformlang for a `Dfa`, and else an `EpsilonNFA`."""
        return _export.to_pyformlang(self, isinstance(self, Dfa))

    def to_aalpy(self) -> Any:
        """As a `Dfa` of AALpy, which has every move."""
        return _export.to_aalpy(
            self if isinstance(self, Dfa) and self.is_complete else self.determinize(complete=True)
        )

    def to_fado(self) -> Any:
        """A `DFA` of FAdo for a `Dfa`, and else an `NFA`."""
        return _export.to_fado(self, isinstance(self, Dfa))

    def to_interegular(self) -> Any:
        """An `FSM` of interegular. That is deterministic, so an `Nfa` is minimized first."""
        return _export.to_interegular(self if isinstance(self, Dfa) else self.minimize())

    def to_greenery(self) -> Any:
        """An `Fsm` of greenery. That is deterministic, so an `Nfa` is minimized first."""
        return _export.to_greenery(self if isinstance(self, Dfa) else self.minimize())

    # Python's protocols

    def __contains__(self, word: Iterable[Hashable]) -> bool:
        return self._verdict(word, {})[0]

    def __bool__(self) -> bool:
        return not self.is_empty()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Nfa):
            return NotImplemented
        is_alike = self._native.machine_kind() == other._native.machine_kind()
        return self is other or (is_alike and self.is_equivalent(other))

    def __hash__(self) -> int:
        return self._hash

    def __le__(self, other: Nfa) -> bool:
        return self.is_subset(other) if isinstance(other, Nfa) else NotImplemented

    def __lt__(self, other: Nfa) -> bool:
        return self <= other and not other <= self if isinstance(other, Nfa) else NotImplemented

    def __or__(self, other: Nfa) -> Dfa:
        return self.union(other) if isinstance(other, Nfa) else NotImplemented

    def __and__(self, other: Nfa) -> Dfa:
        return self.intersection(other) if isinstance(other, Nfa) else NotImplemented

    def __sub__(self, other: Nfa) -> Dfa:
        return self.difference(other) if isinstance(other, Nfa) else NotImplemented

    def __xor__(self, other: Nfa) -> Dfa:
        return (self - other) | (other - self) if isinstance(other, Nfa) else NotImplemented

    def __add__(self, other: Nfa) -> Dfa:
        return self.concat(other) if isinstance(other, Nfa) else NotImplemented

    def __invert__(self) -> Dfa:
        return self.complement()

    def __getstate__(self) -> tuple[Any, ...]:
        text, is_open = self._native.write("json", {}).encode(), self._native.is_over_all_characters()
        return _PICKLE_VERSION, text, self._originals, self._names, is_open

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        from ._input import parse

        # Version 1 had no number, and every complement was over an automaton's own symbols.
        state = (1, *state, False) if isinstance(state[0], bytes) else state
        version, *fields = state
        if version > _PICKLE_VERSION:
            raise ValueError(f"this pickle has version {version}; upgrade dfamin to read it")
        text, originals, names, is_open = fields
        native = parse(text, "json")._native
        native = native.over_all_characters() if is_open else native
        vars(self).update(_native=native, _originals=originals, _names=names)

    def __repr__(self) -> str:
        sizes = (f"{n:,} {noun}{'' if n == 1 else 's'}" for noun, n in self._sizes().items())
        return f"<dfamin.{type(self).__name__}: {', '.join(sizes)}>"

    def __str__(self) -> str:
        try:
            return self.to_text().rstrip("\n")
        except ValueError:
            return self.to_text("json").rstrip("\n")

    def _repr_svg_(self) -> str | None:
        return self._drawing

    def _repr_html_(self) -> str | None:
        is_drawn = self._drawing is not None
        return None if is_drawn else _html.noted("", f"{self!r} is too large to draw here.")

    # Helpers

    def _sizes(self) -> dict[str, int]:
        symbols = len(self._native.symbols())
        return {"state": self.state_count, "move": self.move_count, "symbol": symbols}

    @cached_property
    def _drawing(self) -> str | None:
        if self.state_count > _DRAWN_STATES or self.move_count > _DRAWN_MOVES:
            return None
        try:
            return self.to_text("svg", timeout=_DRAWING_SECONDS)
        except (ValueError, LimitError):
            return None

    @cached_property
    def _hash(self) -> int:
        if self._native.has_variables():
            # Equal automata may spell their letters over different variables.
            return len(self._native.shortest_word({}) or ())
        return hash(int(self._native.fingerprint({}), 16))

    @cached_property
    def _named(self) -> Automaton:
        """Only output needs the names as text, and making those would slow every conversion."""
        names = self._names
        return self._native if names is None else self._native.with_names(list(map(str, names)))

    @cached_property
    def _spellings(self) -> dict[Hashable, str]:
        return {symbol: text for text, symbol in self._originals.items()}

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return {state: place for place, state in enumerate(self.states)}

    def _place(self, state: Hashable) -> int:
        if state not in self._places:
            raise ValueError(f"there is no state {state!r}")
        return self._places[state]

    def _spell(self, symbol: Hashable) -> str:
        if isinstance(symbol, str):
            return symbol
        if isinstance(symbol, CharSet):
            if symbol not in self.symbols:
                raise ValueError(f"{symbol!r} is none of `symbols`; give one of its characters")
            return symbol.ranges[0][0]
        return self._spellings.get(symbol) or text_of(symbol)

    def _verdict(self, word: Iterable[Hashable], limits: Limits) -> tuple[bool, int | None]:
        if isinstance(word, str):
            if not word.isascii() and re.search("[\ud800-\udfff]", word):
                return False, None
            return self._native.verdict(word, limits)
        if isinstance(word, bytes | bytearray) and not self._originals:
            raise TypeError("the symbols are characters, not bytes; decode the word")
        return self._native.verdict(list(map(self._spell, word)), limits)

    def _speaker(self, *others: Nfa) -> Callable[[list[str]], Word]:
        """What makes a word of native symbols, which may be those of `others` too."""
        originals = self._originals_with(others)
        if originals or any(each._native.has_named_symbols() for each in (self, *others)):
            return lambda word: tuple(originals.get(text, text) for text in word)
        return "".join

    def _originals_with(self, others: Iterable[Nfa]) -> dict[str, Hashable]:
        theirs = {text: symbol for other in others for text, symbol in other._originals.items()}
        return theirs | self._originals

    def _witness(self, word: list[str] | None, *others: Nfa) -> Word | None:
        return None if word is None else self._speaker(*others)(word)

    def _operand(self, other: Nfa) -> Automaton:
        return self._operands([other])[0]

    def _operands(self, others: list[Nfa]) -> list[Automaton]:
        """Symbols meet by their spelling, so equal ones that are spelled apart would never match."""
        natives, spellings = list(map(native_of, others)), dict(self._spellings)
        for text, symbol in (item for other in others for item in other._originals.items()):
            if (ours := spellings.setdefault(symbol, text)) != text:
                raise ValueError(f"the symbols {ours} and {text} are equal but print apart; use one")
        return natives

    def _transform(self, operation: str, limits: Limits) -> Dfa:
        return wrapped(Dfa, self._native.transform(operation, limits), self._originals)

    def _combine(self, operation: str, others: list[Nfa], limits: Limits) -> Dfa:
        native = self._native.combine(operation, self._operands(others), limits)
        return wrapped(Dfa, native, self._originals_with(others))


class Dfa(Nfa):
    """An `Nfa` with one start and no choice of moves. A missing move rejects.

    >>> even = Dfa([(0, "a", 1), (1, "a", 0)], start=0, accepting=[0])
    >>> even.next(0, "a"), even.count(length=4)
    (1, 1)
    """

    def __init__(
        self,
        moves: Iterable[Move],
        start: Hashable,
        accepting: Iterable[Hashable] = (),
        *,
        states: Iterable[Hashable] = (),
        symbols: Iterable[Hashable] = (),
        tags: Mapping[Any, int] | None = None,
        **limits: Unpack[Limits],
    ) -> None:
        starts = [] if start is None else [start]
        super().__init__(moves, starts, accepting, states=states, symbols=symbols, tags=tags, **limits)

    @property
    def start(self) -> Hashable:
        """The start state. The minimal DFA of the empty language has no state, and gives None."""
        return next(iter(self.starts), None)

    def byte_table(self, **limits: Unpack[Limits]) -> memoryview:
        """The moves of a DFA from `to_bytes`, as `table[state, byte]`: 32-bit integers, or -1 for none.

        `numpy.asarray` and `torch.frombuffer` take it without a copy.
        """
        return memoryview(_native.byte_table(self._native, limits)).cast(
            "i", (max(self.state_count, 1), 256)
        )

    def next(self, state: Hashable, symbol: Hashable) -> Hashable:
        """The state that a symbol or a character leads to, or None if the move is missing."""
        target = self._native.next(self._place(state), self._spell(symbol))
        return None if target is None else self.states[target]

    def __contains__(self, word: Iterable[Hashable]) -> bool:
        answer = self._native.accepts_short(word)
        return super().__contains__(word) if answer is None else answer

    def _checked(self) -> Self:
        if self.is_deterministic:
            return self
        cause, seen = "there are several starts", set()
        for source, symbol, _ in self.moves:
            if symbol is None or (source, symbol) in seen:
                fault = "an epsilon move" if symbol is None else f"several moves on {symbol!r}"
                cause = f"state {source!r} has {fault}"
                break
            seen.add((source, symbol))
        raise ValueError(f"{cause}, so this is no DFA; build an Nfa")


def wrapped(
    kind: type[_Kind],
    native: Automaton,
    originals: dict[str, Hashable],
    names: tuple[Hashable, ...] | None = None,
) -> _Kind:
    if native.machine_kind():
        from ._machine import Machine

        kind = cast(type[_Kind], Machine)
    automaton = object.__new__(kind)
    vars(automaton).update(_native=native, _originals=originals, _names=names)
    return automaton


def built(
    kind: type[_Kind],
    parts: Parts,
    limits: Limits,
    meaning: Callable[[Any], Iterable[Hashable]] = lambda symbol: (symbol,),
) -> _Kind:
    """`meaning` gives the symbols of ours that one of `parts` stands for."""
    speller = Speller()

    def spell(symbol: Hashable) -> list[Spelling | None]:
        return [speller.spell(ours) for ours in meaning(symbol)]

    native, states = _native.build(parts, spell, limits)
    return wrapped(kind, native, speller.originals(), states)._checked()


def native_of(automaton: Nfa) -> Automaton:
    if not isinstance(automaton, Nfa):
        kind = type(automaton).__name__
        raise TypeError(f"expected an Nfa or a Dfa, not {kind}; see dfamin.regex and dfamin.convert")
    return automaton._native
