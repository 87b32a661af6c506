"""Scanners: token rules, and the tokens of a text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, NamedTuple

from . import _native
from ._automata import Dfa, Path, wrapped
from ._build import several
from ._errors import ScanError

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack

    from ._progress import Limits


class Token(NamedTuple):
    """A match of the rule `name`. Its `text` is the slice from `start` to `end`."""

    name: str
    text: str
    start: int
    end: int


class Scanner:
    """Splits a text by rules, in linear time. The longest match wins, and then the earlier rule.

    A rule is a name and a pattern. Those named in `skip` give no tokens. In a pattern, `{name}` stands
    for an entry of `define`.

    >>> scanner = Scanner({"number": "[0-9]+", "plus": "[+]", "space": " +"}, skip=["space"])
    >>> [token.text for token in scanner.tokens("12 + 30")]
    ['12', '+', '30']
    """

    __slots__ = ("_native",)

    def __init__(
        self,
        rules: Mapping[str, str] | Iterable[tuple[str, str]],
        *,
        skip: Iterable[str] = (),
        define: Mapping[str, str] | None = None,
        syntax: str | None = None,
        **limits: Unpack[Limits],
    ) -> None:
        skipped = set(several("skip", skip))
        pairs = rules.items() if isinstance(rules, Mapping) else rules
        listed = [(name, pattern, name in skipped) for name, pattern in pairs]
        for name in skipped.difference(rule[0] for rule in listed):
            raise ValueError(f"skip names {name!r}, which is no rule")
        self._native = _native.Scanner(listed, list((define or {}).items()), syntax, limits)

    @classmethod
    def read(cls, path: Path, **limits: Unpack[Limits]) -> Self:
        """The scanner of a TOML file of rules, as `dfamin lex` takes it."""
        scanner = object.__new__(cls)
        scanner._native = _native.Scanner.read(path, limits)
        return scanner

    @property
    def dfa(self) -> Dfa:
        """The minimal DFA. The tag of a state is the place of the rule that wins there."""
        return wrapped(Dfa, self._native.dfa(), {})

    def tokens(self, text: str, **limits: Unpack[Limits]) -> Iterator[Token]:
        """The tokens of `text`. Where no rule matches, it raises `ScanError`."""
        tokens, stop = self._native.scan(text, limits)
        for rule, start, end in tokens:
            yield Token(self._native.name(rule), text[start:end], start, end)
        if stop is not None:
            error = ScanError(stop[0])
            error.offset, error.line, error.column = stop[1:]
            raise error

    def table(self, **limits: Unpack[Limits]) -> str:
        """The transition table by character class, with each state's action."""
        return self._native.table(limits)

    def emit(self, language: str, *, prefix: str | None = None, **limits: Unpack[Limits]) -> str:
        """The source of the same scanner in "rust" or "c". Its names start with `prefix`."""
        return self._native.emit(language, prefix, limits)
