import pickle
from pathlib import Path

import numpy
import pytest

import dfamin
from dfamin import Rule

EXAMPLES = Path(__file__).parents[2] / "examples"


def test_a_caller_steers_between_tokens() -> None:
    rules = [("word", r"\w+"), Rule("open", "<", push="tag"), Rule("space", r"\s", skip=True)]
    rules += [Rule("letter", r"\w", modes=["tag"]), Rule("close", ">", modes=["tag"], pop=True)]
    tokens = pickle.loads(pickle.dumps(dfamin.Scanner(rules))).tokens("été\n<日本>ab?c")
    assert [next(tokens).text for _ in range(3)] == ["été", "<", "日"]
    assert (tokens.mode, tokens.position, tokens.line_and_column(6)) == ("tag", 6, (2, 3))
    tokens.position, tokens.mode = 1, "main"
    assert next(tokens) == ("word", "té", 1, 3)
    with pytest.raises(dfamin.ScanError) as caught:
        list(tokens)
    tokens.position = caught.value.offset + 1
    assert [token.text for token in tokens] == ["c"]


def test_a_scanner_from_a_file_is_pickled_and_one_over_bytes_takes_bytes() -> None:
    scanner = pickle.loads(pickle.dumps(dfamin.Scanner.read(EXAMPLES / "sql.toml")))
    assert [token.name for token in scanner.tokens("'a' /* b */ 1")] == [
        "quote",
        "text",
        "quote",
        "number",
    ]
    raw = dfamin.Scanner({"high": r"[\x80-\xff]"}, over_bytes=True)
    assert [token.text for token in raw.tokens("é".encode())] == [b"\xc3", b"\xa9"]


def test_the_table_over_bytes_follows_utf_8() -> None:
    dfa = dfamin.regex("[a-zé]+").to_bytes()
    table, state = numpy.asarray(dfa.byte_table()), dfa.start
    for byte in "café".encode():
        state = table[state, byte]
    assert table.shape == (3, 256) and state in dfa.accepting and table[state, 0xA9] == -1
    with pytest.raises(ValueError, match="to_bytes"):
        dfamin.regex("日").minimize().byte_table()
