"""Exceptions and warnings. Their messages are the command's."""

from __future__ import annotations

import operator
import re
import sys
import warnings
from types import FrameType
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._automata import Dfa


class LimitError(RuntimeError):
    """A call passed one of its `Limits`."""

    resource: str
    """What ran out: "time", "memory", "states", or the 32-bit "ids"."""
    at_least: int
    """The best bound known on the states of the minimal DFA, or 0."""


class ProofError(ValueError):
    """A proof does not show what it claims."""


class ScanError(ValueError):
    """No rule of a `Scanner` matches at some place in a text."""

    offset: int
    """The place, as an index into the text."""
    line: int
    """Counted from 1."""
    column: int
    """Counted from 1."""


class CheckError(AssertionError):
    """A function failed `check`."""

    input: Dfa
    """A smallest DFA that it gets wrong."""


class InputWarning(UserWarning):
    """Advice beside a result that is right, such as that a scanner's rule can never win."""


def refusal(message: str, flags: list[str]) -> ValueError:
    """Adds what the flags of a message are called here. It may quote the input, so it stays whole."""
    names = {
        flag: "format" if flag in ("--from", "--to") else flag[2:].replace("-", "_") for flag in flags
    }
    notes = ", ".join(f"{flag} is the argument `{name}`" for flag, name in names.items())
    return ValueError(f"{message}\nIn Python, {notes}." if notes else message)


def limit_message(message: str) -> str:
    """Such a message quotes no input, so its flags can simply become keywords."""
    message = message.replace("; -a runs it", "; name it in `algorithms` to run it")
    return re.sub(r"--(max-\w+|timeout) ", lambda flag: flag[1].replace("-", "_") + "=", message)


def passed(message: str, resource: str, at_least: str) -> LimitError:
    error = LimitError(limit_message(message))
    error.resource, error.at_least = resource, bound_value(at_least)
    return error


def bound_value(text: str) -> int:
    """Reads `12` or `2^100`."""
    return 1 << int(text[2:]) if text.startswith("2^") else int(text)


def warn(message: str) -> None:
    """Warns at the first line outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def natural(name: str, value: int, bits: int = 64) -> int:
    """Refuses by name what the native module would call an overflow."""
    if not 0 <= operator.index(value) < 1 << bits:
        raise ValueError(f"{name} must be at least 0 and below 2**{bits}, not {value}")
    return value


def natural_or_none(name: str, value: int | None, bits: int = 64) -> int | None:
    return None if value is None else natural(name, value, bits)
