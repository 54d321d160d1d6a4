"""The reference implementation of GTF (Golenberg and Sagiv, "Generating Trees with Freezing").

The names below and those of `gtf_ref.testing` are public; the other submodules are not.
"""

from gtf_invariants import InvariantViolation
from gtf_ref.answers import Answer
from gtf_ref.errors import DataWarning, InputError, QueryError
from gtf_ref.graph import DataGraph
from gtf_ref.readers import load, load_case
from gtf_ref.readers.case import Case
from gtf_ref.result import SearchResult
from gtf_ref.searching import search
from gtf_ref.trace_verification import verify_trace
from gtf_ref.verification import Fault, Report, verify
from gtf_ref.words import Keyword

__all__ = [
    "Answer",
    "Case",
    "DataGraph",
    "DataWarning",
    "Fault",
    "InputError",
    "InvariantViolation",
    "Keyword",
    "QueryError",
    "Report",
    "SearchResult",
    "load",
    "load_case",
    "search",
    "verify",
    "verify_trace",
]
