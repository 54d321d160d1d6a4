"""Runs every shape within bounds under several weightings."""

from collections.abc import Callable, Iterable
from random import Random

from proofs.shapes import Shape
from proofs.subject import SHIPPED, Subject
from proofs.weighted import Weighted

Weighting = Callable[[Shape], list[int]]


def unit(shape: Shape) -> list[int]:
    """Paths of one length tie."""
    return [1] * shape.weight_count


def mostly_zero(shape: Shape) -> list[int]:
    """Paths tie with their own suffixes. Each cycle has an edge that does not ascend."""
    return [0] * len(shape.names) + [int(source >= target) for source, target in shape.edges]


def small(shape: Shape) -> list[int]:
    """Paths of different lengths tie."""
    random = Random(str(shape))
    return [random.randint(0, 1) for _ in shape.names] + [random.randint(1, 3) for _ in shape.edges]


def far_apart(shape: Shape) -> list[int]:
    """One edge can outweigh several rounds of a cycle."""
    return [2**power for power in Random(str(shape)).sample(range(64), shape.weight_count)]


WEIGHTINGS: tuple[Weighting, ...] = (unit, mostly_zero, small, far_apart)


def check_shapes(shapes: Iterable[Shape], subject: Subject = SHIPPED) -> dict[str, int]:
    """Raises `Refuted`, or counts what passed."""
    counts = {"graphs": 0, "runs": 0, "answers": 0}
    for shape in shapes:
        counts["graphs"] += 1
        for weighting in WEIGHTINGS:
            counts["runs"] += 1
            counts["answers"] += len(subject.check(Weighted(shape, weighting(shape))).answers)
    return counts
