"""A run as its iterations, whether it is one of the package's methods or a reader's own code."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from linemin._core.conditions import ArmijoLine
from linemin._core.cubic import Cubic
from linemin._core.models import Model, Parabola, Sawtooth, Secant, Tangent
from linemin._core.result import Result
from linemin._core.trace import Step
from linemin._core.types import Interval
from linemin._methods.catalogue import BY_NAME, Layout
from linemin._watch.recorder import first_calls
from linemin._watch.watched import Watched


@dataclass(frozen=True)
class Iteration:
    """`step` holds the points tried and the interval that they left; `number` counts from 1."""

    number: int
    step: Step
    before: Interval
    earlier: Step | None


def iterations(result: Result) -> tuple[Layout, list[Iteration]]:
    """The kind of table that suits the run, and what goes in its rows."""
    trace = result._trace
    if not isinstance(trace, Watched):
        return BY_NAME[result.method].layout, list(_own_steps(result))
    layout, calls = _layout(result, trace), list(_new_calls(result))
    if layout is Layout.PAIRS:
        return layout, list(_comparisons(calls))
    if layout in (Layout.TANGENTS, Layout.SECANTS, Layout.VERTICES):
        return layout, list(_iterates(result, trace, layout, calls))
    return layout, calls


def _own_steps(result: Result) -> Iterator[Iteration]:
    before, earlier = result._trace.interval, None
    for number, step in enumerate(result.steps, 1):
        if not result._trace.is_check(number - 1):
            yield Iteration(number, step, before, earlier)
        before, earlier = step.bracket, step


def _layout(result: Result, trace: Watched) -> Layout:
    """Code does not say which method it is, so go by the curves that led to its points."""
    models = {type(step.model) for step in result.steps}
    if ArmijoLine in models:
        return Layout.TRIALS
    if Sawtooth in models:
        return Layout.BOUNDS
    if trace.sign and trace.ends:
        ends_known = dict(result.evaluations).keys() >= {*result.steps[0].bracket}
        if Parabola in models and ends_known:
            return Layout.TRIPLES
        return Layout.CUTS if Cubic in models else Layout.PAIRS
    if trace.sign:
        return Layout.VERTICES if _fits_the_latest_three(result) else Layout.VALUES
    if trace.slopes:
        return Layout.TANGENTS
    if trace.ends:
        return Layout.CUTS
    return Layout.SECANTS if Secant in models else Layout.WIDENINGS


def _fits_the_latest_three(result: Result) -> bool:
    xs = [x for x, _ in result.evaluations]
    fits = {
        k: each.model for k, each in enumerate(result.steps) if isinstance(each.model, Parabola)
    }
    return bool(fits) and all({*fit.anchors()} == {*xs[k - 3 : k]} for k, fit in fits.items())


def _new_calls(result: Result) -> Iterator[Iteration]:
    """A watched step shows the interval at a call. What the call led to shows at the next."""
    firsts, steps = first_calls(result.evaluations), result.steps
    for k, following in pairwise([*firsts.values(), len(steps) - 1]):
        step = replace(steps[k], bracket=steps[following].bracket)
        yield Iteration(k + 1, step, steps[k].bracket, steps[k - 1] if k else None)


def _comparisons(calls: list[Iteration]) -> Iterator[Iteration]:
    """Join the calls that were made inside one interval."""
    inside = []
    for call in calls:
        inside += [point for point in call.step.tried if call.before[0] < point[0] < call.before[1]]
        if call.step.bracket != call.before:
            yield replace(call, step=replace(call.step, tried=tuple(inside[-2:])))
            inside = []


def _iterates(
    result: Result, trace: Watched, layout: Layout, calls: list[Iteration]
) -> Iterator[Iteration]:
    """From each iterate to the next. Code often returns its last one without evaluating it."""
    xs = [call.step.tried[0][0] for call in calls]
    if isinstance(result.returned, float) and result.returned not in xs and calls:
        last = replace(result.steps[-1], tried=((result.returned, math.nan),))
        calls = [*calls, Iteration(len(result.steps), last, last.bracket, calls[-1].step)]
    for k, call in enumerate(calls[1:]):
        model: Model | None = None
        if layout is Layout.VERTICES and k >= 2:
            model = Parabola(*xs[k - 2 : k + 1])
        elif layout is Layout.SECANTS and k >= 1:
            model = Secant(xs[k], math.nan, xs[k - 1])
        elif layout is Layout.TANGENTS and xs[k] in trace.slopes:
            model = Tangent(xs[k], trace.slopes[xs[k]])
        if model:
            yield replace(call, step=replace(call.step, model=model))
