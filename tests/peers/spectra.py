"""Print what SciPy and astropy make of the sunspots' spectrum, as JSON.

From the root of the checkout, with tests/peers/requirements.txt installed:

    python tests/peers/spectra.py > tests/peers/testdata/spectra.json

With the name of a file, time astropy's fast method on it for tests/bench instead.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import astropy
import numpy as np
import scipy
from astropy.timeseries import LombScargle
from scipy import signal

SUNSPOTS = Path(__file__).parents[2] / "nb" / "internal" / "bundled" / "sunspots.csv"


def tapers(length: int, count: int) -> dict[str, Any]:
    """Return the first tapers for NW = (count + 1)/2, at about 20 places."""
    windows, ratios = signal.windows.dpss(
        length, (count + 1) / 2, count, norm=2, return_ratios=True
    )
    stride = length // 20 + 1
    return {
        "Length": length,
        "Stride": stride,
        "Values": windows[:, ::stride].tolist(),
        "Concentrations": ratios.tolist(),
    }


def multitaper(x: Any) -> dict[str, Any]:
    """Return the adaptive estimate and the greatest F, from seven of SciPy's tapers."""
    x = x - x.mean()
    windows, ratios = signal.windows.dpss(len(x), 4, 7, norm=2, return_ratios=True)
    each = np.abs(np.fft.rfft(windows * x)[:, 1:]) ** 2
    density, c = each[:2].mean(axis=0), ratios[:, None]
    for _ in range(2000):
        weights = c / (c * density + (1 - c) * x.var()) ** 2
        density = (weights * each).sum(axis=0) / weights.sum(axis=0)
    padding = 2000
    y = np.fft.rfft(windows * x, padding * len(x))[:, 4 * padding : -4 * padding]
    sums = windows.sum(axis=1)
    line = sums @ y / (sums @ sums)
    left = (np.abs(y - np.outer(sums, line)) ** 2).sum(axis=0)
    f = 6 * np.abs(line) ** 2 * (sums @ sums) / left
    return {"Multitaper": density.tolist(), "F": f.max()}


def least_squares(times: Any, x: Any) -> dict[str, Any]:
    """Return both peers' power at the Fourier frequencies below the highest."""
    length = round(times[-1] - times[0]) + 1
    cycles = np.arange(1, (length + 1) // 2) / length
    fit = LombScargle(times, x, normalization="psd")
    radians = 2 * np.pi * cycles
    return {
        "Times": times.tolist(),
        "Values": x.tolist(),
        "Astropy": fit.power(cycles, method="cython").tolist(),
        "SciPy": signal.lombscargle(times, x, radians, floating_mean=True).tolist(),
    }


def values() -> dict[str, Any]:
    x = np.loadtxt(SUNSPOTS, delimiter=",", skiprows=1)[:, 1]
    rng, years = np.random.default_rng(0), np.arange(len(x), dtype=float)
    kept = rng.random(len(x)) > 0.3
    moved = years + rng.uniform(-0.49, 0.49, len(x))
    return {
        "Versions": {"scipy": scipy.__version__, "astropy": astropy.__version__},
        "Welch": {
            n: signal.welch(x - x.mean(), nperseg=n, detrend=False)[1][1:].tolist()
            for n in (64, 45)
        },
        "Tapers": [
            tapers(*size) for size in ((32, 7), (289, 7), (5000, 20), (100001, 3))
        ],
        **multitaper(x),
        "LombScargle": [least_squares(t[kept], x[kept]) for t in (years, moved)],
    }


def exact(times: Any, x: Any, j: int, length: int) -> float:
    """Return half the sum of squares explained at j/length cycles, in long doubles."""
    turns = np.fmod(times.astype(np.longdouble) * j, length) / length
    angles = 8 * np.arctan(np.longdouble(1)) * turns
    c, s = (v - v.mean() for v in (np.cos(angles), np.sin(angles)))
    s -= c * (c @ s) / (c @ c)
    return float(((c @ x) ** 2 / (c @ c) + (s @ x) ** 2 / (s @ s)) / 2)


def race(path: str, n: int) -> None:
    """Print astropy's least time, its greatest error and specnb's, over the mean power.

    The file holds n times, n values and specnb's density.
    """
    times, x, density = np.split(np.fromfile(path), [n, 2 * n])
    length = round(times[-1] - times[0]) + 1
    cycles, seconds = np.arange(1, len(density) + 1) / length, []
    for _ in range(5):
        began = time.perf_counter()
        fit = LombScargle(times, x, normalization="psd")
        power = fit.power(cycles, method="fast", assume_regular_frequency=True)
        seconds.append(time.perf_counter() - began)
    some = np.linspace(0, len(cycles) - 2, 60).astype(int)
    truth = np.array([exact(times, x, j + 1, length) for j in some])
    errors = (np.abs(p[some] - truth).max() for p in (power, 2 * np.pi * density))
    print(astropy.__version__, min(seconds), *(e / truth.mean() for e in errors))


if __name__ == "__main__":
    if len(sys.argv) > 1:
        race(sys.argv[1], int(sys.argv[2]))
    else:
        print(json.dumps(values()))
