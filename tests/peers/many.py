"""The peer of the benchmark on many series: one long file to a ranked table of Ljung-Box tests.

Usage: many.py FILE. It prints the seconds and the CPU seconds that this took after the
imports, how many hosts were found, and the sum of their statistics.
"""

import sys
import time

import pandas as pd
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.stats.multitest import multipletests


def main(path: str) -> None:
    began, spent = time.perf_counter(), time.process_time()
    rows = pd.read_csv(path, parse_dates=["time"])
    tests = {
        host: acorr_ljungbox(values.to_numpy(), lags=[10]).to_numpy()[0]
        for host, values in rows.groupby("host", sort=False)["value"]
    }
    table = pd.DataFrame.from_dict(
        tests, orient="index", columns=["statistic", "p"]
    ).sort_values("p")
    table["found"], table["q"] = multipletests(table["p"], method="fdr_by")[:2]
    print(
        time.perf_counter() - began,
        time.process_time() - spent,
        table["found"].sum(),
        table["statistic"].sum(),
    )


if __name__ == "__main__":
    main(sys.argv[1])
