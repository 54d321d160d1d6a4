"""Where a benchmark's measurements, tables and plots go."""

import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from benchmarks.common import BUILD, ROOT, hardware

if TYPE_CHECKING:
    from matplotlib.axes import Axes

T = TypeVar("T")

docs_option = click.option("--docs", is_flag=True, help="Put the plots in docs/images.")
reuse_option = click.option("--reuse", is_flag=True, help="Report the last run's measurements.")


def progress(message: str) -> None:
    click.echo(message, err=True)


def measured(name: str, measure: Callable[[], T], reuse: bool) -> tuple[str, T]:
    """The hardware and the measurements, which are kept for `--reuse`."""
    cache = BUILD / f"{name}.pickle"
    if not reuse:
        BUILD.mkdir(parents=True, exist_ok=True)
        cache.write_bytes(pickle.dumps((hardware(), measure())))
    elif not cache.exists():
        raise click.UsageError(f"there is no earlier run at {cache}")
    run: tuple[str, T] = pickle.loads(cache.read_bytes())
    return run


def publish(name: str, machine: str, tables: dict[str, str]) -> None:
    """Print the tables under their titles, and save them."""
    report = "\n\n".join([machine, *(f"## {title}\n\n{table}" for title, table in tables.items())])
    (BUILD / f"{name}.md").write_text(report + "\n", encoding="utf-8")
    click.echo(report)


def plot_file(name: str, docs: bool) -> Path:
    return (ROOT / "docs" / "images" if docs else BUILD) / f"bench-{name}.svg"


@contextmanager
def panels(file: Path, columns: int, rows: int = 1) -> Iterator[list["Axes"]]:
    """A grid of plots, saved as an SVG file that depends on the data alone."""
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    with rc_context({"svg.fonttype": "none", "svg.hashsalt": "gtf", "font.size": 9}):
        figure = Figure(figsize=(10, 3.3 * rows), layout="constrained")
        axes = [figure.add_subplot(rows, columns, i + 1) for i in range(rows * columns)]
        for panel in axes:
            panel.spines[["top", "right"]].set_visible(False)
            panel.grid(alpha=0.25)
        yield axes
        figure.savefig(file, metadata={"Date": None, "Creator": None})
