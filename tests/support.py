"""Small helpers that tests of several parts share."""

import os

import pytest


def require(condition, reason):
    """Skip a test that lacks something optional. CI has everything, so there it fails."""
    if not condition:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def make_case(edges, query, node_weights=None, **fields):
    """A case from (source, target) or (source, target, weight) tuples."""
    ids = dict.fromkeys(
        [*(end for edge in edges for end in edge[:2]), *query, *(node_weights or ())]
    )
    return {
        "nodes": [{"id": node, "weight": (node_weights or {}).get(node, 1)} for node in ids],
        "edges": [dict(zip(("source", "target", "weight"), edge, strict=False)) for edge in edges],
        "query": list(query),
        **fields,
    }
