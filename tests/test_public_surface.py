"""What is public is kept for ever, so it changes only on purpose."""

import subprocess
import sys

import gtf_invariants
import gtf_ref
import gtf_ref.testing


def test_the_public_names():
    assert " ".join(gtf_ref.__all__) == (
        "Answer Case DataGraph DataWarning Fault InputError InvariantViolation Keyword QueryError "
        "Report SearchResult load load_case search verify verify_trace"
    )
    assert " ".join(gtf_ref.testing.__all__) == "assert_conforms cases tie_orders"
    assert " ".join(gtf_invariants.__all__) == (
        "Graph InvariantViolation Mark Observer Path Tree all_answers checker"
    )


def test_importing_the_package_loads_no_heavy_library():
    program = "import sys, gtf_ref; print(*{name.partition('.')[0] for name in sys.modules})"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "gtf_ref" in loaded
    assert not {"networkx", "rdflib", "lxml", "rich", "click", "hypothesis", "psutil"} & set(loaded)
