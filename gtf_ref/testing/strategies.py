"""Hypothesis strategies for cases and tie orders."""

from collections.abc import Callable
from itertools import cycle, pairwise

from hypothesis import strategies as st

_PALETTES: tuple[tuple[float, ...], ...] = ((1,), (1, 2, 3), (1, 0, 2), (0.1, 0.2, 0.3, 0, 2.5))

_Edge = tuple[int, int, float]


def cases(*, max_nodes: int = 7, max_keywords: int = 5) -> st.SearchStrategy[dict[str, object]]:
    """Valid cases, as plain JSON data, with at most `max_nodes` nodes besides the keywords.

    They have cycles, ties, zero and decimal weights, self-loops, parallel edges and disconnected
    parts. Random edges seldom call for an essential path, so many cases have one planted.
    """
    if max_nodes < 1 or max_keywords < 2:
        raise ValueError("a case needs at least one node and two keywords")
    return _cases(max_nodes, max_keywords)


def tie_orders() -> st.SearchStrategy[Callable[[int], int]]:
    """Values for the `tie_order` of `gtf_ref.search`. Each serves one run."""
    return st.lists(st.integers(0, 11), min_size=1, max_size=12).map(_repeating_order)


def _repeating_order(picks: list[int]) -> Callable[[int], int]:
    endless = cycle(picks)
    return lambda tied: next(endless) % tied


@st.composite
def _cases(draw: st.DrawFn, max_nodes: int, max_keywords: int) -> dict[str, object]:
    is_planted = max_nodes >= 5 and draw(st.booleans())
    size = draw(st.integers(5 if is_planted else 1, max_nodes))
    keywords = range(size, size + draw(st.integers(2, max_keywords)))
    weight, node = st.sampled_from(draw(st.sampled_from(_PALETTES))), st.integers(0, size - 1)
    node_weights = [draw(weight) for _ in range(keywords.stop)]
    edges = draw(_late_root_over_a_cycle(size, keywords, weight)) if is_planted else []
    extra = draw(st.integers(0, size if is_planted else 2 * size))
    edges += [(draw(node), draw(node), draw(weight)) for _ in range(extra)]
    for k in keywords:
        holders = draw(st.sampled_from((0, 0, 0, 1) if is_planted else (1, 2, 1, 2, 1, 1, 3, 0)))
        edges += [(draw(node), k, draw(weight | st.just(20))) for _ in range(holders)]
    ids = [*range(size), *(f"k{k - size + 1}" for k in keywords)]

    def without_zero_cycle(source: int, target: int, edge_weight: float) -> dict[str, object]:
        # Every cycle has an edge that does not lead to a higher number.
        if source >= target and not edge_weight + node_weights[source] + node_weights[target]:
            edge_weight = 1
        return {"source": ids[source], "target": ids[target], "weight": edge_weight}

    limit = draw(st.none() | st.none() | st.integers(1, 8))
    return {
        "nodes": [{"id": v, "weight": w} for v, w in zip(ids, node_weights, strict=True)],
        "edges": [without_zero_cycle(*edge) for edge in edges],
        "query": ids[size:],
        **({} if limit is None else {"limit": limit}),
    }


@st.composite
def _late_root_over_a_cycle(
    draw: st.DrawFn, size: int, keywords: range, weight: st.SearchStrategy[float]
) -> list[_Edge]:
    """The shape of Figure 9: a root is found late, and a costly way out of a cycle lies frozen."""
    root, entry, *inner, detour = draw(st.permutations(range(size)))[: draw(st.integers(5, size))]
    first, *others = keywords
    light = [(root, entry), (entry, first), (inner[-1], detour), *pairwise([entry, *inner, entry])]
    edges = [(source, target, draw(weight)) for source, target in light]
    edges.append((detour, first, draw(st.sampled_from((2.5, 6, 12)))))
    return edges + [(root, k, draw(st.sampled_from((40, 10, 1)))) for k in others]
