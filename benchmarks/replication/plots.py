"""The plots of the replication. A triangle marks a lower bound."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from benchmarks.output import panels
from benchmarks.queries import QUERY_SIZES
from benchmarks.replication.measuring import DEFAULT_WEIGHTS, Replication
from benchmarks.replication.misses import PAPERS_TABLE_3, percentages
from benchmarks.replication.racing import TOPS, Race, SpeedUp

if TYPE_CHECKING:
    from matplotlib.axes import Axes

Measure = Literal["time", "paths"]
_MEASURES: tuple[Measure, ...] = ("time", "paths")


def speed_up(run: Replication, file: Path) -> None:
    """The paper's figure of the speed-up by query size, for each weight function and each top."""
    with panels(file, len(TOPS), rows=len(_MEASURES)) as axes:
        settings = [(measure, top) for measure in _MEASURES for top in TOPS]
        for panel, (measure, top) in zip(axes, settings, strict=True):
            for series in run.series:
                if series.queries == "generated":
                    races = series.at(top)
                    by_size = {n: [r for r in races if len(r.words) == n] for n in QUERY_SIZES}
                    _line(panel, by_size, measure, series.weights)
            panel.set(title=f"Top {top}, in {measure}", xlabel="words in the query")
        _finish(axes)


def causes(run: Replication, file: Path) -> None:
    with panels(file, 3) as axes:
        observed, added, farther = axes
        races = [r for s in run.series if s.weights == DEFAULT_WEIGHTS for r in s.at(TOPS[0])]
        for race in races:
            holders = max(run.word_counts[word] for word in race.words)
            _points(observed, {holders: [race]}, "paths", "C1")
        for measure in _MEASURES:
            _line(added, run.one_more_word, measure, f"in {measure}")
            _line(farther, run.one_word_farther, measure, f"in {measure}")
        observed.set(title="Each query", xlabel="holders of its most frequent word", xscale="log")
        added.set(title="With one more word", xlabel="holders of that word", xscale="log")
        farther.set(title="With one word farther", xlabel="weight added to that word")
        _finish(axes)


def table_3(run: Replication, file: Path) -> None:
    with panels(file, 2) as axes:
        titles = ("BiS: the root of an earlier answer", "MI-BkS: a path that is not minimal")
        for column, (panel, title) in enumerate(zip(axes, titles, strict=True)):
            tops = list(map(str, TOPS))
            for series in run.series:
                if series.queries == "generated":
                    shares = [percentages(series.misses, top)[column] for top in TOPS]
                    panel.plot(tops, shares, "o-", label=series.weights)
            panel.plot(tops, [PAPERS_TABLE_3[t][column] for t in TOPS], "ks--", label="the paper")
            panel.set(title=title, xlabel="answers", ylabel="% missed", ylim=(0, 103))
        axes[0].legend()


def _line(panel: "Axes", races: Mapping[int, Sequence[Race]], measure: Measure, name: str) -> None:
    color = f"C{len(panel.get_legend_handles_labels()[1])}"
    points = _points(panel, races, measure, color)
    panel.plot(list(points), list(points.values()), color=color, label=name)


def _points(
    panel: "Axes", races: Mapping[int, Sequence[Race]], measure: Measure, color: str
) -> dict[int, float]:
    points = {}
    for x, group in races.items():
        if (ratio := SpeedUp.of(group)) is not None:
            points[x] = ratio.time if measure == "time" else ratio.paths
            panel.plot(x, points[x], "^" if ratio.is_lower_bound else ".", color=color)
    return points


def _finish(axes: Sequence["Axes"]) -> None:
    for panel in axes:
        panel.axhline(1, color="black", linewidth=0.8)
        panel.set(yscale="log", ylim=(0.15, 60), ylabel="speed-up (▲ at least)")
        panel.set_yticks([0.3, 1, 3, 10, 30], ["0.3", "1", "3", "10", "30"])
    axes[-1].legend()
