"""Notes, Attachment A, "CAHPS Case-Mix Adjustment": the adjusters and their linear model."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from star_assets.detail.scoring.survey_answers import ADJUSTER_LEVELS, AGE_BANDS, PREDICTORS

Numbers = NDArray[np.float64]

# Against weights that average 1 this moves no estimate. It makes one unique where adjusters
# repeat each other.
_PENALTY = 1e-9


class Sample(NamedTuple):
    """Respondents as arrays. `contracts` holds each one's position in `contract_ids`."""

    rows: pd.DataFrame
    contract_ids: pd.Index
    contracts: NDArray[np.intp]
    weights: Numbers
    # A column for each of `PREDICTORS`. NaN where nobody in the contract gave a value.
    predictors: Numbers

    @classmethod
    def of(cls, respondents: pd.DataFrame) -> "Sample":
        """A missing adjuster is "imputed as the contract mean"."""
        contracts, ids = pd.factorize(respondents["contract_id"])
        weights = respondents["weight"].to_numpy(float, na_value=1.0)
        known = adjusters(respondents).to_numpy()
        imputed = contract_means(known, contracts, weights)[contracts]
        predictors = np.ascontiguousarray(np.where(np.isnan(known), imputed, known))
        return cls(respondents, ids, contracts, weights, predictors)


def in_fixed_order(respondents: pd.DataFrame) -> pd.DataFrame:
    """So that the order of a file's rows cannot reach a sum's last digit."""
    return respondents.sort_values(["contract_id", "respondent_id"], ignore_index=True)


def indicators(rows: pd.DataFrame, levels: Mapping[str, Sequence[str]]) -> pd.DataFrame:
    """A column of 0 and 1 for each level but the first, the reference. NaN where unanswered."""
    columns = {}
    for name, choices in levels.items():
        codes, words = pd.factorize(rows[name])
        for level in choices[1:]:
            # The code of a blank is -1, which takes the last entry.
            columns[f"{name}_{level}"] = np.append(words == level, np.nan)[codes]
    return pd.DataFrame(columns, index=rows.index)


def adjusters(respondents: pd.DataFrame) -> pd.DataFrame:
    """Each respondent's `PREDICTORS`, NaN where unknown."""
    age, is_dual, has_lis, is_asian_language = (
        respondents[name].astype(float)
        for name in ("age", "is_dual", "has_lis", "is_asian_language")
    )
    return indicators(respondents, ADJUSTER_LEVELS).assign(
        **{
            band: age.between(*ages).astype(float).mask(age.isna())
            for band, ages in AGE_BANDS.items()
        },
        is_dual=is_dual,
        # Every dual eligible has the subsidy, so its coefficient is for the others who do.
        has_lis=has_lis.mask(is_dual == 1, 0.0),
        is_asian_language=is_asian_language,
    )[list(PREDICTORS)]


def contract_totals(values: Numbers, contracts: NDArray[np.intp], weights: Numbers) -> Numbers:
    """A row for each contract, of its weighted sum of each column."""
    from scipy import sparse

    return sparse.csc_array((weights, contracts, np.arange(len(contracts) + 1))) @ values


def contract_means(values: Numbers, contracts: NDArray[np.intp], weights: Numbers) -> Numbers:
    """A row for each contract, of its weighted mean of each column's known values."""
    is_known = ~np.isnan(values)
    totals = contract_totals(np.where(is_known, values, 0.0), contracts, weights)
    known = contract_totals(is_known.astype(float), contracts, weights)
    return totals / np.where(known > 0, known, np.nan)


def fit_case_mix(answers: Numbers, sample: Sample) -> pd.DataFrame:
    """By predictor: `coefficient`, and `national_mean` among those who answered.

    Weighted least squares with an effect for each contract. Taking each contract's mean off both
    sides gives the same slopes as a column per contract, at a cost that is linear in the rows.
    """
    from sklearn.linear_model import Ridge

    answered = ~np.isnan(answers)
    predictors, answers = sample.predictors[answered], answers[answered]
    contracts = pd.factorize(sample.contracts[answered])[0]
    weights = sample.weights[answered] / sample.weights[answered].mean()
    sizes = np.bincount(contracts, weights)
    means = contract_totals(predictors, contracts, weights) / sizes[:, None]
    is_known = ~np.isnan(means)
    predictors -= means[contracts]
    if not is_known.all():
        np.nan_to_num(predictors, copy=False)
    answers -= (np.bincount(contracts, weights * answers) / sizes)[contracts]
    model = Ridge(_PENALTY, fit_intercept=False, copy_X=False, solver="cholesky")
    # What varies within no contract, such as Asian language in PDPs, has the coefficient 0.
    coefficients = model.fit(predictors, answers, weights).coef_
    known_size = sizes @ is_known
    national = sizes @ np.nan_to_num(means) / np.where(known_size > 0, known_size, np.nan)
    return pd.DataFrame({"coefficient": coefficients, "national_mean": national}, list(PREDICTORS))


def adjust(answers: Numbers, sample: Sample, case_mix: pd.DataFrame) -> Numbers:
    """What each would have answered with the nation's characteristics, by this model.

    An adjuster that the whole contract lacks is taken at the national mean, and adjusts nothing.
    """
    model = case_mix.loc[list(PREDICTORS)]
    answered = ~np.isnan(answers)
    unusual = sample.predictors[answered] - model["national_mean"].to_numpy(float)
    unusual[np.isnan(unusual)] = 0.0
    adjusted = answers.copy()
    adjusted[answered] -= unusual @ model["coefficient"].to_numpy(float)
    return adjusted
