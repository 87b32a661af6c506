"""What the native module needs to build an automaton from Python's containers."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeVar

from ._errors import natural

_State = TypeVar("_State")
_Move = TypeVar("_Move", bound=Sequence[Hashable])


class Parts(NamedTuple):
    """`moves` are triples, `{source: {symbol: target}}`, or the same with sets of targets."""

    shape: Literal["triples", "targets", "sets"]
    moves: object
    starts: Iterable[Hashable]
    accepting: Iterable[Hashable]
    states: Iterable[Hashable] = ()
    symbols: Iterable[Hashable] = ()
    tags: Sequence[tuple[Hashable, int]] = ()


def several(name: str, states: Iterable[Hashable]) -> Collection[Hashable]:
    """They can be gone through again. A string would silently count as its characters."""
    if isinstance(states, str | bytes):
        raise TypeError(f"{name} takes several, as in {name}=[{states!r}]")
    return states if isinstance(states, Collection) else list(states)


def has_truths(values: Iterable[object]) -> bool:
    """Whether any is True or False, in Python's type or in numpy's."""
    return any(kind.__name__ in ("bool", "bool_") for kind in set(map(type, values)))


def refuse_masks(moves: Iterable[_Move], **marked: Iterable[Hashable]) -> Iterable[_Move]:
    """Gives `moves` back. A mask such as [False, False, True] would count as the states 0 and 1.

    True and False may be states too, but then the moves have them.
    """
    for name, states in marked.items():
        is_mask = isinstance(states, Mapping) and has_truths(states.values())
        if not is_mask and has_truths(states):
            moves = list(moves)
            is_mask = bool(moves) and not has_truths(end for move in moves for end in move[::2])
        if is_mask:
            raise ValueError(f"{name} must be states, not a mask of True and False")
    return moves


def tag_list(tags: Mapping[_State, int] | None) -> list[tuple[_State, int]]:
    return [(state, natural("a tag", tag, 16)) for state, tag in tags.items()] if tags else []


def column(name: str, integers: Any) -> tuple[str, bytes, int, bool]:
    """The name, the bytes, the size of an item, and whether items have a sign."""
    try:
        view = memoryview(integers)
    except TypeError:
        integers = list(integers)
        if bool in map(type, integers):
            raise ValueError(f"{name} must be integers, not a mask of True and False") from None
        try:
            view = memoryview(array("q", integers))
        except OverflowError:
            raise ValueError(f"{name} holds a number that is too large") from None
    code = view.format.lstrip("@=<" if sys.byteorder == "little" else "@=>!")
    if view.ndim != 1 or (view.nbytes and code not in tuple("bhilqnBHILQN")):
        raise ValueError(
            f"{name} must be integers in one dimension and the machine's byte order, "
            f"not of format {view.format!r} and shape {view.shape}"
        )
    return name, view.tobytes(), view.itemsize, code.islower()
