"""Chapter 5's plain function visits the package's points, and its bound holds."""

import math
import random

import pytest

import linemin
from linemin import watch
from linemin._views.scene import scene
from tests.chapters.algorithm_cells import algorithm, points, points_of
from tests.chapters.ordinary import same_points


@pytest.mark.parametrize("seed", range(8))
def test_shubert(seed):
    draw = random.Random(seed).uniform
    rate, phase, a, b = draw(2, 5), draw(0, 6), draw(-4, -1), draw(1, 4)

    def f(x):
        return math.sin(x) + math.sin(rate * x + phase)

    ell, tol = 1 + rate, 0.1
    result = linemin.shubert_piyavskii(f, a, b, lipschitz=ell, ftol=tol)
    assert points_of("shubert", f, a, b, ell, tol) == same_points(points(result))
    x, bound = algorithm("shubert")(f, a, b, ell, tol)
    assert (x, bound) == same_points((result.x, result.lower_bound))
    assert f(x) - tol <= bound <= min(f(a + (b - a) * k / 1000) for k in range(1001))


@pytest.mark.parametrize("ell", [1, 2, 7])
@pytest.mark.parametrize(("a", "b"), [(-1, 1), (0, 4), (-3, 2)])
@pytest.mark.parametrize(
    "f", [abs, lambda x: x, lambda x: 3, lambda x: -abs(x), lambda x: abs(x % 2 - 1)]
)
def test_the_theorems_hold_when_vertices_tie_or_fall_on_samples(f, a, b, ell):
    calls, tol = [], 0.25
    x, bound = algorithm("shubert")(lambda x: calls.append(x) or f(x), a, b, ell, tol)
    least = min(map(f, range(a, b + 1)))  # every kink is at a whole number
    assert f(x) - tol <= bound <= least + 1e-12
    assert len(calls) <= 3 + ell * (b - a) / tol


def test_the_workbench_draws_the_sawtooth_of_the_first_three_samples():
    run = watch(algorithm("shubert"), lambda x: x**2, -1, 2, ell=4, tol=0.5)
    assert scene(run, 1).model == []
    assert {(-0.15625, -2.375), (0.78125, -0.875)} <= {*scene(run, 2).model}
