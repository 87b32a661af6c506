"""Sets of characters, and how any hashable symbol is spelled for the native module."""

from __future__ import annotations

import bisect
import re
import sys
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

Spelling: TypeAlias = str | list[tuple[int, int]]
"""A name or a character, or else inclusive ranges of code points."""

_SURROGATES = (0xD800, 0xDFFF)


@dataclass(frozen=True, init=False, repr=False)
class CharSet:
    """Characters that count as one symbol, so that a class such as `[^x]` costs one move.

    It is made of characters and of inclusive ranges, and `~` gives the rest of Unicode.

    >>> digits = CharSet([("0", "9"), "_"])
    >>> len(digits), "7" in digits, "7" in ~digits
    (11, True, False)
    """

    ranges: tuple[tuple[str, str], ...]
    """Inclusive and in order. They hold no surrogate."""

    def __init__(self, members: Iterable[str | tuple[str, str]] = ()) -> None:
        spans = []
        for member in members:
            first, last = (member, member) if isinstance(member, str) else member
            if len(first) != 1 or len(last) != 1 or first > last:
                raise ValueError(f"{member!r} is no character, nor a range such as ('a', 'z')")
            spans.append((ord(first), min(ord(last), _SURROGATES[0] - 1)))
            spans.append((max(ord(first), _SURROGATES[1] + 1), ord(last)))
        merged: list[list[int]] = []
        for low, high in sorted(span for span in spans if span[0] <= span[1]):
            if merged and low <= merged[-1][1] + 1:
                merged[-1][1] = max(merged[-1][1], high)
            else:
                merged.append([low, high])
        object.__setattr__(self, "ranges", tuple((chr(low), chr(high)) for low, high in merged))

    def __contains__(self, character: object) -> bool:
        if not isinstance(character, str) or len(character) != 1:
            return False
        at = bisect.bisect_left(self.ranges, character, key=lambda span: span[1])
        return at < len(self.ranges) and self.ranges[at][0] <= character

    def __iter__(self) -> Iterator[str]:
        for first, last in self.ranges:
            yield from map(chr, range(ord(first), ord(last) + 1))

    def __len__(self) -> int:
        return sum(ord(last) - ord(first) + 1 for first, last in self.ranges)

    def __invert__(self) -> CharSet:
        starts = [0, *(ord(last) + 1 for _, last in self.ranges)]
        ends = [*(ord(first) - 1 for first, _ in self.ranges), sys.maxunicode]
        return CharSet((chr(a), chr(b)) for a, b in zip(starts, ends, strict=True) if a <= b)

    def __repr__(self) -> str:
        rest = ~self
        sign, shown = ("~", rest) if len(rest) < len(self) else ("", self)
        return f"{sign}CharSet({[a if a == b else (a, b) for a, b in shown.ranges]!r})"


def listed(alphabet: Iterable[Hashable]) -> Iterable[Hashable]:
    """The symbols of an alphabet that a user gives."""
    if isinstance(alphabet, str) and alphabet == "unicode":
        return [~CharSet()]
    if isinstance(alphabet, str) and re.fullmatch(r"\{.+,.+\}|\[.*\w-\w.*\]|\w+(, ?\w+)+", alphabet):
        raise ValueError(
            f"the alphabet {alphabet!r} may be a notation, or its own characters; "
            "give a list of the symbols, or a CharSet"
        )
    return [alphabet] if isinstance(alphabet, CharSet) else alphabet


def text_of(symbol: Hashable) -> str:
    """Its `str`, but a set's members are sorted, since equal sets may list them in any order."""
    if type(symbol) is frozenset and symbol:
        return f"frozenset({{{', '.join(sorted(map(repr, symbol)))}}})"
    return symbol if isinstance(symbol, str) else str(symbol)


class Speller:
    """Spells symbols. One that is no string goes by its `str`, and is kept to be given back."""

    def __init__(self) -> None:
        self.seen: dict[str, Hashable] = {}

    def spell(self, symbol: Hashable) -> Spelling | None:
        """None stands for epsilon."""
        if isinstance(symbol, CharSet):
            return [(ord(first), ord(last)) for first, last in symbol.ranges]
        if symbol is None or symbol == "":
            return None
        text = text_of(symbol)
        text.encode()  # A surrogate is refused here, with its position.
        if (earlier := self.seen.setdefault(text, symbol)) is not symbol and earlier != symbol:
            raise ValueError(f"the symbols {earlier!r} and {symbol!r} look alike; rename one")
        return text

    def alphabet(self, symbols: Iterable[Hashable]) -> list[Spelling]:
        return [spelling for symbol in listed(symbols) if (spelling := self.spell(symbol)) is not None]

    def originals(self) -> dict[str, Hashable]:
        return {text: symbol for text, symbol in self.seen.items() if type(symbol) is not str}


def symbol_of(spelling: Spelling, originals: dict[str, Hashable]) -> Hashable:
    if isinstance(spelling, str):
        return originals.get(spelling, spelling)
    return CharSet((chr(first), chr(last)) for first, last in spelling)
