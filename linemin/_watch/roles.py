"""Which of the code's variables are the ends of its interval, its points and its settings."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from itertools import accumulate, combinations, pairwise

from linemin._core.driver import WHOLE_LINE
from linemin._core.types import Interval
from linemin._watch.call import Ends
from linemin._watch.frames import is_number
from linemin._watch.recorder import EVIDENCE, Moment, Recording, as_vector, first_calls

# A stride, a count or a stored value changes as a point does, and may equal one by chance.
_NO_POINT = re.compile(
    r"(?i)tol|eps|delta|step|iter|count|call|eval|slope|width|size|^([_hijkns]|dx)$|^d?[fgh]_"
    r"|^(rho|tau|phi|ell|c[12])$|ratio|growth"
)
_USUAL_ENDS = (("a", "c"), ("lo", "hi"), ("low", "high"), ("left", "right"), ("a", "b"))
_TOO_FEW_TO_MOVE = 4  # calls
_SELDOM = 0.2  # the share of its changes in which an interval may widen


@dataclass(frozen=True)
class Cut:
    """The interval narrowed just before moment k, when these values inside it were known."""

    k: int
    before: Interval
    after: Interval
    known: dict[float, float]


class Roles:
    """The roles of a run's variables, and its interval at each moment."""

    def __init__(self, run: Recording) -> None:
        self._run, self._history = run, _history(run)
        self.unknown_ends = [name for name in run.call.ends or () if name not in self._history]
        stated = None if self.unknown_ends else run.call.ends
        usual = self._usual_ends()
        closing = stated or self._closing_ends(usual)
        self.ends: Ends | None = (closing[0], closing[1]) if closing else usual
        self.closes_in = closing is not None
        self.ends_are_given = bool(stated) or {*(usual or ())} == {*(self.ends or ())}
        spans = [now for moment in run.moments if (now := _span(moment, self.ends))]
        self.domain = self._domain(spans)
        if not closing and len(set(spans)) == 1 and len(run.points) > _TOO_FEW_TO_MOVE:
            self.ends = None  # the interval that it works on is kept somewhere else
        self.points = self._point_names()
        self.returned = self._returned_interval()
        self.brackets = self._brackets()
        self.cuts = self._cuts()
        starts = {*self.domain, *(x for x, _ in run.points[:3])}
        self.settings: dict[str, float] = {
            name: value
            for name, value in run.parameters.items()
            if is_number(value) and name not in self.points
            if value not in starts or _NO_POINT.search(name)
        }

    def _mostly_among(self, places: set[float]) -> list[str]:
        values = {y for _, y in self._run.points}
        return [
            name
            for name, held in self._history.items()
            if 2 * len(held & places) >= len(held)
            and not _NO_POINT.search(name.removeprefix("self."))
            and not (name[0] in "fg" and held <= values)
        ]

    def _point_names(self) -> list[str]:
        """A point is an end, is passed to f, or moves among the points tried and is no counter."""
        run, history = self._run, self._history
        passed = {
            moment.passing
            for (x, _), moment in zip(run.points, run.moments, strict=False)
            if moment.variables.get(moment.passing) == x
        }
        tried = {x for x, _ in run.points}
        moving = {
            name
            for name in self._mostly_among(tried)
            if len(history[name]) > 1 and not _counts(history[name]) and "[" not in name
        }
        if run.along_a_line:  # a step length is never passed as it is, and may never move
            trials = [(x, run.moments[k].variables) for k, (x, _) in enumerate(run.points) if x]
            passed = {name for name in history if all(held.get(name) == x for x, held in trials)}
        return [name for name in history if name in {*passed, *moving, *(self.ends or ())}]

    def _closing_ends(self, usual: Ends | None) -> Ends | None:
        """The two variables that close in on the points tried, if any do."""
        run = self._run
        places = {*(x for x, _ in run.points), *run.given, math.inf, -math.inf}
        moments = {x: run.moments[k] for x, k in first_calls(run.points[:EVIDENCE]).items()}
        scores, order = {}, list(self._history)
        for ends in combinations(dict.fromkeys([*self._mostly_among(places), *(usual or ())]), 2):
            is_usual = {*ends} == {*(usual or ())}
            if not is_usual and not self._could_be_ends(ends):
                continue
            seen = [(x, now) for x, moment in moments.items() if (now := _span(moment, ends))]
            inside = sum(lo < x < hi for x, (lo, hi) in seen)
            outside = sum(not lo <= x <= hi for x, (lo, hi) in seen)
            spans = [now for _, now in seen]
            changes = [(old, new) for old, new in pairwise(spans) if old != new]
            widened = sum(not _holds(old, new) for old, new in changes)
            if inside > 2 * outside and changes and widened <= _SELDOM * len(changes):
                width = sum(hi - lo for lo, hi in spans if hi - lo < math.inf)
                apart = abs(order.index(ends[0]) - order.index(ends[1]))
                last = run.moments[len(run.points) - 1].variables
                p, q = sorted(ends, key=lambda name: last.get(name, 0))
                scores[p, q] = (inside - outside, is_usual, -width, -apart)
        return max(scores, key=scores.__getitem__, default=None)

    def _could_be_ends(self, ends: Ends) -> bool:
        """Beside one that never moves, which may be any setting, more evidence is needed."""
        still, moving = sorted((self._history[name] for name in ends), key=len)
        if ("[" in ends[0]) != ("[" in ends[1]):
            return False
        if len(still) > 1:
            return True
        points, given = self._run.points[:EVIDENCE], self._run.given[:2]
        for sign in 1, -1:
            records = list(accumulate(points, partial(min, key=lambda point: sign * point[1])))
            if records and records[-1][0] in moving and moving <= dict(records).keys():
                return False  # it holds the best point so far
        places = sorted(moving, key=lambda x: -abs(x - min(still)))
        strides = [abs(q - p) for p, q in pairwise(places)]
        if len(strides) > 1 and strides[-1] >= strides[0]:
            return False  # it walks, and does not close in
        came_together = still <= {*given} and {*given} - still <= moving
        return came_together or still <= dict(points).keys()

    def _usual_ends(self) -> Ends | None:
        """Parameters that are named like ends, for code that moves them wrongly or not at all."""
        run = self._run
        calls = list(zip(run.points, run.moments, strict=False))
        for ends in _USUAL_ENDS:
            # Two variables that only ever name the latest points are iterates, as the secant's are.
            if all(is_number(run.parameters.get(name)) for name in ends) and (
                len(calls) <= 2 or any(x not in (_span(now, ends) or (x,)) for (x, _), now in calls)
            ):
                return ends
        return None

    def _domain(self, spans: list[Interval]) -> Interval:
        """The interval that the code was given, if it kept to one."""
        run = self._run
        tried = [x for x, _ in run.points]
        pairs = [(min(pair), max(pair)) for pair in pairwise(run.given)][:1]
        for lo, hi in spans[:1] or ([] if run.slopes or run.along_a_line else pairs):
            if all(lo <= x <= hi for x in tried) and (spans or not {lo, hi} & {*tried[:1]}):
                return lo, hi
        return WHOLE_LINE

    def _returned_interval(self) -> Interval | None:
        """The value returned, if it is a bracket and not, say, a point with its value."""
        run = self._run
        numbers, values = as_vector(run.outcome.value), dict(run.points)
        places = {*values, *(run.moments[-1].variables.get(name) for name in self.points)}
        if len(numbers) not in (2, 3) or not places.issuperset(numbers):
            return None
        if values.get(numbers[0]) == numbers[1] or values.get(numbers[1]) == numbers[0]:
            return None
        if isinstance(run.outcome.value[-1], int) and not isinstance(run.outcome.value[0], int):
            return (numbers[0], numbers[-1]) if numbers[-1] in run.given else None  # or a count
        return min(numbers), max(numbers)

    def _brackets(self) -> list[Interval]:
        # An interval that the code finds for itself does not stand until it is found.
        is_given = self.ends and {*self.domain} <= {*self._run.given}
        brackets = [self.domain if is_given else WHOLE_LINE]
        for moment in self._run.moments:
            brackets.append(_span(moment, self.ends) or brackets[-1])
        # Two inner points may be returned as estimates, with no claim that they hold the answer.
        lo, hi = self.returned or brackets[-1]
        is_inner = self.closes_in and brackets[-1][0] < lo < hi < brackets[-1][1]
        return brackets[1:] if is_inner else [*brackets[1:-1], (lo, hi)]

    def _cuts(self) -> list[Cut]:
        cuts: list[Cut] = []
        points = self._run.points
        for k, (before, after) in enumerate(pairwise(self.brackets), 1):
            is_narrower = before != after and _holds(before, after)
            if is_narrower and math.isfinite(before[1] - before[0]) and len(cuts) < EVIDENCE:
                known = {x: y for x, y in points[:k] if lies_within(x, before) and y == y}
                cuts.append(Cut(k, before, after, known))
        return cuts


def lies_within(x: float, interval: Interval) -> bool:
    """Whether x is inside, and no end worked out afresh with another rounding error."""
    lo, hi = interval
    rounding = 16 * math.ulp(max(abs(x), hi - lo)) if math.isfinite(hi - lo) else 0
    return lo + rounding < x < hi - rounding


def name_of(
    x: float, variables: Mapping[str, float], names: list[str], avoid: tuple[str, ...] = ()
) -> str:
    """A variable that holds this point, if there is one; the newest, so seldom a parameter."""
    holders = [name for name in reversed(names) if variables.get(name) == x]
    return min(holders, key=lambda name: name in avoid, default="")


def _history(run: Recording) -> dict[str, set[float]]:
    history: dict[str, set[float]] = {}
    for moment in run.moments[:EVIDENCE]:
        for name, value in moment.variables.items():
            history.setdefault(name, set()).add(value)
    return history


def _counts(held: set[float]) -> bool:
    return all(type(x) is int for x in held) and max(held) - min(held) < len(held)


def _span(moment: Moment, ends: Ends | None) -> Interval | None:
    p, q = (moment.variables.get(name, math.nan) for name in ends or ("", ""))
    return (min(p, q), max(p, q)) if p == p and q == q else None


def _holds(outer: Interval, inner: Interval) -> bool:
    return outer[0] <= inner[0] and inner[1] <= outer[1]
