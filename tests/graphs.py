"""The paper's example graphs, and shapes on which GTF stalls."""

from itertools import pairwise, permutations

from tests.support import make_case

FIGURE_1_EDGES = [
    ("city", "province"),
    ("city", "country"),
    ("province", "country"),
    ("city", "Paris"),
    ("province", "Ile"),
    ("province", "de"),
    ("province", "France"),
    ("country", "France"),
]
RIVER_EDGES = [("river", "city"), ("river", "Seine")]
FIGURE_1 = make_case(FIGURE_1_EDGES + RIVER_EDGES, ["France", "Paris"])

A1 = [["city", "Paris"], ["city", "province"], ["province", "France"]]
A2 = [["city", "Paris"], ["city", "country"], ["country", "France"]]
A3 = [["city", "Paris"], ["city", "province"], ["province", "country"], ["country", "France"]]

APPENDIX_A = make_case(
    [
        ("a", "k1", 2.5),
        ("b", "k1"),
        ("c", "b"),
        ("c", "a"),
        ("d", "c"),
        ("b", "d"),
        ("r", "b"),
        ("r", "k2", 10),
    ],
    ["k1", "k2"],
)


def chain(length):
    """One answer, whose longer branch has `length` nodes between the root and the keyword."""
    return make_case([*pairwise(["r", *range(length), "k1"]), ("r", "k2")], ["k1", "k2"])


def clique(size):
    return list(permutations(range(size), 2))
