"""Scanners: token rules, and the tokens of a text."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._automata import Dfa, Path, wrapped
from ._build import several
from ._errors import ScanError, natural

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

    from ._progress import Limits


_PICKLE_VERSION = 1


class Rule(NamedTuple):
    """A rule that applies in certain `modes`, and may have one of `goto`, `push` and `pop`."""

    name: str
    pattern: str
    skip: bool = False
    modes: Sequence[str] = ("main",)
    goto: str | None = None
    push: str | None = None
    pop: bool = False


class Token(NamedTuple):
    """A match of the rule `name`. Its `text` is the slice from `start` to `end` of what was scanned."""

    name: str
    text: Any
    start: int
    end: int


class Tokens(Iterator[Token]):
    """The tokens of a text, each found when it is asked for. `mode` and `position` say how it goes on.

    Both can be set between two tokens, and after a `ScanError`.
    """

    def __init__(self, scanner: _native.Scanner, text: str | bytes, limits: Limits) -> None:
        if isinstance(text, str) and scanner.is_over_bytes():
            raise TypeError("this scanner takes bytes; encode the text")
        encoded = text.encode() if isinstance(text, str) else text
        self._scanner, self._text = scanner, text
        self._native = scanner.tokens(encoded, isinstance(text, str), limits)

    def __next__(self) -> Token:
        if (step := self._native.step()) is None:
            raise StopIteration
        rule, message, start, end = step
        if rule is None:
            error = ScanError(message)
            error.offset, (error.line, error.column) = start, self.line_and_column(start)
            raise error
        return Token(self._scanner.name(rule), self._text[start:end], start, end)

    @property
    def mode(self) -> str:
        """The name of a mode."""
        return self._native.mode()

    @mode.setter
    def mode(self, mode: str) -> None:
        self._native.set_mode(mode)

    @property
    def position(self) -> int:
        """An offset in the text."""
        return self._native.position()

    @position.setter
    def position(self, offset: int) -> None:
        self._native.seek(natural("position", offset))

    def line_and_column(self, offset: int) -> tuple[int, int]:
        """Both count from 1."""
        return self._native.line_and_column(natural("offset", offset))


class Scanner:
    """Splits a text by rules, in linear time. The longest match wins, and then the earlier rule.

    A rule is a name and a pattern, or a `Rule`. Those named in `skip` give no tokens. In a pattern,
    `{name}` stands for an entry of `define`. With `over_bytes`, patterns and text are raw bytes.

    >>> scanner = Scanner({"number": "[0-9]+", "plus": "[+]", "space": " +"}, skip=["space"])
    >>> [token.text for token in scanner.tokens("12 + 30")]
    ['12', '+', '30']
    """

    __slots__ = ("_native", "_recipe")

    def __init__(
        self,
        rules: Mapping[str, str] | Iterable[tuple[str, str] | Rule],
        *,
        skip: Iterable[str] = (),
        define: Mapping[str, str] | None = None,
        syntax: str | None = None,
        over_bytes: bool = False,
        **limits: Unpack[Limits],
    ) -> None:
        skipped = set(several("skip", skip))
        pairs = rules.items() if isinstance(rules, Mapping) else rules
        listed = [Rule(*rule) for rule in pairs]
        for name in skipped.difference(rule.name for rule in listed):
            raise ValueError(f"skip names {name!r}, which is no rule")
        rows = [tuple(rule._replace(skip=rule.skip or rule.name in skipped)) for rule in listed]
        self._build((rows, list((define or {}).items()), syntax, over_bytes), limits)

    @classmethod
    def read(cls, path: Path, **limits: Unpack[Limits]) -> Self:
        """The scanner of a TOML file of rules, as `dfamin lex` takes it."""
        scanner = object.__new__(cls)
        with open(path, "rb") as file:
            scanner._build((file.read(), os.fspath(path)), limits)
        return scanner

    def _build(self, recipe: tuple[Any, ...], limits: Limits) -> None:
        """`recipe` is a file and its name, or the constructor's arguments. A pickle holds it."""
        self._recipe = recipe
        if isinstance(recipe[0], bytes):
            self._native = _native.Scanner.parse(recipe[0], recipe[1], limits)
        else:
            rules, definitions, syntax, is_bytes = recipe
            self._native = _native.Scanner(
                [Rule(*it) for it in rules], definitions, syntax, is_bytes, limits
            )

    def __getstate__(self) -> tuple[Any, ...]:
        return _PICKLE_VERSION, self._recipe

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        if state[0] > _PICKLE_VERSION:
            raise ValueError(f"this pickle has version {state[0]}; upgrade dfamin to read it")
        self._build(state[1], {})

    @property
    def dfa(self) -> Dfa:
        """The minimal DFA. With one mode, a state's tag is the place of the rule that wins there."""
        return wrapped(Dfa, self._native.dfa(), {})

    def tokens(self, text: str | bytes, **limits: Unpack[Limits]) -> Tokens:
        """The tokens of `text`. Where no rule matches, the iterator raises `ScanError`."""
        return Tokens(self._native, text, limits)

    def table(self, **limits: Unpack[Limits]) -> str:
        """The transition table by character class, with each state's action."""
        return self._native.table(limits)

    def emit(self, language: str, *, prefix: str | None = None, **limits: Unpack[Limits]) -> str:
        """The source of the same scanner in "rust" or "c". Its names start with `prefix`."""
        return self._native.emit(language, prefix, limits)
