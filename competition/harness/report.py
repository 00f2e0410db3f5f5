"""Tables and plots."""

import math
import statistics
from collections.abc import Iterable, Sequence
from pathlib import Path

from matplotlib.figure import Figure

Points = Sequence[tuple[float, float]]


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(cells: Sequence[object]) -> str:
        texts = (
            f"{c:.3g}"
            if isinstance(c, float) and c < 100
            else f"{c:.0f}"
            if isinstance(c, float)
            else str(c)
            for c in cells
        )
        return "| " + " | ".join(texts) + " |\n"

    return line(header) + line(["---"] * len(header)) + "".join(map(line, rows))


def exponent(points: Points) -> float:
    """The slope of the least-squares line in a log-log plot."""
    xs, ys = zip(*((math.log(x), math.log(y)) for x, y in points), strict=True)
    return statistics.linear_regression(xs, ys).slope


def cactus_plot(times: dict[str, list[float]], limit: float, path: Path) -> None:
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for name, seconds in times.items():
        axes.plot(range(1, len(seconds) + 1), sorted(seconds), label=f"{name} ({len(seconds)})")
    axes.set(xlabel="formulas solved", ylabel="seconds for each", ylim=(0, limit))
    axes.grid(alpha=0.3)
    axes.legend(loc="upper left")
    figure.savefig(path, dpi=110)


def scaling_plots(grid: dict[str, dict[str, dict[str, Points]]], path: Path) -> None:
    """By measure (rows), family (columns) and series."""
    columns = len(next(iter(grid.values())))
    figure = Figure(figsize=(3 * columns, 2.7 * len(grid)), layout="constrained")
    for row, (measure, families) in zip(
        figure.subplots(len(grid), columns, squeeze=False), grid.items(), strict=True
    ):
        row[0].set_ylabel(measure)
        for axes, (family, series) in zip(row, families.items(), strict=True):
            for name, points in series.items():
                if len(points) > 1:
                    label = f"{name}: {exponent(points):.2f}"
                    axes.loglog(*zip(*points, strict=True), marker=".", label=label)
            axes.set(title=family, xlabel="variables")
            axes.tick_params(which="minor", labelbottom=False, labelleft=False)
            axes.legend(fontsize=8, title="exponent", title_fontsize=8)
    figure.savefig(path, dpi=80)
