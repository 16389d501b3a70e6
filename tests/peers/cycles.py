"""Says whether astropy and pyriodicity find a cycle in each series of a file.

Each line of the file is a JSON list of [time, value] pairs. Each line printed
holds 1 or 0 for the two tools. tests/validate runs this.
"""

import json
import sys
from pathlib import Path

import numpy as np
from astropy.timeseries import LombScargle
from pyriodicity import Autoperiod


def main() -> None:
    for seed, line in enumerate(Path(sys.argv[1]).read_text().splitlines()):
        t, x = np.array(json.loads(line)).T
        search = {"maximum_frequency": len(t) / (t[-1] - t[0]) / 2}
        periodogram = LombScargle(t, x)
        highest = periodogram.autopower(**search)[1].max()
        chance = periodogram.false_alarm_probability(highest, **search)
        # Autoperiod takes only even times, so its users interpolate.
        even = np.interp(np.arange(t[0], t[-1] + 0.5), t, x)
        print(int(chance <= 0.05), int(len(Autoperiod.detect(even, seed=seed)) > 0))


if __name__ == "__main__":
    main()
