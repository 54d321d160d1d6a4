"""A pytest plugin that collects the tests once, and then tries each mutant in a forked process."""

import gc
import os
import signal
import sys
from collections.abc import Callable, Sequence
from ctypes import c_int
from multiprocessing.sharedctypes import RawValue
from time import process_time
from types import FrameType
from typing import Literal

import pytest
from hypothesis import Phase, settings

from proofs.mutation.mutants import Change, Mutant

Fate = Literal["killed", "hung", "survived", "broken"]

_FATE_BY_EXIT_CODE: dict[int, Fate] = {0: "survived", 1: "killed", -signal.SIGPROF: "hung"}
_BROKEN = 2
# A mutant hangs if a test takes this much more CPU time than it does on the real code.
_EXTRA_SECONDS, _SLOWDOWN = 0.5, 5
_QUICK_SECONDS = 0.05


class Trials:
    """Mutants for which `is_suspect` is false face only the quick tests."""

    def __init__(self, mutants: Sequence[Mutant], is_suspect: Callable[[Change], bool]) -> None:
        self._mutants, self._is_suspect = mutants, is_suspect
        self._seconds: dict[pytest.Item, float] = {}
        self._in_trial = False
        self._position = RawValue(c_int)
        self.fates: dict[Change, Fate] = {}

    def pytest_sessionstart(self) -> None:
        no_shrinking = [Phase.explicit, Phase.generate]
        settings.register_profile("mutation", settings.default, phases=no_shrinking)
        settings.load_profile("mutation")

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if (
            self._in_trial
            and call.excinfo
            and not call.excinfo.errisinstance(pytest.skip.Exception)
        ):
            os._exit(1)

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        for test in session.items:
            started = process_time()
            _run(test)
            self._seconds[test] = process_time() - started
        if session.testsfailed:
            return True
        gc.freeze()
        tests = sorted(session.items, key=self._seconds.__getitem__)
        if self._trial(lambda: None, tests) != "survived":
            pytest.exit(f"{tests[self._position.value].nodeid} fails when it is run again")
        self._try_all(tests)
        return True

    def _try_all(self, tests: list[pytest.Item]) -> None:
        calls = {test: _functions_called(test) for test in tests if self._is_quick(test)}
        quick, slow = list(calls), [test for test in tests if test not in calls]
        for change, install in self._mutants:
            chosen = [test for test in quick if change.function in calls[test]]
            if self._is_suspect(change):
                chosen += slow
            self.fates[change] = fate = self._trial(install, chosen)
            # What has killed one mutant is likely to kill its neighbour.
            if fate == "killed" and (killer := chosen[self._position.value]) in calls:
                quick.remove(killer)
                quick.insert(0, killer)

    def _is_quick(self, test: pytest.Item) -> bool:
        return self._seconds[test] < _QUICK_SECONDS

    def _trial(self, install: Callable[[], None], tests: Sequence[pytest.Item]) -> Fate:
        if child := os.fork():
            code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            return _FATE_BY_EXIT_CODE.get(code, "broken")
        try:
            self._in_trial = True
            install()
            for position, test in enumerate(tests):
                self._position.value = position
                allowed = _EXTRA_SECONDS + _SLOWDOWN * self._seconds[test]
                signal.setitimer(signal.ITIMER_PROF, allowed)
                _run(test)
            os._exit(0)
        finally:
            os._exit(_BROKEN)


def _functions_called(test: pytest.Item) -> set[str]:
    called = set()

    def note(frame: FrameType, _event: str, _argument: object) -> None:
        called.add(f"{frame.f_globals.get('__name__')}.{frame.f_code.co_qualname}")

    sys.settrace(note)
    try:
        _run(test)
    finally:
        sys.settrace(None)
    return called


def _run(test: pytest.Item) -> None:
    test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
