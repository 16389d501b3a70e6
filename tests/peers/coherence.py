"""Print SciPy's coherence of the DAX and the FTSE, as JSON.

From the root of the checkout, with tests/peers/requirements.txt installed:

    python tests/peers/coherence.py > tests/peers/testdata/coherence.json

With a file of two series and a window, time it for tests/bench instead.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
from scipy import signal

STOCKS = Path(__file__).parents[2] / "nb" / "internal" / "bundled" / "eustocks.csv"


def print_values() -> None:
    """Print the coherence of the log returns strictly between 0 and half a cycle."""
    table = np.genfromtxt(STOCKS, delimiter=",", names=True)
    x, y = (np.diff(np.log(table[name])) for name in ("DAX", "FTSE"))
    values = {
        window: signal.coherence(x, y, nperseg=window)[1][
            1 : (window + 1) // 2
        ].tolist()
        for window in (37, 64)
    }
    print(json.dumps(values))


def print_time(path: str, window: int) -> None:
    """Print the least processor time of five runs, and the mean coherence."""
    x, y = np.fromfile(path).reshape(2, -1)
    times = []
    for _ in range(5):
        began = time.process_time()
        coherence = signal.coherence(x, y, nperseg=window)[1]
        times.append(time.process_time() - began)
    print(min(times), coherence[1:-1].mean())


if __name__ == "__main__":
    if len(sys.argv) > 1:
        print_time(sys.argv[1], int(sys.argv[2]))
    else:
        print_values()
