"""A pytest plugin that collects the tests once, and then tries each mutant in a forked process."""

import gc
import os
import signal
from collections import defaultdict
from collections.abc import Callable, Sequence
from ctypes import c_int
from multiprocessing.sharedctypes import RawValue
from time import process_time
from typing import Literal

import pytest
from hypothesis import Phase, settings

from proofs.mutation.mutants import Change, Mutant

Fate = Literal["killed", "hung", "survived", "broken"]

_FATE_BY_EXIT_CODE: dict[int, Fate] = {0: "survived", 1: "killed", -signal.SIGPROF: "hung"}
_BROKEN = 2
# A mutant hangs if a test takes this much more CPU time than it does on the real code.
_EXTRA_SECONDS, _SLOWDOWN = 1.0, 5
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
            test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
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
        quick = [test for test in tests if self._seconds[test] < _QUICK_SECONDS]
        killers: dict[str, list[pytest.Item]] = defaultdict(list)
        for change, install in self._mutants:
            likely = killers[change.function]
            ordered = list(dict.fromkeys(likely + (tests if self._is_suspect(change) else quick)))
            self.fates[change] = fate = self._trial(install, ordered)
            if fate == "killed" and ordered[self._position.value] in quick:
                likely.insert(0, ordered[self._position.value])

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
                test.ihook.pytest_runtest_protocol(item=test, nextitem=None)
            os._exit(0)
        finally:
            os._exit(_BROKEN)
