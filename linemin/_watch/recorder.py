"""Run the code under limits, and note where it stood at each call of f."""

import copy
import inspect
import math
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from numbers import Integral
from types import CodeType, FrameType
from typing import Any

from linemin._core import arguments
from linemin._core.driver import MAX_EVALS
from linemin._core.types import Point
from linemin._watch import frames
from linemin._watch.call import Call
from linemin._watch.limits import Limits, Outcome, is_students
from linemin._watch.spying import Spy, overhearing

EVIDENCE = 120  # the calls that the guesses rest on

Vector = tuple[float, ...]


@dataclass(frozen=True)
class Moment:
    """Where the code stood, at a call of f or at its end."""

    code: CodeType | None = None
    line: int | None = None
    variables: dict[str, float] = field(default_factory=dict)  # with items, such as "lo[-1]"
    assigning: frozenset[str] = frozenset()  # the variables that this line has yet to set
    passing: str = ""  # the variable that is the call's last argument
    trail: tuple[tuple[CodeType, int], ...] = ()  # the lines run since the call before


@dataclass
class Recording:
    call: Call
    f: Callable[[Any], Any]  # with any further arguments that the code gave it
    inputs: list[Vector] = field(default_factory=list)  # of each call; a number has length 1
    gradients: dict[Vector, Vector] = field(default_factory=dict)
    points: list[Point] = field(default_factory=list)
    slopes: dict[float, float] = field(default_factory=dict)
    moments: list[Moment] = field(default_factory=list)  # one for each point, and one for the end
    parameters: dict[str, Any] = field(default_factory=dict)  # as the code received them
    vectors: list[Vector] = field(default_factory=list)  # that it held at its first calls
    constants: set[float] = field(default_factory=set)  # written in the code, or global
    first_input: Any = None
    takes_integers: bool = True
    njev: int | None = None
    outcome: Outcome = field(default_factory=Outcome)
    f_raised: bool = False
    along_a_line: bool = False  # its points are step lengths
    left_out: int = 0  # calls after it turned off that line

    @property
    def search(self) -> Any:
        plain = self.call.search
        while isinstance(plain, partial):
            plain = plain.func
        return inspect.unwrap(plain)

    @property
    def code(self) -> CodeType | None:
        return getattr(self.search, "__code__", None)

    @property
    def name(self) -> str:
        name = str(getattr(self.search, "__name__", "the code"))
        code = self.moments[-1].code
        return code.co_name if name == "<lambda>" and code else name

    @property
    def given(self) -> list[float]:
        """The numbers that the code was given, those of a pair such as ``bounds`` among them."""
        vectors = map(as_vector, self.parameters.values())
        return [x for vector in vectors if len(vector) <= 3 for x in vector]

    @property
    def has_returned(self) -> bool:
        """Whether the code came to its end, and was all shown."""
        return not (self.outcome.traceback or self.left_out)

    @property
    def returned_numbers(self) -> list[float]:
        return list(_numbers(self.outcome.value))

    def finite_values(self) -> dict[float, float]:
        return {x: y for x, y in self.points if math.isfinite(x + y)}


def first_calls(points: Iterable[Point]) -> dict[float, int]:
    """Each point tried, in order, with the index of the first call there."""
    firsts: dict[float, int] = {}
    for k, (x, _) in enumerate(points):
        firsts.setdefault(x, k)
    return firsts


def _numbers(value: Any, depth: int = 2) -> Iterator[float]:
    """The numbers in a returned value. Of a list, which may be a history, the last comes first."""
    if frames.is_number(value):
        yield value if type(value) is int else float(value)
    elif hasattr(value, "x") and depth:
        yield from _numbers(value.x, depth - 1)
    elif isinstance(value, Mapping) and depth:
        yield from _numbers(tuple(value.values()), depth)
    elif hasattr(value, "tolist"):
        yield from _numbers(value.tolist(), depth)
    elif isinstance(value, tuple | list) and depth:
        for item in value[:8] if isinstance(value, tuple) else value[:-5:-1]:
            yield from _numbers(item, depth - 1)


def as_vector(value: Any) -> Vector:
    """The components of a number, list or array; nothing for anything else."""
    if hasattr(value, "ravel") and hasattr(value, "flat"):
        value = list(value.flat)
    parts = value if isinstance(value, list | tuple) else [value]
    reals = [arguments.real(part) if frames.is_number(part) else None for part in parts]
    return () if None in reals else tuple(x for x in reals if x is not None)


def record(call: Call, limits: Callable[[], Limits], max_calls: int = MAX_EVALS) -> Recording:
    """If the code cannot take f where it was put, and so fails at once, try the other places."""
    run = _Recorder(call, limits(), max_calls).record()
    if isinstance(run.outcome.error, TypeError) and not run.points:
        tries = (_Recorder(other, limits(), max_calls).record() for other in call.rearranged())
        return next((other for other in tries if other.points), run)
    return run


class _Recorder:
    def __init__(self, call: Call, limits: Limits, max_calls: int) -> None:
        self.run, self.limits, self.max_calls = Recording(call, call.f), limits, max_calls
        self.run.parameters = _snapshot(call.named_arguments())
        self.is_wrapped = not self.run.given  # such as ``lambda: search(0, 3)``
        self.home = self.run.code.co_filename if self.run.code else ""
        self.stack: list[FrameType] = []  # at the latest call; a frame outlives its return
        self.shared: set[CodeType] = set()  # the functions that every call came through
        self.trail: dict[tuple[CodeType, int], None] = {}  # each line once, the latest last
        self.entered: set[CodeType] = set()
        self.asked: Vector = ()  # where f or its derivative is being worked out
        self.is_inside = False

    def record(self) -> Recording:
        run = self.run
        outcome = run.outcome = self.limits.run(self._start, self._on_line)
        stack = self.stack
        if outcome.traceback and not run.f_raised:
            stack = self._own(frame for frame, _ in traceback.walk_tb(outcome.traceback))
        elif not outcome.traceback and self.shared:
            # The search proper is the function with the loop, and no wrapper or helper of it.
            stack = [frame for frame in stack if frame.f_code in self.shared]
            named = [frame for frame in stack if frame.f_code.co_name.isidentifier()]
            looping = [frame for frame in named if frames.repeats(frame.f_code)]
            stack = stack[: stack.index((looping or named or stack)[-1]) + 1] if stack else []
        run.moments.append(self._moment(stack, outcome))
        return run

    def _start(self) -> Any:
        call = self.run.call
        spies = [Spy(call.f, self._before_f, self._after_f)]
        if call.derivative and call.derivative is not call.f:
            spies.append(Spy(call.derivative, self._before_derivative, self._after_derivative))
        stand_ins = {id(spy.function): spy.stand_in() for spy in spies}
        args = [stand_ins.get(id(value), value) for value in call.args]
        kwargs = {name: stand_ins.get(id(value), value) for name, value in call.kwargs.items()}

        def search() -> Any:
            value = call.search(*args, **kwargs)
            return list(value) if inspect.isgenerator(value) else value

        if call.passes_f:
            return search()
        unpassed = [spy for spy in spies if all(spy.function is not each for each in call.args)]
        with overhearing(unpassed):
            return search()

    def _on_line(self, frame: FrameType) -> None:
        code, run = frame.f_code, self.run
        if self.is_inside:
            return
        self.trail.pop((code, frame.f_lineno), None)
        self.trail[code, frame.f_lineno] = None
        if code in self.entered:
            return
        self.entered.add(code)
        named: list[Any] = [frame.f_globals.get(name) for name in code.co_names]
        run.constants.update(filter(frames.is_number, (*code.co_consts, *named)))
        if not run.points and code.co_name.isidentifier():
            # Defaults, attributes and the arguments inside a lambda are seen only from here.
            if self.is_wrapped or code is run.code:
                run.parameters |= _snapshot(frames.holdings(frame))
            if not self.stack and code.co_name != "__init__":
                self.stack = [frame]

    def _before_f(self, caller: FrameType | None, args: Any, kwargs: dict[str, Any]) -> None:
        run = self.run
        if len(run.points) >= self.max_calls:
            self.limits.stop(f"after {self.max_calls} calls of the function")
        x, *more = args or [next(iter(kwargs.values()), None)]
        place = arguments.real(x) if not isinstance(x, str) else None
        self.asked = as_vector(x) if place is None else (place,)
        if not self.asked:
            return  # a symbol, say, which has no place in the picture
        self.stack = self._own(_callers(caller))
        codes = {frame.f_code for frame in self.stack}
        self.shared = self.shared & codes if run.points else codes
        if not run.points:
            run.first_input = copy.copy(x)
        run.f = partial(_with_further_arguments, run.call.f, more, kwargs if args else {})
        with self.limits.uncounted():
            run.moments.append(self._moment(self.stack))
            if len(run.points) < 3:
                held = [x for frame in self.stack for x in frames.holdings(frame).values()]
                run.vectors += [v for v in map(as_vector, held) if len(v) == len(self.asked)]
        run.inputs.append(self.asked)
        run.takes_integers &= isinstance(x, Integral)
        run.points.append((self.asked[0], math.nan))
        run.f_raised = self.is_inside = True

    def _after_f(self, value: Any) -> None:
        run, self.is_inside = self.run, False
        if not self.asked:
            return
        run.f_raised = value is None and not run.call.passes_f  # overheard, it seems to return
        if len(self.asked) > 1 and len(values := as_vector(value)) == len(self.asked):
            run.points[-1:] = zip(self.asked, values, strict=True)  # f of a whole array of points
            run.inputs[-1:] = [(x,) for x in self.asked]
            run.moments += run.moments[-1:] * (len(values) - 1)
            return
        if isinstance(value, tuple | list) and len(value) > 1:
            value, slope, *_ = value
            self._keep_slope(slope)
        number = arguments.real(value)
        run.points[-1] = (self.asked[0], math.nan if number is None else number)

    def _before_derivative(self, caller: FrameType | None, args: Any, kwargs: Any) -> None:
        self.asked = as_vector(args[0]) if args else ()
        self.is_inside = True

    def _after_derivative(self, value: Any) -> None:
        self.is_inside = False
        self._keep_slope(value)

    def _keep_slope(self, value: Any) -> None:
        run, gradient = self.run, as_vector(value)
        if gradient and len(gradient) == len(self.asked):
            run.njev = (run.njev or 0) + 1
            run.gradients[self.asked] = gradient
            if len(gradient) == 1:
                run.slopes[self.asked[0]] = gradient[0]

    def _own(self, stack: Iterable[FrameType]) -> list[FrameType]:
        """The search's frames, outermost first. Of a recursion, the deepest call knows most."""
        deepest: dict[CodeType, FrameType] = {}
        for frame in reversed(list(stack)):
            deepest.setdefault(frame.f_code, frame)
        files = ((frame, code.co_filename) for code, frame in reversed(deepest.items()))
        return [frame for frame, file in files if is_students(file) or file == self.home]

    def _moment(self, stack: list[FrameType], outcome: Outcome | None = None) -> Moment:
        """A helper's variables lie over its caller's, so the interval stays in view inside one."""
        if not stack:
            return Moment()
        variables = {
            name: int(value) if isinstance(value, Integral) else float(value)
            for frame in stack
            for name, value in (frames.holdings(frame) | frames.items(frame)).items()
            if frames.is_number(value)
        }
        frame, trail = stack[-1], tuple(self.trail)
        self.trail.clear()
        # While an exception unwinds a frame, its line moves on to any `finally`.
        raised_at = dict(traceback.walk_tb(outcome.traceback)) if outcome else {}
        code, line = frame.f_code, raised_at.get(frame) or frame.f_lineno
        assigning = frozenset() if outcome else frames.set_later(code, frame.f_lasti, line)
        return Moment(code, line, variables, assigning, frames.passed(code, frame.f_lasti), trail)


def _with_further_arguments(f: Callable[..., Any], more: Any, options: Any, x: Any) -> Any:
    return f(x, *more, **options)


def _snapshot(named: dict[str, Any]) -> dict[str, Any]:
    """The numbers and vectors, copied, since the code may change a list in place."""
    return {name: copy.copy(value) for name, value in named.items() if as_vector(value)}


def _callers(frame: FrameType | None) -> list[FrameType]:
    """The frames between the recorder and this one, outermost first."""
    stack = []
    while frame and frame.f_code is not _Recorder._start.__code__:
        stack.append(frame)
        frame = frame.f_back
    return stack[::-1]
