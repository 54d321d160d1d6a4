"""The tables of the replication."""

from collections.abc import Sequence
from statistics import median

from benchmarks.common import markdown_table
from benchmarks.replication.measuring import Replication, Series
from benchmarks.replication.misses import PAPERS_TABLE_3, percentages
from benchmarks.replication.racing import TOPS, Race, SpeedUp

_FREQUENCY_BANDS = (range(1, 100), range(100, 1000), range(1000, 10_000))
_SPEED_UP = ["In time", "In paths"]
_CUT_OFF = "Cut off: naive, GTF"


def tables(run: Replication) -> dict[str, str]:
    return {
        "Speed-up of freezing": _speed_ups(run.series),
        "Speed-up of single queries, in time, top 100": _spread(run.series),
        "By the holders of the most frequent word": _by_frequency(run),
        "With one more word": _varied("Its holders", run.one_more_word),
        "With one word farther": _varied("Added weight", run.one_word_farther),
        "What becomes of GTF's paths": _censuses(run),
        "Table 3: percentage of answers missed": _misses(run.series),
    }


def _speed_up(races: Sequence[Race]) -> list[str]:
    speed_up = SpeedUp.of(races)
    if speed_up is None:
        return ["unknown", "unknown"]
    bound = "≥ " if speed_up.is_lower_bound else ""
    return [f"{bound}{speed_up.time:.1f}", f"{bound}{speed_up.paths:.1f}"]


def _cut_offs(races: Sequence[Race]) -> str:
    return f"{sum(r.naive.cut_off for r in races)}, {sum(r.gtf.cut_off for r in races)}"


def _speed_ups(series: Sequence[Series]) -> str:
    header = ["Weights, queries", *(f"Top {top}: time / paths (cut off)" for top in TOPS)]
    rows = [
        [f"{each.weights}, {each.queries}"]
        + [f"{' / '.join(_speed_up(each.at(top)))} ({_cut_offs(each.at(top))})" for top in TOPS]
        for each in series
    ]
    return markdown_table(header, rows)


def _spread(series: Sequence[Series]) -> str:
    rows = []
    for each in series:
        finished = [race for race in each.at(TOPS[0]) if not race.gtf.cut_off]
        ratios = [race.naive.seconds / race.gtf.seconds for race in finished]
        spread = (f"{measure(ratios):.1f}" for measure in (min, median, max))
        slower = f"{sum(ratio < 1 for ratio in ratios)} of {len(ratios)}"
        rows.append([f"{each.weights}, {each.queries}", *spread, slower])
    return markdown_table(["Weights, queries", "Least", "Median", "Most", "GTF is slower"], rows)


def _by_frequency(run: Replication) -> str:
    races = [race for each in run.series for race in each.at(TOPS[0])]
    rows = []
    for band in _FREQUENCY_BANDS:
        within = [r for r in races if max(run.word_counts[word] for word in r.words) in band]
        name = f"{band.start:,} to {band[-1]:,}"
        rows.append([name, str(len(within)), *_speed_up(within), _cut_offs(within)])
    return markdown_table(["Holders", "Runs", *_SPEED_UP, _CUT_OFF], rows)


def _varied(what: str, races_by_value: dict[int, list[Race]]) -> str:
    rows = [[f"{v:,}", *_speed_up(races), _cut_offs(races)] for v, races in races_by_value.items()]
    return markdown_table([what, *_SPEED_UP, _CUT_OFF], rows)


def _censuses(run: Replication) -> str:
    rows = []
    for name, builds_more in ("More than naive", True), ("No more than naive", False):
        group = [(r, c) for r, c in run.censuses if (r.gtf.paths > r.naive.paths) == builds_more]
        paths = sum(census.paths for _, census in group)
        cyclic = sum(census.cyclic for _, census in group)
        freezes = sum(census.freezes for _, census in group)
        unfreezes = sum(census.unfreezes for _, census in group)
        naive = sum(race.naive.paths for race, _ in group)
        counts = (len(group), naive, paths - cyclic, cyclic, freezes, unfreezes)
        rows.append([name, *(f"{count:,}" for count in counts)])
    header = ["Queries", "Naive's paths", "GTF's simple", "GTF's cyclic", "Frozen", "Unfrozen"]
    return markdown_table(["GTF constructs", *header], rows)


def _misses(series: Sequence[Series]) -> str:
    def by_top(cells: Sequence[object]) -> str:
        return ", ".join(map(str, cells))

    rows = [["The paper", *map(by_top, zip(*PAPERS_TABLE_3.values(), strict=True)), "36"]]
    for each in series:
        shares = zip(*(percentages(each.misses, top) for top in TOPS), strict=True)
        counts = [sum(misses.top == top for misses in each.misses) for top in TOPS]
        cells = [by_top([f"{share:.0f}" for share in column]) for column in shares]
        rows.append([f"{each.weights}, {each.queries}", *cells, by_top(counts)])
    header = ["Weights, queries", "BiS misses, %", "MI-BkS misses, %", "Queries counted"]
    return markdown_table(header, rows)
