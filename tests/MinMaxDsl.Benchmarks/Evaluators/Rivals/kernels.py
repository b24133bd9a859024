"""The kernels of ../Kernels in NumPy.

Usage: kernels.py KERNEL COUNT. Reads design.bin and scenarios.bin in the current folder, writes values.bin,
and prints the best time of a batch in nanoseconds.
"""
import sys
import timeit
from pathlib import Path

import numpy as np


def Polynomial(d, s):
    a, b = d[0] + s[0], d[1] + s[1]
    return (12 + 1.5 * a - 0.8 * b + 2.1 * a * a + 0.6 * a * b + 1.7 * b * b
            - 0.3 * a * a * a + 0.25 * a * b * b + 0.11 * a * a * a * a + 0.07 * a * a * b * b + 0.09 * b * b * b * b)


def Absorber(d, s):
    (damping, tuning), frequency = d, s[0]
    f2 = frequency * frequency
    ratio, friction = f2 / tuning**2, 2 * damping / tuning * frequency
    real = ratio * (f2 - 1) - 1.1 * f2 - 0.2 * frequency * friction + 1
    imaginary = friction * (1.1 * f2 - 1) + 0.2 * frequency * (ratio - 1)
    return np.sqrt((1 - ratio)**2 + friction**2) / np.sqrt(real**2 + imaginary**2)


def Rastrigin(d, s):
    z = d[:, None] + s
    return 10 * len(d) + (z * z - 10 * np.cos(2 * np.pi * z)).sum(axis=0)


def Correlation(d, s):
    (diameter, length), (speed, prandtl, roughness) = d, s
    reynolds = speed * (diameter / 1e-6)
    friction = 1 / (-1.8 * np.log10((roughness / (diameter * 3.7))**1.11 + 6.9 / reynolds))**2
    nusselt = friction / 8 * (reynolds - 1000) * prandtl / (1 + 12.7 * np.sqrt(friction / 8) * (prandtl**(2 / 3) - 1))
    return nusselt * ((1 + (diameter / length)**(2 / 3)) * 0.6 / diameter)


def Branchy(d, s):
    (rating, battery), (wind, demand, price) = d, s
    power = rating * np.where(wind < 12, (wind * wind * wind - 27) / (1728 - 27), np.minimum(1, 1 - 0.08 * (wind - 20)))
    shortfall = demand - np.where((wind < 3) | (wind > 25), 0, power)
    drawn = np.where(price > 0.15, np.minimum(shortfall, battery), 0)
    bought = shortfall - drawn
    tariff = np.where(bought < 200, price, np.where(bought < 600, 1.2 * price, 1.5 * price + 0.02))
    upkeep = 0.01 * rating + 0.02 * battery
    return upkeep + np.where(shortfall <= 0, 0.3 * price * np.maximum(shortfall, -400), 0.05 * drawn + tariff * bought)


def FixedPoint(d, s):
    (area, emissivity), (heat, ambient, convection) = d, s
    t, active = ambient.copy(), np.ones(len(heat), bool)
    for _ in range(100):
        radiation = emissivity * 5.670374419e-8 * (t * t + ambient * ambient) * (t + ambient)
        change = ambient + heat / (area * (convection + radiation)) - t
        t += 0.7 * change * active
        active &= np.abs(change) >= 1e-8
        if not active.any():
            break
    return t


TORQUE = np.array([110, 125, 142, 160, 176, 189, 198, 204, 208, 210, 209, 206, 201, 194, 185, 174, 160, 140, 105, 55, 0.0])
ENGINE_SPEED = 40.0 * np.arange(len(TORQUE))


def Simulation(d, s):
    (gearing, drag_area), (mass, headwind, slope) = d, s
    speed, distance = np.full(len(mass), 2.0), np.zeros(len(mass))
    leverage, resistance = gearing / 0.31, mass * 9.81 * (0.012 + slope)
    for _ in range(100):
        air = speed + headwind
        force = np.interp(speed * leverage, ENGINE_SPEED, TORQUE) * leverage - 0.6 * drag_area * air * np.abs(air) - resistance
        speed += 0.2 * force / mass
        distance += 0.2 * speed
    return distance


COMPRESSOR = compile(Path("compressor.py").read_text(), "compressor.py", "exec")


def Compressor(d, s):
    names = dict(zip(["speed", "area", "flow", "temperature", "pressure", "clearance"], [*d, *s]), sqrt=np.sqrt)
    exec(COMPRESSOR, names)
    return names["power"] / names["overall"]


if __name__ == "__main__":
    kernel = globals()[sys.argv[1]]
    design, scenarios = np.fromfile("design.bin"), np.fromfile("scenarios.bin").reshape(-1, int(sys.argv[2]))
    kernel(design, scenarios).tofile("values.bin")
    print(1e9 * min(timeit.repeat(lambda: kernel(design, scenarios), number=1, repeat=300)))
