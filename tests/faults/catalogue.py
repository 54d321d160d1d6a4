"""Every wrong implementation, as a function from a case to a reply."""

from functools import cache

from tests.faults.algorithms import ALGORITHMS
from tests.faults.ports import PORTS
from tests.faults.running import solver

DESCRIPTIONS = {name: function.__doc__ for name, function in (ALGORITHMS | PORTS).items()}


@cache
def wrong_solver(name):
    return PORTS[name] if name in PORTS else solver(ALGORITHMS[name]())
