"""Notes, Attachment A, "HOS Case-Mix Adjustment": respondents' actual and expected outcomes."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import expit

from star_assets.detail.scoring.survey_answers import RACE_LEVELS
from star_assets.detail.scoring.survey_case_mix import indicators
from star_assets.errors import StarsError
from star_assets.ratings.rules.surveys import HosOutcome, HosRules, HosScale

MINIMUM_AGE = 65
# Too weak to move an estimate, but it keeps one finite where a rare group has no deaths.
_INVERSE_PENALTY = 1e6
_EVENTS_PER_COVARIATE = 10

Cascade = Mapping[str, Mapping[str, float]]


class Sample(NamedTuple):
    """Those in whom an outcome is analysed."""

    contracts: pd.Series
    covariates: pd.DataFrame
    actual: pd.Series


def samples(respondents: pd.DataFrame, rules: HosRules) -> dict[HosOutcome, Sample]:
    has_baseline = respondents[["baseline_pcs", "baseline_mcs"]].notna().any(axis=1)
    rows = respondents[has_baseline & (respondents["age"] >= MINIMUM_AGE)]
    covariates = covariates_of(rows, rules)
    changes = pd.DataFrame({s: _is_same_or_better(rows, s, by) for s, by in rules.worse_by.items()})
    followed = (rows["follow_up_status"] == "responded") & changes.notna().all(axis=1)
    contracts = rows["contract_id"]
    return {
        "death": Sample(contracts, covariates, (rows["follow_up_status"] == "died").astype(float)),
        **{
            scale: Sample(contracts[followed], covariates[followed], changes.loc[followed, scale])
            for scale in rules.worse_by
        },
    }


def expected(sample: Sample, cascade: Cascade) -> pd.Series:
    """Each respondent's probability, by the first model for which they have every covariate."""
    probability = pd.Series(np.nan, index=sample.actual.index)
    for name, design in _designs(sample, cascade):
        design = design[probability[design.index].isna()]
        probability[design.index] = expit(design @ pd.Series(cascade[name]))
    return probability


def fit(sample: Sample, cascade: Cascade) -> pd.DataFrame:
    """The same models, each fitted on all who have its covariates.

    A model is left out if the rarer outcome has too few respondents for its covariates.
    """
    from sklearn.linear_model import LogisticRegression

    rows = []
    for name, design in _designs(sample, cascade):
        actual = sample.actual[design.index]
        if min(actual.sum(), (1 - actual).sum()) < _EVENTS_PER_COVARIATE * design.shape[1]:
            continue
        varying = design.columns[design.max() > design.min()]
        model = LogisticRegression(C=_INVERSE_PENALTY, solver="newton-cholesky", tol=1e-10)
        model.fit(design[varying].to_numpy(), actual)
        found = dict(zip(varying, model.coef_[0], strict=True), constant=model.intercept_[0])
        rows += [(name, term, found.get(term, 0.0), len(design)) for term in design]
    return pd.DataFrame(rows, columns=["model", "predictor", "fitted_coefficient", "respondents"])


def _designs(sample: Sample, cascade: Cascade) -> Iterator[tuple[str, pd.DataFrame]]:
    """Each model's complete rows. The last model takes everyone, by contract-mean imputation."""
    for at, (name, terms) in enumerate(cascade.items(), 1):
        if unknown := [term for term in terms if term not in sample.covariates]:
            raise StarsError(f"The HOS rules name the covariate {unknown[0]}, which is unknown.")
        design = sample.covariates[list(terms)]
        if at == len(cascade) and len(gaps := design.columns[design.isna().any()]):
            design = design.fillna(design[gaps].groupby(sample.contracts).transform("mean"))
            design = design.fillna(sample.covariates[gaps].mean())
            if len(absent := design.columns[design.isna().any()]):
                raise StarsError(
                    f"No HOS respondent has a value for {absent[0]}, which model {name} needs. "
                    "Fill in its column, and import the respondents again."
                )
        yield name, design.dropna()


def _is_same_or_better(rows: pd.DataFrame, scale: HosScale, worse_by: float) -> pd.Series:
    """1, 0 or NaN. A change that the file states prevails over the scores."""
    # Rounded, so that a fall of exactly the limit is not lost in binary fractions.
    fall = (rows[f"baseline_{scale}"] - rows[f"follow_up_{scale}"]).round(9)
    stated = rows[f"{scale}_change"]
    computed = (fall < worse_by).astype(float).where(fall.notna())
    return computed.where(stated.isna(), (stated != "worse").astype(float))


def covariates_of(rows: pd.DataFrame, rules: HosRules) -> pd.DataFrame:
    """Every term that a model can name. A disease group is the share of its conditions had."""
    given = rows.select_dtypes(["number", "bool", "boolean"]).astype(float)
    derived = pd.DataFrame(
        {
            "constant": 1.0,
            "years_over_75": (given["age"] - 75).clip(lower=0),
            "years_over_85": (given["age"] - 85).clip(lower=0),
            "female_age": given["is_female"] * given["age"],
            **{
                name: given.reindex(columns=list(conditions)).mean(axis=1)
                for name, conditions in rules.disease_groups.items()
            },
        }
    )
    return pd.concat([given, derived, indicators(rows, RACE_LEVELS)], axis=1)
