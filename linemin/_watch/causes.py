"""Why a run went wrong: the first step at which it did, and the line to blame."""

import math
from itertools import pairwise

from linemin._core.result import Finding
from linemin._core.text import digits_to_tell_apart, interval_text, number_text
from linemin._watch import aiming, dips
from linemin._watch.answer import Answer
from linemin._watch.frames import line_uses
from linemin._watch.recorder import EVIDENCE, first_calls
from linemin._watch.roles import Cut, lies_within, name_of

_SLIVER = 0.05  # of the interval; a difference quotient gives up less than this
_STANDSTILL = 10  # calls in a row, and at least half of the run
_CUTS_BY_CHANCE = 2  # any two iterates may close in this often
_RUNAWAY = 3  # strides in a row, each further from the start


class Causes:
    """Only a run that fails is searched for a cause, so an odd method that works is left alone."""

    def __init__(self, answer: Answer, f: str) -> None:
        self.answer, self.f = answer, f
        self.run, self.roles = answer.run, answer.roles
        self.goal, self.curve = answer.goal, answer.curve

    def first(self) -> Finding | None:
        if self.goal.start_slope is not None or self.run.left_out:
            return None
        wrong_cut = None if self.answer.ends_well else self._wrong_cut()
        faults = [fault for fault in (self._call_outside(), wrong_cut) if fault]
        earliest = min(faults, key=lambda fault: fault.step, default=None)
        return earliest or self._too_steep() or self.divergence() or self._standstill()

    def _at(self, k: int, text: str, line: int | None = None) -> Finding:
        return Finding(text, k + 1, line or self.run.moments[k].line)

    def _values(self, *xs: float) -> list[str]:
        """By number, since the variables have moved on by the step that shows the fault."""
        ys = list(map(self.curve, xs))
        across, up = (digits_to_tell_apart(each[0], each[-1], at_least=4) for each in (xs, ys))
        return [
            f"{self.f}({number_text(x, across)}) = {number_text(y, up)}"
            for x, y in zip(xs, ys, strict=True)
        ]

    def _too_steep(self) -> Finding | None:
        """Two samples that disprove a Lipschitz constant."""
        run = self.run
        name = aiming.lipschitz_constant(run, self.roles.settings, self.goal.sign or 1.0)
        if name is None or len(self.roles.cuts) > _CUTS_BY_CHANCE:
            return None
        constant = self.roles.settings[name]
        pairs = ((k, j) for k in range(min(len(run.points), EVIDENCE)) for j in range(k))
        for k, j in pairs:
            (p, fp), (q, fq) = run.points[j], run.points[k]
            if abs(fq - fp) > constant * abs(q - p) * (1 + 1e-9) + self.curve.noise and p != q:
                p_text, q_text = self._values(*sorted([p, q]))
                claim = f"{name} = {number_text(constant, 4)} is too small for a Lipschitz constant"
                slope = number_text((fq - fp) / (q - p), 4)
                return self._at(k, f"{claim}: from {p_text} to {q_text} the slope is {slope}.")
        return None

    def _call_outside(self) -> Finding | None:
        run, roles, has_looked_inside = self.run, self.roles, False
        given = [{*pair} for pair in pairwise(run.given)]
        if not roles.ends or not (roles.ends_are_given or {*roles.brackets[0]} in given):
            return None
        (a, b), (left, right) = roles.brackets[0], self.answer.region
        has_succeeded = self.answer.ends_well and self.goal.is_sure and run.has_returned
        if has_succeeded and a <= left and right <= b:
            return None
        for k, (x, _) in enumerate(run.points[:EVIDENCE]):
            lo, hi = roles.brackets[k]
            # A walk that starts from a and b never looks between them.
            is_outside = max(lo - x, x - hi) > _SLIVER * (hi - lo) and x not in (0, *run.given)
            if is_outside and (has_looked_inside or not k):
                if any(aiming.fitted(run, k, roles.points, sign) for sign in (0.0, 1.0)):
                    return None  # a fit may rightly lead outside its points
                name = run.moments[k].passing
                point = f"{name} = {number_text(x, 4)}" if name else number_text(x, 4)
                text = f"{point} lies outside the interval {interval_text((lo, hi), 4)}."
                return self._at(k, f"{text} Check its formula.", self._line_setting(name, k))
            has_looked_inside |= lo < x < hi
        return None

    def _wrong_cut(self) -> Finding | None:
        has_ends = self.roles.ends_are_given or len(self.roles.cuts) > _CUTS_BY_CHANCE
        if not (self.goal.is_sure and has_ends):
            return None
        for cut in self.roles.cuts:
            (lo, hi), later = cut.after, self.run.points[cut.k :]
            if not self.roles.ends_are_given and not all(lo <= x <= hi for x, _ in later):
                continue  # the code does not treat these two as its ends
            if self.goal.sign and (tie := self._tie(cut)):
                if self.answer.solution is not None and lo <= self.answer.solution <= hi:
                    continue
                # Rounding is to blame, unless the code has compared a point with itself.
                return self._solution_dropped() if math.isclose(*tie, rel_tol=1e-15) else None
            check = self._against_the_values if self.goal.sign else self._against_the_signs
            if fault := check(cut):
                return self._stale_value(cut.k) or fault
        return self._solution_dropped()

    def _tie(self, cut: Cut) -> list[float]:
        """The two latest points, if their values are so close that rounding chose between them."""
        latest = [x for x, _ in self.run.points[: cut.k] if x in cut.known][-2:]
        values = [cut.known[x] for x in latest]
        return latest if len(latest) == 2 and max(values) - min(values) <= self.curve.noise else []

    def _against_the_values(self, cut: Cut) -> Finding | None:
        """A cut may drop only what lies beyond a point that is worse than the best."""
        cost, (lo, hi), tried = self.answer.cost, cut.after, sorted(cut.known)
        if len(tried) < 2 or not dips.falls_then_rises(list(map(cost, tried)), self.curve.noise):
            return None
        best = min(tried, key=cost)
        left = max((x for x in tried if x < best), default=cut.before[0])
        right = min((x for x in tried if x > best), default=cut.before[1])
        lost = max(lo - left, right - hi) / (cut.before[1] - cut.before[0])
        if lost < _SLIVER or lies_within(best, cut.after) or self.run.slopes:
            return None
        if self.curve.is_whole and lo <= best <= hi:
            return None  # the next whole number can rule out a side
        bad = "higher" if self.goal.sign > 0 else "lower"
        kept = [x for x in tried if lo <= x <= hi and cost(x) > cost(best) + self.curve.noise]
        beyond = [x for x in kept if (hi > right if x > best else lo < left)]
        if beyond:
            rival = min(beyond, key=lambda x: abs(x - best))
            worse, better = self._values(rival, best)
            text = f"This comparison kept the side of the {bad} point, {worse}, not of {better}."
            return self._at(cut.k, text, self._comparison(cut.k))
        side = "left" if lo - left > right - hi else "right"
        now = self.run.moments[cut.k].variables
        end = name_of(lo if side == "left" else hi, now, list(self.roles.ends or ()))
        text = f"This step cuts too much: no value rules out the part just {side} of"
        return self._at(cut.k, f"{text} {self._values(best)[0]}.", self._line_setting(end, cut.k))

    def _against_the_signs(self, cut: Cut) -> Finding | None:
        values = list(map(self.curve, cut.after))
        if math.isnan(sum(values)) or self.curve.changes_sign(cut.after):
            return None
        if not self.curve.changes_sign(cut.before):
            return None
        sign, kept = "positive" if values[0] > 0 else "negative", interval_text(cut.after, 4)
        text = f"This comparison kept the side with no sign change: {self.f} is {sign} at both ends"
        return self._at(cut.k, f"{text} of {kept}.", self._comparison(cut.k))

    def _solution_dropped(self) -> Finding | None:
        """The cut that lost the solution, where the values that the code saw do not show it."""
        answer, cuts = self.answer, self.roles.cuts
        if answer.solution is None or not self.goal.sign or len(cuts) < 2:
            return None
        (lo, hi), solution = answer.region, answer.solution
        if 2 * lo - hi <= solution <= 2 * hi - lo:
            return None
        holding = (cut for cut in reversed(cuts) if lies_within(solution, cut.before))
        cut = next(holding, None)
        if cut is None or not dips.has_one_dip(answer.cost, cut.before, self.curve.noise):
            return None
        text = f"This step drops the part that holds the {self.goal.noun}."
        return self._at(cut.k, text)

    def _stale_value(self, last: int) -> Finding | None:
        """A variable that is set by ``fd = f(d)``, but was compared when d had moved on."""
        run = self.run
        pairs = {(*m.assigning, m.passing) for m in run.moments[:EVIDENCE] if len(m.assigning) == 1}
        line = self._comparison(last)
        compared = {
            name
            for code, number in run.moments[last].trail
            if number == line
            for name in line_uses(code)[number].reads
        }
        before = run.moments[last - 1]
        for value, point in sorted(pairs):
            held, x = before.variables.get(value), before.variables.get(point)
            if value not in compared - before.assigning or held is None or x is None:
                continue
            is_stale = abs(held - self.curve(x)) > self.curve.noise
            if not self.goal.sign:  # an old value of the same sign does no harm
                is_stale = (held < 0) != (self.curve(x) < 0)
            sources = [p for p, y in run.points[:last] if y == held]
            if is_stale and sources:
                was_there = any(m.variables.get(point) in sources for m in run.moments[:last])
                whose = f"the old {point}" if was_there else number_text(sources[-1], 4)
                text = (
                    f"{value} still holds {self.f} of {whose}: {point} has moved to "
                    f"{number_text(x, 4)} without it, so the next comparison goes wrong."
                )
                return self._at(last - 1, text, self._line_setting(point, last - 1))
        return None

    def _comparison(self, k: int) -> int | None:
        """The last line before moment k that compared a value of f, but not with a tolerance."""
        run = self.run
        before, now = run.moments[k - 1], run.moments[k]
        values = {y for _, y in run.points[:k]}
        holders = {name for m in (before, now) for name, y in m.variables.items() if y in values}
        holders = (holders | before.assigning | {self.f, f"self.{self.f}"}) - {*self.roles.points}
        unfinished = (now.code, now.line) if k < len(run.points) else None
        lines = [(before.code, before.line), *(each for each in now.trail if each != unfinished)]
        for code, line in reversed(lines):
            use = line_uses(code)[line] if code else None
            if use and use.compares and use.reads & holders and "abs" not in use.reads:
                return line
        return None

    def _line_setting(self, name: str, k: int) -> int | None:
        """The line that last set this variable before moment k."""
        lines = [place for moment in self.run.moments[: k + 1] for place in moment.trail]
        setting = (line for code, line in reversed(lines) if name in line_uses(code)[line].sets)
        return next(setting, None)

    def divergence(self) -> Finding | None:
        """Iterates whose values, at the end, are no nearer to zero than at the start."""
        run, answer = self.run, self.answer
        calls = first_calls(run.points)
        path = [x for x in calls if not math.isnan(x)]
        sizes = [abs(self.curve(x)) for x in path]
        if self.goal.sign or not self.goal.is_sure or self.roles.cuts or len(path) <= _RUNAWAY:
            return None
        if self.roles.returned or min(sizes[-2:]) < min(sizes[:2]) or sizes[-1] <= self.curve.noise:
            return None
        if answer.x is not None and answer.cost(answer.x) < min(sizes[:2]):
            return None
        if math.isclose(path[1] - path[0], path[2] - path[1]):
            return None  # a scan, in equal steps
        steps = [calls[x] for x in path[1:4]]
        backwards = [k for k in steps if aiming.steps_backwards(run, k, self.roles.points)]
        distances = [abs(x - path[0]) for x in path[-_RUNAWAY - 1 :]]
        if len(backwards) > 1:
            k, text = backwards[0], "The iterates run away from the root: check the step's sign."
        elif all(p < q for p, q in pairwise(distances)):
            first = ", ".join(number_text(x, 3) for x in path[:4])
            k, text = steps[0], f"The iterates diverge: {first}, … Start nearer to the root."
        else:
            return None
        return self._at(k, text, self._line_setting(run.moments[k].passing, k))

    def _standstill(self) -> Finding | None:
        """A run that ends by going over old points, and not because rounding allows no better."""
        answer, negligible = self.answer, self.curve.negligible
        calls = first_calls(self.run.points)
        k = max(calls.values(), default=0) + 1
        if len(self.run.points) - k < max(_STANDSTILL, k) or any(map(math.isnan, calls)):
            return None
        if self.goal.is_sure:
            lo, hi = answer.region
            error = math.inf if answer.solution is None else abs(answer.best - answer.solution)
            if answer.ends_well and (answer.x is not None or min(error, hi - lo) <= negligible):
                return None
        elif self.run.has_returned and len(calls) > 1:
            *_, p, q = calls
            if abs(q - p) <= negligible:
                return None  # it has settled, on whatever it seeks
        return self._at(k, "From here on it only repeats points already tried, and gets no closer.")
