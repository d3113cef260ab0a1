"""What to draw for a step, as plain numbers that any plotting library can take."""

import math
import warnings
from dataclasses import dataclass, field

from linemin._core import arguments
from linemin._core.conditions import ArmijoLine
from linemin._core.driver import WHOLE_LINE
from linemin._core.models import Sawtooth, Tangent, grid
from linemin._core.result import Result, Status
from linemin._core.text import digits_to_tell_apart, interval_text, number_text
from linemin._core.trace import Step
from linemin._core.types import Function, Interval, Point
from linemin._watch.watched import Watched

CURVE_POINTS = 161
ZOOM_BELOW = 0.4  # the view holds still until the action fills less than this share of it
MARGIN = 0.06
FIRST_STEPS = 3  # of a run that diverges, which are all that the view holds


@dataclass(frozen=True, kw_only=True)
class Scene:
    """One picture. Intervals are clipped to the window; NaN in the curve is a gap."""

    name: str  # of the function, such as "f" or "g"
    seeks_root: bool
    first_window: Interval | None  # of the first step; None in a picture of the whole run
    window: Interval
    heights: Interval
    curve: list[Point]
    earlier: list[Point]
    tried: list[Point]
    best: Point
    kept: list[Interval]
    dropped: list[Interval]
    model_label: str
    model: list[Point]
    armijo_line: list[Point]  # when the model is some other curve
    anchors: list[Point]
    answer: float | None  # what a reader's code returned, once it has
    escaped: float | None  # a new point that is too far away to show
    variable: str = "x"
    labels: dict[str, float] = field(default_factory=dict)  # the names of points

    @property
    def zoom(self) -> float:
        """How many times narrower than the first window this one is; 1 if it hardly differs."""
        spans = self.first_window or self.window, self.window
        first, now = (max(hi / 2 - lo / 2, math.ulp(0)) for lo, hi in spans)
        return 1.0 if 0.87 < first / now < 1.15 else min(max(first / now, 1e-300), 1e300)

    def names(self) -> dict[float, list[str]]:
        """The labels of each named point in the window."""
        names: dict[float, list[str]] = {}
        for name, x in self.labels.items():
            if self.window[0] <= x <= self.window[1]:
                names.setdefault(x, []).append(name)
        return names


def scene(result: Result, index: int | None = None, zoom: bool = True) -> Scene:
    """The picture of `result.steps[index]`, or of the whole run. This calls f to draw it."""
    trace = result._trace
    k = range(len(result.steps))[-1 if index is None else index]
    step = result.steps[k]
    values = dict(map(_in_floats, result.evaluations[: step.nfev]))
    model = step.model if index is not None or isinstance(step.model, Sawtooth) else None
    if not model and isinstance(first := result.steps[k : k + 2][-1].model, Sawtooth):
        model = first  # it stands on these samples, though only the next call shows that
    whole = _padded(_span([*(x for x, _ in result.evaluations), *trace.interval]))
    window, first_window = (
        (_window(result, k), _window(result, 0)) if zoom and index is not None else (whole, whole)
    )
    watched = trace if isinstance(trace, Watched) else None
    answer = watched.answer if watched and k == len(result.steps) - 1 else None
    if runs_away := bool(watched and watched.runs_away):
        window = first_window = _padded(_span([x for x, _ in result.evaluations[:FIRST_STEPS]]))
    elif answer is not None and not window[0] <= answer <= window[1]:
        window = _padded(_span([*window, answer]))
    if index is None:
        tried, dropped, best = [], [], _in_floats((result.x, result.fun))
    else:
        before = _before(result, k)
        tried, best = list(map(_in_floats, step.tried)), _in_floats((step.x, step.fun))
        dropped = [(before[0], step.bracket[0]), (step.bracket[1], before[1])]
        if before == WHOLE_LINE and (not trace.sign or step.line):
            dropped = []  # one sign change rules out no other, and a reader's code says nothing

    def visible(points: list[Point]) -> list[Point]:
        return [(x, y) for x, y in points if window[0] <= x <= window[1] and math.isfinite(y)]

    def clipped(intervals: list[Interval]) -> list[Interval]:
        inside = [(max(lo, window[0]), min(hi, window[1])) for lo, hi in intervals]
        return [(lo, hi) for lo, hi in inside if lo < hi]

    points = visible(list(values.items()))
    curve = _curve(trace.function, window, trace.interval, points)
    outline = model.outline(values, window, trace.sign) if model else []
    models = [] if isinstance(model, ArmijoLine) else [each.model for each in result.steps[:k]]
    armijo = [each for each in models if isinstance(each, ArmijoLine)]
    kept = [interval for interval in kept_intervals(result, k) if interval != WHOLE_LINE]
    if index is None and step.bracket[1] - step.bracket[0] < (window[1] - window[0]) / 500:
        kept = []  # thinner than a line, and the best point marks the place
    lo, hi = _action(result, k) if zoom and index is not None else window
    if runs_away or answer is not None:
        lo, hi = window
    must_show = [y for x, y in points if lo <= x <= hi] + ([] if trace.sign else [0.0])
    if trace.sign and (on_show := [trace.sign * y for _, y in visible(outline)]):
        must_show.append(trace.sign * min(on_show))
    return Scene(
        name="f" if trace.sign else "g",
        seeks_root=not trace.sign,
        first_window=None if index is None else first_window,
        window=window,
        heights=_heights(curve, must_show, (lo, hi)),
        curve=curve,
        earlier=[point for point in points if point not in tried],
        tried=visible(tried),
        best=best,
        kept=clipped(kept),
        dropped=clipped(dropped),
        model_label=model.label if model else "",
        model=outline,
        armijo_line=armijo[-1].outline(values, window, 1) if armijo and model else [],
        anchors=visible([(x, values[x]) for x in model.anchors()]) if model else [],
        answer=answer,
        escaped=next((x for x, _ in tried if x < window[0] or x > window[1]), None),
    )


def kept_intervals(result: Result, k: int) -> list[Interval]:
    """Where the answer can still be after step k."""
    certificate = _certificate(result, result.steps[k])
    return list(certificate[1]) if certificate else [result.steps[k].bracket]


def numbers(result: Result, k: int) -> dict[str, str]:
    """A step's numbers under their headings: a row of the run's table."""
    step, name = result.steps[k], "f" if result._trace.sign else "g"
    # Newton and secant have no bracket until they finish; the stride shows their progress.
    follows_lines = result.steps[0].bracket == WHOLE_LINE and isinstance(
        result.steps[min(1, len(result.steps) - 1)].model, Tangent
    )
    stride = result.evaluations[max(step.nfev - 2, 0)][0], result.evaluations[step.nfev - 1][0]
    digits = digits_to_tell_apart(*(stride if follows_lines else step.bracket))
    row = {
        "evaluations": str(step.nfev),
        "new x": ", ".join(number_text(x, digits) for x, _ in step.tried),
        f"{name}(x)": ", ".join(number_text(y) for _, y in step.tried),
    }
    if result.regions is not None:
        bound, regions = _certificate(result, step) or (result.lower_bound or 0.0, result.regions)
        row |= {"best f": number_text(step.fun), "bound": number_text(bound)}
        return row | {"regions": str(len(regions))}
    if follows_lines:
        return row | {"distance moved": number_text(abs(stride[1] - stride[0]), 4) if k else "–"}
    lo, hi = step.bracket
    return row | {"bracket": interval_text(step.bracket), "width": number_text(hi - lo, 4)}


def _certificate(result: Result, step: Step) -> tuple[float, tuple[Interval, ...]] | None:
    # The package withholds its regions when samples disprove the constant. `watch` has none.
    if not isinstance(step.model, Sawtooth) or (result.regions is None and step.line is None):
        return None
    return step.model.certificate(dict(result.evaluations[: step.nfev]), result._trace.sign)


def _in_floats(point: Point) -> Point:
    """A whole number that is too large for a float counts as infinite, and is not drawn."""
    return point[0], arguments.real(point[1]) or 0.0


def _before(result: Result, k: int) -> Interval:
    return result.steps[k - 1].bracket if k else result._trace.interval


def _window(result: Result, k: int) -> Interval:
    step = result.steps[k]
    if k and result.regions and _certificate(result, step):
        regions = kept_intervals(result, k - 1)
        return _padded((regions[0][0], regions[-1][1]))
    lo, hi = _action(result, 0)
    for j in range(1, k + 1):
        left, right = _action(result, j)
        if left < lo or right > hi or right / 2 - left / 2 < ZOOM_BELOW * (hi / 2 - lo / 2):
            lo, hi = left, right
    return _padded((lo, hi))


def _action(result: Result, k: int) -> Interval:
    """The stretch of the axis that step k is about."""
    step, before = result.steps[k], _before(result, k)
    xs = [x for x, _ in step.tried]
    if math.isfinite(before[0]) and math.isfinite(before[1]):
        return _span([*xs, *before, *step.bracket])
    # The root stays in view while the iterates close on it, and before they set out.
    root = [result.x] if result.success or result.status is Status.RETURNED else []
    if isinstance(step.model, Tangent):
        return _span([*xs, *step.model.anchors(), *root])
    if k and isinstance(result.steps[k - 1].model, Tangent):
        return (
            _span([*xs, step.x, *step.bracket]) if xs or not step.line else _action(result, k - 1)
        )
    # A walk with no bracket yet: all of it so far, and room for its first steps.
    walk = [*step.bracket, *(x for x, _ in result.evaluations[: max(step.nfev, 3)])]
    sets_out = any(isinstance(later.model, Tangent) for later in result.steps[k + 1 : 3])
    return _span([*walk, *root] if sets_out else walk)


def _span(xs: list[float]) -> Interval:
    finite = [x for x in xs if math.isfinite(x)] or [0.0]
    return min(finite), max(finite)


def _padded(span: Interval, share: float = MARGIN) -> Interval:
    lo, hi = span
    margin = share * hi - share * lo if lo < hi else share * abs(lo) or 1.0
    margin = max(margin, 2 * math.ulp(max(-lo, hi)))
    return _span([lo, hi, lo - margin, hi + margin])


def _curve(
    f: Function | None, window: Interval, interval: Interval, points: list[Point]
) -> list[Point]:
    def value(f: Function, x: float) -> float:
        try:
            y = f(x)
            y = float(y.item() if hasattr(y, "item") else y)
        except Exception:  # a pole or a gap in the domain, which the search never touched
            return math.nan
        return y if math.isfinite(y) else math.nan

    if f is None:
        return []
    xs = grid((max(window[0], interval[0]), min(window[1], interval[1])), CURVE_POINTS)
    with warnings.catch_warnings(action="ignore"):
        return sorted(({x: value(f, x) for x in xs} | dict(points)).items())


def _heights(curve: list[Point], must_show: list[float], action: Interval) -> Interval:
    """A range of values that shows the curve, but lets a pole or a wall run off the edge."""
    ys = [y for _, y in curve if not math.isnan(y)]
    nearby = sorted(y for x, y in curve if action[0] <= x <= action[1] and not math.isnan(y))
    if nearby:
        low, high = nearby[len(nearby) // 10], nearby[-1 - len(nearby) // 10]
        reach = 2 * (high - low) or math.inf
        ys = [max(min(ys), low - reach), min(max(ys), high + reach)]
    return _padded(_span(ys + must_show), 0.08)
