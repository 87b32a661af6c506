"""What some methods of an automaton give."""

from __future__ import annotations

from collections.abc import Hashable, Mapping
from typing import NamedTuple

from . import _html


class Bound(NamedTuple):
    """The minimal DFA has `at_least` so many states, and no more if the bound is `exact`."""

    at_least: int
    exact: bool


class Arrays(NamedTuple):
    """An automaton in columns, which `numpy.asarray` takes without a copy.

    Move `i` goes from `sources[i]` to `targets[i]` on `symbols[labels[i]]`, or on epsilon if the label
    is -1. States are places in `Nfa.states`. Labels are int32, and the other columns uint32.
    """

    sources: memoryview
    labels: memoryview
    targets: memoryview
    symbols: tuple[Hashable, ...]
    starts: memoryview
    accepting: memoryview
    state_count: int
    tags: Mapping[int, int]


class Mark(NamedTuple):
    """What `grade` says of an answer. What it could not find out is None."""

    file: str
    verdict: str
    """One of "right", "wrong", "unreadable" and "limit"."""
    missing: str | tuple[Hashable, ...] | None
    """A shortest word that the answer should accept, and does not."""
    extra: str | tuple[Hashable, ...] | None
    """A shortest word that the answer accepts, and should not."""
    states: int | None
    deterministic: bool | None
    minimal: bool | None
    message: str


class Explanation:
    """Worked steps, from `Nfa.explain` or `Nfa.steps`. They print, and show in a notebook."""

    __slots__ = ("_latex", "_markdown", "_page", "_text")

    def __init__(self, text: str, page: str, markdown: str, latex: str) -> None:
        self._text, self._page, self._markdown, self._latex = text, page, markdown, latex

    def to_html(self) -> str:
        """A whole page, which needs no other file."""
        return self._page

    def to_markdown(self) -> str:
        """The text and the tables, without the drawings."""
        return self._markdown

    def to_latex(self) -> str:
        """A whole document, for pdflatex."""
        return self._latex

    def __repr__(self) -> str:
        return self._text.rstrip("\n")

    def _repr_html_(self) -> str:
        return _html.embedded(self.to_html())
