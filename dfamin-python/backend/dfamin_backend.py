"""Maturin's build backend, except that the wheel also gets the `dfamin` command.

Maturin packs a module or a program, not both. The command is the real binary and no Python script,
since it has its own allocator, and experiments start copies of it.
"""

from __future__ import annotations

import argparse
import base64
import hashlib
import json
import os
import subprocess
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin
from maturin import (
    build_sdist,
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

Settings = Mapping[str, Any] | None

os.environ["MATURIN_NO_MISSING_BUILD_BACKEND_WARNING"] = "1"


def build_wheel(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    name: str = maturin.build_wheel(wheel_directory, config_settings, metadata_directory)
    add_script(Path(wheel_directory, name), build_command(config_settings))
    return name


def build_editable(
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    name: str = maturin.build_editable(wheel_directory, config_settings, metadata_directory)
    add_script(Path(wheel_directory, name), build_command(config_settings))
    return name


def build_command(settings: Settings) -> Path:
    """Builds the binary as maturin built the module, so that few libraries are compiled twice."""
    parser = argparse.ArgumentParser(allow_abbrev=False)
    parser.add_argument("--profile", default="release")
    for option in "--target", "--target-dir", "--features":
        parser.add_argument(option)
    given = vars(parser.parse_known_args(maturin.get_maturin_pep517_args(settings))[0])
    options = [f"--{name.replace('_', '-')}={value}" for name, value in given.items() if value]
    # With both packages selected, a dependency keeps the features that it had for the module.
    command = ["cargo", "build", "-p", "dfamin", "-p", "dfamin-python", "--bin", "dfamin", *options]
    command.append("--message-format=json-render-diagnostics")
    # A wheel is passed on to others, so it holds no copy of the C library.
    env = os.environ | {"DFAMIN_SHARED_LIBC": "1"}
    lines = subprocess.run(command, stdout=subprocess.PIPE, check=True, env=env).stdout.splitlines()
    return next(Path(path) for line in lines if (path := json.loads(line).get("executable")))


def add_script(wheel: Path, program: Path) -> None:
    with zipfile.ZipFile(wheel) as old:
        entries = [(entry, old.read(entry)) for entry in old.infolist()]
    record, listing = next(it for it in entries if it[0].filename.endswith(".dist-info/RECORD"))
    name = record.filename.replace(".dist-info/RECORD", f".data/scripts/{program.name}")
    script, content = zipfile.ZipInfo(name, record.date_time), program.read_bytes()
    script.external_attr = 0o100755 << 16
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    listing = f"{name},sha256={digest},{len(content)}\n".encode() + listing
    others = [entry for entry in entries if entry[0] is not record]
    with zipfile.ZipFile(wheel, "w") as new:
        for entry, data in [(script, content), *others, (record, listing)]:
            new.writestr(entry, data, zipfile.ZIP_DEFLATED)
