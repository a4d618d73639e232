"""What is known of each contract's CAHPS test, so that it can be made again at another score."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from star_assets.ratings.methodology.roster import Roster
from star_assets.ratings.methodology.standard_errors import quotient
from star_assets.ratings.methodology.survey_reliability import (
    critical_value,
    variance_of_difference,
)
from star_assets.ratings.methodology.thresholds import Numbers
from star_assets.ratings.rules.surveys import ReliabilityRules
from star_assets.statuses import Basis

_NO_ROWS = pd.DataFrame()
# Where their number is not at hand. The critical value hardly depends on it.
_USUAL_RESPONDENTS = 300


class SurveyTables(NamedTuple):
    """One measure's rows of the survey assets."""

    surveyed: pd.DataFrame = _NO_ROWS
    means: pd.DataFrame = _NO_ROWS
    # Each group's `national_mean`: the one that respondents were tested against, and CMS's.
    nation: pd.DataFrame = _NO_ROWS
    supplied_nation: pd.DataFrame = _NO_ROWS


class Evidence(NamedTuple):
    """Every array has an entry per contract. NaN marks a figure that is not at hand."""

    score: Numbers
    error: Numbers
    reliability: Numbers
    # Of `score` itself: from detail data, or stated by its correction.
    significance: Numbers
    # A score is significant when it lies more than `critical` standard errors from `average`.
    average: Numbers
    critical: Numbers
    # The test that detail data made, before any correction.
    tested_score: Numbers
    tested_error: Numbers
    tested_significance: Numbers

    def average_limits(self) -> tuple[Numbers, Numbers]:
        """Between which the average must lie for each contract's test to come out as it did."""
        reach, result = self.critical * self.tested_error, self.tested_significance
        below, above = self.tested_score - reach, self.tested_score + reach
        is_tested = ~np.isnan(reach + result)
        least = np.select([~is_tested | (result > 0), result < 0], [-np.inf, above + 1e-9], below)
        most = np.select([~is_tested | (result < 0), result > 0], [np.inf, below - 1e-9], above)
        return least, most


def gather_evidence(
    limits: ReliabilityRules,
    roster: Roster,
    groups: np.ndarray,
    scores: pd.DataFrame,
    tables: SurveyTables,
) -> Evidence:
    """`groups` names each contract's nation."""
    names = ("standard_error", "reliability", "significance")
    score = roster.numbers(scores, "exact_score")
    error, reliability, significance = (roster.numbers(scores, name) for name in names)
    is_own = (roster.texts(scores, "basis") == Basis.COMPUTED.value) & ~np.isnan(significance)
    tested_score = np.where(is_own, score, roster.numbers(tables.surveyed, "score"))
    tested_error, tested_reliability, tested_significance = (
        np.where(is_own, own, roster.numbers(tables.surveyed, name) + 0 * tested_score)
        for own, name in zip((error, reliability, significance), names, strict=True)
    )
    error = np.where(np.isnan(error), tested_error, error)
    carried = _reliability_at(limits, tested_reliability, quotient(error, tested_error))
    carried = np.where(error == tested_error, tested_reliability, carried)
    reliability = np.where(np.isnan(reliability), carried, reliability)

    respondents = roster.numbers(tables.surveyed, "denominator")
    respondents = np.where(respondents > 1, respondents, _USUAL_RESPONDENTS)
    counts, positions = np.unique(respondents, return_inverse=True)
    critical = critical_value(counts)[positions]
    average = np.full(len(score), np.nan)
    for nation in (*_nations(tables.supplied_nation), *_nations(tables.nation)):
        average[groups == nation["group"]] = nation["national_mean"]
        if nation["national_mean"] == nation.get("derived_mean"):
            own = _as_part_of_average(limits, tables.means, nation)
            is_part = roster.has(own)
            average[is_part] = roster.numbers(own, "average")[is_part]
            critical[is_part] *= roster.numbers(own, "stretch")[is_part]
    return Evidence(
        *(score, error, reliability, significance, average, critical),
        *(tested_score, tested_error, tested_significance),
    )


def _nations(rows: pd.DataFrame) -> list[dict]:
    return rows.dropna(subset="national_mean").to_dict("records") if len(rows) else []


def _reliability_at(limits: ReliabilityRules, reliability: Numbers, growth: Numbers) -> Numbers:
    """With a standard error `growth` times as large, and the same variance between contracts."""
    # HPMS's words are held as the limits themselves, and are too coarse to carry over.
    is_worded = np.isin(reliability, (limits.very_low_below, limits.low_below))
    carried = quotient(reliability, reliability + (1 - reliability) * growth**2)
    return np.where(is_worded, np.nan, carried)


def _as_part_of_average(
    limits: ReliabilityRules, means: pd.DataFrame, nation: dict
) -> pd.DataFrame:
    """A contract pulls the average after it by its share, and so has further to go."""
    pool = means[
        (means["group"] == nation["group"])
        & means["mean"].notna()
        & (means["respondents"] >= limits.minimum_respondents)
    ]
    share = pool["total_weight"] / pool["total_weight"].sum()
    ratio = np.sqrt(quotient(variance_of_difference(pool["variance"], share), pool["variance"]))
    return pool[["contract_id"]].assign(
        average=pool["mean"] + quotient(nation["national_mean"] - pool["mean"], 1 - share),
        stretch=quotient(np.nan_to_num(ratio, nan=1), 1 - share),
    )
