"""Print what SciPy and statsmodels make of the bundled series, as JSON.

From the root of the checkout, with tests/peers/requirements.txt installed:

    python tests/peers/values.py > tests/peers/testdata/values.json
"""

import json
from pathlib import Path
from typing import Any

import numpy as np
import scipy
import statsmodels
from scipy import signal
from statsmodels.regression.linear_model import yule_walker
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.tsa.ar_model import AutoReg
from statsmodels.tsa.arima.model import ARIMA
from statsmodels.tsa.stattools import acf, pacf

BUNDLED = Path(__file__).parents[2] / "nb" / "internal" / "bundled"


def column(name: str) -> Any:
    return np.loadtxt(BUNDLED / name, delimiter=",", skiprows=1)[:, 1]


def series() -> dict[str, tuple[Any, list[tuple[int, int]]]]:
    """Return each series with the ARMA orders to fit to it."""
    raw = column("beveridge.csv")
    means = [raw[max(t - 15, 0) : t + 16].mean() for t in range(len(raw))]
    return {
        "beveridge": (100 * raw / means, [(0, 2), (1, 1), (2, 1)]),
        "lynx": (np.log10(column("lynx.csv")), [(2, 1)]),
        "sunspots": (column("sunspots.csv"), [(2, 1)]),
        "dax": (np.diff(np.log(column("eustocks.csv"))), [(0, 1)]),
    }


def periodogram(x: Any, proportion: float) -> Any:
    """Return SciPy's one-sided density, with the taper taken at each value's middle."""
    window = signal.windows.tukey(2 * len(x) + 1, proportion)[1::2]
    return signal.periodogram(x, window=window, detrend="constant")[1][1:].tolist()


def arma(x: Any, p: int, q: int) -> dict[str, Any]:
    fit = ARIMA(x / x.std(), order=(p, 0, q)).fit(cov_type="oim")
    return {
        "P": p,
        "Q": q,
        "Coefficients": fit.params[1:-1].tolist(),
        "StdErrs": fit.bse[1:-1].tolist(),
    }


def measure(x: Any, orders: list[tuple[int, int]]) -> dict[str, Any]:
    phi, sigma = yule_walker(x, 4, method="mle", result_object=False)
    box = acorr_ljungbox(x, lags=[10], boxpierce=True).iloc[0]
    least_squares = AutoReg(x, 2).fit()
    residual = acorr_ljungbox(least_squares.resid, lags=[10], model_df=2).iloc[0]
    return {
        "Periodogram": periodogram(x, 0),
        "TaperedPeriodogram": periodogram(x, 0.1),
        "ACF": acf(x, nlags=20)[1:].tolist(),
        "PACF": pacf(x, nlags=20, method="ywm")[1:].tolist(),
        "YuleWalker": [*phi.tolist(), sigma**2],
        "LeastSquares": least_squares.params.tolist(),
        "LjungBox": [box["lb_stat"], box["lb_pvalue"]],
        "BoxPierce": [box["bp_stat"], box["bp_pvalue"]],
        "ResidualLjungBox": [residual["lb_stat"], residual["lb_pvalue"]],
        "ARMA": [arma(x, p, q) for p, q in orders],
    }


if __name__ == "__main__":
    values = {name: measure(x, orders) for name, (x, orders) in series().items()}
    versions = {"scipy": scipy.__version__, "statsmodels": statsmodels.__version__}
    print(json.dumps({"Versions": versions, "Series": values}))
