"""Pictures of a Result."""

import math
from collections.abc import Iterable, Mapping, Sequence
from itertools import cycle
from typing import Any

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from linemin._core.result import Result
from linemin._core.types import Point
from linemin._views.figure import Figure
from linemin._views.scene import kept_intervals
from linemin._views.steps import (
    chosen_steps,
    labelled_scene,
    outcome,
    run_panel,
    spread,
    step_panel,
)
from linemin._views.style import (
    BLUE,
    GREEN,
    GREY,
    INK,
    LINE_COLOURS,
    LINE_DASHES,
    PURPLE,
    RED,
    Ruler,
    model_look,
)
from linemin.plots._figure import axes, figure


def checked(result: Any) -> Result:
    if not isinstance(result, Result):
        raise TypeError(f"Expected the Result of a search, not a {type(result).__name__}.")
    return result


def step_index(result: Result, step: int) -> int:
    if step not in range(1, len(checked(result).steps) + 1):
        raise ValueError(f"step={step!r} is not in this run; pass 1 to {len(result.steps)}.")
    return step - 1


def draw(
    result: Result, step: int | None = None, *, title: str = "", x: str = "x", f: str | None = None
) -> Axes:
    """Axes that show one step (counted from 1) or the whole run, to add to or pass to `figure`.

    `x` and `f` name the variable and the function on the axes.
    """
    view = labelled_scene(checked(result), None if step is None else step_index(result, step))
    x = view.variable if x == "x" else x
    across, up = Ruler.across(view.window), Ruler.across(view.heights)
    ax = axes(across.label(x), up.label(f or f"{view.name}({x})"), title=title)
    ax.set_xlim(across(view.window[0]), across(view.window[1]))
    ax.set_ylim(up(view.heights[0]), up(view.heights[1]))

    def plot(points: Sequence[Point], style: str, label: str | None, **options: Any) -> None:
        if points:
            xs, ys = [across(x) for x, _ in points], [up(y) for _, y in points]
            ax.plot(xs, ys, style, label=label, **options)

    for spans, colour, label in ((view.kept, BLUE, "kept"), (view.dropped, GREY, "dropped")):
        for lo, hi in spans:
            look: dict[str, Any] = {"facecolor": (colour, 0.2), "edgecolor": (colour, 0.45)}
            ax.axvspan(across(lo), across(hi), label=label, lw=0.6, **look)
    if view.seeks_root:
        ax.axhline(up(0.0), color=GREY, lw=0.8)
    plot(view.curve, "-", None, color=INK, lw=1.5)
    colour, dashes = model_look(view.model_label)
    plot(view.model, dashes, view.model_label, color=colour, lw=1.4)
    plot(view.earlier, "o", "tried" if step is None else "tried earlier", color=GREY, ms=4)
    plot(view.anchors, "o", None, color=PURPLE, ms=5)
    for point in view.tried:
        foot = 0.0 if view.seeks_root else view.heights[0]
        plot([point, (point[0], foot)], ":", None, color=RED, lw=1)
    plot(view.tried, "D", "new point", color=RED, ms=5.5)
    if not view.seeks_root or step is None:
        plot([view.best], "o", "best point", color=GREEN, ms=11, mfc="none", mew=1.8)
    named = view.names()
    for place, value in [*view.earlier, *view.tried]:
        if names := named.get(place):
            text, at = ", ".join(names), (across(place), up(value))
            ax.annotate(text, at, (0, 8), textcoords="offset points", ha="center", style="italic")
    return ax


def run(result: Result, *, caption: str | None = None) -> Figure:
    """The whole run in one panel: every point tried, the best one, and what was kept."""
    return Figure([run_panel(checked(result))], outcome(result) if caption is None else caption)


def steps(
    result: Result, which: Iterable[int] | None = None, *, caption: str | None = None
) -> Figure:
    """A panel for each of the steps in `which`, counted from 1; by default four across the run."""
    chosen = chosen_steps({"": checked(result)}, 4) if which is None else which
    panels = [step_panel(result, step_index(result, step) + 1) for step in chosen]
    return Figure(panels, outcome(result) if caption is None else caption)


def convergence(
    results: Result | Mapping[str, Result], *, answer: float | None = None, caption: str = ""
) -> Figure:
    """Plot the bracket's width against evaluations, or the error in x if `answer` is given.

    `results` is one run, or several under their names. A width or error of 0 is left out.
    """
    named = results if isinstance(results, Mapping) else {checked(results).method: results}
    ax = axes("evaluations", "width of the bracket" if answer is None else "error in x")
    ax.set_yscale("log")
    ax.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    looks = cycle(zip(LINE_COLOURS, LINE_DASHES, "oDs^vo", strict=True))
    for (name, result), (colour, dashes, marker) in zip(named.items(), looks, strict=False):
        shown = [number - 1 for number in spread(len(checked(result).steps), 120)]
        if answer is None:
            sizes = [sum(hi - lo for lo, hi in kept_intervals(result, k)) for k in shown]
        else:
            sizes = [abs(result.steps[k].x - answer) for k in shown]
        ax.plot(
            [result.steps[k].nfev for k in shown],
            [size if 0 < size < 1e300 else math.nan for size in sizes],
            color=colour,
            linestyle=dashes,
            marker=marker,
            ms=3,
            lw=1.3,
            label=name,
        )
    return figure(ax, caption=caption)
