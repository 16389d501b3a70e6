"""Time one job in NumPy or statsmodels, for `go run ./tests/bench`.

Usage: baselines.py JOB FILE RESAMPLES, where FILE holds the series as raw
float64. It prints the least time in seconds, then the statistic and the mean of
its replicates, by which the caller checks that both sides did the same job.
"""

import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from statsmodels.tsa.arima.model import ARIMA

# Replicates go through NumPy all at once, up to this many values in an array.
MOST_VALUES = 50_000_000


def periodogram(x: Any) -> tuple[Any, Any, Any]:
    """Return the ordinates under a 10% taper, the tapered series and the taper."""
    u = (np.arange(len(x)) + 0.5) / len(x)
    h = np.sin(np.pi * np.minimum(np.minimum(u, 1 - u) / 0.1, 0.5)) ** 2
    y = h * (x - x.mean())
    return np.abs(np.fft.rfft(y)[1:]) ** 2 / (2 * np.pi * (h @ h)), y, h


def ar_shapes(cov: Any, cosines: Any) -> Any:
    """Solve Yule-Walker for each column of cov; return the spectra's shapes as rows."""
    order = len(cov) - 1
    c = np.zeros_like(cov)
    c[0] = 1
    variance = cov[0].copy()
    for k in range(1, order + 1):
        r = (c[:k] * cov[k:0:-1]).sum(axis=0) / variance
        c[: k + 1] -= r * c[k::-1]
        variance *= 1 - r * r
    series = np.array([(c[u:] * c[: order + 1 - u]).sum(axis=0) for u in range(len(c))])
    series[1:] *= 2
    gain = series.T @ cosines
    return np.reciprocal(gain, out=gain)


def goodness(x: Any, resamples: int, order: int = 8) -> tuple[float, float]:
    """V_T for an autoregression, with a new fit in each replicate."""
    length = len(x)
    ordinates, y, h = periodogram(x)
    frequencies = 2 * np.pi * np.arange(1, len(ordinates) + 1) / length
    cosines = np.cos(np.outer(np.arange(order + 1), frequencies))

    def statistic(drawn: Any, shapes: Any) -> Any:
        drawn /= drawn.sum(axis=1, keepdims=True)
        shapes /= shapes.sum(axis=1, keepdims=True)
        drawn -= shapes
        np.cumsum(drawn, axis=1, out=drawn)
        return np.sqrt(length) * np.abs(drawn, out=drawn).max(axis=1)

    cov = np.array([[y[u:] @ y[: length - u]] for u in range(order + 1)])
    fitted = ar_shapes(cov, cosines)
    observed = statistic(ordinates[None], fitted)[0]
    stretch = np.sqrt(length * (h**4).sum()) / (h @ h)
    rng, batch, replicates = np.random.default_rng(0), MOST_VALUES // len(ordinates), []
    for start in range(0, resamples, batch):
        drawn = rng.standard_exponential(
            (min(batch, resamples - start), len(ordinates))
        )
        drawn += (1 - stretch) / stretch
        drawn *= fitted
        replicates.append(statistic(drawn, ar_shapes(cosines @ drawn.T, cosines)))
    return observed, np.concatenate(replicates).mean()


def likelihood_ratio(ratios: Any, width: float) -> Any:
    """T_LK for each column, by Newton's method in the local slope alone."""
    n, reach = len(ratios), int(np.ceil(width)) - 1
    offsets = np.arange(-reach, reach + 1)
    kernel = 1 - (offsets / width) ** 2
    place = np.arange(n)[:, None] + offsets
    inside = (place >= 0) & (place < n)
    total = (inside @ kernel)[:, None]
    target = (inside @ (kernel * offsets))[:, None] / total
    padded = np.pad(ratios, ((reach, reach), (0, 0)))
    slope = np.zeros_like(ratios)
    # Three steps bring the statistic as near its limit as specnb's replicates are.
    for _ in range(3):
        growth, power = np.exp(slope), np.exp(-reach * slope)
        m0, m1, m2, term = (np.zeros_like(ratios) for _ in range(4))
        for i, d in enumerate(offsets):
            np.multiply(padded[i : i + n], power, out=term)
            term *= kernel[i]
            m0 += term
            term *= d
            m1 += term
            term *= d
            m2 += term
            power *= growth
        mean = m1 / m0
        spread = m2 / m0 - mean * mean
        step = np.clip((target - mean) / spread, -3 / width, 3 / width)
        slope += step
    level = m0 / total * np.exp(step * (mean + step * spread / 2))
    return (ratios - ratios / level - np.log(level)).sum(axis=0)


def glr(x: Any, resamples: int) -> tuple[float, float]:
    """The test of white noise at the bandwidth 0.23."""
    n, width = (len(x) - 1) // 2, 0.23 * len(x) / (2 * np.pi)
    ratios = np.random.default_rng(0).standard_exponential((n, resamples + 1))
    ratios[:, 0] = np.abs(np.fft.rfft(x)[1 : n + 1]) ** 2
    statistics = likelihood_ratio(ratios / ratios.mean(axis=0), width)
    return statistics[0], statistics[1:].mean()


def arma(x: Any, _: int) -> tuple[float, float]:
    return ARIMA(x, order=(2, 0, 2)).fit(cov_type="none").params[1], 0


def spectrum(x: Any, _: int) -> tuple[float, float]:
    return periodogram(x)[0][0], 0


JOBS: dict[str, Callable[[Any, int], tuple[float, float]]] = {
    "goodness": goodness,
    "glr": glr,
    "arma": arma,
    "periodogram": spectrum,
}

if __name__ == "__main__":
    job, series = JOBS[sys.argv[1]], np.fromfile(sys.argv[2])
    times: list[float] = []
    while len(times) < 5 or sum(times) < 3:
        began = time.perf_counter()
        outcome = job(series, int(sys.argv[3]))
        times.append(time.perf_counter() - began)
    print(min(times), *outcome)
