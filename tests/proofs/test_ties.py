"""The exploration of ties covers every order, although it merges runs."""

from math import factorial

import pytest

from proofs.all_shapes import mostly_zero, unit
from proofs.all_ties import explore_ties
from proofs.shapes import Bounds, drawn, shapes
from proofs.subject import SHIPPED
from proofs.weighted import Weighted


def test_the_orders_of_a_star_are_counted():
    star = drawn("r>a r>b r>c", "a b c")
    orders, runs = explore_ties(Weighted(star, unit(star)))
    assert orders == factorial(3) ** 2
    assert runs < orders


@pytest.mark.parametrize(
    ("weighting", "bounds"), [(unit, Bounds(2, 2)), (mostly_zero, Bounds(3, 2, 3))]
)
def test_merging_counts_the_orders_that_running_each_one_finds(weighting, bounds):
    for shape in shapes(bounds):
        graph = Weighted(shape, weighting(shape))
        one_by_one = explore_ties(graph, SHIPPED.unmonitored(), merge=False)
        assert explore_ties(graph, SHIPPED.unmonitored()).orders == one_by_one.runs
