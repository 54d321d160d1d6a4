"""Runs CrossHair, and accepts no result but "Confirmed over all paths"."""

import ast
import re
from collections import Counter
from collections.abc import Callable, Iterable
from importlib import import_module
from types import FunctionType, ModuleType

from crosshair.core_and_libs import AnalysisKind, MessageType, analyze_function, run_checkables
from crosshair.options import AnalysisOptionSet

from proofs.contracts.whole_runs import SHAPE_OF, with_unit_nodes
from proofs.subject import NotProved, Refuted
from proofs.weighted import Weighted

Contract = Callable[..., bool]

CPU_SECONDS_PER_CONTRACT = 600.0
_FAILING_ARGUMENTS = re.compile(r"when calling \w+(\([-\d, ]+\))")


def contracts_in(module: ModuleType) -> list[Contract]:
    return [
        function
        for function in vars(module).values()
        if isinstance(function, FunctionType) and "post:" in (function.__doc__ or "")
    ]


def confirm_module(name: str, leave_out: str | None = None) -> dict[str, int]:
    contracts = contracts_in(import_module(f"proofs.contracts.{name}"))
    return confirm(contract for contract in contracts if contract.__name__ != leave_out)


def confirm(
    contracts: Iterable[Contract], seconds: float = CPU_SECONDS_PER_CONTRACT
) -> dict[str, int]:
    """Raises `Refuted` or `NotProved`, or counts what is confirmed."""
    paths = [_confirmed_paths(contract, seconds) for contract in contracts]
    return {"contracts": len(paths), "paths": sum(paths)}


def _confirmed_paths(contract: Contract, seconds: float) -> int:
    statistics: Counter[str] = Counter()
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        per_condition_timeout=seconds,
        per_path_timeout=seconds,
        report_all=True,
        stats=statistics,
    )
    messages = run_checkables(analyze_function(contract, options))
    if {message.state for message in messages} == {MessageType.CONFIRMED}:
        return statistics["num_paths"]
    said = "; ".join(message.message for message in messages) or "no contract was found"
    reason = f"{contract.__name__}: {said}"
    if contract in SHAPE_OF and (arguments := _FAILING_ARGUMENTS.search(said)):
        shape = SHAPE_OF[contract]
        raise Refuted(
            reason, Weighted(shape, with_unit_nodes(shape, ast.literal_eval(arguments[1])))
        )
    raise NotProved(reason)
