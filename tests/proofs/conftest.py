from importlib.util import find_spec

import pytest

from tests.support import require


def pytest_make_collect_report(collector):
    """The modules here import Z3 and CrossHair, so they must be skipped before they are read."""
    if not isinstance(collector, pytest.Module):
        return None
    try:
        require(find_spec("z3") and find_spec("crosshair"), "Z3 and CrossHair are not installed")
    except (pytest.skip.Exception, pytest.fail.Exception) as unmet:
        if isinstance(unmet, pytest.fail.Exception):
            return pytest.CollectReport(collector.nodeid, "failed", unmet.msg, [])
        place = (str(collector.path), 1, unmet.msg)
        return pytest.CollectReport(collector.nodeid, "skipped", place, [])
    return None
