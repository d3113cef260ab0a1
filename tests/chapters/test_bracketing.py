"""Chapter 2's plain functions visit the package's points, walking either way or not at all."""

import math
import random

import pytest

import linemin
from linemin import watch
from linemin._views.scene import scene
from tests.chapters.algorithm_cells import algorithm, points, points_of
from tests.chapters.ordinary import each_problem, same_points


def starts(problem):
    return problem.a, problem.b, problem.minimiser + 0.01


def triple(result):
    return same_points((result.bracket[0], result.x, result.bracket[1]))


@each_problem
@pytest.mark.parametrize(("step", "growth"), [(0.1, 1), (0.1, 2), (-0.03, 3)])
def test_downhill_walk(problem, step, growth):
    for x0 in starts(problem):
        result = linemin.bracket_minimum(problem.f, x0, step=step, growth=growth)
        arguments = problem.f, x0, step, growth
        assert points_of("downhill_walk", *arguments) == same_points(points(result))
        assert algorithm("downhill_walk")(*arguments) == triple(result)


@each_problem
def test_swann(problem):
    for x0 in starts(problem):
        result = linemin.accelerated_search(problem.f, x0, step=0.1)
        assert points_of("swann", problem.f, x0, 0.1) == same_points(points(result))
        assert algorithm("swann")(problem.f, x0, 0.1) == triple(result)


def test_the_suggested_fixed_step_walk_earns_no_warning():
    # Here fa = 1 is also an argument, and [x0, fa] holds nearly every point by chance.
    run = linemin.watch(algorithm("downhill_walk"), lambda x: (x - 1) ** 2, 0, 0.01, 1)
    assert run.findings == ()
    assert run.returned == pytest.approx((0.99, 1, 1.01))


def test_swann_refuses_a_start_on_a_peak():
    with pytest.raises(ValueError, match="not unimodal"):
        algorithm("swann")(lambda x: -abs(x), 0, 1)


@each_problem
def test_bracket_and_bisect_for_a_maximum(problem):
    def hill(x):
        return -problem.f(x)

    for x0 in starts(problem):
        result = linemin.bracket_and_bisect(hill, x0, step=0.1, xtol=1e-3, maximize=True)
        arguments = hill, x0, 0.1, 1e-3
        assert points_of("bracket_and_bisect_max", *arguments) == same_points(points(result))
        assert algorithm("bracket_and_bisect_max")(*arguments) == triple(result)


@pytest.mark.parametrize("shape", [abs, lambda t: t * t, lambda t: -t if t <= 0 else 5 + t])
def test_the_theorems_hold_through_ties_and_jumps(shape):
    walk, swann, bisect = map(algorithm, ["downhill_walk", "swann", "bracket_and_bisect_max"])

    def run(search, sign, minimiser, *options):
        calls = []
        a, b, c = search(lambda x: calls.append(x) or sign * shape(x - minimiser), 0, 1, *options)
        assert a < b < c and a < minimiser < c
        return len(calls), c - a

    draw = random.Random(0).uniform
    for minimiser in [*(k / 2 for k in range(-40, 41)), *(draw(-99, 99) for _ in range(40))]:
        walked, width = run(walk, 1, minimiser, 2)
        looked, _ = run(swann, 1, minimiser)
        if minimiser > 1:
            assert walked <= math.ceil(math.log2(minimiser)) + 3 and width < 4 * minimiser
            assert looked <= math.ceil(math.log2(minimiser + 1)) + 3
        for pairs in range(1, 20):
            n, _ = run(bisect, -1, minimiser, width * 0.75**pairs * (1 + 1e-9))
            assert n <= walked + 2 * pairs


def test_the_workbench_shows_no_bracket_before_the_walk_has_one():
    run = watch(algorithm("bracket_and_bisect_max"), lambda x: -((x - 3.2) ** 2), 2, 1, tol=0.2)
    assert [scene(run, k).kept for k in range(3)] == [[], [], [(2, 4)]]
