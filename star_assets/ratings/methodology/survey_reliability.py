"""A survey score against the nation: reliability and significance (Notes, "CAHPS Methodology")."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import stdtrit

SIGNIFICANCE_LEVEL = 0.05
_NEGLIGIBLE_VARIANCE = 1e-6


def between_contract_variance(means: pd.Series, variances: pd.Series) -> float:
    """The variance of contracts' true means, by restricted maximum likelihood."""
    # Imported here, like scikit-learn elsewhere: it would add a second to every command.
    from scipy import optimize

    observed, sampling = means.to_numpy(), variances.to_numpy()

    def slope(between: float) -> float:
        weight = 1 / (between + sampling)
        residual = observed - np.average(observed, weights=weight)
        return (weight**2 @ residual**2) - weight.sum() + (weight @ weight) / weight.sum()

    if len(observed) < 2:
        return 0.0
    least, has_spread = _NEGLIGIBLE_VARIANCE, sampling > _NEGLIGIBLE_VARIANCE
    if slope(least) <= 0 and has_spread.any() and not has_spread.all():
        # Two contracts in which everyone gave the same answer put a false peak at zero.
        least = sampling[has_spread].min()
    return optimize.brentq(slope, least, 200**2, xtol=1e-12) if slope(least) > 0 else 0.0


def reliability(variances: pd.Series, between_variance: float) -> pd.Series:
    """The share of a score's variation that is real difference between contracts."""
    total = between_variance + variances
    return (between_variance / total).mask(total == 0, 0.0)


def variance_of_difference(variances: pd.Series, shares: pd.Series) -> pd.Series:
    """Of each contract's mean less a national mean in which it has this share."""
    return ((1 - 2 * shares) * variances + (shares**2 * variances).sum()).clip(lower=0)


def critical_value(respondents: ArrayLike) -> np.ndarray:
    """Of a two-sided t test."""
    return stdtrit(np.asarray(respondents, float) - 1, 1 - SIGNIFICANCE_LEVEL / 2)


def significance(differences: pd.Series, variances: pd.Series, respondents: pd.Series) -> pd.Series:
    """-1, 0 or 1 by a two-sided t test."""
    limit = critical_value(respondents) * np.sqrt(variances)
    return np.sign(differences) * (differences.abs() > limit)
