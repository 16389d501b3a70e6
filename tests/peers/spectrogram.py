"""Print SciPy's spectrograms of the sunspots, as JSON.

From the root of the checkout, with tests/peers/requirements.txt installed:

    python tests/peers/spectrogram.py > tests/peers/testdata/spectrogram.json

With a file of raw float64, a window and a hop, print SciPy's version, its least
time and the sum of its densities for tests/bench instead.
"""

import json
import sys
import time
from pathlib import Path
from typing import Any

import numpy as np
import scipy
from scipy import signal

SUNSPOTS = Path(__file__).parents[2] / "nb" / "internal" / "bundled" / "sunspots.csv"


def spectrogram(x: Any, window: int, hop: int) -> tuple[Any, Any]:
    """Return the centres, and a one-sided density without frequency 0 for each."""
    _, centres, density = signal.spectrogram(
        x, window="hann", nperseg=window, noverlap=window - hop
    )
    return centres, density[1:].T


def case(x: Any, window: int, hop: int) -> dict[str, Any]:
    centres, density = spectrogram(x, window, hop)
    return {
        "Window": window,
        "Hop": hop,
        "Centres": centres.tolist(),
        "Density": density.tolist(),
    }


def race(path: str, window: int, hop: int) -> None:
    x, seconds = np.fromfile(path), []
    for _ in range(20):
        began = time.perf_counter()
        _, density = spectrogram(x, window, hop)
        seconds.append(time.perf_counter() - began)
    print(scipy.__version__, min(seconds), density[:, :-1].sum())


if __name__ == "__main__":
    if len(sys.argv) > 1:
        race(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))
    else:
        spots = np.loadtxt(SUNSPOTS, delimiter=",", skiprows=1)[:, 1]
        cases = [case(spots, 64, 32), case(spots, 45, 37)]
        print(json.dumps({"SciPy": scipy.__version__, "Cases": cases}))
