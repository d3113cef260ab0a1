"""Turn a recording into a Result: its steps, its findings and its message."""

import math
from functools import partial
from itertools import pairwise

from linemin._core.conditions import ArmijoLine
from linemin._core.driver import WHOLE_LINE
from linemin._core.models import Chord, Model, Sawtooth, Secant
from linemin._core.narration import by_comparison
from linemin._core.result import Finding, Result, Status
from linemin._core.text import digits_to_tell_apart, interval_text, number_text
from linemin._core.trace import Step
from linemin._core.types import Point
from linemin._watch import aiming, summary
from linemin._watch.answer import Answer
from linemin._watch.causes import Causes
from linemin._watch.curve import Curve, value_of
from linemin._watch.goal import goal_of
from linemin._watch.recorder import EVIDENCE, Recording, first_calls
from linemin._watch.roles import Roles, name_of
from linemin._watch.vectors import along_its_line
from linemin._watch.watched import Remark, Watched, listings

_MOST_DIGITS = 12  # beyond these, two values differ by little but rounding


def report(recording: Recording) -> Result:
    run = along_its_line(recording)
    roles = Roles(run)
    curve = Curve(run, roles.domain)
    answer = Answer(run, roles, goal_of(run, roles, curve), curve)
    f = _function_name(run)
    causes = Causes(answer, f)
    fault = causes.first() or answer.fault()
    found = summary.found(answer, f) if run.has_returned and not fault else []
    if not curve.is_reliable:
        fault, found = None, [f"{f} is slow or its values vary, so the answer was not checked."]
    steps = _Steps(answer, f, fault, runs_away=causes.divergence() is not None)
    if fault:
        found = [f"Line {fault.line}: {fault.text}" if fault.line else fault.text]
    sentences = [
        summary.ending(run),
        *found,
        summary.assumed(answer, is_faulty=fault is not None),
        *summary.notes(run, len(steps.repeats)),
    ]
    last, outcome = steps.trace.recorded[-1], run.outcome
    ending = Status.STOPPED if outcome.stopped else Status.RAISED if outcome.error else None
    return Result(
        method=run.name,
        x=last.x,
        fun=last.fun,
        status=ending or Status.RETURNED,
        message=" ".join(filter(None, sentences)),
        bracket=last.bracket,
        evaluations=tuple(run.points),
        njev=run.njev,
        returned=outcome.value,
        findings=(fault,) if fault else (),
        _trace=steps.trace,
    )


def _function_name(run: Recording) -> str:
    if run.along_a_line:
        return "h"
    names = [name for name, value in run.call.named_arguments().items() if value is run.call.f]
    name = names[0] if names else getattr(run.call.f, "__name__", "")
    return name if name.isidentifier() and (names or not run.call.passes_f) else "f"


class _Steps:
    """Goes through the calls in order, knowing at each only what the code knew."""

    def __init__(self, answer: Answer, f: str, fault: Finding | None, runs_away: bool) -> None:
        self.run, self.roles, self.goal = run, roles, goal = answer.run, answer.roles, answer.goal
        self.fault, self.answer = fault, answer
        codes = [run.code, *(moment.code for moment in run.moments)]
        is_step = run.along_a_line or goal.start_slope is not None or "alpha" in roles.points
        self.trace = Watched(
            *(partial(value_of, run.f), roles.domain, goal.sign, by_comparison, [], []),
            recorded=[],
            remarks=[],
            listings=listings(code for code in codes if code),
            function_name=f,
            point_names=roles.points,
            ends=roles.ends,
            slopes=run.slopes,
            variable="α" if is_step else "x",
            answer=answer.x,
            runs_away=runs_away,
        )
        self.digits = _digits_needed(run.points)
        self.repeats = _repeats(run, roles)
        self.best = (math.nan, math.nan)
        for k in range(len(run.moments)):
            self._read(k)

    def _read(self, k: int) -> None:
        run, trace, bracket = self.run, self.trace, self.roles.brackets[k]
        moment, tried = run.moments[k], tuple(run.points[k : k + 1])
        before = self.roles.brackets[k - 1] if k else self.roles.domain
        why, argument, value = [], "", ""
        if bracket not in (before, WHOLE_LINE):
            was = "is" if before == WHOLE_LINE else "is now"
            why.append(f"The interval {was} {interval_text(bracket)}.")
        for x, y in tried:
            argument = name_of(x, moment.variables, trace.point_names, avoid=trace.ends or ())
            if moment.passing in trace.point_names and moment.variables.get(moment.passing) == x:
                argument = moment.passing
            value = number_text(y, self.digits.get(y, 6))
            caller = f"Line {moment.line}" if moment.line else "The code"
            place = f"{argument} = {number_text(x)}" if argument else number_text(x)
            again = f", as at step {self.repeats[k] + 1}" if k in self.repeats else ""
            why.append(f"{caller} calls {trace.function_name} at {place}, and gets {value}{again}.")
            if math.isnan(self.best[0]) or trace.cost((x, y)) < trace.cost(self.best):
                self.best = (x, y)
        warnings = (self.fault.text,) if self.fault and self.fault.step == k + 1 else ()
        file = moment.code.co_filename if moment.code else ""
        trace.remarks.append(Remark(file, moment.assigning, warnings, argument, value))
        trace.recorded.append(
            Step(
                tried=tried,
                bracket=bracket,
                model=self._model(k),
                why=" ".join([*why, *([] if tried else [summary.ending(run)]), *warnings]),
                x=self.best[0],
                fun=self.best[1],
                nfev=min(k + 1, len(run.points)),
                line=moment.line,
                variables={
                    name: number
                    for name, number in moment.variables.items()
                    if "[" not in name or name in trace.point_names
                },
            )
        )

    def _model(self, k: int) -> Model | None:
        run, slope = self.run, self.goal.start_slope
        last = self.trace.recorded[-1].model if k else None
        if isinstance(last, Sawtooth) and k == len(run.points):
            return last  # it outlasts one call, so it still stands when the code ends
        if slope is not None:
            c1 = run.moments[k].variables.get("c1") or run.moments[k].variables.get("c")
            if c1 and 0 < c1 < 1 and any(x == 0 for x, _ in run.points[: min(k, EVIDENCE)]):
                line = ArmijoLine(c1 * slope)
                return (k < len(run.points) and self._fitted(k, run.points[k][0])) or line
        x = run.points[k][0] if k < len(run.points) else self.answer.x
        return None if x is None else self._fitted(k, x)

    def _fitted(self, k: int, x: float) -> Model | None:
        model = aiming.fitted(self.run, k, self.roles.points, self.goal.sign, x)
        bracket = self.roles.brackets[k]
        is_chord = isinstance(model, Secant) and {*model.anchors()} == {*bracket}
        return Chord(*bracket) if is_chord else model


def _repeats(run: Recording, roles: Roles) -> dict[int, int]:
    """For each call on a point already tried, the first call there."""
    firsts, repeats = first_calls(run.points), {}
    # A point worked out afresh may miss the old one by a rounding error.
    rounding = 64 * math.ulp(max(abs(x) for x in (0.0, *roles.brackets[0]) if math.isfinite(x)))
    for k, (x, _) in enumerate(run.points):
        first, (lo, hi) = firsts[x], roles.brackets[k]
        if first == k < EVIDENCE and 1e6 * rounding < hi - lo < math.inf:
            first = next(j for old, j in firsts.items() if j == k or abs(old - x) < rounding)
        if first < k:
            repeats[k] = first
    return repeats


def _digits_needed(points: list[Point]) -> dict[float, int]:
    """More digits for the values that six would show as equal, since the code compares them."""
    digits: dict[float, int] = {}
    for p, q in pairwise(sorted({y for _, y in points if math.isfinite(y)})):
        if number_text(p) == number_text(q):
            digits[q] = min(digits_to_tell_apart(p, q), _MOST_DIGITS)
            digits[p] = max(digits.get(p, 0), digits[q])
    return digits
