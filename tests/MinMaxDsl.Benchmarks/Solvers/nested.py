"""Nested differential evolution with SciPy's defaults, and the inner level vectorised.

Usage: nested.py PROBLEM SEED. Prints the processor seconds, the evaluations, and the design.
"""
import sys
import time

import numpy as np
from scipy.optimize import differential_evolution

TIME_LIMIT = 40


def mwp1(d, u):
    return 5 * (d[0] ** 2 + d[1] ** 2) - (u[0] ** 2 + u[1] ** 2) + d[0] * (5 - u[0] + u[1]) + d[1] * (3 + u[0] - u[1])


def mwp10(d, u):
    return np.sin(d[0] - u[0]) / np.maximum(np.hypot(d[0], u[0]), 1e-300)


def absorber(d, u):
    t2, f2 = d[1] ** 2, u[0] ** 2
    detuning, friction = t2 - f2, 2 * d[0] * d[1] * u[0]
    real = (1 - f2) * detuning - 0.1 * t2 * f2 - 0.2 * u[0] * friction
    imaginary = friction * (1 - 1.1 * f2) + 0.2 * u[0] * detuning
    return np.sqrt((detuning ** 2 + friction ** 2) / np.maximum(real ** 2 + imaginary ** 2, 1e-300))


cost, designs, scenarios = {
    "MWP1": (mwp1, [(-5, 5)] * 2, [(-5, 5)] * 2),
    "MWP10": (mwp10, [(0, 10)], [(0, 10)]),
    "Absorber": (absorber, [(0, 1)] * 2, [(0, 2.5)]),
}[sys.argv[1]]
rng = np.random.default_rng(int(sys.argv[2]))
evaluations = 0


def worst_case(d):
    def negated(u):
        global evaluations
        evaluations += np.size(u[0])
        return -cost(d, u)

    return -differential_evolution(negated, scenarios, seed=rng, vectorized=True, updating="deferred").fun


start = time.process_time()
result = differential_evolution(worst_case, designs, seed=rng, callback=lambda *_, **__: time.process_time() - start > TIME_LIMIT)
print(time.process_time() - start, evaluations, *result.x)
