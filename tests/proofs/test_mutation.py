"""The mutation run tells killed, hung and surviving mutants apart, and its list stays true."""

import json
import os
import subprocess
import sys

import pytest

from proofs.mutation.mutants import Change, mutants
from proofs.mutation.verdict import equivalents, tally
from proofs.plan import MUTATED
from proofs.pytest_session import ROOT
from proofs.subject import NotProved

TOY = """
def halvings(n):
    count = 0
    while n > 1:
        n = n // 2
        count += 1
    return count
"""
TRIAL = """
import json, sys
from proofs.mutation.mutants import mutants
from proofs.mutation.trials import Trials
from proofs.pytest_session import run_tests
trials = Trials(list(mutants("toy")), lambda change: True)
run_tests([sys.argv[1]], "not slow", trials)
print(json.dumps({f"{c.was} => {c.now}": fate for c, fate in trials.fates.items()}))
"""


def try_toy(folder, test_body):
    (folder / "toy.py").write_text(TOY)
    test = folder / "test_toy.py"
    test.write_text(f"from toy import halvings\nruns = []\ndef test_it():\n    {test_body}\n")
    environment = os.environ | {"PYTHONPATH": str(folder)}
    command = [sys.executable, "-c", TRIAL, test]
    return subprocess.run(command, cwd=ROOT, env=environment, capture_output=True, text=True)


@pytest.mark.slow
def test_each_mutant_of_a_toy_meets_its_fate(tmp_path):
    fates = json.loads(try_toy(tmp_path, "assert halvings(8) == 3").stdout)
    assert fates["while n > 1: => while n >= 1:"] == fates["count += 1 => count -= 1"] == "killed"
    assert fates["n = n // 2 => if False:"] == "hung"
    fates = json.loads(try_toy(tmp_path, "assert halvings(1) == 0").stdout)
    assert fates["count += 1 => count -= 1"] == "survived"
    assert (tmp_path / "toy.py").read_text() == TOY


@pytest.mark.slow
@pytest.mark.parametrize("body", ["assert halvings(8) == 4", "runs.append(1); assert runs == [1]"])
def test_a_test_that_fails_without_a_mutant_kills_nothing(body, tmp_path):
    assert "NotProved: pytest ends with" in try_toy(tmp_path, body).stderr


@pytest.mark.parametrize(
    ("fate", "is_listed", "complaint"),
    [
        ("survived", False, "survives"),
        ("killed", True, "listed as equivalent, but killed"),
        ("broken", False, "could not be tried"),
    ],
)
def test_an_unexplained_fate_fails_the_run(fate, is_listed, complaint):
    change = Change("f", "a < b", "a <= b")
    with pytest.raises(NotProved, match=complaint):
        tally({change: fate}, [change] * is_listed)


def test_each_listed_equivalent_is_a_mutant_and_has_a_reason():
    found = {m.change for module in MUTATED for m in mutants(module)}
    assert set(equivalents()) - found == set()
    assert all(equivalents().values())
