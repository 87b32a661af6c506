"""Limits, signals, threads and `fork`; and the command that comes with the package."""

import json
import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from pathlib import Path

import pytest

import dfamin
from dfamin import regex

VAST = regex("(a|b)*a(a|b){40}")
# Only a fault lets a call run into this.
BACKSTOP = {"timeout": 60, "max_memory": "2G"}


@pytest.mark.parametrize(
    ("limit", "resource", "message"),
    [
        ({"timeout": 0.05}, "time", "timeout=0.05"),
        ({"max_states": 1000}, "states", "max_states=1000"),
        ({"max_memory": "1M"}, "memory", "max_memory=1M"),
        ({"max_memory": 2**20}, "memory", "max_memory=1M"),
    ],
)
def test_limits_are_named(limit: dict[str, object], resource: str, message: str) -> None:
    with pytest.raises(dfamin.LimitError, match=message) as caught:
        VAST.determinize(**limit)
    assert caught.value.resource == resource


def test_the_default_limit_and_the_messages_are_the_commands(command: Path) -> None:
    def complaint(pattern: str) -> str:
        run = subprocess.run([command, "minimize", "-e", pattern], capture_output=True, text=True)
        return run.stderr.split(": ", 1)[1].rstrip("\n")

    with pytest.raises(dfamin.LimitError) as limit:
        regex("[ab]*a[ab]{40}").minimize()
    assert str(limit.value) == complaint("[ab]*a[ab]{40}").replace("--max-memory ", "max_memory=")
    assert limit.value.at_least == 2**41
    with pytest.raises(ValueError) as refusal:
        regex("(a|b")
    assert str(refusal.value) == complaint("(a|b")
    with pytest.warns(dfamin.InputWarning, match="never") as warnings:
        dfamin.Scanner({"word": "[a-z]+", "keyword": "if"})
    assert warnings[0].filename == __file__


@pytest.mark.parametrize(
    "call",
    [
        lambda: VAST.minimize("hopcroft", **BACKSTOP),
        lambda: dfamin.compare(VAST, ["moore", "hopcroft"], **BACKSTOP),
        lambda: regex("[ab]*").count(10**8, **BACKSTOP),
        lambda: next(regex("[ab]*").words(10**9, **BACKSTOP)),
        lambda: dfamin.check(lambda dfa: threading.Event().wait(60)),
    ],
)
def test_ctrl_c_stops_a_long_call(call: Callable[[], object]) -> None:
    # The timer's thread can run only if the call has released the GIL.
    timer = threading.Timer(0.1, os.kill, [os.getpid(), signal.SIGINT])
    with pytest.raises(KeyboardInterrupt) as caught:
        timer.start()
        call()
    assert caught.value.__context__ is None
    assert regex("a|a").minimize().state_count == 2


def test_a_blocked_read_meets_the_timeout(tmp_path: Path) -> None:
    os.mkfifo(pipe := tmp_path / "pipe")
    with pytest.raises(dfamin.LimitError, match=r"reading passed timeout=0\.01"):
        dfamin.read(pipe, timeout=0.01)
    pipe.write_text("")


def test_progress_is_reported_and_can_stop_the_call(capsys: pytest.CaptureFixture[str]) -> None:
    def stop(progress: dfamin.Progress) -> None:
        if progress.states > 1000:
            raise InterruptedError(progress.stage, threading.current_thread().name)

    with pytest.raises(InterruptedError, match=r"subset construction.*MainThread"):
        VAST.determinize(progress=stop, **BACKSTOP)
    with pytest.raises(dfamin.LimitError):
        VAST.determinize(progress=True, timeout=0.8)
    assert "subset construction: " in capsys.readouterr().err


def large_job() -> None:
    assert regex("[ab]*a[ab]{15}").minimize("moore", threads=2).state_count == 2**16
    assert regex("[ab]*a[ab]{15}").minimize().state_count == 2**16


def test_calls_work_after_fork() -> None:
    large_job()
    child = multiprocessing.get_context("fork").Process(target=large_job, daemon=True)
    child.start()
    child.join(60)
    assert child.exitcode == 0


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_importing_changes_nothing() -> None:
    script = """
import re, sys
state = lambda: re.findall("(?:Threads|Sig[BIC]..|Cpus_allowed):.*", open("/proc/self/status").read())
before = state()
import dfamin
assert state() == before
# On a busy machine even a tiny call starts threads, but none may touch the affinity.
assert dfamin.regex("(a|b)*abb").state_count and state()[-1] == before[-1]
assert not {"typing_extensions", "numpy", "automata"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_command_is_the_real_one(command: Path, tmp_path: Path) -> None:
    def run(*arguments: str | Path) -> str:
        return subprocess.run([command, *arguments], check=True, capture_output=True, text=True).stdout

    generated = run("generate", "random-dfa", "-n", "9", "-k", "3", "--seed", "7", "--to", "json")
    assert dfamin.generate("random-dfa", 9, k=3, seed=7).to_text("json") == generated
    fields = json.loads(run("minimize", "-e", "a*b", "--json"))
    assert fields["fingerprint"] == regex("a*b").fingerprint()
    (spec := tmp_path / "s.toml").write_text("algorithms = ['moore']\ninput = [{family='chain', n=9}]")
    run("experiment", "run", spec, "--out", tmp_path / "out")
    assert any((tmp_path / "out").iterdir())
