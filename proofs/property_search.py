"""Runs the Hypothesis properties on the CrossHair backend. This is search, and proves nothing."""

from collections.abc import Sequence

import pytest
from hypothesis import settings

from proofs.pytest_session import run_tests

PROPERTIES = ("tests/algorithm", "tests/invariants", "tests/oracle")


class _OnCrossHair:
    def __init__(self, examples: int) -> None:
        self._examples = examples
        self.properties = 0

    def pytest_runtest_setup(self, item: pytest.Function) -> None:
        # A profile would lose against the number of examples that a test sets for itself.
        own = item.function._hypothesis_internal_use_settings
        ours = settings(own, backend="crosshair", max_examples=self._examples)
        item.function._hypothesis_internal_use_settings = ours
        self.properties += 1


def search_properties(examples: int, tests: Sequence[str] = PROPERTIES) -> dict[str, int]:
    """Raises `NotProved` if a property fails."""
    plugin = _OnCrossHair(examples)
    run_tests(tests, "hypothesis", plugin)
    return {"properties": plugin.properties}
