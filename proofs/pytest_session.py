"""Runs some of the project's tests in this process, under a plugin."""

from collections.abc import Sequence
from contextlib import redirect_stdout
from io import StringIO
from pathlib import Path

import pytest

from proofs.subject import NotProved

ROOT = Path(__file__).parents[1]


def run_tests(tests: Sequence[str], marks: str, plugin: object) -> None:
    """Raises `NotProved`, with pytest's report, unless some tests run and all of them pass."""
    arguments = ["-q", "-p", "no:cacheprovider", "-m", marks, *(str(ROOT / each) for each in tests)]
    with redirect_stdout(StringIO()) as report:
        exit_code = pytest.main(arguments, plugins=[plugin])
    if exit_code != pytest.ExitCode.OK:
        raise NotProved(f"pytest ends with the status {int(exit_code)}:\n{report.getvalue()}")
